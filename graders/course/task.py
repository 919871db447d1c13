"""A task, ready to be run: its kind, its call and its cases."""

import dataclasses
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from typing import Any

from graders.course.scope import Scope
from graders.course.selection import Draw, derive_seed
from graders.course.settings import TaskSettings
from graders.course.statuses import Statuses
from graders.kinds.base import Case, Kind
from graders.marking.requests import pack
from graders.sandbox.policy import Mode
from problem_bank import Problem
from reference.errors import InputError


@dataclasses.dataclass
class Task:
    settings: TaskSettings
    kind: Kind
    seed: int
    credit: dict[str, Fraction]
    scope: Scope
    call: str
    names: list[str] = dataclasses.field(default_factory=list)
    """What the call needs the student's module to define."""
    cases: list[Case] = dataclasses.field(default_factory=list)
    personal: list[Draw] = dataclasses.field(default_factory=list)
    """The entries that give each student their own problems. `cases` holds a sample of them."""
    returns: list[list[str]] = dataclasses.field(default_factory=list)
    """The fields that each part of a returned tuple stands for."""
    statuses: Statuses = dataclasses.field(default_factory=Statuses)
    adapter: str = ""
    """Its source. A task with an adapter has an empty `call`."""
    confinement: Mode = "auto"

    @property
    def written(self) -> bool:
        return self.settings.written or self.kind.written

    def cases_of(self, problem: Problem) -> list[Case]:
        """The problem's cases that are within the scope."""
        return [case for case in self.kind.cases(problem) if self.scope.admits(case.problem)]

    def add(self, new: Iterable[Case], hidden: bool, personal: bool = False) -> None:
        """A case that is named twice counts once, and is hidden if either entry hides it."""
        cases = {case.problem.id: case for case in self.cases}
        for case in new:
            self.request(case)  # Refuses numbers that cannot be handed over.
            name = case.problem.id
            while (other := cases.get(name)) and not _same(other, case):
                name += "+"
            if name != case.problem.id:
                case = dataclasses.replace(case, problem=dataclasses.replace(case.problem, id=name))
            hides = hidden or bool(other and other.hidden)
            cases[name] = dataclasses.replace(case, hidden=hides, personal=personal)
        self.cases = list(cases.values())

    def draw(self, draw: Draw, student: str | None = None) -> None:
        """Add the generated problems, drawing again for each one that does not suit."""
        count = draw.recipe.count
        for problems in draw.batches(student):
            found = [cases for cases in map(self.cases_of, problems) if cases][:count]
            self.add((x for cases in found for x in cases), draw.hidden, student is not None)
            if not (count := count - len(found)):
                return
        cure = "Choose another kind or size, or widen the scope."
        raise InputError(f'too few "{draw.recipe.kind}" problems suit this task. {cure}')

    def for_student(self, student: str) -> "Task":
        if not self.personal:
            return self
        own = dataclasses.replace(self, cases=[case for case in self.cases if not case.personal])
        for draw in self.personal:
            own.draw(draw, student)
        return own

    def request(self, case: Case) -> dict[str, Any]:
        """All that a worker is told about a case."""
        settings = self.settings
        return {
            "arguments": self._arguments(case),
            "call": self.call,
            "fields": list(self.kind.fields),
            "returns": self.returns,
            "codes": bool(settings.statuses),
            "bare": list(self.kind.returns),
            "timeout": settings.timeout,
            "seed": derive_seed(self.seed, settings.id, case.problem.id) % 2**32,
        }

    def _arguments(self, case: Case) -> Any:
        """Packed once for the whole class. Ids can repeat, as those of counterexamples do."""
        name = case.problem.id
        if name not in self._packed or self._packed[name][0] is not case.arguments:
            try:
                self._packed[name] = case.arguments, pack(case.arguments, self.settings)
            except InputError as error:
                raise InputError(f'problem "{name}" {error.message}') from None
        return self._packed[name][1]

    @cached_property
    def _packed(self) -> dict[str, tuple[dict[str, Any], Any]]:
        """Not a field, so that a copy with other settings or cases starts without it."""
        return {}


def _same(first: Case, second: Case) -> bool:
    return (first.arguments, first.problem.lp) == (second.arguments, second.problem.lp)
