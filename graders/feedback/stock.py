"""The candidates that a student's kit carries, since it has no solver to make any."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

from graders.course.simplicity import size
from graders.feedback.pool import Candidate, Fact, Pool
from graders.kinds.base import Case
from problem_bank import Problem
from reference import LP


@dataclass
class Stock(Pool):
    """A pool that only looks things up. `problems/stocking.py` fills it."""

    first: list[Candidate] = field(default_factory=list)
    more: list[Candidate] = field(default_factory=list)
    cycles: list[Candidate] = field(default_factory=list)
    series: list[list[Candidate]] = field(default_factory=list)
    by_model: dict[str, list[Candidate]] = field(default_factory=dict)
    facts: dict[Fact, set[LP]] = field(default_factory=dict)
    """The LPs of which each fact holds, among the stock and the task's public cases."""
    opposites: dict[LP, Case] = field(default_factory=dict)

    @property
    def sample(self) -> list[Candidate]:
        return self.first

    @property
    def extremes(self) -> list[list[Candidate]]:
        return self.series

    def extra(self) -> Iterator[Candidate]:
        return iter(self.more)

    def of(self, lp: LP) -> list[Candidate]:
        return self._by_source.get(lp, [])

    def simpler(self, lp: LP) -> Iterator[LP]:
        """All that are simpler, the simplest first."""
        limit = size(lp)
        return (other for own, other in self._by_size if own < limit)

    def like(self, problem: Problem) -> Iterator[Candidate]:
        return iter(self.by_model.get(problem.model, ()))

    def like_sweep(self, name: str) -> Iterator[Candidate]:
        """None: this serves for hidden sweeps, which a kit does not run."""
        return iter(())

    def cycling(self) -> Iterator[Candidate]:
        return iter(self.cycles)

    def has_fact(self, fact: Fact, problem: Problem) -> bool:
        return problem.lp in self.facts.get(fact, ())

    def opposite(self, case: Case) -> Case | None:
        return self.opposites.get(case.problem.lp)

    @cached_property
    def _by_source(self) -> dict[LP, list[Candidate]]:
        found: dict[LP, list[Candidate]] = {}
        for candidate in (*self.sample, *self.more, *self.cycles):
            found.setdefault(candidate.source, []).append(candidate)
        return found

    @cached_property
    def _by_size(self) -> list[tuple[tuple[int, ...], LP]]:
        return sorted(((size(lp), lp) for lp in self._by_source), key=lambda pair: pair[0])
