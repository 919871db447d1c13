"""Where the search gets its problems. This file and those that use it need no solver."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from graders.course.runnable import RunnableTask
from graders.course.simplicity import numbers
from graders.kinds.base import Case
from graders.marking.mark_case import CaseRun
from graders.worker.wire import CallRequest
from problem_bank import Problem
from reference import LP

NAME = "counterexample"
"""The id of every candidate's problem."""
SWEEP_TRIES = 1500
COMMON_NUMBER = 20
Fact = Literal["degenerate", "cycling"]


@dataclass(eq=False)
class Candidate:
    """A problem that may become a counterexample: fair, in scope, and not hidden."""

    source: LP
    """What the kind made the case from."""
    case: Case
    request: CallRequest | None = None
    marked: dict[str, CaseRun] = field(default_factory=dict)
    """Runs by their answer, as text. This and the request are kept for the next student."""


class Pool(ABC):
    """One task's candidates. `Candidates` makes them on demand, and a kit's `Stock` stores them."""

    @property
    @abstractmethod
    def sample(self) -> list[Candidate]:
        """Those that every failing student is tried on, simplest first."""

    @property
    @abstractmethod
    def extremes(self) -> list[list[Candidate]]:
        """Series of 1x1 LPs. Each starts with a plain one, and makes a number larger or smaller."""

    @abstractmethod
    def extra(self) -> Iterator[Candidate]:
        """More tiny problems, for code that passes the sample."""

    @abstractmethod
    def of(self, lp: LP) -> list[Candidate]:
        """The LP's candidates: none if it does not suit the task, or is not stored."""

    @abstractmethod
    def simpler(self, lp: LP) -> Iterator[LP]:
        """Simpler LPs to try in place of this one, when it is shrunk."""

    @abstractmethod
    def like(self, problem: Problem) -> Iterator[Candidate]:
        """New problems with the same status or model, but none of this one's numbers."""

    @abstractmethod
    def like_sweep(self, name: str) -> Iterator[Candidate]:
        """The instances of one of the task's sweeps, from a seed that is the same for everyone."""

    @abstractmethod
    def cycling(self) -> Iterator[Candidate]:
        """The smallest problems on which the usual pivot rules are known to cycle."""

    @abstractmethod
    def has_fact(self, fact: Fact, problem: Problem) -> bool:
        """Whether the fact is known to hold."""

    @abstractmethod
    def opposite(self, case: Case) -> Case | None:
        """A `solve` case with its objective negated. None if that is not known."""


class HiddenProblems:
    """Tells which LPs would reveal a hidden problem: all of it, or with `parts` a rare part."""

    def __init__(self, task: RunnableTask, parts: bool) -> None:
        # Not a sweep's instances: a tiny LP that we draw anew tells nothing about those.
        lps = [case.problem.lp for case in task.cases if case.hidden and not case.instances]
        self._parts = parts
        self._sizes = {(lp.m, lp.n) for lp in lps}
        self._lps = lps
        self._rare = {trait for lp in lps for trait in _rare_parts(lp)} if parts else set()

    def revealed_by(self, lp: LP) -> bool:
        if self._parts and not self._rare.isdisjoint(_rare_parts(lp)):
            return True
        alike = (x for x in self._lps if x.c == lp.c) if (lp.m, lp.n) in self._sizes else ()
        return any(_shape(other) == _shape(lp) for other in alike)


def _shape(lp: LP) -> object:
    """A value that is equal for LPs that differ only in names and in the order of rows."""
    return lp.sense, lp.c, lp.bounds, tuple(sorted(zip(lp.A, lp.relations, lp.b)))


def _rare_parts(lp: LP) -> set[object]:
    rare = {abs(x) for x in numbers(lp) if max(abs(x.numerator), x.denominator) > COMMON_NUMBER}
    rows = [tuple(sorted(abs(x) for x in (*row, b) if x)) for row, b in zip(lp.A, lp.b)]
    return {*rare, *(row for row in rows if len(set(row)) > 3)}
