"""Putting the marks into a sheet, and saying what a person should check before the upload."""

from collections import defaultdict
from dataclasses import replace
from decimal import Decimal

from msgspec import structs

from graders.intake.roster import Matching, match
from graders.platforms.sheets import ID_ROLES, Sheet, comparable_id
from graders.results import Origin, Results, SubmissionResult
from problem_bank.documents.words import counted
from problem_bank.files import decode
from reference import InputError
from reports.gradebooks import cells


def _match_rows(sheet: Sheet, students: list[SubmissionResult]) -> Matching:
    """Find each student's row. Raises InputError if nobody who handed in work has one."""
    platform, people, key = sheet.platform, sheet.people, sheet.platform.id_field
    if has_ids := key in sheet.layout.ids:
        people = [replace(x, platform=platform.name, id=getattr(x, key)) for x in people]
    origins = {student.id: student.origin for student in students}
    for student, origin in origins.items():
        if origin.missing:  # The id then comes from the roster, and may not be the platform's.
            origins[student] = structs.replace(origin, platform="")
        elif has_ids and origin.platform == platform.name:
            # Use only the id: the name and address also fit the sheet of another assignment.
            origins[student] = Origin(platform.name)
    matches = match(origins, people)
    present = {student.id for student in students if not student.origin.missing}
    if matches.people and not (present and present.isdisjoint(matches.people)):
        return matches
    ours = "; ".join(map(label, students[:3])) or "nobody"
    theirs = "; ".join(sheet.label(person.row) for person in sheet.people[:3]) or "nobody"
    cure = "Download the sheet of this course and assignment, with the students' names."
    if matches.unclear:
        cure = "Names or ids occur twice, so enter these marks by hand."
    starts = f"The results start with {ours}, and the sheet with {theirs}."
    raise InputError(f"no student can be matched to a row. {starts} {cure}", sheet.table.path)


def _known_ids(student: SubmissionResult) -> dict[str, str]:
    """The student's ids, by their comparable form. Of two equal ones, the longer is kept."""
    ids = (student.id, student.origin.sid, student.origin.username, student.origin.email)
    return {comparable_id(each): each for each in sorted(ids, key=len) if each}


def label(student: SubmissionResult) -> str:
    name = " ".join(student.origin.name.split())
    return f"{name} ({student.id})" if name and name != student.id else student.id


def is_absent(student: SubmissionResult) -> bool:
    """Whether the student handed in nothing and was given no mark by hand."""
    by_hand = any(each.kind == "score" for each in student.adjustments)
    return student.origin.missing and not student.score and not by_hand


class Filler:
    """Matches the students to the rows of a sheet, and enters their marks in one column."""

    def __init__(
        self, results: Results, sheet: Sheet, wanted: str | None, missing_zero: bool
    ) -> None:
        self._sheet, self._students, self._missing_zero = sheet, results.submissions, missing_zero
        column = cells.choose_column(sheet, results.title, wanted)
        self.matches = _match_rows(sheet, self._students)
        self._ours = {cells.as_decimal(student.max_score) for student in self._students}
        self._column, self._maximum = column.index, cells.read_maximum(sheet, column, self._ours)
        self._rows, self._count = [list(row) for row in sheet.written], 0
        self._id_columns = [index for role, index in sheet.roles.items() if role in ID_ROLES]
        self._lists: dict[str, list[str]] = defaultdict(list)
        numbers = [
            row[each.index] for each in (column, *sheet.layout.columns) for row in sheet.rows
        ]
        guess = cells.decimal_mark([column.maximum, *numbers], sheet.table.separator)
        self._decimal = sheet.layout.decimal or guess

    def fill(self) -> tuple[bytes, list[str]]:
        """Return the file to upload, and notes on what to check before the upload."""
        sheet, students = self._sheet, self._students
        for student in students:
            if person := self.matches.people.get(student.id):
                self._enter(student, person.row)
        content, marks = sheet.table.encode(self._upload()), counted(self._count, "mark")
        notes = [f'{sheet.platform.title}: {marks} in "{sheet.rows[0][self._column]}".']
        out_of = " or ".join(map(cells.format_number, sorted(self._ours)))
        if self._maximum is None:
            notes.append(f"The sheet gives no maximum, so the marks are out of {out_of}.")
        elif self._ours != {self._maximum}:
            theirs = cells.format_number(self._maximum)
            notes.append(f"Scaled from {out_of} points to the sheet's {theirs}.")
        lists = self._lists | _unmatched(sheet, students, self.matches)
        notes += ["\n  ".join([f"{title}:", *lines]) for title, lines in lists.items() if lines]
        if self._missing_zero and not any(student.origin.missing for student in students):
            notes.append("--missing-zero changed nothing: no roster lists anyone as missing.")
        return content, notes + _format_warning(sheet, content)

    def _enter(self, student: SubmissionResult, at: int) -> None:
        layout, row, who = self._sheet.layout, self._sheet.rows[at], self._sheet.label(at)
        old = row[self._column]
        self._restore_ids(student, at)
        if cells.is_excused(old) or layout.is_locked(row):
            self._lists["Excused or locked, left as they were"].append(who)
        elif is_absent(student) and cells.is_marked(old):
            self._lists["Handed in nothing, and keep the mark in the sheet"].append(f"{who}: {old}")
        elif is_absent(student) and not self._missing_zero:
            self._lists["Handed in nothing, left as they were (--missing-zero gives 0)"].append(who)
        else:
            mark = self._mark(student, who)
            self._rows[at][self._column] = new = cells.format_number(mark, self._decimal)
            self._count += 1
            if cells.is_marked(old) and mark not in cells.possible_numbers(old):
                self._lists["Marks in the sheet that change"].append(f"{who}: {old} to {new}")
            if layout.comment is not None and cells.may_comment(row[layout.comment]):
                self._rows[at][layout.comment] = cells.comment(student)

    def _mark(self, student: SubmissionResult, who: str) -> Decimal:
        mark, platform = cells.scaled_mark(student, self._maximum), self._sheet.platform
        if platform.checks_range and self._maximum and not 0 <= mark <= self._maximum:
            heading = f"Cut to the range that {platform.title} takes"
            self._lists[heading].append(f"{who}: was {cells.format_number(mark)}")
            return min(max(mark, Decimal(0)), self._maximum)
        return mark

    def _restore_ids(self, student: SubmissionResult, at: int) -> None:
        """Undo a spreadsheet's changes: the platform does not know 007 as 7, or 4801 as 4,801."""
        layout, known = self._sheet.layout, _known_ids(student)
        for index in self._id_columns:
            cell = self._sheet.rows[at][index]
            if layout.text_marker and cell.startswith(layout.text_marker):
                continue
            theirs = layout.without_prefix(index, cell)
            ours = known.get(comparable_id(theirs), "")
            if ours.isdigit() and (not theirs.isdigit() or len(theirs) < len(ours)):
                self._rows[at][index] = cell.replace(theirs, ours)
            elif ours and theirs.startswith("#"):
                self._rows[at][index] = cell.removeprefix("#")

    def _upload(self) -> list[list[str]]:
        """The rows to upload, without other assignments, whose marks may have changed since."""
        sheet, layout = self._sheet, self._sheet.layout
        kept = range(len(sheet.rows[0])) if layout.kept is None else [*layout.kept, self._column]
        rows, wanted = [], {0, *(person.row for person in sheet.people)}
        for at, row in enumerate(self._rows):
            if at not in wanted and not layout.is_setting(sheet.rows[at]):
                continue
            # The platform finds headings and students by their exact text.
            for index in self._id_columns if at else kept:
                if row[index] == sheet.written[at][index]:
                    row[index] = sheet.rows[at][index] if at else row[index].strip()
            plain = [row[index] for index in kept]
            rows.append([cells.escape_formula(cell) for cell in plain])
            if rows[-1] != plain:
                heading = "An apostrophe was added to text that could run as a formula"
                self._lists[heading].append(sheet.label(at) if at else "the headings")
            if layout.end_of_line:
                rows[-1].append("#" if at else layout.end_of_line)
        return rows


def _unmatched(
    sheet: Sheet, students: list[SubmissionResult], matches: Matching
) -> dict[str, list[str]]:
    """The students and rows that a person should check, under a heading for each reason."""
    # If the sheet lacks the download's ids, a list of matches by name would be the whole class.
    has_ids = sheet.platform.id_field in sheet.layout.ids
    unclaimed = [sheet.label(person.row) for person in matches.absent]
    by_name, not_found, unclear = [], [], []
    for student in students:
        if person := matches.people.get(student.id):
            theirs = {comparable_id(getattr(person, role)) for role in ID_ROLES}
            if has_ids and theirs.isdisjoint(_known_ids(student)):
                by_name.append(f"{label(student)} is {sheet.label(person.row)}")
        elif people := matches.unclear.get(student.id):
            rows = " or ".join(map(sheet.label, sorted(each.row for each in people)[:5]))
            unclear.append(f"{_with_mark(student)}, could be {rows}")
        else:
            not_found.append(_with_mark(student))
    return {
        "Matched by name alone": by_name,
        "In the sheet with no submission, left as they were": unclaimed,
        "NOT EXPORTED, not in the sheet": not_found,
        "NOT EXPORTED, cannot tell who is who (enter these by hand)": unclear,
    }


def _with_mark(student: SubmissionResult) -> str:
    if is_absent(student):
        return f"{label(student)}: nothing handed in"
    score, most = cells.scaled_mark(student, None), cells.as_decimal(student.max_score)
    return f"{label(student)}: {cells.format_number(score)} / {cells.format_number(most)}"


def _format_warning(sheet: Sheet, content: bytes) -> list[str]:
    """A warning if the sheet was saved in a way that its own platform does not expect."""
    platform, table = sheet.platform, sheet.table
    odd = [] if table.encoding in platform.encodings else [f"the encoding {table.encoding}"]
    if table.separator not in platform.separators:
        odd.append(f"the separator {table.separator!r}")
    if decode(content).lstrip('"').lower().startswith("sep="):
        odd.append('a "sep=" line')
    if not odd:
        return []
    return [
        f"Like your sheet, this file has {' and '.join(odd)}, which {platform.title} may not "
        "read. If its import has no setting for that, export again from a fresh download."
    ]
