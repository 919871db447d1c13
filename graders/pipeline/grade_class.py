"""Grading a class."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing
from functools import partial
from typing import NamedTuple

from graders.adjusting import adjust
from graders.course.assignment import Assignment
from graders.course.task import Task
from graders.feedback.candidates import Candidates
from graders.intake.submission import Submission
from graders.marking.mark_case import problem_record
from graders.pipeline.fingerprints import digest, submission_print, task_print
from graders.pipeline.grade_student import TaskRun, run_tasks, submission_result
from graders.pipeline.local_jobs import available_cores, run_jobs
from graders.pipeline.stored_runs import Store
from graders.results import FORMAT, Overrides, Results, SubmissionResult, TaskRecord
from graders.sandbox.launcher import Launcher
from graders.sandbox.policy import Mode


class _Job(NamedTuple):
    number: int
    submission: Submission
    tasks: list[int]
    """The positions of those to run."""


def grade(
    assignment: Assignment,
    submissions: Sequence[Submission],
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    confinement: Mode = "auto",
    progress: Callable[[SubmissionResult], None] | None = None,
    feedback: bool = True,
    overrides: Overrides | None = None,
    store: Store | None = None,
    _launchers: Sequence[Launcher] = (),
) -> Results:
    """Grade the submissions, `jobs` at a time (by default one per core).

    With `feedback`, a failed task gets a counterexample and diagnoses. The marks are the same.
    With a `store`, only what has changed since it was last used is run.
    With a `scheduler`, they run on the Dask cluster at that address.
    `confinement` "strict" refuses a machine that cannot enforce all of it; "off" enforces none.
    """
    assignment = assignment.confined(confinement)
    grading, done = _Grading(assignment, submissions, feedback, store), []
    stocks = [Candidates(task) for task in assignment.tasks if feedback]

    def finish(number: int) -> None:
        done.append(grading.result(number))
        if progress:
            progress(done[-1])

    waiting = []
    for job in grading.jobs():
        if job.tasks:
            waiting.append(job)
        else:
            finish(job.number)
    if waiting:
        run = partial(_run, assignment, stocks)
        if scheduler is None:
            finished = run_jobs(run, waiting, jobs or available_cores(), _launchers)
        else:
            from graders.pipeline.dask_client import run_on_cluster

            finished = run_on_cluster(run, waiting, scheduler, jobs)
        with closing(finished):
            for number, runs in finished:
                grading.add(number, runs)
                finish(number)
    done.sort(key=lambda result: result.id)
    records = [_record(task) for task in assignment.tasks]
    results = Results(FORMAT, done, assignment.title, records, assignment.late)
    results.unenforced = sorted(grading.gaps)
    return adjust(results, overrides)


class _Grading:
    """The runs that each submission has so far, whether stored or new."""

    def __init__(
        self,
        assignment: Assignment,
        submissions: Sequence[Submission],
        feedback: bool,
        store: Store | None,
    ) -> None:
        self._submissions, self._store = submissions, store
        self._prints = [task_print(task, feedback) if store else "" for task in assignment.tasks]
        self.gaps: set[str] = set()
        self._keys: list[list[str]] = []
        self._runs: list[dict[int, TaskRun]] = []

    def jobs(self) -> Iterator[_Job]:
        for number, submission in enumerate(self._submissions):
            stored = self._store.load(submission.id) if self._store else {}
            files = submission_print(submission) if self._store else ""
            keys = [digest(task, files) for task in self._prints]
            self._keys.append(keys)
            self._runs.append({k: stored[key] for k, key in enumerate(keys) if key in stored})
            stale = [k for k, key in enumerate(keys) if key not in stored]
            if self._store and not submission.origin.missing:
                self._store.ran += bool(stale)
                self._store.reused += not stale
            yield _Job(number, submission, stale)

    def add(self, number: int, runs: dict[int, TaskRun]) -> None:
        self._runs[number].update(runs)
        if self._store:
            keyed = {self._keys[number][k]: run for k, run in self._runs[number].items()}
            self._store.save(self._submissions[number].id, keyed)

    def result(self, number: int) -> SubmissionResult:
        runs = [self._runs[number][k] for k in range(len(self._prints))]
        self.gaps.update(gap for run in runs for gap in run.gaps)
        return submission_result(self._submissions[number], runs)


def _run(
    assignment: Assignment, stocks: list[Candidates], job: _Job, launcher: Launcher
) -> tuple[int, dict[int, TaskRun]]:
    tasks = [assignment.tasks[k] for k in job.tasks]
    runs = run_tasks(tasks, job.submission, launcher, [stocks[k] for k in job.tasks if stocks])
    return job.number, dict(zip(job.tasks, runs))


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
