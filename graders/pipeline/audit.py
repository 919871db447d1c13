"""Finding the small edits to a solution that are wrong, and that an assignment lets through."""

import math
from collections.abc import Iterator
from contextlib import closing
from typing import NamedTuple

from graders.course.assignment import Assignment
from graders.course.simplicity import size
from graders.course.task import Task
from graders.feedback.fixes.case_list import CaseList
from graders.feedback.lines.edits import Edit, small_edits
from graders.feedback.lines.used_lines import unused_lines
from graders.feedback.problems.large_sweep import bank_cases, large_sweep
from graders.intake.submission import Submission
from graders.kinds.base import Case
from graders.marking.mark_case import CaseRun
from graders.pipeline.grade_task import CodeRun, grade_task
from graders.pipeline.local_jobs import run_jobs
from graders.sandbox.launcher import Launcher
from graders.sandbox.session import Program, Session
from problem_bank import Problem

MAX_EDITS = 2000
SWEEP_TIMES = 10


class Failure(NamedTuple):
    """A problem of the large sweep on which the code loses points."""

    task: str
    problem: Problem
    message: str


class Verdict(NamedTuple):
    edit: Edit
    caught: bool
    """Whether it loses points on the assignment."""
    proof: Failure | None = None
    """For an edit that is not caught: a problem that shows it to be wrong, if one was found."""


class TaskAudit:
    """One task, with the solution as that task runs it."""

    def __init__(self, task: Task, program: Program, launcher: Launcher) -> None:
        self.task, self.program = task, program
        self._unused = set() if task.adapter else unused_lines(program.files, task.names)
        counted = [case for case in task.calls() if task.points_of(case)]
        counted.sort(key=lambda x: (x.problem.id in task.sweeps, size(x.problem.lp)))
        self.own = CaseList(task, counted)
        self.own.learn(Session(launcher, program))
        self._problems: list[Problem] = []
        self.large = CaseList(task, [])
        self.failures: list[Failure] = []
        """Where the unedited solution fails the large sweep."""

    def add_large_sweep(self, launcher: Launcher) -> None:
        pairs = [*bank_cases(self.task), *large_sweep(self.task, "audit", SWEEP_TIMES)]
        self._problems = [problem for problem, _ in pairs]
        self.large = CaseList(self.task, [case for _, case in pairs])
        failures = self.large.learn(Session(launcher, self.program))
        self.failures = [self._failure(k, run) for k, run in failures]

    def uses(self, edit: Edit) -> bool:
        return edit.file in self.program.files and (edit.file, edit.line) not in self._unused

    def catching_case(self, edit: Edit, launcher: Launcher) -> Case | None:
        found = self.own.first_failure(self._session(edit, launcher))
        return found[1].case if found else None

    def proof(self, edit: Edit, launcher: Launcher) -> Failure | None:
        found = self.large.first_failure(self._session(edit, launcher))
        return self._failure(*found) if found else None

    def _failure(self, number: int, run: CaseRun) -> Failure:
        return Failure(self.task.settings.id, self._problems[number], run.result.message)

    def _session(self, edit: Edit, launcher: Launcher) -> Session:
        return Session(launcher, edit.made_to(self.program))


class Audit:
    """For a solution that gets full marks. All code runs confined, as a student's would."""

    def __init__(self, assignment: Assignment, solution: Submission, large: bool = True) -> None:
        """Without `large`, it only finds which edits the assignment catches."""
        self.tasks: list[TaskAudit] = []
        with closing(Launcher()) as launcher:
            for task in (task.for_student(solution.id) for task in assignment.tasks):
                if isinstance(run := grade_task(task, solution, launcher), CodeRun):
                    self.tasks.append(TaskAudit(task, run.session.program, launcher))
            for each in self.tasks if large else []:
                each.add_large_sweep(launcher)
        own = {
            file: source
            for each in self.tasks
            for file, source in each.program.files.items()
            if file.endswith(".py") and source not in each.task.provided.values()
        }
        edits = [edit for file, source in own.items() for edit in small_edits(file, source)]
        edits = [edit for edit in edits if any(each.uses(edit) for each in self.tasks)]
        self.possible = len(edits)
        self.edits = edits[:: math.ceil(len(edits) / MAX_EDITS) or 1]

    def verdicts(self, jobs: int | None = None) -> Iterator[Verdict]:
        """As they are reached, in no fixed order."""
        with closing(run_jobs(self.verdict, self.edits, jobs)) as verdicts:
            yield from verdicts

    def verdict(self, edit: Edit, launcher: Launcher) -> Verdict:
        tasks = [each for each in self.tasks if each.uses(edit)]
        if any(each.catching_case(edit, launcher) for each in tasks):
            return Verdict(edit, True)
        proofs = (each.proof(edit, launcher) for each in tasks)
        return Verdict(edit, False, next(filter(None, proofs), None))
