"""The student's page for their own check, which runs only the public cases."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from msgspec.structs import replace

from graders.results import FORMAT, Results, SkillResult, TaskCheck, TaskRecord, TaskResult
from reference import LP, Answer
from reports.checking import unchecked_lines
from reports.rendering import render, write_documents
from reports.site.views import ViewBuilder, first_to_fix


def write_check_page(
    path: Path,
    checks: Sequence[TaskCheck],
    files: Sequence[Path],
    answers: Mapping[LP, Answer] | None = None,
) -> None:
    """Raises InputError, and writes nothing, if the path has a file of the user's own.

    A kit has no solver, so it gives the `answers` that it has stored.
    """
    marked = [check for check in checks if check.marked]
    builder = ViewBuilder(Results(FORMAT, [], tasks=list(map(_record, marked))), answers)
    tasks = [builder.for_student(_result(check)) for check in marked]
    first, lead = first_to_fix(tasks)
    page = render(
        "site/check.html",
        title="Check of the public cases",
        student=", ".join(file.resolve().name for file in files),
        score=round(sum(task.score for task in tasks), 9),
        max_score=round(sum(task.max_score for task in tasks), 9),
        notes=list(dict.fromkeys(note for check in checks for note in check.notes)),
        steps=[],
        missing=False,
        tasks=tasks,
        first=first,
        lead=lead,
        has_hidden=any(check.hidden for check in checks),
        unchecked=unchecked_lines(checks),
        unmarked=[check for check in checks if not check.marked],
    )
    write_documents({path: page}, instead="another --page")


def _record(check: TaskCheck) -> TaskRecord:
    problems = [replace(case.problem, id=case.result.problem) for case in check.cases]
    return TaskRecord(check.id, check.kind, "", check.points, {}, 0, 0, problems)


def _result(check: TaskCheck) -> TaskResult:
    """The task as if it had only its public cases."""
    cases = [case.result for case in check.cases]
    skills = []
    for skill in check.skills:
        if own := [case for case in cases if case.skill == skill.name]:
            score, most = sum(x.score for x in own), sum(x.max_score for x in own)
            skills.append(SkillResult(skill.name, score, most, skill.scoring))
    return TaskResult(
        check.id,
        sum(case.score for case in cases),
        sum(case.max_score for case in cases),
        None,
        cases,
        check.error,
        example=check.example,
        diagnoses=check.diagnoses,
        review=check.review,
        skills=skills,
        suspects=check.suspects,
    )
