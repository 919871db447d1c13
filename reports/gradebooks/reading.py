"""Opening a downloaded sheet: whose it is, who is in it, and which column is ours."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from pathlib import Path

from problem_bank.tables import Table, clean
from reference import InputError
from reports.gradebooks import cells
from reports.gradebooks.platforms import PLATFORMS
from reports.gradebooks.sheet import Column, Layout, Row, words

MOST_COLUMNS = 2000
MOST_TITLE_ROWS = 10
AGAIN = "Download the sheet again, and do not save it from a spreadsheet."
_ROUNDED = re.compile(r"\d([.,]\d+)?E\+\d+", re.IGNORECASE)


@dataclass
class Sheet:
    path: Path
    table: Table
    platform: str
    layout: Layout
    written: list[Row]
    """The header and each row under it that is not blank, all of one length."""
    rows: list[Row]
    """The same, trimmed."""
    lines: list[int]

    @cached_property
    def students(self) -> list[int]:
        """The rows with an identifier, which leaves out any totals and remarks."""
        return [
            at
            for at, row in enumerate(self.rows)
            if row != self.rows[0] and not self.layout.is_setting(row)
            if any(self.identifier(at, role) for role in self.layout.identity)
        ]

    def identifier(self, at: int, role: str) -> str:
        """One of a row's identifiers. Empty if it has none, or a spreadsheet has rounded it."""
        cell = self.rows[at][self.layout.identity[role]] if role in self.layout.identity else ""
        if role == "id" or self.layout.id_prefix == "#":
            cell = re.sub(f"^{self.layout.id_prefix}", "", cell)
        return "" if _ROUNDED.fullmatch(cell) else cell

    def name(self, at: int) -> str:
        return ", ".join(filter(None, (self.rows[at][index] for index in self.layout.names)))

    def label(self, at: int) -> str:
        key = self.rows[at][self.layout.key] or f"line {self.lines[at]}"
        return f"{self.name(at)} ({key})" if self.name(at) else key


def read_sheet(path: Path, platform: str | None = None) -> Sheet:
    table = Table.read(path)
    filled = [at for at, row in enumerate(table.rows) if any(map(clean, row))]
    if any(len(table.rows[at]) > MOST_COLUMNS for at in filled):
        raise InputError(f"the sheet has more than {MOST_COLUMNS} columns. {AGAIN}", path)
    trimmed = [[clean(cell) for cell in table.rows[at]] for at in filled]
    for top, header in enumerate(trimmed[:MOST_TITLE_ROWS]):
        width = max(index for index, heading in enumerate(header) if heading) + 1
        rows = [_fitted(row, width) for row in trimmed[top:]]
        for name in [platform] if platform else PLATFORMS:
            if layout := PLATFORMS[name].layout(rows[0], rows[1:]):
                written = [_fitted(table.rows[at], width) for at in filled[top:]]
                lines = [table.lines[at] for at in filled[top:]]
                sheet = Sheet(path, table, name, layout, written, rows, lines)
                _check(sheet, trimmed[top:])
                return sheet
    whose = PLATFORMS[platform].name if platform else "Canvas, Moodle, Blackboard or Brightspace"
    raise InputError(
        f"this is not a grade sheet of {whose}. Download the gradebook (in Moodle, the "
        "assignment's grading worksheet), and leave its headings as they are.",
        path,
    )


def _fitted(row: Row, width: int) -> Row:
    return row[:width] + [""] * (width - len(row))


def _check(sheet: Sheet, uncut: list[Row]) -> None:
    for row, whole, line in zip(sheet.rows, uncut, sheet.lines):
        if any(whole[len(row) :]):
            raise InputError(f"this row has more cells than headings. {AGAIN}", sheet.path, line)
        # The platform would read 1.2E+07 as nobody, or as student number 1.
        if _ROUNDED.fullmatch(key := row[sheet.layout.key]):
            raise InputError(f'a spreadsheet rounded an id to "{key}". {AGAIN}', sheet.path, line)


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
    elif sheet.layout.before is None:
        found = columns
    else:
        found = _titled(columns, title) or _likely(sheet, title)
    if len(found) != 1:
        asked = title if wanted is None else wanted
        problem = "several columns fit" if found else "no column is called"
        choices = "".join(f"\n  {sheet.rows[0][each.index]}" for each in found or columns)
        raise InputError(f'{problem} "{asked}". Name one with --column:{choices}', sheet.path)
    if found[0].refusal:
        raise InputError(f'the column "{found[0].title}" {found[0].refusal}', sheet.path)
    return found[0]


def _titled(columns: list[Column], title: str) -> list[Column]:
    return [each for each in columns if words(title) and words(each.title) == words(title)]


def _likely(sheet: Sheet, title: str) -> list[Column]:
    """Columns that the title only suggests. One that holds marks may be another assignment's."""
    columns, ours = sheet.layout.columns, words(title)

    def fits(theirs: list[str]) -> bool:
        if len(columns) == 1:
            numbers = [[word for word in each if word.isdigit()] for each in (ours, theirs)]
            return all(one == other for one, other in zip(*numbers))
        return bool(ours and theirs) and all(one == other for one, other in zip(ours, theirs))

    found = [each for each in columns if fits(words(each.title))]
    held = (sheet.rows[at][each.index] for at in sheet.students for each in found)
    return [] if any(map(cells.is_marked, held)) else found


def maximum(sheet: Sheet, column: Column, ours: set[Decimal]) -> Decimal | None:
    """What the column is out of. None if the sheet does not say, or says 0."""
    if not column.maximum:
        return None
    found = cells.readings(column.maximum)
    found = [number for number in found if number in ours] or found
    if len(found) != 1 or found[0] < 0:
        raise InputError(
            f'cannot tell what "{column.title}" is out of from "{column.maximum}". '
            "Write it in the sheet as a plain number, such as 1000 or 12.5.",
            sheet.path,
        )
    return found[0] or None
