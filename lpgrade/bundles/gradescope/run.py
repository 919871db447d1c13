"""The run inside Gradescope: `python -m lpgrade.bundles.gradescope.run BUNDLE ROOT`."""

import dataclasses
import json
import signal
import sys
import time
import traceback
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import msgspec

from graders import grade
from graders.course.assignment import Assignment, read_assignment
from graders.course.runnable import RunnableTask
from graders.course.task import Task
from graders.feedback.problems.candidates import Candidates
from graders.intake.gathering import read_submission
from graders.intake.submission import Submission
from graders.pipeline.grade_student import grade_student, submission_result
from graders.pipeline.grade_task import TaskRun
from graders.results import CaseResult, SubmissionResult, unenforced_words
from graders.sandbox.launcher import Launcher
from graders.worker.confinement import GRADER_FILES
from lpgrade.bundles.gradescope.metadata import Metadata, read_metadata
from lpgrade.bundles.gradescope.results import MAX_CASE, ResultsWriter, bare_results, capped
from problem_bank.files import write_atomic
from reference.errors import InputError
from reports.fixes import fixes_of

ASSIGNMENT, OPTIONS = "assignment/assignment.yaml", "assignment/gradescope.json"
MAX_MEMORY = 512
"""MiB for a case. The rest of the 768 MB is for the grader, Python and numpy."""
_SO_FAR = "Cases that were not reached score 0."
_BROKEN = f"The grader stopped before the end. {_SO_FAR} Tell your instructor."
_OUT_OF_TIME = f"Grading ran out of time. {_SO_FAR} Look for a slow or endless loop."
_UNPROTECTED = (
    "WARNING: this container has no Landlock, and student code could not be run as the user "
    '"nobody". It can run lpgrade\'s solvers and read the hidden problems, so read the code before '
    "you trust this mark. To fix this, run the autograder as root, with a Python and a bundle in "
    'folders that "nobody" can enter.'
)


class Options(msgspec.Struct):
    minutes: float = 10
    """The time limit that is set on Gradescope."""
    scale: bool = True

    @property
    def budget(self) -> float:
        """Seconds until the run stops by itself."""
        return self.minutes * 60 * 0.85

    @property
    def kill_after(self) -> float:
        """Seconds until the shell kills it."""
        return max(self.minutes * 60 * 0.95, self.budget + 3)


class OutOfTime(BaseException):
    """Not an Exception, which the marking of a case would take for a fault in the kind."""


class Autograder:
    """Grades one submission, and keeps results.json up to date with the marks so far."""

    def __init__(self, root: Path, metadata: Metadata) -> None:
        self._root, self._metadata = root, metadata
        self._started = time.monotonic()
        self._next_save = 0.0
        self._writer: ResultsWriter | None = None
        self._runs: dict[str, TaskRun] = {}
        self._finished: SubmissionResult | None = None

    def grade(self, assignment: Assignment) -> None:
        for task in assignment.tasks:
            memory = min(task.settings.memory, MAX_MEMORY)
            task.settings = msgspec.structs.replace(task.settings, memory=memory)
        candidates = [Candidates(task) for task in assignment.tasks]
        own = [_own(task, self._metadata.student) for task in assignment.tasks]
        assignment = dataclasses.replace(assignment, tasks=own)
        self._runs = {task.settings.id: TaskRun(task) for task in own}
        described = grade(assignment, [], feedback=False)
        late = self._metadata.lateness(assignment.late)
        if late.flag or not late.timed:
            print(late.flag or "The submission has no time, so the late policy took nothing off.")
        self._writer = ResultsWriter(described, self._metadata.total_points, late)
        self.save(_BROKEN)
        submission = self._submission()
        with closing(Launcher()) as launcher:
            runs = grade_student(assignment.tasks, submission, launcher, candidates, self._on_case)
            self._finished = submission_result(submission, runs)
        gaps = sorted({gap for run in runs for gap in run.unenforced})
        # Only the staff see what is printed.
        print(*self._finished.flags, unenforced_words(gaps) if gaps else "", sep="\n")
        if GRADER_FILES in gaps:
            print(_UNPROTECTED)
        for fix in fixes_of(self._finished):
            print(capped(str(fix), MAX_CASE))

    def save(self, why_unfinished: str) -> None:
        notes = [] if self._finished else [why_unfinished]
        results = bare_results(why_unfinished)
        if self._writer:
            result = self._finished or self._so_far()
            results = self._writer.results(result, notes)
        results["execution_time"] = round(time.monotonic() - self._started)
        write_atomic(self._root / "results" / "results.json", json.dumps(results, indent=1))

    def _submission(self) -> Submission:
        try:
            submission = read_submission(self._root / "submission")
        except InputError as error:
            submission = Submission("", error=f"The submission was not read: {error.message}")
        submission.id = self._metadata.student
        return submission

    def _on_case(self, task: RunnableTask, result: CaseResult) -> None:
        self._runs[task.settings.id].results[result.problem] = result
        if (before := time.monotonic()) >= self._next_save:
            self.save(_BROKEN)
            # With thousands of cases, saving after each would take longer than running them.
            count = sum(len(run.results) for run in self._runs.values())
            if (spent := time.monotonic() - before) > 0.05 and count > 50:
                self._next_save = before + 10 * spent

    def _so_far(self) -> SubmissionResult:
        graded = [run.graded() for run in self._runs.values()]
        return submission_result(Submission(self._metadata.student), graded)


def _own(task: Task, student: str) -> Task:
    """The task with this student's problems as its ordinary cases."""
    cases = [dataclasses.replace(x, personal=False) for x in task.for_student(student).cases]
    return dataclasses.replace(task, cases=cases, personal=[])


@contextmanager
def _deadline(seconds: float) -> Iterator[None]:
    def stop(*_: Any) -> None:
        raise OutOfTime

    if sys.platform == "win32":
        yield
        return
    signal.signal(signal.SIGTERM, stop)
    signal.signal(signal.SIGALRM, stop)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)


def main(bundle: Path, root: Path) -> None:
    options = msgspec.json.decode((bundle / OPTIONS).read_bytes(), type=Options)
    metadata = read_metadata(root / "submission_metadata.json")
    run = Autograder(root, metadata if options.scale else metadata._replace(total_points=None))
    why_unfinished = _BROKEN
    try:
        with _deadline(options.budget):
            run.grade(read_assignment(bundle / ASSIGNMENT))
    except OutOfTime:
        why_unfinished = _OUT_OF_TIME
    except Exception:
        traceback.print_exc()  # Not in the results: it may quote a hidden problem.
    run.save(why_unfinished)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
