"""The cells that an export fills in: finding their column, reading them and writing them."""

import html
import math
import re
from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_HALF_UP, Decimal

from graders.intake.roster import without_accents
from graders.platforms.base import GradeColumn
from graders.platforms.sheets import Sheet
from graders.results import SubmissionResult, TaskResult
from problem_bank.tables import clean
from reference import InputError
from reports.marks import score_out_of
from reports.output.grades_csv import text_cell

_CENT = Decimal("0.01")
_NUMBER = re.compile(r"-?\d{1,9}([.,]\d{1,20})?")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3}){0,2}(?:(?!\1)[.,](\d{1,20}))?")
_EXCUSED = re.compile(r"ex|excused|exempt(ed)?|n/a", re.IGNORECASE)
_UNMARKED = re.compile(r"-?|needs (grading|marking)|in progress", re.IGNORECASE)
_MARK = r"-?[\d.]+ / [\d.]+"
_OUR_COMMENT = re.compile(rf"Tasks: ((?:[^/]|(?<! )/)+ {_MARK}(?:\)?[,.])? )*Final mark: {_MARK}\.")


def choose_column(sheet: Sheet, title: str, wanted: str | None) -> GradeColumn:
    columns = sheet.layout.columns
    if not columns:
        cure = "Create the assignment on the platform, and download the sheet again, in points."
        raise InputError(f"the sheet has no column of points. {cure}", sheet.table.path)
    if wanted is not None:
        wanted = clean(wanted)
        found = [each for each in columns if wanted == sheet.rows[0][each.index]]
        found = found or _titled(columns, wanted)
        found = found or [each for each in columns if wanted and wanted == each.number]
    elif sheet.layout.kept is None:
        found = columns
    else:
        found = _titled(columns, title) or _similar(sheet, title)
    if len(found) != 1:
        asked = title if wanted is None else wanted
        problem = "several columns fit" if found else "no column is called"
        choices = "".join(f"\n  {sheet.rows[0][each.index]}" for each in found or columns)
        raise InputError(f'{problem} "{asked}". Name one with --column:{choices}', sheet.table.path)
    if found[0].refusal:
        raise InputError(f'the column "{found[0].title}" {found[0].refusal}', sheet.table.path)
    return found[0]


def _title_words(title: str) -> list[str]:
    """The words and numbers of a title. "Übung_01: LP" gives "ubung", "1" and "lp"."""
    return re.findall(r"[^\W\d_]+|[1-9]\d*|0(?!\d)", re.sub("['’]", "", without_accents(title)))


def _titled(columns: list[GradeColumn], title: str) -> list[GradeColumn]:
    words = _title_words(title)
    return [each for each in columns if words and _title_words(each.title) == words]


def _similar(sheet: Sheet, title: str) -> list[GradeColumn]:
    """Columns with a similar title. If one has marks, it may be another assignment's: give up."""
    columns, ours = sheet.layout.columns, _title_words(title)

    def fits(theirs: list[str]) -> bool:
        if len(columns) == 1:
            numbers = [[word for word in each if word.isdigit()] for each in (ours, theirs)]
            return all(one == other for one, other in zip(*numbers))
        return bool(ours and theirs) and all(one == other for one, other in zip(ours, theirs))

    found = [each for each in columns if fits(_title_words(each.title))]
    held = (sheet.rows[person.row][each.index] for person in sheet.people for each in found)
    return [] if any(map(is_marked, held)) else found


def read_maximum(sheet: Sheet, column: GradeColumn, ours: set[Decimal]) -> Decimal | None:
    """What the column is out of. None if the sheet does not say, or says 0."""
    if not column.maximum:
        return None
    found = possible_numbers(column.maximum)
    found = [number for number in found if number in ours] or found
    if len(found) != 1 or found[0] < 0:
        problem = f'cannot tell what "{column.title}" is out of from "{column.maximum}".'
        cure = "Write it in the sheet as a plain number, such as 1000 or 12.5."
        raise InputError(f"{problem} {cure}", sheet.table.path)
    return found[0] or None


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
    """The marks by task and skill, as HTML that any encoding can hold."""
    tasks = ", ".join(map(_task_words, student.tasks))
    total = f"Final mark: {score_out_of(student.score, student.max_score)}."
    text = f"Tasks: {tasks}. {total}" if tasks else f"Tasks: {total}"
    return html.escape(text).encode("ascii", "xmlcharrefreplace").decode("ascii")


def _task_words(task: TaskResult) -> str:
    skills = ", ".join(f"{x.name} {score_out_of(x.score, x.max_score)}" for x in task.skills)
    mark = f"{task.id} {score_out_of(task.score, task.max_score)}"
    return f"{mark} ({skills})" if skills else mark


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
