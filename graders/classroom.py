"""Grading a class."""

from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial

from graders.course.assignment import Assignment
from graders.course.task import Task
from graders.feedback.candidates import Candidates
from graders.grading import grade_submission
from graders.intake.submission import Submission
from graders.marking import problem_record
from graders.results import FORMAT, Results, SubmissionResult, TaskRecord
from graders.running.pool import available_cores, run_jobs


def grade(
    assignment: Assignment,
    submissions: Sequence[Submission],
    *,
    jobs: int | None = None,
    progress: Callable[[SubmissionResult], None] | None = None,
    feedback: bool = True,
) -> Results:
    """Grade the submissions, `jobs` at a time (by default one per core).

    With `feedback`, a failed task gets a counterexample and diagnoses. The marks are the same.
    """
    stocks = [Candidates(task) for task in assignment.tasks if feedback]
    job, done = partial(grade_submission, assignment, stocks=stocks), []
    with closing(run_jobs(job, submissions, jobs or available_cores())) as results:
        for result in results:
            done.append(result)
            if progress:
                progress(result)
    done.sort(key=lambda result: result.id)
    return Results(FORMAT, done, assignment.title, [_record(task) for task in assignment.tasks])


def _record(task: Task) -> TaskRecord:
    settings = task.settings
    problems = [problem_record(case) for case in task.cases if not case.personal]
    credit = {part: float(weight) for part, weight in task.credit.items()}
    tolerance = float(settings.tolerance or 0)
    return TaskRecord(
        settings.id,
        settings.kind,
        task.call,
        settings.points,
        credit,
        settings.timeout,
        tolerance,
        problems,
    )
