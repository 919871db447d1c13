"""A whole class: reuse the stored runs, grade the other students, and adjust the marks."""

from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from functools import partial
from typing import NamedTuple

from graders.adjusting import adjust
from graders.course.assignment import Assignment
from graders.course.task import Task
from graders.feedback.problems.candidates import Candidates
from graders.intake.submission import Submission
from graders.marking.mark_case import problem_record
from graders.pipeline.grade_student import grade_student, submission_result
from graders.pipeline.grade_task import GradedTask
from graders.pipeline.local_jobs import run_jobs
from graders.pipeline.stored_runs import Store, digest, submission_fingerprint, task_fingerprint
from graders.results import (
    FORMAT,
    ConfinementMode,
    Overrides,
    Results,
    SubmissionResult,
    TaskRecord,
)
from graders.sandbox.launcher import Launcher


def grade(
    assignment: Assignment,
    submissions: Sequence[Submission],
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    confinement: ConfinementMode = "auto",
    progress: Callable[[SubmissionResult], None] | None = None,
    feedback: bool = True,
    overrides: Overrides | None = None,
    store: Store | None = None,
) -> Results:
    """Grade a class, `jobs` submissions at a time (by default one per core).

    With `feedback`, a failed task gets a counterexample and diagnoses. The marks are the same.
    With a `store`, only what has changed since it was last used is run.
    With a `scheduler`, they run on the Dask cluster at that address.
    `confinement` "strict" refuses a machine that cannot enforce all of it; "off" enforces none.

    Example:
        results = grade(read_assignment("assignment.yaml"), find_submissions("submissions"))
        for student in results.submissions:
            print(student.id, student.score)
    """
    assignment = assignment.confined(confinement)
    students = grade_class(assignment, submissions, jobs, scheduler, feedback, store)
    done, unenforced = [], set[str]()
    with closing(students):
        for submission, graded in students:
            done.append(submission_result(submission, graded))
            unenforced.update(what for task in graded for what in task.unenforced)
            if progress:
                progress(done[-1])
    done.sort(key=lambda result: result.id)
    records = [_record(task) for task in assignment.tasks]
    results = Results(FORMAT, done, assignment.title, records, assignment.late)
    results.unenforced = sorted(unenforced)
    return adjust(results, overrides)


class _Job(NamedTuple):
    number: int
    submission: Submission
    tasks: list[int]
    """The indexes of the tasks to run."""


def grade_class(
    assignment: Assignment,
    submissions: Sequence[Submission],
    jobs: int | None,
    scheduler: str | None,
    feedback: bool,
    store: Store | None,
) -> Generator[tuple[Submission, list[GradedTask]], None, None]:
    """Each submission with its tasks, as soon as they are graded or found in the store."""
    tasks = assignment.tasks
    fingerprints = [task_fingerprint(x, feedback) if store else x.settings.id for x in tasks]
    waiting, known = [], {}
    for number, submission in enumerate(submissions):
        files = submission_fingerprint(submission) if store else ""
        keys = [digest(fingerprint, files) for fingerprint in fingerprints]
        stored = store.load(submission.id) if store else {}
        stale = [k for k, key in enumerate(keys) if key not in stored]
        if store and not submission.origin.missing:
            store.count(ran=bool(stale))
        if stale:
            waiting.append(_Job(number, submission, stale))
            known[number] = keys, stored
        else:
            yield submission, [stored[key] for key in keys]
    if not waiting:
        return
    candidates = [Candidates(task) for task in tasks] if feedback else []
    run = partial(_run_job, assignment, candidates)
    if scheduler is None:
        finished = run_jobs(run, waiting, jobs)
    else:
        from graders.pipeline.dask_client import run_on_cluster  # It is slow to import.

        finished = run_on_cluster(run, waiting, scheduler, jobs)
    with closing(finished):
        for number, new in finished:
            keys, stored = known.pop(number)
            graded = [new.get(k) or stored[key] for k, key in enumerate(keys)]
            if store:
                store.save(submissions[number].id, dict(zip(keys, graded)))
            yield submissions[number], graded


def _run_job(
    assignment: Assignment, candidates: list[Candidates], job: _Job, launcher: Launcher
) -> tuple[int, dict[int, GradedTask]]:
    tasks = [assignment.tasks[k].for_student(job.submission.id) for k in job.tasks]
    own = [candidates[k] for k in job.tasks] if candidates else []
    return job.number, dict(zip(job.tasks, grade_student(tasks, job.submission, launcher, own)))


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
        task.line_hints,
    )
