"""Putting the marks into a sheet, and saying what a person should check before the upload."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal

from graders.results import Results, SubmissionResult
from problem_bank.documents.words import counted
from problem_bank.files import decode
from reference import InputError
from reports.gradebooks import cells
from reports.gradebooks.matching import Matches, known_ids, match, plain_id
from reports.gradebooks.platforms import PLATFORMS
from reports.gradebooks.reading import Sheet, choose_column, maximum
from reports.gradebooks.sheet import Column, Row

_ABSENT = "Handed in nothing, left as they were (--missing-zero gives 0)"
_UNCLAIMED = "In the sheet with no submission, left as they were"


@dataclass
class Filled:
    content: bytes
    rows: dict[int, int]
    """The row of each student that has one, by the student's index."""
    notes: list[str]


def fill(results: Results, sheet: Sheet, wanted: str | None, missing_zero: bool) -> Filled:
    column = choose_column(sheet, results.title, wanted)
    students = results.submissions
    matches = match(sheet, students)
    present = {number for number, student in enumerate(students) if not student.origin.missing}
    if not matches.rows or (present and present.isdisjoint(matches.rows)):
        raise _nobody(sheet, students, matches)
    ours = {cells.exact(student.max_score) for student in students}
    filler = _Filler(sheet, column, maximum(sheet, column, ours), missing_zero)
    for number, row in matches.rows.items():
        filler.enter(students[number], row)
    content = sheet.table.encode(filler.upload())
    marks = counted(filler.count, "mark")
    notes = [f'{PLATFORMS[sheet.platform].name}: {marks} in "{sheet.rows[0][column.index]}".']
    theirs, out_of = filler.maximum, " or ".join(map(cells.spell, sorted(ours)))
    if theirs is None:
        notes.append(f"The sheet gives no maximum, so the marks are out of {out_of}.")
    elif ours != {theirs}:
        notes.append(f"Scaled from {out_of} points to the sheet's {cells.spell(theirs)}.")
    for heading, entries in (filler.lists | _unmatched(sheet, students, matches)).items():
        if entries:
            notes.append(f"{heading}:" + "".join(f"\n  {entry}" for entry in entries))
    if missing_zero and not any(student.origin.missing for student in students):
        notes.append("--missing-zero changed nothing: no roster lists anyone as missing.")
    return Filled(content, matches.rows, notes + _dialect(sheet, content))


def label(student: SubmissionResult) -> str:
    name = " ".join(student.origin.name.split())
    return f"{name} ({student.id})" if name and name != student.id else student.id


def is_absent(student: SubmissionResult) -> bool:
    """Handed in nothing, and was given no mark by hand either."""
    by_hand = any(each.kind == "score" for each in student.adjustments)
    return student.origin.missing and not student.score and not by_hand


class _Filler:
    def __init__(
        self, sheet: Sheet, column: Column, maximum: Decimal | None, missing_zero: bool
    ) -> None:
        self.maximum, self.count = maximum, 0
        self.lists: dict[str, list[str]] = defaultdict(list)
        self._sheet, self._column, self._missing_zero = sheet, column.index, missing_zero
        self._rows = [list(row) for row in sheet.written]
        numbers = [column.maximum, *(row[column.index] for row in sheet.rows)]
        numbers += [row[each.index] for each in sheet.layout.columns for row in sheet.rows]
        self._decimal = sheet.layout.decimal or cells.decimal_mark(numbers, sheet.table.separator)

    def enter(self, student: SubmissionResult, at: int) -> None:
        layout, row, who = self._sheet.layout, self._sheet.rows[at], self._sheet.label(at)
        old = row[self._column]
        self._restore_ids(student, at)
        if cells.is_excused(old) or layout.is_locked(row):
            self.lists["Excused or locked, left as they were"].append(who)
        elif is_absent(student) and cells.is_marked(old):
            self.lists["Handed in nothing, and keep the mark in the sheet"].append(f"{who}: {old}")
        elif is_absent(student) and not self._missing_zero:
            self.lists[_ABSENT].append(who)
        else:
            mark = self._mark(student, who)
            self._rows[at][self._column] = new = cells.spell(mark, self._decimal)
            self.count += 1
            if cells.is_marked(old) and mark not in cells.readings(old):
                self.lists["Marks in the sheet that change"].append(f"{who}: {old} to {new}")
            if layout.comment is not None and cells.may_comment(row[layout.comment]):
                self._rows[at][layout.comment] = cells.comment(student)

    def _mark(self, student: SubmissionResult, who: str) -> Decimal:
        mark, platform = cells.scaled(student, self.maximum), PLATFORMS[self._sheet.platform]
        if platform.bounded and self.maximum and not 0 <= mark <= self.maximum:
            heading = f"Cut to the range that {platform.name} takes"
            self.lists[heading].append(f"{who}: was {cells.spell(mark)}")
            return min(max(mark, Decimal(0)), self.maximum)
        return mark

    def _restore_ids(self, student: SubmissionResult, at: int) -> None:
        """The platform would not know 007 as 7, or 4801 as 4,801."""
        for role, index in self._sheet.layout.identity.items():
            theirs = self._sheet.identifier(at, role)
            for ours in known_ids(student):
                is_mangled = not theirs.isdigit() or len(theirs) < len(ours)
                if ours.isdigit() and is_mangled and plain_id(ours) == plain_id(theirs):
                    self._rows[at][index] = self._sheet.rows[at][index].replace(theirs, ours)

    def upload(self) -> list[Row]:
        """Other assignments are left out: their marks may have changed since the download."""
        sheet, layout = self._sheet, self._sheet.layout
        kept = (
            range(len(sheet.rows[0])) if layout.before is None else [*layout.before, self._column]
        )
        rows, wanted = [], {0, *sheet.students}
        for at, row in enumerate(self._rows):
            if at not in wanted and not layout.is_setting(sheet.rows[at]):
                continue
            # The platform finds headings and students by their exact text.
            for index in layout.identity.values() if at else kept:
                if row[index] == sheet.written[at][index]:
                    row[index] = sheet.rows[at][index] if at else row[index].strip()
            plain = [row[index] for index in kept]
            rows.append([cells.guarded(cell) for cell in plain])
            if rows[-1] != plain:
                heading = "An apostrophe was added to text that could run as a formula"
                self.lists[heading].append(sheet.label(at) if at else "the headings")
            if layout.end_of_line:
                rows[-1].append("#" if at else layout.end_of_line)
        return rows


def _unmatched(
    sheet: Sheet, students: list[SubmissionResult], matches: Matches
) -> dict[str, list[str]]:
    lost = [number for number in range(len(students)) if number not in matches.rows]
    taken = set(matches.rows.values()).union(*matches.doubts.values())
    # Brightspace's download has nothing else to go by, so there a list would be the whole class.
    named = [] if sheet.platform == "brightspace" else sorted(matches.by_name)
    return {
        "Matched by name alone": [
            f"{label(students[number])} is {sheet.label(matches.rows[number])}" for number in named
        ],
        _UNCLAIMED: [sheet.label(at) for at in sheet.students if at not in taken],
        "NOT EXPORTED, not in the sheet": [
            _with_mark(students[number]) for number in lost if number not in matches.doubts
        ],
        "NOT EXPORTED, cannot tell who is who (enter these by hand)": [
            f"{_with_mark(students[number])}, could be "
            + " or ".join(map(sheet.label, sorted(rows)[:5]))
            for number, rows in matches.doubts.items()
        ],
    }


def _with_mark(student: SubmissionResult) -> str:
    if is_absent(student):
        return f"{label(student)}: nothing handed in"
    score, most = cells.scaled(student, None), cells.exact(student.max_score)
    return f"{label(student)}: {cells.spell(score)} / {cells.spell(most)}"


def _nobody(sheet: Sheet, students: list[SubmissionResult], matches: Matches) -> InputError:
    ours = "; ".join(map(label, students[:3])) or "nobody"
    theirs = "; ".join(map(sheet.label, sheet.students[:3])) or "nobody"
    cure = "Download the sheet of this course and assignment, with the students' names."
    if matches.doubts:
        cure = "Names or ids occur twice, so enter these marks by hand."
    return InputError(
        f"no student can be matched to a row. The results start with {ours}, "
        f"and the sheet with {theirs}. {cure}",
        sheet.path,
    )


def _dialect(sheet: Sheet, content: bytes) -> list[str]:
    """A warning if the sheet was saved in a way that its own platform does not expect."""
    platform, table = PLATFORMS[sheet.platform], sheet.table
    odd = [] if table.encoding in platform.encodings else [f"the encoding {table.encoding}"]
    if table.separator not in platform.separators:
        odd.append(f"the separator {table.separator!r}")
    if decode(content).lstrip('"').lower().startswith("sep="):
        odd.append('a "sep=" line')
    if not odd:
        return []
    return [
        f"Like your sheet, this file has {' and '.join(odd)}, which {platform.name} may not "
        "read. If its import has no setting for that, export again from a fresh download."
    ]
