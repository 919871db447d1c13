"""Reading and writing single cells: maxima, marks, comments, and text that must stay text."""

import html
import math
import re
from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_HALF_UP, Decimal

from graders.results import SubmissionResult
from reports.marks import score_out_of
from reports.output.grades_csv import text_cell

_CENT = Decimal("0.01")
_NUMBER = re.compile(r"-?\d{1,9}([.,]\d{1,20})?")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3}){0,2}(?:(?!\1)[.,](\d{1,20}))?")
_EXCUSED = re.compile(r"ex|excused|exempt(ed)?|n/a", re.IGNORECASE)
_UNMARKED = re.compile(r"-?|needs (grading|marking)|in progress", re.IGNORECASE)
_MARK = r"-?[\d.]+ / [\d.]+"
_OUR_COMMENT = re.compile(rf"Tasks: ([^/]+ {_MARK}[,.] )*Final mark: {_MARK}\.")


def possible_numbers(cell: str) -> list[Decimal]:
    """All the numbers that a cell could mean.

    >>> [float(x) for cell in ("7,5", "1.000,50", "1,000") for x in possible_numbers(cell)]
    [7.5, 1000.5, 1.0, 1000.0]
    """
    found = [Decimal(cell.replace(",", "."))] if _NUMBER.fullmatch(cell) else []
    if grouped := _GROUPED.fullmatch(cell):
        found.append(Decimal(cell.replace(grouped[1], "").replace(",", ".")))
    return found


def decimal_mark(cells: Iterable[str], separator: str) -> str:
    """The first decimal mark in the cells. If there is none, semicolons suggest a comma."""
    shown = (found[1] for cell in cells if (found := re.fullmatch(r"[-\d.,]+([.,])\d\d?", cell)))
    return next(shown, "," if separator == ";" else ".")


def scaled_mark(student: SubmissionResult, maximum: Decimal | None) -> Decimal:
    """The mark out of `maximum`, to two decimals. It is never rounded up to full marks."""
    score, ours = as_decimal(student.score), as_decimal(student.max_score)
    if maximum is None or not ours:
        maximum = ours
    if math.isclose(student.score, student.max_score, rel_tol=1e-12):
        return maximum
    rounded = (score * maximum / ours if ours else score).quantize(_CENT, ROUND_HALF_UP)
    if score < ours:
        return min(rounded, maximum.quantize(_CENT, ROUND_CEILING) - _CENT)
    return rounded


def as_decimal(score: float) -> Decimal:
    return Decimal(f"{score:.14g}")


def format_number(number: Decimal, decimal: str = ".") -> str:
    return f"{number.normalize() + 0:f}".replace(".", decimal)


def is_excused(cell: str) -> bool:
    return bool(_EXCUSED.fullmatch(cell))


def is_marked(cell: str) -> bool:
    return not _UNMARKED.fullmatch(cell) and not is_excused(cell)


def comment(student: SubmissionResult) -> str:
    """The marks by task, as HTML that any encoding can hold."""
    tasks = ", ".join(f"{task.id} {score_out_of(task.score, task.max_score)}" for task in student.tasks)
    total = f"Final mark: {score_out_of(student.score, student.max_score)}."
    text = f"Tasks: {tasks}. {total}" if tasks else f"Tasks: {total}"
    return html.escape(text).encode("ascii", "xmlcharrefreplace").decode("ascii")


def may_comment(cell: str) -> bool:
    """Whether the cell is empty or holds a comment from an earlier export."""
    return not cell or bool(_OUR_COMMENT.fullmatch(cell))


def escape_formula(cell: str) -> str:
    """Add an apostrophe if a spreadsheet could run the cell as a formula.

    >>> [escape_formula(cell) for cell in ("-", "-2,5", "-2+3")]
    ['-', '-2,5', "'-2+3"]
    """
    if cell.strip() == "-" or _NUMBER.fullmatch(cell.strip()):
        return cell
    safe = text_cell(cell)
    return cell if len(safe) == len(cell) else safe
