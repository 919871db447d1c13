"""A task of an assignment, which makes its cases from problems."""

import dataclasses
import inspect
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from graders.course.runnable import RunnableTask
from graders.course.scope import Scope
from graders.course.selection import Draw, TooFew
from graders.course.simplicity import size
from graders.course.sweeps import SweepDraw, instances
from graders.kinds.arguments import in_task_numbers
from graders.kinds.base import Case, Kind
from graders.kinds.seeds import derive_seed
from graders.kinds.settings import Sweep, TaskSettings
from problem_bank import Problem
from problem_bank.generators.seeded_random import SeededRandom
from reference.errors import InputError


@dataclasses.dataclass(kw_only=True)
class Task(RunnableTask):
    kind: Kind
    seed: int
    scope: Scope
    personal: list[Draw | SweepDraw] = dataclasses.field(default_factory=list)
    """The entries that give each student their own problems. `cases` holds a sample of them."""
    sweeps: dict[str, Sweep] = dataclasses.field(default_factory=dict)
    """By the id of its case, the entry that each sweep came from."""

    def standard_setting(self, name: str) -> Any:
        """None if an instructor's own kind has a setting of its own with that name."""
        own = (base for base in type(self.settings).__mro__ if base is not TaskSettings)
        is_redefined = any(name in inspect.get_annotations(base) for base in own)
        return None if is_redefined else getattr(self.settings, name)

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

    def add(
        self, new: Iterable[Case], hidden: bool, personal: bool = False, skill: str = ""
    ) -> None:
        """A case that is named twice counts once, for its first skill. Either entry can hide it."""
        cases = {case.problem.id: case for case in self.cases}
        for case in new:
            self.check_numbers(case)
            name = case.problem.id
            while (other := cases.get(name)) and not _same(other, case):
                name += "+"
            if name != case.problem.id:
                case = dataclasses.replace(case, problem=dataclasses.replace(case.problem, id=name))
            case = dataclasses.replace(
                case,
                hidden=hidden or bool(other and other.hidden),
                personal=personal,
                skill=other.skill if other else skill,
            )
            cases[name] = self.seeded(case)
        self.cases = list(cases.values())

    def draw(self, draw: Draw | SweepDraw, student: str | None = None) -> None:
        """Add the entry's cases. Raises TooFew, after adding those that there are."""
        if isinstance(draw, SweepDraw):
            self._draw_sweep(draw, student)
        else:
            self._draw_problems(draw, student)

    def _draw_problems(self, draw: Draw, student: str | None) -> None:
        """Draw again for each problem that does not suit."""
        count = draw.recipe.count
        for problems in draw.batches(student):
            adapted = map(self.scope.adapted, problems)
            found = [cases for cases in map(self.cases_of, adapted) if cases][:count]
            new = (case for cases in found for case in cases)
            self.add(new, draw.hidden, student is not None, draw.skill)
            if not (count := count - len(found)):
                return
            if not found and problems and self._is_hopeless(problems[0]):
                break
        cure = "Choose another kind or size, or widen the scope."
        raise TooFew(f'too few "{draw.recipe.kind}" problems suit this task. {cure}')

    def _is_hopeless(self, problem: Problem) -> bool:
        """Whether the scope also rules out others like it, so that drawing again cannot help."""
        if self.scope.dual_feasible and self.scope.adapted(problem) is problem:
            return True
        sizes = [case.problem.lp.n for case in self.kind.cases(problem)]
        return bool(sizes) and not any(map(self.scope.admits_variables, sizes))

    def _draw_sweep(self, draw: SweepDraw, student: str | None) -> None:
        """A small size may have fewer different instances than were asked for. That is no error."""
        seed = draw.seed(student)
        found = list(islice(self.tiny_cases(draw.sweep, seed), draw.sweep.count))
        if not found:
            cure = 'Choose another "kind", "only" or size, or widen the scope.'
            raise TooFew(f"no tiny problem of this sweep suits the task. {cure}")
        found.sort(key=lambda case: size(case.problem.lp))
        name = draw.name
        while any(case.problem.id == name for case in self.cases):
            name += "+"
        common: dict[str, Any] = {
            "hidden": draw.hidden,
            "personal": student is not None,
            "skill": draw.skill,
        }
        found = [_as_instance(case, name, f"{seed} {k}", **common) for k, case in enumerate(found)]
        title, tags = f"Sweep of {len(found)} tiny problems", ("sweep", *draw.sweep.only)
        problem = dataclasses.replace(found[0].problem, title=title, tags=tags)
        whole = dataclasses.replace(found[0], problem=problem, instances=tuple(found))
        self.cases, self.sweeps = [*self.cases, whole], self.sweeps | {name: draw.sweep}

    def tiny_cases(self, sweep: Sweep, seed: int) -> Iterator[Case]:
        return (case for _, case in self.tiny_problems(sweep, seed))

    def tiny_problems(self, sweep: Sweep, seed: int) -> Iterator[tuple[Problem, Case]]:
        """The instances of a sweep that suit this task, each with the problem that gave it."""

        def draw(rng: SeededRandom) -> Problem:
            return self.scope.adapted(self.kind.tiny_problem(self.scope.fit_sweep(sweep), rng))

        return instances(draw, sweep.only, seed, self._instances_of)

    def _instances_of(self, problem: Problem) -> list[Case]:
        """No cases if one has a fraction and the task hands over ints."""
        cases = self.cases_of(problem)
        if self.settings.numbers != "int":
            return cases
        try:
            for case in cases:
                self.check_numbers(case)
        except InputError:
            return []
        return cases

    def for_student(self, student: str) -> "Task":
        if not self.personal:
            return self
        own = dataclasses.replace(self, cases=[case for case in self.cases if not case.personal])
        for draw in self.personal:
            own.draw(draw, student)
        return own


def _as_instance(case: Case, name: str, seed: str, **changes: Any) -> Case:
    """The case under its sweep's name and with a seed of its own."""
    problem = dataclasses.replace(case.problem, id=name, title="")
    return dataclasses.replace(case, problem=problem, seed=derive_seed(seed) % 2**32, **changes)


def _same(first: Case, second: Case) -> bool:
    return (first.arguments, first.problem.lp) == (second.arguments, second.problem.lp)
