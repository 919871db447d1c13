"""Which row of a sheet is whose. Where that is in doubt, the student gets no row."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from graders.results import SubmissionResult
from reports.gradebooks.reading import Sheet
from reports.gradebooks.sheet import words

_ROLES = ("id", "username", "sid", "email")


@dataclass
class Matches:
    rows: dict[int, int] = field(default_factory=dict)
    """The row of each student that has one, by the student's index."""
    by_name: set[int] = field(default_factory=set)
    doubts: dict[int, set[int]] = field(default_factory=dict)
    """The rows that a student without one could be."""


def match(sheet: Sheet, students: Sequence[SubmissionResult]) -> Matches:
    index, found = _Index(sheet), Matches()
    namesakes = Counter(_name(student) for student in students)
    for number, student in enumerate(students):
        rows = index.by_identifier(student)
        if not rows and not _has_own_id(sheet, student):
            rows = index.by_name(student)
            found.by_name.add(number)
        if len(rows) == 1 and (number not in found.by_name or namesakes[_name(student)] == 1):
            found.rows[number] = min(rows)
        elif rows:
            found.doubts[number] = rows
    claims = Counter(found.rows.values())
    for number, row in list(found.rows.items()):
        if claims[row] > 1:
            found.doubts[number] = {found.rows.pop(number)}
    found.by_name &= set(found.rows)
    return found


def plain_id(text: str) -> str:
    """An identifier without what a spreadsheet changes in it.

    >>> [plain_id(text) for text in ("007", "7.0", "4,801", "S07")]
    ['7', '7', '4801', 's07']
    """
    if number := re.fullmatch(r"(\d+|\d{1,3}(?:[,. ]\d{3})+)(?:[.,]00?)?", text):
        return re.sub(r"\D", "", number[1]).lstrip("0") or "0"
    return text.casefold()


def identifiers(sheet: Sheet, student: SubmissionResult) -> dict[str, list[str]]:
    """What each of the sheet's identity columns may hold for this student."""
    if _has_own_id(sheet, student):
        return {"id": [student.id]}
    origin = student.origin
    known = {
        "username": [origin.username, origin.email],
        "sid": [origin.sid],
        "email": [origin.email],
    }
    # A name that the instructor gave a file can be any identifier. Another platform's number is
    # none of them.
    if not origin.platform or not student.id.isdigit():
        return {role: [*known.get(role, []), student.id] for role in _ROLES}
    return known


def _has_own_id(sheet: Sheet, student: SubmissionResult) -> bool:
    """If so, nothing else counts: a namesake may be in the worksheet of another assignment."""
    origin = student.origin
    return (
        origin.platform == sheet.platform and "id" in sheet.layout.identity and not origin.missing
    )


def _name(student: SubmissionResult) -> tuple[str, ...]:
    return tuple(sorted(words(student.origin.name or student.id)))


class _Index:
    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._exact: dict[tuple[str, str], set[int]] = defaultdict(set)
        self._plain: dict[tuple[str, str], set[int]] = defaultdict(set)
        self._names: dict[tuple[str, ...], set[int]] = defaultdict(set)
        for row in sheet.students:
            for role in _ROLES:
                if value := sheet.identifier(row, role):
                    self._exact[role, value].add(row)
                    self._plain[role, plain_id(value)].add(row)
            # Some Brightspace sites put the username before the name.
            for extra in ("", sheet.identifier(row, "username")):
                if sheet.name(row):
                    self._names[tuple(sorted(words(f"{extra} {sheet.name(row)}")))].add(row)

    def by_identifier(self, student: SubmissionResult) -> set[int]:
        rows: set[int] = set()
        for role, values in identifiers(self._sheet, student).items():
            for value in values:
                rows |= self._exact[role, value] or self._plain[role, plain_id(value)]
        return rows

    def by_name(self, student: SubmissionResult) -> set[int]:
        rows = self._names[_name(student)] if _name(student) else set()
        return {row for row in rows if not self._is_another(row, student)}

    def _is_another(self, row: int, student: SubmissionResult) -> bool:
        pairs = (
            (self._sheet.identifier(row, role), getattr(student.origin, role))
            for role in ("sid", "email")
        )
        return any(theirs and ours and plain_id(theirs) != plain_id(ours) for theirs, ours in pairs)
