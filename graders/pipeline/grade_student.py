"""Grading one submission."""

from collections.abc import Sequence
from contextlib import ExitStack

from msgspec import Struct

from graders.course.task import Task
from graders.feedback.candidates import Candidates
from graders.intake.submission import Submission
from graders.pipeline.grade_task import Attempt, OnCase, total
from graders.results import SubmissionResult, TaskResult
from graders.sandbox.launcher import Launcher


class TaskRun(Struct):
    """All that comes of an attempt."""

    result: TaskResult
    notes: list[str]
    flags: list[str]
    gaps: list[str]


def run_tasks(
    tasks: Sequence[Task],
    submission: Submission,
    launcher: Launcher,
    stocks: Sequence[Candidates] = (),
    on_case: OnCase | None = None,
) -> list[TaskRun]:
    """`stocks` has one entry for each task, or none for marks without feedback."""
    attempts = [Attempt(task, submission, launcher, on_case) for task in tasks]
    # All of its own output that a student will be shown comes before any hidden problem.
    with ExitStack() as stack:
        for attempt in attempts:
            stack.callback(attempt.close)
        for hidden in (False, True):
            for attempt in attempts:
                # A launcher has one worker at a time, so only a lone task can keep its own.
                attempt.run(hidden, stay=not hidden and len(attempts) == 1)
            exposed = any(attempt.met_hidden for attempt in attempts)
            for attempt, candidates in zip(attempts, stocks):
                attempt.look_into(candidates, exposed)
    return [TaskRun(x.result(), x.notes, x.flags, x.gaps) for x in attempts]


def submission_result(submission: Submission, runs: Sequence[TaskRun]) -> SubmissionResult:
    tasks = [run.result for run in runs]
    score, most = total(task.score for task in tasks), total(task.max_score for task in tasks)
    notes = list(dict.fromkeys([*submission.notes, *(x for run in runs for x in run.notes)]))
    found = (flag for run in runs for flag in (*_flags(run.result), *run.flags))
    flags = list(dict.fromkeys([*submission.flags, *found]))
    return SubmissionResult(
        submission.id, score, most, tasks, notes, flags, submission.sources(), submission.origin
    )


def _flags(task: TaskResult) -> list[str]:
    unjudged = [f"{x.problem} could not be judged." for x in task.cases if x.outcome == "unjudged"]
    return [task.error] if task.error else unjudged[:3]
