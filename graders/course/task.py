"""A task of an assignment, which makes its cases from problems."""

import dataclasses
from collections.abc import Iterable

from graders.course.runnable import RunnableTask
from graders.course.scope import Scope
from graders.course.selection import Draw
from graders.kinds.arguments import in_task_numbers
from graders.kinds.base import Case, Kind
from graders.kinds.seeds import derive_seed
from problem_bank import Problem
from reference.errors import InputError


@dataclasses.dataclass(kw_only=True)
class Task(RunnableTask):
    kind: Kind
    seed: int
    scope: Scope
    personal: list[Draw] = dataclasses.field(default_factory=list)
    """The entries that give each student their own problems. `cases` holds a sample of them."""

    def cases_of(self, problem: Problem) -> list[Case]:
        """The problem's cases that are within the scope."""
        return [case for case in self.kind.cases(problem) if self.scope.admits(case.problem)]

    def check_numbers(self, case: Case) -> None:
        """Raise InputError if the case has a number that the task's `numbers` cannot hold."""
        try:
            in_task_numbers(case.arguments, self.settings)
        except InputError as error:
            raise InputError(f'problem "{case.problem.id}" {error.message}') from None

    def seeded(self, case: Case) -> Case:
        seed = derive_seed(self.seed, self.settings.id, case.problem.id) % 2**32
        return dataclasses.replace(case, seed=seed)

    def add(self, new: Iterable[Case], hidden: bool, personal: bool = False) -> None:
        """A case that is named twice counts once, and is hidden if either entry hides it."""
        cases = {case.problem.id: case for case in self.cases}
        for case in new:
            self.check_numbers(case)
            name = case.problem.id
            while (other := cases.get(name)) and not _same(other, case):
                name += "+"
            if name != case.problem.id:
                case = dataclasses.replace(case, problem=dataclasses.replace(case.problem, id=name))
            hides = hidden or bool(other and other.hidden)
            cases[name] = self.seeded(dataclasses.replace(case, hidden=hides, personal=personal))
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


def _same(first: Case, second: Case) -> bool:
    return (first.arguments, first.problem.lp) == (second.arguments, second.problem.lp)
