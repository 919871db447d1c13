"""The people in a sheet: a roster, a platform's gradebook, or Classroom's grades.csv."""

import re
from collections import Counter
from dataclasses import dataclass

from problem_bank.files import FilePath
from problem_bank.tables import Table, clean
from reference.errors import InputError

# Headings in lower case, with letters and digits only. Of two in one sheet, the earlier counts.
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
_IDENTITIES = {"id", "sid", "username", "email", "name", "last"}
_PARTICIPANT = re.compile(r"(?i)(?:partic|partec|teilnehm|deelnem|delta|uczest|osallis)\D*(\d+)")
_NOT_PEOPLE = re.compile(r"(?i)points possible|student, test|test student|muted|manual posting")
_ROUNDED = re.compile(r"\d[.,]\d+E\+\d+")


@dataclass(frozen=True)
class Person:
    row: int
    """The index in `Table.rows`."""
    line: int
    platform: str = ""
    """Whose `id` it is, where the sheet shows that."""
    id: str = ""
    sid: str = ""
    username: str = ""
    email: str = ""
    name: str = ""
    repository: str = ""
    submitted: str = ""
    """As the sheet spells it."""

    @property
    def label(self) -> str:
        return self.id or self.username or self.sid or self.email or self.name


def read_people(path: FilePath) -> list[Person]:
    table = Table.read(path)
    try:
        return people_in(table)
    except InputError as error:
        raise InputError(error.message, path, error.line) from None


def people_in(table: Table) -> list[Person]:
    """One for each row that is a student. A row that repeats another is left out."""
    top = max(range(min(len(table.rows), 30)), key=lambda k: _likeness(table.rows[k]))
    header = table.rows[top]
    columns = _columns(header)
    if not _IDENTITIES & set(columns):
        message = "no row names the columns. Add a first row such as: id,name,email"
        raise InputError(message, line=table.lines[table.header])
    people: dict[tuple[str, ...], Person] = {}
    for index in range(top + 1, len(table.rows)):
        row, line = [clean(cell) for cell in table.rows[index]], table.lines[index]
        cells = {key: row[k].removeprefix("#") for key, k in columns.items() if k < len(row)}
        if any(row[len(header) :]):
            cure = f'Put a value that holds "{table.separator}" in quotation marks.'
            raise InputError(f"this row has more cells than the header. {cure}", line=line)
        who = "".join(cells.get(key, "") for key in _IDENTITIES)
        if not re.search(r"\w", who) or row[0].startswith("```") or _columns(row) == columns:
            continue
        if not _NOT_PEOPLE.fullmatch(cells.get("name") or row[0]):
            person = _person(cells, index, line, "Section" in header and "ID" in header)
            people.setdefault(tuple(cells.values()), person)
    if not people:
        raise InputError("this sheet lists no students. Give each a row under the header.")
    return _distinct(list(people.values()))


def _columns(row: list[str]) -> dict[str, int]:
    heads = [re.sub(r"[\W_]", "", clean(cell).lower()) for cell in row]
    return {
        key: heads.index(known[0])
        for key, words in _HEADINGS.items()
        if (known := [word for word in words.split() if word in heads])
    }


def _likeness(row: list[str]) -> int:
    return len(_columns(row))


def _person(cells: dict[str, str], row: int, line: int, canvas: bool) -> Person:
    for key in ("id", "sid", "username"):
        if _ROUNDED.fullmatch(cells.get(key, "")):
            cure = "Download the sheet again, or format the column as text."
            raise InputError(f"a spreadsheet has rounded the id {cells[key]}. {cure}", line=line)
        cells[key] = re.sub(r"^(\d+)[.,]0+$", r"\1", cells.get(key, ""))
    platform = "canvas" if canvas and "name" in cells else ""
    if participant := _PARTICIPANT.fullmatch(cells["id"]):
        platform, cells["id"] = "moodle", participant[1]
    first, last, alias = (cells.get(key, "") for key in ("first", "last", "alias"))
    found = {key: text for key, text in cells.items() if key not in ("first", "last", "alias")}
    name = found.get("name", "")
    found["name"] = name if name and first in name and last in name else ""
    found["name"] = found["name"] or f"{first or name} {last or name * bool(first)}".strip()
    if alias:  # Classroom lets the instructor identify students in any way.
        key = "email" if "@" in alias else "name" if " " in alias else "sid"
        found[key] = found.get(key) or alias
    return Person(row, line, platform, **found)


def _distinct(people: list[Person]) -> list[Person]:
    counts = Counter(person.id.casefold() for person in people if person.id)
    if twins := [person for person in people if counts[person.id.casefold()] > 1]:
        same = [person for person in twins if person.id.casefold() == twins[0].id.casefold()]
        message = (
            f'the id "{same[0].id}" is also on line {same[0].line}. Give each student one row.'
        )
        raise InputError(message, line=same[1].line)
    return people
