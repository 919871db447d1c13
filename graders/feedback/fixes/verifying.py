"""Checking an edit on all of a task's cases, and then on many new problems."""

import ast
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

from graders.course.task import Task
from graders.feedback.fixes.case_list import CaseList, TooSlow
from graders.feedback.lines.edits import Edit
from graders.feedback.lines.ranges import Range
from graders.feedback.lines.suspects import suspect_at
from graders.feedback.problems.candidates import Candidates
from graders.feedback.problems.large_sweep import large_sweep
from graders.intake.python_source import parse
from graders.kinds.base import Case
from graders.marking.case_runner import sweep_seconds
from graders.marking.mark_case import CaseRun
from graders.results import Fix
from graders.sandbox.session import Program, Session

MAX_EDITS = 3
SWEEP_TIMES, SWEEP_SIZE = 1, 500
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
        try:
            failure = next(filter(None, failures), None)
        except TooSlow:
            return None
        if failure and failure[1].result.outcome == "timeout":  # The next edit would take as long.
            return None
        if not failure and (swept := survived_sweep(candidates, edited)):
            return _fix(edit, session.program, task.settings.points, swept)
    return None


def survived_sweep(candidates: Candidates, session: Session) -> int:
    """How many new problems the code passes. 0 if it fails one or is slow, or if there are few."""
    sweep = _new_cases(candidates)
    with suppress(TooSlow):
        if len(sweep.cases) >= LEAST_SWEPT and sweep.first_failure(session) is None:
            return len(sweep.cases)
    return 0


def _own_cases(task: Task) -> tuple[CaseList, CaseList]:
    """The task's single cases, and the instances of its sweeps."""
    single = [case for case in task.cases if not case.instances]
    instances = [each for case in task.cases for each in case.instances]
    return CaseList(task, single), _sweep(task, instances)


@lru_cache(maxsize=16)
def _class_cases(candidates: Candidates) -> tuple[CaseList, CaseList]:
    """Like the candidates, these are kept for the whole class."""
    return _own_cases(candidates.task)


@lru_cache(maxsize=16)
def _new_cases(candidates: Candidates) -> CaseList:
    try:
        pairs = large_sweep(candidates.task, "fix", SWEEP_TIMES, SWEEP_SIZE)
    except Exception:  # A kind need not expect our LPs, and no mark depends on them.
        pairs = []
    return _sweep(candidates.task, [case for _, case in pairs])


def _sweep(task: Task, cases: list[Case]) -> CaseList:
    return CaseList(task, cases, fresh=False, seconds=sweep_seconds(task))


def _fix(edit: Edit, program: Program, score: float, swept: int) -> Fix:
    before = program.files[edit.file]
    after = edit.applied(before)
    # `applied` puts an expression into brackets, which are seldom needed.
    plain = edit._replace(sort="statement").applied(before)
    if _dump(plain) == _dump(after):
        after = plain
    place = suspect_at(program, Range(edit.file, edit.line, edit.line), edit.line).place
    lines = slice(edit.line - 1, edit.line + before[edit.start : edit.end].count(b"\n"))
    old, new = (b"\n".join(x.split(b"\n")[lines]).decode().rstrip() for x in (before, after))
    return Fix(edit.file, edit.line, place, old, new, score, swept)


def _dump(source: bytes) -> list[str]:
    return [ast.dump(statement) for statement in parse(source) or []]
