"""The HTML pages."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from pathlib import Path
from statistics import fmean, median
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from graders.results import Results, SubmissionResult
from reports.gradebook import task_ids
from reports.views import OUTCOMES, Catalogue, StudentRow

if TYPE_CHECKING:
    from jinja2 import Environment

_TEMPLATES = Path(__file__).parent / "templates"
_STAMP = re.compile(rb'<meta name="generator" content="lpgrade" data-stamp="(\w+)">')


def class_page(results: Results, links: Sequence[str], stamp: str) -> bytes:
    rows = [StudentRow(student, link) for student, link in zip(results.submissions, links)]
    scores = [student.score for student in results.submissions] or [0.0]
    tasks = task_ids(results)
    return _render(
        "class.html",
        stamp=stamp,
        title=results.title or "Results",
        rows=rows,
        tasks=tasks if len(tasks) > 1 else [],
        summary={
            "Students": len(rows),
            "Mean": fmean(scores),
            "Median": median(scores),
            "Lowest": min(scores),
            "Full marks": sum(row.result.score >= row.result.max_score for row in rows),
            "Could not load": sum(bool(row.errors) for row in rows),
        },
    )


def student_page(title: str, student: SubmissionResult, catalogue: Catalogue, stamp: str) -> bytes:
    return _render(
        "student.html",
        stamp=stamp,
        title=title or "Results",
        student=student.id,
        score=student.score,
        max_score=student.max_score,
        notes=student.notes,
        tasks=[catalogue.for_student(task) for task in student.tasks],
    )


def read_stamp(page: Path) -> str | None:
    """The stamp that a page was written with, or None if lpgrade did not write it."""
    if not page.is_file():
        return None
    with page.open("rb") as file:
        found = _STAMP.search(file.read(512))
    return found[1].decode("ascii") if found else None


@lru_cache(maxsize=4096)
def points(score: float, out_of: float = 0) -> str:
    """A mark to two places, or to more where a loss would look like full marks."""
    if score < out_of and round(score, 2) >= round(out_of, 2):
        return f"{score:.12g}"
    return f"{score:.2f}".rstrip("0").rstrip(".")


def _mark(score: float, out_of: float) -> str:
    most = points(out_of)
    if score < out_of and points(score) == most:
        most = f"{out_of:.12g}"
    return f"{points(score, out_of)} / {most}"


@lru_cache(maxsize=1024)
def _badge(outcome: str, count: int | None = None) -> Markup:
    style, sign = {"passed": ("good", "✓"), "partial": ("part", "◐")}.get(outcome, ("bad", "✗"))
    words = OUTCOMES.get(outcome, outcome)
    text = words if count is None else f"{count} {words}"
    return Markup('<span class="badge {}">{} {}</span>').format(style, sign, text)


def _render(template: str, **data: Any) -> bytes:
    return _environment().get_template(template).render(data).encode("utf-8", "backslashreplace")


@cache
def _environment() -> "Environment":
    # Imported here, so that checking the folder before a run does not wait for it.
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(points=points, mark=_mark, badge=_badge)
    environment.globals["style"] = Markup((_TEMPLATES / "style.css").read_text(encoding="utf-8"))
    return environment
