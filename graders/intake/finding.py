"""Finding the students in a file, a folder or a platform's download."""

from contextlib import ExitStack
from datetime import datetime, timezone
from pathlib import Path

from graders.intake.gathering import SubmissionReader, existing_path, holds_work, stem
from graders.intake.python_source import imports
from graders.intake.roster import apply_roster, read_roster
from graders.intake.submission import Submission, printable
from graders.platforms.archives import ARCHIVE, is_one_file, open_archive, without_suffix
from graders.platforms.base import Upload
from graders.platforms.entries import Entry, Listing, list_path, renamed
from graders.platforms.registry import PLATFORMS
from graders.platforms.tars import Allowance
from graders.platforms.times import in_utc, read_time
from problem_bank.files import FilePath
from reference.errors import InputError

MAX_CLASS_SIZE, MAX_CLASS_ENTRIES = 4 * 2**30, 200_000
"""For a class in a tar archive, which has no index and so is read through to be listed."""
_STRAY = "Its name is not like the rest of the download, so it was taken for a student of its own."


def find_submissions(
    path: FilePath, *, skip: FilePath | None = None, roster: FilePath | None = None
) -> list[Submission]:
    """Read each student's files from a file, a folder or an archive. They are sorted by id.

    `skip` is a file or folder to leave out. `roster` is a CSV sheet of the class.

    Example:
        for submission in find_submissions("canvas.zip", roster="gradebook.csv"):
            print(submission.id, list(submission.files))
    """
    root = existing_path(path)
    people = read_roster(roster) if roster is not None else []
    ignored = frozenset(Path(x).resolve() for x in (skip, roster) if x is not None)
    students: dict[str, list[Upload]] = {}
    packed = root.is_file() and bool(ARCHIVE.search(root.name)) and not is_one_file(root.name)
    try:
        with ExitStack() as stack:
            if packed:
                folder, entries = without_suffix(root.name), _open_download(root, stack)
            else:
                folder, entries = root.resolve().name, list_path(root, ignored)
            for upload in _find_uploads(entries, folder, packed):
                students.setdefault(printable(upload.id), []).append(upload)
            found = [_submission(name, uploads) for name, uploads in students.items()]
    except InputError as error:
        raise InputError(error.message, path) from None
    if not found:
        kind = "folder" if not packed else "zip" if root.suffix.lower() == ".zip" else "archive"
        raise InputError(f"this {kind} is empty. Put in a file or a folder per student.", path)
    _flag_split_work(found)
    return sorted(apply_roster(found, people) if people else found, key=lambda x: x.id)


def _open_download(path: Path, stack: ExitStack) -> list[Entry]:
    try:
        source = stack.enter_context(path.open("rb"))
    except OSError as error:
        raise InputError(f"cannot read this file: {error.strerror}.") from None
    allowance = Allowance(MAX_CLASS_SIZE, MAX_CLASS_ENTRIES)
    return stack.enter_context(open_archive(source, path.name, allowance, "this file"))


def _find_uploads(entries: list[Entry], folder: str, packed: bool) -> list[Upload]:
    """Ask each platform in turn. If none knows the names, look inside a single top folder."""
    levels: list[Listing] = []
    while True:
        levels.append({})
        for entry in entries:
            levels[-1].setdefault(entry.parts[0], []).append(entry)
        for platform in PLATFORMS.values():
            rest = dict(levels[-1])
            if found := platform.take_uploads(rest, folder):
                return found + _one_each(rest, _STRAY)
        if not (wrapped := _unwrapped(levels[-1])):
            # An archive often has one folder around the class. In a folder, that is a student.
            return _one_each(levels[1] if packed and len(levels) > 1 else levels[0])
        folder, entries = wrapped


def _unwrapped(listing: Listing) -> tuple[str, list[Entry]] | None:
    """If one folder holds everything but refused entries, return its name and its content."""
    tops = [top for top, entries in listing.items() if not all(x.fault for x in entries)]
    if len(tops) != 1 or not all(len(x.parts) > 1 or x.is_folder for x in listing[tops[0]]):
        return None
    inside = [x.at(*x.parts[1:]) for x in listing[tops[0]] if len(x.parts) > 1]
    outside = [x for top, entries in listing.items() if top != tops[0] for x in entries]
    return (tops[0], inside + outside) if inside else None


def _one_each(listing: Listing, flag: str = "") -> list[Upload]:
    """Treat each file or folder as one student."""
    found = []
    for top, entries in listing.items():
        is_file = all(len(x.parts) == 1 and not x.is_folder for x in entries)
        found.append(Upload(stem(top) if is_file else top, renamed(entries), flag=flag))
    return found


def _submission(name: str, uploads: list[Upload]) -> Submission:
    submission = Submission(name, flags=list(dict.fromkeys(x.flag for x in uploads if x.flag)))
    counted = _latest_attempt(uploads, submission)
    submission.origin = counted[0].origin
    submission.origin.name = printable(submission.origin.name)
    try:
        SubmissionReader(submission).read([entry for upload in counted for entry in upload.entries])
    except InputError as error:
        submission.error = f"The submission was not read: {printable(error.message)}"
        submission.files = {}
    return submission


def _latest_attempt(uploads: list[Upload], submission: Submission) -> list[Upload]:
    """The uploads of the latest attempt that has code or answers in it."""
    attempts: dict[str, list[Upload]] = {}
    for upload in uploads:
        attempts.setdefault(upload.attempt, []).append(upload)
    if len(attempts) == 1:
        return uploads
    if not all(upload.origin.submitted for upload in uploads):
        listed = ", ".join(attempts)
        submission.flags.append(f"It is unclear which attempt is the latest: {listed}.")
        for number, attempt in enumerate(attempts.values(), 1):
            for each in attempt:
                each.entries = [x.at(f"attempt_{number}", *x.parts) for x in each.entries]
        return uploads
    newest = sorted(attempts.values(), key=_time_of_attempt, reverse=True)
    counted = next((x for x in newest if any(holds_work(each.entries) for each in x)), newest[0])
    when = counted[0].origin.submitted.replace("T", " ")
    submission.notes.append(f"Of {len(attempts)} attempts, that of {when} was graded.")
    if counted is not newest[0]:
        submission.flags.append(f"The latest attempt has no code, so that of {when} was graded.")
    return counted


def _time_of_attempt(attempt: list[Upload]) -> datetime:
    return in_utc(read_time(attempt[0].origin.submitted), timezone.utc)


def _flag_split_work(found: list[Submission]) -> None:
    """Flag "students" who import each other: they are probably files of the same student."""
    singles = {x.id: x for x in found if list(x.files) == [f"{x.id}.py"]}
    for name, submission in singles.items():
        for other in sorted(imports(submission.files[f"{name}.py"]) & set(singles) - {name}):
            cure = "If both are one student's, put them in a folder inside the class's folder."
            submission.flags.append(f"It imports {other}.py, which counts as a student. {cure}")
