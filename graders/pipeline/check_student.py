"""A student's own run of the public cases. The public name is `public_cases`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from graders.course.task import Task
from graders.intake.gathering import read_submission
from graders.intake.submission import Submission
from graders.marking.mark_case import problem_record
from graders.marking.written import AnswerSheet
from graders.pipeline.grade_task import Attempt
from graders.results import CaseResult, Diagnosis, Example, ProblemRecord
from graders.sandbox.launcher import Launcher
from reference.errors import InputError

_IMPORT = re.compile(rb"(?m)^[ \t]*(?:from +(\w+)|import +([\w., ]+))")


@dataclass(frozen=True)
class PublicCase:
    task: str
    problem: ProblemRecord
    result: CaseResult

    @property
    def passed(self) -> bool:
        return self.result.outcome == "passed"

    @property
    def message(self) -> str:
        return self.result.message

    def __str__(self) -> str:
        return f"{self.task}/{self.problem.id}"


@dataclass
class TaskCheck:
    """Of the hidden cases it has the number and the points, and nothing else."""

    id: str
    points: float
    cases: list[PublicCase]
    hidden: int = 0
    sample: bool = False
    """That some problems stand in for the student's own."""
    marked: bool = True
    """If not, a case passes by having an answer."""
    error: str = ""
    example: Example | None = None
    diagnoses: list[Diagnosis] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@dataclass
class StoredTask(Task):
    """A task in a student's kit. Its hidden cases are blanks, and so are all if it is written."""

    seeds: dict[str, int] = field(default_factory=dict)

    def request(self, case: Any) -> dict[str, Any]:
        return super().request(case) | {"seed": self.seeds[case.problem.id]}


def check(
    tasks: Sequence[Task],
    files: Sequence[Path],
    launcher: Launcher,
    student: str | None = None,
    feedback: bool = False,
) -> list[TaskCheck]:
    """Without a `student`, a sample stands in for the problems that each student has alone."""
    submission = _submission(files)
    submission.id = student or ""
    checks = [
        _filled_in(task, submission)
        if task.written and isinstance(task, StoredTask)
        else _run(task, submission, launcher, feedback)
        for task in tasks
    ]
    checks[0].notes[:0] = submission.notes
    return checks


def _run(task: Task, submission: Submission, launcher: Launcher, feedback: bool) -> TaskCheck:
    attempt = Attempt(task, submission, launcher)
    attempt.run(hidden=False)
    if feedback:
        _look_into(attempt, task)
    result, own = attempt.result(), task.for_student(submission.id).cases
    cases = [
        PublicCase(result.id, problem_record(case), outcome)
        for case, outcome in zip(own, result.cases)
        if not case.hidden
    ]
    found = TaskCheck(result.id, result.max_score, cases, len(own) - len(cases))
    found.sample = not submission.id and any(case.personal and not case.hidden for case in own)
    found.error, found.notes = result.error, list(attempt.notes)
    found.example, found.diagnoses = result.example, result.diagnoses
    return found


def _look_into(attempt: Attempt, task: Task) -> None:
    from graders.feedback.candidates import Candidates

    attempt.look_into(Candidates(task), exposed=False)


def _filled_in(task: Task, submission: Submission) -> TaskCheck:
    found = TaskCheck(task.settings.id, task.settings.points, [], marked=False)
    try:
        sheet = AnswerSheet(submission, task)
    except InputError as error:
        found.error = error.message
    for case in task.cases:
        message = found.error
        if not message and (reply := sheet.reply(case)).outcome != "returned":
            message = reply.message
        result = CaseResult(case.problem.id, "malformed" if message else "passed", 0, 0, message)
        found.cases.append(PublicCase(found.id, ProblemRecord(case.problem.id, {}, {}), result))
    return found


def _submission(files: Sequence[Path]) -> Submission:
    """The files, and those beside them that they import."""
    whole, waiting, seen = Submission(""), list(files), set()
    for path in waiting:
        if path in seen:
            continue
        seen.add(path)
        part = read_submission(path)
        whole.files |= part.files
        whole.error, whole.notes = whole.error or part.error, whole.notes + part.notes
        if path not in files:
            whole.notes.append(f"Your code imports {path.name}, so hand that in too.")
        if path.is_file():
            lines = _IMPORT.findall(b"\n".join(part.files.values()))
            names = re.findall(r"\w+", b" ".join(b"".join(line) for line in lines).decode())
            waiting += [x for name in names if (x := path.with_name(f"{name}.py")).is_file()]
    return whole
