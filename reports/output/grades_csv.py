"""The marks as a spreadsheet."""

import csv
import io
import re

from graders.results import Results, SkillResult, SubmissionResult

_COLUMNS = ("id", "score", "max_score")
# Spreadsheets in many countries also start a new cell after a semicolon.
_FORMULA = re.compile(r'(^|;)(?=[\s"\ufeff]*[-=+@－＝＋＠])')


def grades_csv(results: Results) -> bytes:
    """A row per student and a column per task, and then one per skill."""
    tasks = task_ids(results)
    sheet = io.StringIO()
    writer = csv.writer(sheet)
    extras = [_extras(student) for student in results.submissions]
    known = [name for name in extras[0] if any(row[name] for row in extras)] if extras else []
    skills = list(dict.fromkeys(x for each in results.submissions for x in skill_scores(each)))
    headings = [_heading(task, [*known, *skills]) for task in tasks]
    writer.writerow([*_COLUMNS, *headings, *map(text_cell, skills), *known])
    for student, extra in zip(results.submissions, extras):
        scores = {task.id: _number(task.score) for task in student.tasks}
        totals = [text_cell(student.id), _number(student.score), _number(student.max_score)]
        by_task = [scores.get(task, "") for task in tasks]
        own = skill_scores(student)
        by_skill = [_number(own[name].score) if name in own else "" for name in skills]
        writer.writerow(totals + by_task + by_skill + [extra[x] for x in known])
    text = sheet.getvalue()
    # Excel needs the byte-order mark for accents; without accents it would only break scripts.
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def task_ids(results: Results) -> list[str]:
    """Every task's id in order, even if `results.tasks` is empty."""
    marked = [task.id for student in results.submissions for task in student.tasks]
    return list(dict.fromkeys([task.id for task in results.tasks] + marked))


def skill_scores(student: SubmissionResult) -> dict[str, SkillResult]:
    """By names such as "simplex: Phase 1"."""
    return {f"{task.id}: {skill.name}": skill for task in student.tasks for skill in task.skills}


def text_cell(text: str) -> str:
    """Text on one line that no spreadsheet runs as a formula."""
    return _FORMULA.sub(r"\1'", re.sub(r"[\x00-\x1f]", " ", text))


def _extras(student: SubmissionResult) -> dict[str, str]:
    """The columns that are there only if some student has a value."""
    about = ("name", "email", "username", "sid", "submitted")
    cells = {name: text_cell(getattr(student.origin, name)) for name in about}
    raw = student.raw_score
    return cells | {"raw_score": "" if raw is None or raw == student.score else _number(raw)}


def _heading(task: str, extras: list[str]) -> str:
    return f"{task} (task)" if task in (*_COLUMNS, *extras) else text_cell(task)


def _number(score: float) -> str:
    return f"{score:.12g}"
