"""Which of the known mistakes a task would not catch."""

import dataclasses
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, cached_property
from itertools import islice
from typing import NamedTuple

from msgspec.structs import replace

from graders.course.task import Task
from graders.feedback.mistakes.in_process import InProcessRun
from graders.feedback.mistakes.known import MISTAKES, right_source
from graders.kinds.base import Case, with_lp
from graders.kinds.ellipsoid import EllipsoidSearch, EllipsoidUpdate
from graders.kinds.solve import Solve
from graders.kinds.statuses import Statuses
from graders.kinds.theory import Feasibility
from problem_bank import load_bank
from reference.errors import InputError
from reference.tolerance import DEFAULT_TOLERANCE

MAX_CASES = 150
MAX_SUGGESTED = 3
MAX_SIZE = 40
MAX_ELIMINATED = (12, 4)
"""Rows and variables. Fourier-Motzkin elimination multiplies the rows at each step."""

_CALLS = {
    "simplex": "solve_general(c, A, b, relations, bounds, sense)",
    "interior": "solve(c, A, b)",
    "seidel": "solve(c, A, b)",
    "fourier_motzkin": "feasible(A, b)",
}
_CONVENTIONS = ("duals", "farkas", "index_base", "relation")

_loaded = cache(InProcessRun)


class Survey(NamedTuple):
    caught: list[str]
    missed: dict[str, list[str]]
    """For each mistake that would earn full marks, some bank problems that would catch it."""
    untried: int
    """How many of the task's cases were too large, or too many."""


def survey(task: Task) -> Survey | None:
    """None for a kind without faulty solvers. Mistakes that no problem catches are left out."""
    if (solver := solver_for(task)) is None:
        return None
    finder = _MistakeFinder(task, solver)
    caught, missed = [], {}
    for name, mistake in MISTAKES.items():
        if mistake.solver != solver or (mistake.rounding and task.settings.numbers == "fraction"):
            continue
        faulty = _loaded(mistake.source())
        if any(finder.catching(faulty, finder.own)):
            caught.append(name)
        elif catchers := list(islice(finder.catching(faulty, finder.bank), MAX_SUGGESTED)):
            missed[name] = catchers
    return Survey(caught, missed, finder.untried)


def solver_for(task: Task) -> str | None:
    """The method that students most likely use for this task."""
    kind, scope = task.kind, task.scope
    if task.written:
        return None
    if isinstance(kind, EllipsoidSearch | EllipsoidUpdate):
        return "ellipsoid"
    if not isinstance(kind, Solve | Feasibility):
        return None
    if kind.form == "inequality" and (scope.most_variables or MAX_SIZE) <= 4:
        return "seidel"
    if isinstance(kind, Feasibility):
        return "fourier_motzkin" if kind.form == "inequality" else "simplex"
    approximate = scope.has_optimum and kind.tolerance > DEFAULT_TOLERANCE
    return "interior" if kind.form == "standard" and approximate else "simplex"


class _MistakeFinder:
    """A task with its own credit and scope, but with the interface that our solvers have."""

    def __init__(self, task: Task, solver: str) -> None:
        self._solver, self._right = solver, _loaded(right_source(solver))
        self._original, self._task = task, _with_our_interface(task, solver)
        self._verdicts: dict[int, dict[str, bool]] = {}
        cases = sorted(filter(self._fits, task.cases), key=_size)[:MAX_CASES]
        self.untried = len(task.cases) - len(cases)
        cases.sort(key=lambda case: len(case.instances))
        calls = (each for case in cases for each in case.calls())
        self.own = list(map(self._for_our_solver, calls))

    @cached_property
    def bank(self) -> list[Case]:
        """Smallest first, and named by the problem's id."""
        found = []
        for problem in load_bank():
            with suppress(InputError):  # It has numbers that the task cannot hand over.
                for case in filter(self._fits, self._original.cases_of(problem)):
                    self._original.check_numbers(case)
                    named = dataclasses.replace(case.problem, id=problem.id)
                    case = self._task.seeded(dataclasses.replace(case, problem=named))
                    found.append(self._for_our_solver(case))
        return sorted(found, key=_size)

    def catching(self, faulty: InProcessRun, cases: list[Case]) -> Iterator[str]:
        """The problems that the faulty solver fails and the right one passes."""
        seen = set()
        for case in cases:
            name = case.problem.id
            if name in seen or self._passes(faulty, case) or not self._passes(self._right, case):
                continue
            seen.add(name)
            yield name

    def _passes(self, solver: InProcessRun, case: Case) -> bool:
        return solver.passes(self._task, case, self._verdicts.setdefault(id(case), {}))

    def _fits(self, case: Case) -> bool:
        rows, columns = MAX_ELIMINATED if self._solver == "fourier_motzkin" else (MAX_SIZE,) * 2
        return case.problem.lp.m <= rows and case.problem.lp.n <= columns

    def _for_our_solver(self, case: Case) -> Case:
        if self._solver == "ellipsoid":
            return case
        # A feasibility case is judged on rows that all read <=, however they were handed over.
        lp = case.key.lp if isinstance(self._task.kind, Feasibility) else case.problem.lp
        return self._task.seeded(next(iter(self._task.kind.cases(with_lp(case.problem, lp)))))


def _with_our_interface(task: Task, solver: str) -> Task:
    settings, fields = task.settings, type(task.settings).__struct_fields__
    plain = type(settings)(settings.id, settings.problems)
    changes = {name: getattr(plain, name) for name in _CONVENTIONS if name in fields}
    if solver in ("interior", "seidel"):
        changes["sense"] = "min"
    tolerance = settings.tolerance or DEFAULT_TOLERANCE  # Our solvers are not exact.
    settings = replace(settings, numbers="float", arrays="numpy", tolerance=tolerance, **changes)
    kind = type(task.kind)(settings)
    call = _CALLS.get(solver, kind.call)
    if isinstance(kind, Solve):
        wanted = sorted(kind.answer_fields | {"status"})
        call = f"{{k: x for k, x in {call}.items() if k in {wanted}}}"
    return dataclasses.replace(
        task, settings=settings, kind=kind, call=call, returns=[], statuses=Statuses()
    )


def _size(case: Case) -> int:
    return case.problem.lp.m + case.problem.lp.n
