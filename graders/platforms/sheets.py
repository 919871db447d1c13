"""The one reader of sheets that list students: rosters, gradebooks and Gradescope's CSV."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field, replace

from graders.platforms.base import NO_PLATFORM, Layout, Platform
from problem_bank.tables import Table, clean
from reference.errors import InputError

MAX_COLUMNS = 2000
MAX_TITLE_ROWS = 30
ID_ROLES = ("id", "sid", "username", "email")
_NAME_ROLES = ("name", "first", "last")
# The headings for each role, in lower case and without spaces. The earlier of two is used.
_HEADINGS = {
    "id": "id identifier identifiant identificador canvasid canvasuserid userid",
    "sid": "sid sisuserid studentid orgdefinedid idnumber studentnumber studentno matrikelnummer",
    "username": "username githubusername sisloginid login loginid netid githublogin github",
    "email": "email emailaddress mail studentemail emailadresse adressedecourriel",
    "name": "name fullname student studentname vollständigername nomcomplet nombrecompleto",
    "first": "firstname givenname forename first vorname",
    "last": "lastname surname familyname last nachname",
    "alias": "rosteridentifier",
    "repository": "studentrepositoryname",
    "submitted": "submissiontimestamp lastmodifiedsubmission",
}
_NOT_A_PERSON = re.compile(r"(?i)points possible|muted|manual posting|(total|average)s?:?")
_ROUNDED = re.compile(r"(?i)\d([.,]\d+)?E\+\d+")
_WHOLE_NUMBER = re.compile(r"(\d{1,3}([,. ])\d{3}(?:\2\d{3})*|\d+)(?:[.,]0+)?")


def repair_id(text: str) -> str:
    """An id without a leading "#", and without a spreadsheet's number format.

    >>> [repair_id(text) for text in ("4,801", "4801.0", "#007", "s.01")]
    ['4801', '4801', '007', 's.01']
    """
    text = text.removeprefix("#")
    number = _WHOLE_NUMBER.fullmatch(text)
    return re.sub(r"\D", "", number[1]) if number else text


def comparable_id(text: str) -> str:
    """A form for comparing ids. It also ignores letter case, and zeros before a number."""
    text = repair_id(text)
    return (text.lstrip("0") or "0") if text.isdigit() else text.casefold()


@dataclass(frozen=True)
class Person:
    """A student as one row of a sheet describes them, with the ids repaired."""

    row: int
    """The index in `Sheet.rows`."""
    line: int
    platform: str = ""
    """The platform that `id` belongs to, if the sheet shows that."""
    id: str = ""
    sid: str = ""
    username: str = ""
    email: str = ""
    name: str = ""
    repository: str = ""
    submitted: str = ""

    @property
    def label(self) -> str:
        return self.id or self.username or self.sid or self.email or self.name


@dataclass
class Sheet:
    table: Table
    platform: Platform
    layout: Layout
    roles: dict[str, int]
    """The column of each id, name and so on, from the layout or from the usual headings."""
    written: list[list[str]]
    """The header and the rows under it that are not blank, all as long as the header."""
    rows: list[list[str]]
    """The same rows, with each cell trimmed."""
    lines: list[int]
    people: list[Person] = field(default_factory=list)

    def label(self, row: int) -> str:
        """A row's name and id as they are written, for a message."""
        cells = self.rows[row]
        parts = ("last", "first") if "last" in self.roles else ("name",)
        name = ", ".join(filter(None, (cells[self.roles[x]] for x in parts if x in self.roles)))
        key = cells[self.layout.key] or f"line {self.lines[row]}"
        return f"{name} ({key})" if name else key


def read_sheet(table: Table, platforms: Collection[Platform], strict: bool = False) -> Sheet | None:
    """Find the header and the students. Returns None if no row looks like a header.

    The sheet may be the grade sheet of one of the `platforms`, or have the usual headings.
    `strict` refuses a value right of the last heading, even if the header has blank cells there.

    >>> sheet = read_sheet(Table.parse(b"Class list\\nid;name\\n4.801;s01\\nTotal;1\\n"), [])
    >>> [(person.id, person.name) for person in sheet.people]
    [('4801', 's01')]
    """
    filled = [at for at, row in enumerate(table.rows) if any(map(clean, row))]
    if any(len(table.rows[at]) > MAX_COLUMNS for at in filled):
        message = f"the sheet has more than {MAX_COLUMNS} columns. Download it again."
        raise InputError(message, table.path)
    trimmed = [[clean(cell) for cell in table.rows[at]] for at in filled]
    if not (found := _find_header(trimmed, platforms)):
        return None
    top, platform, layout = found
    rows, lines = _as_wide_as_header(trimmed[top:]), [table.lines[at] for at in filled[top:]]
    for row, line in zip(trimmed[top:], lines):
        if any(row[len(rows[0] if strict else trimmed[top]) :]):
            cure = f'Put a value that holds "{table.separator}" in quotation marks.'
            raise InputError(f"this row has more cells than the header. {cure}", table.path, line)
    written = _as_wide_as_header([table.rows[at] for at in filled[top:]])
    roles = _roles(rows[0]) | layout.ids
    roles = {role: k for role, k in layout.names.items() if k not in roles.values()} | roles
    sheet = Sheet(table, platform, layout, roles, written, rows, lines)
    seen = set()
    for at, row in enumerate(rows):
        repaired = tuple(map(repair_id, row))
        if repaired not in seen and (person := _read_person(sheet, at, platforms)):
            sheet.people.append(person)
        seen.add(repaired)
    return sheet


def _find_header(
    rows: list[list[str]], platforms: Collection[Platform]
) -> tuple[int, Platform, Layout] | None:
    candidates = [_roles(row) for row in rows[:MAX_TITLE_ROWS]]
    roles = max(candidates, key=len, default={})
    # Under a row with two known headings there are only students, so stop there.
    for top in range(candidates.index(roles) + 1 if len(roles) > 1 else len(candidates)):
        header, *body = _as_wide_as_header(rows[top:])
        for platform in platforms:
            if platform.find_layout and (layout := platform.find_layout(header, body)):
                return top, platform, layout
    keys = [roles[role] for role in (*ID_ROLES, "name", "last") if role in roles]
    return (candidates.index(roles), NO_PLATFORM, Layout({}, keys[0])) if keys else None


def _roles(header: list[str]) -> dict[str, int]:
    """The column of each role in `_HEADINGS` that this header has."""
    headings = [re.sub(r"[\W_]", "", cell.lower()) for cell in header]
    return {
        role: headings.index(known[0])
        for role, words in _HEADINGS.items()
        if (known := [word for word in words.split() if word in headings])
    }


def _as_wide_as_header(rows: list[list[str]]) -> list[list[str]]:
    width = max(index for index, heading in enumerate(rows[0]) if clean(heading)) + 1
    return [row[:width] + [""] * (width - len(row)) for row in rows]


def _read_person(sheet: Sheet, at: int, platforms: Collection[Platform]) -> Person | None:
    """None for a row that is no student: a header, a total, a ruled line or a remark."""
    layout, roles, header, row = sheet.layout, sheet.roles, sheet.rows[0], sheet.rows[at]
    cells = {role: row[index].removeprefix("#") for role, index in roles.items()}
    who = [index for role, index in roles.items() if role in ID_ROLES + _NAME_ROLES]
    words = [row[index] for index in who if re.search(r"[^\W\d_]", row[index])]
    if layout.is_setting(row) or all(row[k].lower() == header[k].lower() for k in who):
        return None
    if row[0].startswith("```") or (words and all(map(_NOT_A_PERSON.fullmatch, words))):
        return None
    _repair_ids(sheet, at, cells)
    needed = (*ID_ROLES, "name", "last") if sheet.platform is NO_PLATFORM else ID_ROLES
    if not any(re.search(r"\w", cells.get(role, "")) for role in needed):
        return None
    owner = sheet.platform.name if "id" in layout.ids else ""
    for platform in platforms:
        if not owner and platform.own_id and (number := platform.own_id(header, cells)):
            owner, cells["id"] = platform.name, repair_id(number)
    name, first, last, alias = (cells.pop(role, "") for role in (*_NAME_ROLES, "alias"))
    if not name or first not in name or last not in name:
        # Beside a column of first names or last names, "Name" can mean the other part.
        name = f"{first or name} {last or name}".strip()
    cells["name"] = name
    if alias:  # GitHub Classroom lets the instructor identify students in any way.
        role = "email" if "@" in alias else "name" if " " in alias else "sid"
        cells[role] = cells.get(role) or alias
    return Person(at, sheet.lines[at], owner, **cells)


def _repair_ids(sheet: Sheet, at: int, cells: dict[str, str]) -> None:
    """A rounded id cannot be repaired. It is refused in the key column, and ignored elsewhere."""
    for role in cells.keys() & ID_ROLES:
        text = sheet.layout.without_prefix(sheet.roles[role], cells[role])
        if sheet.roles[role] == sheet.layout.key and _ROUNDED.fullmatch(text):
            cure = "Download the sheet again, or format the column as text."
            message = f'a spreadsheet rounded an id to "{text}". {cure}'
            raise InputError(message, sheet.table.path, sheet.lines[at])
        cells[role] = "" if _ROUNDED.fullmatch(text) else repair_id(text)


def read_class_list(table: Table, platforms: Collection[Platform] = ()) -> Sheet:
    """Read a list of the class. Its `people` has each student once, and no two share an id."""
    if not (sheet := read_sheet(table, platforms)):
        message = "no row names the columns. Add a first row such as: id,name,email"
        raise InputError(message, table.path, table.lines[table.header])
    if not sheet.people:
        message = "this sheet lists no students. Give each a row under the header."
        raise InputError(message, table.path)
    people: dict[str | Person, Person] = {}
    for person in sheet.people:
        first = people.setdefault(person.id.casefold() or replace(person, row=0, line=0), person)
        if replace(person, row=first.row, line=first.line) != first:
            message = f'the id "{first.id}" is also on line {first.line}.'
            raise InputError(f"{message} Give each student one row.", table.path, person.line)
    return replace(sheet, people=list(people.values()))
