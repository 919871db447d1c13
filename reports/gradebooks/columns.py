"""Choosing the column of a grade sheet that gets the marks, and reading its maximum."""

import re
from decimal import Decimal

from graders.intake.roster import without_accents
from graders.platforms.base import Column
from graders.platforms.sheets import Sheet
from problem_bank.tables import clean
from reference import InputError
from reports.gradebooks import cells


def choose_column(sheet: Sheet, title: str, wanted: str | None) -> Column:
    columns = sheet.layout.columns
    if not columns:
        cure = "Create the assignment on the platform, and download the sheet again, in points."
        raise InputError(f"the sheet has no column of points. {cure}", sheet.path)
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
        raise InputError(f'{problem} "{asked}". Name one with --column:{choices}', sheet.path)
    if found[0].refusal:
        raise InputError(f'the column "{found[0].title}" {found[0].refusal}', sheet.path)
    return found[0]


def _title_words(title: str) -> list[str]:
    """The words and numbers of a title. "Übung_01: LP" gives "ubung", "1" and "lp"."""
    return re.findall(r"[^\W\d_]+|[1-9]\d*|0(?!\d)", re.sub("['’]", "", without_accents(title)))


def _titled(columns: list[Column], title: str) -> list[Column]:
    words = _title_words(title)
    return [each for each in columns if words and _title_words(each.title) == words]


def _similar(sheet: Sheet, title: str) -> list[Column]:
    """Columns with a similar title. If one has marks, it may be another assignment's: give up."""
    columns, ours = sheet.layout.columns, _title_words(title)

    def fits(theirs: list[str]) -> bool:
        if len(columns) == 1:
            numbers = [[word for word in each if word.isdigit()] for each in (ours, theirs)]
            return all(one == other for one, other in zip(*numbers))
        return bool(ours and theirs) and all(one == other for one, other in zip(ours, theirs))

    found = [each for each in columns if fits(_title_words(each.title))]
    held = (sheet.rows[person.row][each.index] for person in sheet.people for each in found)
    return [] if any(map(cells.is_marked, held)) else found


def read_maximum(sheet: Sheet, column: Column, ours: set[Decimal]) -> Decimal | None:
    """What the column is out of. None if the sheet does not say, or says 0."""
    if not column.maximum:
        return None
    found = cells.possible_numbers(column.maximum)
    found = [number for number in found if number in ours] or found
    if len(found) != 1 or found[0] < 0:
        raise InputError(
            f'cannot tell what "{column.title}" is out of from "{column.maximum}". '
            "Write it in the sheet as a plain number, such as 1000 or 12.5.",
            sheet.path,
        )
    return found[0] or None
