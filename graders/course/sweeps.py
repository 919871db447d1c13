"""From a `sweep` entry to its instances: many tiny problems that count as one case."""

import dataclasses
from collections.abc import Callable, Iterable, Iterator

from msgspec.structs import replace

from graders.kinds.base import Case
from graders.kinds.seeds import derive_seed
from graders.kinds.settings import Sweep
from problem_bank import Problem
from problem_bank.documents import fold
from problem_bank.generators.seeded_random import SeededRandom
from reference.errors import InputError, suggest
from reference.models import MODELS

MAX_MISSES = 300
"""After this many draws in a row with no new instance, there are taken to be no more."""


@dataclasses.dataclass(frozen=True)
class SweepDraw:
    """A `sweep` entry, which gives its instances once the student is known."""

    sweep: Sweep
    name: str
    task_seed: str
    hidden: bool
    skill: str = ""

    def seed(self, student: str | None) -> int:
        start = self.task_seed if self.sweep.seed is None else self.sweep.seed
        return derive_seed(start, self.name, student)


def with_known_names(sweep: Sweep) -> Sweep:
    """The sweep with the usual spelling of its model and facts. Raises InputError if unknown."""
    from problem_bank.facts import SWEEP_FACTS

    only = [
        _known("feasible" if fold(x) == "optimal" else x, "fact", SWEEP_FACTS) for x in sweep.only
    ]
    return replace(sweep, kind=sweep.kind and _known(sweep.kind, "model", tuple(MODELS)), only=only)


def _known(word: str, what: str, names: tuple[str, ...]) -> str:
    for name in names:
        if fold(name) == fold(word):
            return name
    raise InputError(f'unknown {what} "{word[:80]}" in the sweep. {suggest(word.lower(), names)}')


def has_facts(case: Case, facts: Iterable[str]) -> bool:
    from problem_bank.facts import holds

    return all(holds(fact, case.problem.lp, case.problem.answer) for fact in facts)


def instances(
    draw: Callable[[SeededRandom], Problem],
    facts: list[str],
    seed: int,
    cases_of: Callable[[Problem], list[Case]],
) -> Iterator[tuple[Problem, Case]]:
    """Cases of which the facts hold, with the problems that gave them, while new ones turn up."""
    rng, seen, misses = SeededRandom("sweep", seed), set(), 0
    while misses < MAX_MISSES:
        problem, misses = draw(rng), misses + 1
        if (identity := (problem.lp, repr(problem.data))) in seen:
            continue
        seen.add(identity)
        for case in cases_of(problem):
            if has_facts(case, facts):
                misses = 0
                yield problem, case
