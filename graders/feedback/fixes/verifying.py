"""Checking an edit on all of a task's cases, and then on many new problems."""

import ast
from collections.abc import Sequence
from functools import lru_cache

from graders.course.task import Task
from graders.feedback.fixes.case_list import CaseList
from graders.feedback.lines.edits import Edit
from graders.feedback.lines.ranges import Range
from graders.feedback.lines.suspects import suspect_at
from graders.feedback.problems.candidates import Candidates
from graders.feedback.problems.large_sweep import large_sweep
from graders.intake.python_source import parse
from graders.marking.mark_case import CaseRun
from graders.results import Fix
from graders.sandbox.session import Program, Session

MAX_EDITS = 3
SWEEP_TIMES, SWEEP_SIZE = 1, 600
"""The new problems are so many times the task's own sweeps, and at least so many if possible."""
LEAST_SWEPT = 100


def verified_fix(
    task: Task, candidates: Candidates, session: Session, runs: list[CaseRun], edits: Sequence[Edit]
) -> Fix | None:
    """The first edit with which everything passes. `runs` are the graded ones, hidden included."""
    lost = CaseList(task, [run.case for run in runs if run.result.outcome != "passed"])
    lists = [lost, *(_class_cases(candidates) if task is candidates.task else _own_cases(task))]
    if any(run.result.outcome == "timeout" for run in runs):
        # Almost any change ends the cycling on one LP, and random LPs would not show the rest.
        lists.insert(1, CaseList(task, [each.case for each in candidates.cycling()]))
    for edit in edits[:MAX_EDITS]:
        edited = session.with_program(edit.made_to(session.program))
        failures = (each.first_failure(edited) for each in lists)
        if failure := next(filter(None, failures), None):
            if failure[1].result.outcome == "timeout":  # The next edit would take as long.
                return None
        elif swept := survived_sweep(candidates, edited):
            return _fix(edit, session.program, task.settings.points, swept)
    return None


def survived_sweep(candidates: Candidates, session: Session) -> int:
    """How many new problems the code passes. 0 if it fails one, or if there are too few."""
    sweep = _new_cases(candidates)
    survives = len(sweep.cases) >= LEAST_SWEPT and sweep.first_failure(session) is None
    return len(sweep.cases) if survives else 0


def _own_cases(task: Task) -> tuple[CaseList, CaseList]:
    """The task's single cases, and the instances of its sweeps."""
    single = [case for case in task.cases if not case.instances]
    instances = [each for case in task.cases for each in case.instances]
    return CaseList(task, single), CaseList(task, instances, fresh=False)


@lru_cache(maxsize=16)
def _class_cases(candidates: Candidates) -> tuple[CaseList, CaseList]:
    """Like the candidates, these are kept for the whole class."""
    return _own_cases(candidates.task)


@lru_cache(maxsize=16)
def _new_cases(candidates: Candidates) -> CaseList:
    pairs = large_sweep(candidates.task, "fix", SWEEP_TIMES, SWEEP_SIZE)
    return CaseList(candidates.task, [case for _, case in pairs], fresh=False)


def place_of(program: Program, file: str, line: int) -> str:
    return suspect_at(program, Range(file, line, line), line).place


def _fix(edit: Edit, program: Program, score: float, swept: int) -> Fix:
    before = program.files[edit.file]
    after = edit.applied(before)
    # `applied` puts an expression into brackets, which are seldom needed.
    plain = edit._replace(sort="statement").applied(before)
    if _dump(plain) == _dump(after):
        after = plain
    lines = slice(edit.line - 1, edit.line + before[edit.start : edit.end].count(b"\n"))
    old, new = (b"\n".join(x.split(b"\n")[lines]).decode().rstrip() for x in (before, after))
    return Fix(
        edit.file, edit.line, place_of(program, edit.file, edit.line), old, new, score, swept
    )


def _dump(source: bytes) -> list[str]:
    return [ast.dump(statement) for statement in parse(source) or []]
