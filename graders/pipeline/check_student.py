"""What a student's own check of the public cases finds. The kit uses this file too."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from graders.course.runnable import RunnableTask
from graders.intake.gathering import read_submission
from graders.intake.submission import Submission
from graders.marking.mark_case import problem_record
from graders.marking.written import AnswerSheet
from graders.pipeline.grade_task import GradedTask
from graders.results import CaseResult, Diagnosis, Example, ProblemRecord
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
    """One task's public cases. Of the hidden ones it has only the number."""

    id: str
    points: float
    cases: list[PublicCase]
    hidden: int = 0
    sample: bool = False
    """Whether a sample replaced the problems that each student gets alone."""
    marked: bool = True
    """If not, a case passes by having an answer."""
    error: str = ""
    example: Example | None = None
    diagnoses: list[Diagnosis] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def public_part(task: RunnableTask, graded: GradedTask, submission: Submission) -> TaskCheck:
    """If the submission has no id, its own problems were a sample."""
    result = graded.result
    cases = [
        PublicCase(result.id, problem_record(case), outcome)
        for case, outcome in zip(task.cases, result.cases)
        if not case.hidden
    ]
    return TaskCheck(
        result.id,
        result.max_score,
        cases,
        hidden=len(task.cases) - len(cases),
        sample=not submission.id and any(x.personal and not x.hidden for x in task.cases),
        error=result.error,
        example=result.example,
        diagnoses=result.diagnoses,
        notes=[*submission.notes, *graded.notes],
    )


def check_filled_in(task: RunnableTask, submission: Submission) -> TaskCheck:
    """For a written task without its keys: whether each problem has an answer."""
    found = TaskCheck(
        task.settings.id, task.settings.points, [], marked=False, notes=submission.notes
    )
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


def read_own_files(files: Sequence[Path], student: str = "") -> Submission:
    """The files, and those beside them that they import."""
    whole, waiting, seen = Submission(student), list(files), set()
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
