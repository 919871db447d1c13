"""A task, ready to be run: its kind, its call and its cases."""

import dataclasses
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from graders.course.selection import Draw, derive_seed
from graders.course.settings import TaskSettings
from graders.kinds.base import Case, Kind
from graders.running.arguments import pack
from problem_bank import Problem
from reference.errors import InputError


@dataclasses.dataclass
class Task:
    settings: TaskSettings
    kind: Kind
    seed: int
    credit: dict[str, Fraction]
    call: str
    names: list[str] = dataclasses.field(default_factory=list)
    """What the call needs the student's module to define."""
    cases: list[Case] = dataclasses.field(default_factory=list)
    personal: list[Draw] = dataclasses.field(default_factory=list)
    """The entries that give each student their own problems. `cases` holds a sample of them."""

    def add(self, problems: Iterable[Problem], hidden: bool, personal: bool = False) -> None:
        """A problem that is named twice counts once, and is hidden if either entry hides it."""
        cases = {case.problem.id: case for case in self.cases}
        for problem in problems:
            for case in self.kind.cases(problem):
                self.request(case)  # Refuses numbers that cannot be handed over.
                name = case.problem.id
                while (other := cases.get(name)) and other.arguments != case.arguments:
                    name += "+"
                cases[name] = dataclasses.replace(
                    case,
                    problem=dataclasses.replace(case.problem, id=name),
                    hidden=hidden or bool(other and other.hidden),
                    personal=personal,
                )
        self.cases = list(cases.values())

    def for_student(self, student: str) -> "Task":
        if not self.personal:
            return self
        own = dataclasses.replace(self, cases=[case for case in self.cases if not case.personal])
        for draw in self.personal:
            own.add(draw.problems(student), draw.hidden, personal=True)
        return own

    def request(self, case: Case) -> dict[str, Any]:
        """All that a worker is told about a case."""
        settings = self.settings
        try:
            arguments = pack(case.arguments, settings.numbers, settings.arrays)
        except InputError as error:
            raise InputError(f'problem "{case.problem.id}" {error.message}') from None
        return arguments | {
            "call": self.call,
            "fields": list(self.kind.fields),
            "timeout": settings.timeout,
            "seed": derive_seed(self.seed, settings.id, case.problem.id) % 2**32,
        }
