"""Finding the students in a file, a folder or a platform's download."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timezone
from pathlib import Path

from graders.intake.choosing import imports
from graders.intake.entries import Entry, list_path, list_zip, open_zip
from graders.intake.gathering import Gatherer, existing_path, holds_work
from graders.intake.people import read_people
from graders.intake.platforms import deliveries
from graders.intake.platforms.base import Delivery
from graders.intake.roster import apply_roster
from graders.intake.submission import Submission, printable
from problem_bank.files import FilePath
from reference.errors import InputError


def find_submissions(
    path: FilePath, *, skip: FilePath | None = None, roster: FilePath | None = None
) -> list[Submission]:
    """The students in a file, a folder or a zip, by id. See docs/submissions.md.

    `skip` is a place in the folder to pass over. `roster` is a CSV sheet of the class.
    """
    root = existing_path(path)
    people = read_people(roster) if roster is not None else []
    ignored = frozenset(Path(x).resolve() for x in (skip, roster) if x is not None)
    students: dict[str, list[Delivery]] = {}
    try:
        with _listed(root, ignored) as (entries, zipped):
            for delivery in deliveries(
                entries, root.stem if zipped else root.resolve().name, zipped
            ):
                students.setdefault(printable(delivery.id), []).append(delivery)
            found = [_submission(name, own) for name, own in students.items()]
    except InputError as error:
        raise InputError(error.message, path) from None
    if not found:
        kind = "zip" if zipped else "folder"
        raise InputError(f"this {kind} is empty. Put in a file or a folder per student.", path)
    _flag_split_work(found)
    return sorted(apply_roster(found, people) if people else found, key=lambda x: x.id)


@contextmanager
def _listed(root: Path, skip: frozenset[Path]) -> Iterator[tuple[list[Entry], bool]]:
    """The entries, and whether they are those of a zip."""
    if root.is_file() and root.suffix.lower() == ".zip":
        with open_zip(root, "this file") as archive:
            yield list_zip(archive), True
    else:
        yield list_path(root, skip), False


def _submission(name: str, own: list[Delivery]) -> Submission:
    submission = Submission(name, flags=list(dict.fromkeys(x.flag for x in own if x.flag)))
    counted = _counted(own, submission)
    submission.origin = counted[0].origin
    submission.origin.name = printable(submission.origin.name)
    try:
        Gatherer(submission).gather([entry for delivery in counted for entry in delivery.entries])
    except InputError as error:
        submission.error = f"The submission was not read: {printable(error.message)}"
        submission.files = {}
    return submission


def _counted(own: list[Delivery], submission: Submission) -> list[Delivery]:
    """Those of the latest attempt that has any work in it."""
    attempts: dict[str, list[Delivery]] = {}
    for delivery in own:
        attempts.setdefault(delivery.attempt, []).append(delivery)
    if len(attempts) == 1:
        return own
    if not all(delivery.origin.submitted for delivery in own):
        submission.flags.append(
            f"It is unclear which attempt is the latest: {', '.join(attempts)}."
        )
        for number, attempt in enumerate(attempts.values(), 1):
            for each in attempt:
                each.entries = [x.under(f"attempt_{number}", *x.parts) for x in each.entries]
        return own
    newest = sorted(attempts.values(), key=lambda attempt: _moment(attempt[0]), reverse=True)
    counted = next((x for x in newest if any(holds_work(each.entries) for each in x)), newest[0])
    when = counted[0].origin.submitted.replace("T", " ")
    submission.notes.append(f"Of {len(attempts)} attempts, that of {when} was graded.")
    if counted is not newest[0]:
        submission.flags.append(f"The latest attempt has no code, so that of {when} was graded.")
    return counted


def _moment(delivery: Delivery) -> datetime:
    moment = datetime.fromisoformat(delivery.origin.submitted)
    return moment if moment.tzinfo else moment.replace(tzinfo=timezone.utc)


def _flag_split_work(found: list[Submission]) -> None:
    """One student's files, given as if they were a class, show by importing one another."""
    loose = {x.id: x for x in found if list(x.files) == [f"{x.id}.py"]}
    for name, submission in loose.items():
        for other in sorted(imports(submission.files[f"{name}.py"]) & set(loose) - {name}):
            cure = "If both are one student's, put them in a folder inside the class's folder."
            submission.flags.append(f"It imports {other}.py, which counts as a student. {cure}")
