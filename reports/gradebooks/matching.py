"""Which row of a sheet is whose. Where that is in doubt, the student gets no row."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from msgspec.structs import replace

from graders.intake import roster
from graders.intake.people import Person
from graders.results import Origin, SubmissionResult
from reports.gradebooks.reading import Sheet


@dataclass
class Matches:
    rows: dict[int, int] = field(default_factory=dict)
    """The row of each student that has one, by the student's index."""
    by_name: set[int] = field(default_factory=set)
    doubts: dict[int, set[int]] = field(default_factory=dict)
    """The rows that a student without one could be."""


def match(sheet: Sheet, students: Sequence[SubmissionResult]) -> Matches:
    origins = {student.id: _origin(sheet, student) for student in students}
    linked = roster.match(origins, [_person(sheet, at) for at in sheet.students])
    found = Matches()
    for number, student in enumerate(students):
        if person := linked.people.get(student.id):
            found.rows[number] = person.row
            theirs = (person.id, person.sid, person.username, person.email)
            if {*map(plain_id, filter(None, theirs))}.isdisjoint(map(plain_id, known_ids(student))):
                found.by_name.add(number)
        elif student.id in linked.unclear:
            found.doubts[number] = {person.row for person in linked.unclear[student.id]}
    return found


def known_ids(student: SubmissionResult) -> list[str]:
    origin = student.origin
    return [each for each in (student.id, origin.sid, origin.username, origin.email) if each]


def plain_id(text: str) -> str:
    """An identifier without what a spreadsheet changes in it.

    >>> [plain_id(text) for text in ("007", "7.0", "4,801", "S07")]
    ['7', '7', '4801', 's07']
    """
    digits = _digits(text)
    return (digits.lstrip("0") or "0") if digits.isdigit() else text.casefold()


def _digits(text: str) -> str:
    number = re.fullmatch(r"(\d+|\d{1,3}(?:[,. ]\d{3})+)(?:[.,]00?)?", text)
    return re.sub(r"\D", "", number[1]) if number else text


def _origin(sheet: Sheet, student: SubmissionResult) -> Origin:
    origin = student.origin
    if origin.missing:  # The id is then the roster's, which need not be the platform's.
        return replace(origin, platform="")
    if origin.platform == sheet.platform and "id" in sheet.layout.identity:
        # Only the id counts: the same address is in the worksheet of every other assignment.
        return Origin(origin.platform)
    return origin


def _person(sheet: Sheet, at: int) -> Person:
    own, sid, username, email = (
        _digits(sheet.identifier(at, role)) for role in ("id", "sid", "username", "email")
    )
    platform = sheet.platform if "id" in sheet.layout.identity else ""
    return Person(at, sheet.lines[at], platform, own, sid, username, email, sheet.name(at))
