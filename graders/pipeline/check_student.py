"""What a student's own check of the public cases finds. The kit uses this file too."""

from collections.abc import Sequence

from graders.course.runnable import RunnableTask
from graders.intake.submission import Submission
from graders.marking.mark_case import problem_record
from graders.marking.written import AnswerSheet
from graders.pipeline.grade_task import GradedTask
from graders.results import CaseResult, ProblemRecord, PublicCase, TaskCheck
from graders.scoring import total
from reference.errors import InputError


def provided_names(tasks: Sequence[RunnableTask]) -> set[str]:
    return {name for task in tasks for name in task.provided}


def public_part(task: RunnableTask, graded: GradedTask, submission: Submission) -> TaskCheck:
    """If the submission has no id, a sample replaced its per-student problems."""
    result = graded.result
    cases = [
        PublicCase(result.id, outcome.instance or problem_record(case), outcome)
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
        review=result.review,
        hidden_points=total(task.points_of(case) for case in task.cases if case.hidden),
        skills=result.skills,
        suspects=result.suspects if task.line_hints else [],
        kind=task.settings.kind,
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
