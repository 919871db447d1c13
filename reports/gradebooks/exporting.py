"""An export from start to end, which harms no file that is someone else's."""

import hashlib
import os
from pathlib import Path

from graders.results import Results
from problem_bank.documents.words import counted
from problem_bank.files import write_atomic
from reference import InputError
from reports.gradebooks.feedback import feedback_zip
from reports.gradebooks.filling import fill, is_absent, label
from reports.gradebooks.reading import read_sheet
from reports.output.names import comparable_name
from reports.output.results_file import read_results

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
    """Write the filled sheet, the zip of pages or both, and give what to tell the instructor."""
    results = read_results(folder)
    folder = folder if folder.is_dir() else folder.parent
    participants = _participants(results, platform)
    files: list[tuple[Path, bytes]] = []
    notes = []
    if sheet is None:
        feedback = feedback or out or folder / "feedback.zip"
    else:
        source = read_sheet(sheet, platform)
        filled = fill(results, source, column, missing_zero)
        if source.platform == "moodle":
            numbers = {index: source.identifier(at, "id") for index, at in filled.rows.items()}
            participants |= {index: each for index, each in numbers.items() if each.isdigit()}
        out = out or folder / f"{source.platform}-upload{sheet.suffix or '.csv'}"
        files.append((out, filled.content))
        notes += [*filled.notes, f"Upload: {os.path.realpath(out)}"]
    if feedback is not None:
        content, count = feedback_zip(results, participants)
        files.append((feedback, content))
        if participants or platform == "moodle":
            notes += _unplaced(results, participants)
        notes.append(f"Feedback, {counted(count, 'page')}: {os.path.realpath(feedback)}")
    _write(files, folder / RECORD, sheet)
    return notes


def _participants(results: Results, platform: str | None) -> dict[int, str]:
    """The students whose id is Moodle's number for them."""
    return {
        index: student.id
        for index, student in enumerate(results.submissions)
        if (student.origin.platform or platform) == "moodle" and student.id.isdigit()
        if platform in (None, "moodle") and not student.origin.missing
    }


def _unplaced(results: Results, participants: dict[int, str]) -> list[str]:
    students = enumerate(results.submissions)
    lost = [each for index, each in students if index not in participants and not is_absent(each)]
    heading = "Moodle will skip these pages, since their participant numbers are unknown:"
    return ["\n  ".join([heading, *map(label, lost)])] if lost else []


def _write(files: list[tuple[Path, bytes]], record: Path, sheet: Path | None) -> None:
    if len({comparable_name(os.path.realpath(path)) for path, _ in files}) < len(files):
        raise InputError("the sheet and the zip cannot be one file. Rename one.", files[0][0])
    try:
        known = set(record.read_bytes().split()) if record.exists() else set()
        for path, _ in files:
            _check(path, known, sheet)
    except OSError as error:
        raise InputError(f"{error.strerror}. Choose another file.", error.filename) from None
    # The record goes first, so that an export that is cut short can be run again.
    known.update(_digest(path, content) for path, content in files)
    write_atomic(record, b"\n".join(sorted(known)) + b"\n")
    for path, content in files:
        write_atomic(path, content)


def _check(path: Path, known: set[bytes], sheet: Path | None) -> None:
    if not os.path.lexists(path):
        return
    if sheet and path.exists() and path.samefile(sheet):
        problem = "this is the sheet itself, which is never changed"
    elif path.is_dir():
        problem = "this is a folder"
    elif path.is_symlink() or not path.is_file() or _digest(path, path.read_bytes()) not in known:
        problem = "this file has been edited, or is not an export of these results"
    else:
        return
    raise InputError(f"{problem}. Nothing was written: name another file.", path)


def _digest(path: Path, content: bytes) -> bytes:
    """With the name, since a copy that someone keeps under another is theirs."""
    return hashlib.sha256(os.fsencode(path.name) + b"\0" + content).hexdigest().encode("ascii")
