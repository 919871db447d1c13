"""The export command: fill in a grade sheet, zip the feedback pages, and write the files."""

import hashlib
import io
import os
import re
import zipfile
from pathlib import Path

from graders.platforms.base import NO_PLATFORM, Platform
from graders.platforms.registry import GRADEBOOKS
from graders.platforms.sheets import Sheet, read_sheet
from graders.results import Results
from problem_bank.documents.words import counted
from problem_bank.files import check_replaceable, write_atomic
from problem_bank.tables import Table
from reference import InputError
from reports.gradebooks.filling import Filler, is_absent, label
from reports.output.names import comparable_name, file_stems
from reports.output.results_file import read_results
from reports.site.pages import Site

# A sheet has no room for a stamp, so the digests of our exports are kept beside the results.
RECORD = ".lpgrade-exports"


def export(
    folder: Path,
    sheet: Path | None = None,
    *,
    platform: str | None = None,
    column: str | None = None,
    out: Path | None = None,
    feedback: Path | None = None,
    missing_zero: bool = False,
) -> list[str]:
    """Write the filled sheet, the zip of pages or both, and return notes for the instructor."""
    results = read_results(folder)
    folder = folder if folder.is_dir() else folder.parent
    target, numbers = _feedback_target(results, platform)
    files: list[tuple[Path, bytes]] = []
    notes: list[str] = []
    if sheet is None:
        feedback = feedback or out or folder / "feedback.zip"
    else:
        source = _read_gradebook(sheet, platform)
        filler = Filler(results, source, column, missing_zero)
        content, notes = filler.fill()
        if source.platform.feedback_name:
            target, people = source.platform, filler.matches.people
            numbers |= {student: x.id for student, x in people.items() if x.id.isdigit()}
        out = out or folder / f"{source.platform.name}-upload{sheet.suffix or '.csv'}"
        files.append((out, content))
        notes.append(f"Upload: {os.path.realpath(out)}")
    if feedback is not None:
        content, count = _feedback_zip(results, target.feedback_name, numbers)
        files.append((feedback, content))
        lost = [label(x) for x in results.submissions if x.id not in numbers and not is_absent(x)]
        if target.feedback_name and lost:
            heading = "will skip these pages, since their participant numbers are unknown:"
            notes.append("\n  ".join([f"{target.title} {heading}", *lost]))
        notes.append(f"Feedback, {counted(count, 'page')}: {os.path.realpath(feedback)}")
    _write(files, folder / RECORD, sheet)
    return notes


def _read_gradebook(path: Path, platform: str | None) -> Sheet:
    allowed = [GRADEBOOKS[platform]] if platform else list(GRADEBOOKS.values())
    sheet = read_sheet(Table.read(path), allowed, strict=True)  # A shifted row has wrong marks.
    if not sheet or sheet.platform is NO_PLATFORM:
        *others, last = (each.title for each in allowed)
        whose = f"{', '.join(others)} or {last}" if others else last
        hints = "".join(f" (in {x.title}, {x.sheet_name})" for x in allowed if x.sheet_name)
        cure = f"Download the gradebook{hints}, and leave its headings as they are."
        raise InputError(f"this is not a grade sheet of {whose}. {cure}", path)
    return sheet


def _feedback_target(results: Results, asked: str | None) -> tuple[Platform, dict[str, str]]:
    """The platform that takes the pages back, if any, and its numbers by student id."""
    for name, platform in GRADEBOOKS.items():
        if platform.feedback_name and asked in (None, name):
            own = [x for x in results.submissions if (x.origin.platform or asked) == name]
            numbers = {x.id: x.id for x in own if x.id.isdigit() and not x.origin.missing}
            if numbers or asked:
                return platform, numbers
    return NO_PLATFORM, {}


def _feedback_zip(results: Results, pattern: str, numbers: dict[str, str]) -> tuple[bytes, int]:
    """Return the zip of the students' own pages, and the number of pages in it."""
    students = results.submissions
    names = [" ".join(re.findall(r"[^\W_]+", x.origin.name))[:40].strip() for x in students]
    stems = file_stems([f"{name} {each.id}".strip() for name, each in zip(names, students)])
    files = [f"{stem}.html" for stem in stems]
    for index, student in enumerate(students):
        if number := numbers.get(student.id):
            files[index] = pattern.format(name=names[index] or "Participant", id=number)
    site, stream = Site(results, files), io.BytesIO()
    present = [index for index, student in enumerate(students) if not is_absent(student)]
    with zipfile.ZipFile(stream, "w") as archive:
        for index in present:
            entry = zipfile.ZipInfo(files[index])  # Undated, so the same pages give the same zip.
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, site.student_page(index, "export"), zipfile.ZIP_DEFLATED)
    return stream.getvalue(), len(present)


def _write(files: list[tuple[Path, bytes]], record: Path, sheet: Path | None) -> None:
    if len({comparable_name(os.path.realpath(path)) for path, _ in files}) < len(files):
        raise InputError("the sheet and the zip cannot be one file. Rename one.", files[0][0])
    try:
        known = set(record.read_bytes().split()) if record.exists() else set()
    except OSError as error:
        raise InputError(f"{error.strerror}. Choose another file.", error.filename) from None
    paths = [path for path, _ in files]
    if sheet and any(os.path.realpath(x) == os.path.realpath(sheet) for x in paths):
        raise InputError(
            "this is the sheet itself, which is never changed. Name another file.", sheet
        )
    check_replaceable(paths, lambda x: _digest(x, x.read_bytes()) in known, "another file")
    # The record goes first, so that an export that is cut short can be run again.
    known.update(_digest(path, content) for path, content in files)
    write_atomic(record, b"\n".join(sorted(known)) + b"\n")
    for path, content in files:
        write_atomic(path, content)


def _digest(path: Path, content: bytes) -> bytes:
    """It includes the name, so a user's copy under another name is never replaced."""
    return hashlib.sha256(os.fsencode(path.name) + b"\0" + content).hexdigest().encode("ascii")
