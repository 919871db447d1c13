"""The cases that a handout may show, none of which gives away a hidden or a written answer."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import islice

from graders.course.assignment import Assignment
from graders.course.task import Task
from graders.kinds.base import Case
from graders.kinds.settings import Sweep
from problem_bank import Problem
from reference import LP

MOST_TRIED = 60
FIXED_PROBLEMS = (
    Problem("example", LP(sense="max", c=[3, 2], A=[[1, 1], [2, 1], [0, 1]], b=[5, 8, 4])),
    Problem("example", LP(sense="max", c=[3, 2], A=[[1, 1], [-2, -1]], b=[2, -6])),
    Problem("example", LP(sense="max", c=[3, 2], A=[[1, -1], [-2, 1]], b=[2, 3])),
)
"""One with an optimum, an infeasible one and an unbounded one."""


def cases_from(task: Task, problems: Iterable[Problem]) -> list[Case]:
    cases = []
    for problem in problems:
        with suppress(Exception):  # An instructor's own kind may cope only with its own problems.
            for case in task.cases_of(problem):
                task.check_numbers(case)
                cases.append(case)
    return cases


def showable_cases(assignment: Assignment, task: Task) -> Iterator[list[Case]]:
    """Groups of cases, the most fitting first. Each group is made only when it is asked for."""
    written = [x for each in assignment.tasks if each.written for x in each.cases]
    if not task.written:
        public = [case for case in task.cases if not (case.hidden or case.personal)]
        yield _unlike(written, [case for case in public if not case.instances])
        yield _unlike(written, [x for case in public for x in case.instances[:MOST_TRIED]])
    yield _unlike(_secret_cases(assignment), cases_from(task, FIXED_PROBLEMS))


def tiny_cases(assignment: Assignment, task: Task) -> list[Case]:
    """For a task that the fixed problems do not suit, such as one on a model. The seed is fixed."""
    sweep = Sweep(kind=task.cases[0].problem.model or None, scales=False)
    cases: list[Case] = []
    with suppress(Exception):  # As in `cases_from`.
        cases += islice(task.tiny_cases(sweep, seed=0), MOST_TRIED)
    named = [replace(case, problem=replace(case.problem, id="example")) for case in cases]
    return _unlike(_secret_cases(assignment), named)


def _secret_cases(assignment: Assignment) -> list[Case]:
    cases = ((task, case) for task in assignment.tasks for case in task.calls())
    return [case for task, case in cases if task.written or case.hidden or case.personal]


def _unlike(secret: list[Case], cases: list[Case]) -> list[Case]:
    """A problem keeps the start of its id in every task, and its rows in every task of one form."""
    rows = {(x.problem.lp.A, x.problem.lp.b) for x in secret}
    names = {x.problem.id for x in secret}
    return [
        case
        for case in cases
        if (case.problem.lp.A, case.problem.lp.b) not in rows
        and not any(x.startswith(case.problem.id) or case.problem.id.startswith(x) for x in names)
    ]
