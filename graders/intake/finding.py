"""Finding the students in a folder."""

from pathlib import Path, PurePosixPath

from graders.intake.submission import MAX_BYTES, Submission
from problem_bank.files import FilePath
from reference.errors import InputError

_JUNK = ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini", "venv", "node_modules")


def find_submissions(path: FilePath, *, skip: FilePath | None = None) -> list[Submission]:
    """One student for a file; for a folder, one for each file or folder in it but `skip`."""
    root = _existing(path)
    found: dict[str, Submission] = {}
    for entry in _entries(root) if root.is_dir() else [root]:
        if skip is not None and entry.resolve() == Path(skip).resolve():
            continue
        name = entry.name if entry.is_dir() else entry.stem
        submission = found.setdefault(name, Submission(name))
        try:
            _gather(submission, entry, PurePosixPath("" if entry.is_dir() else entry.name))
        except (InputError, OSError) as error:
            reason = error.message if isinstance(error, InputError) else f"{error.strerror}."
            submission.error, submission.files = f"The submission was not read: {reason}", {}
    if not found:
        raise InputError("this folder is empty. Put in a file or a folder per student.", path)
    return sorted(found.values(), key=lambda submission: submission.id)


def read_submission(path: FilePath) -> Submission:
    """One student's file or folder."""
    root = _existing(path)
    submission = Submission(root.resolve().stem)
    try:
        _gather(submission, root, PurePosixPath("" if root.is_dir() else root.name))
    except (InputError, OSError) as error:
        raise InputError(f"this cannot be read: {error}", path) from None
    return submission


def _existing(path: FilePath) -> Path:
    if not Path(path).exists():
        raise InputError("there is no such file or folder. Check the name.", path)
    return Path(path)


def _entries(folder: Path) -> list[Path]:
    return sorted(x for x in folder.iterdir() if x.name not in _JUNK and x.name[0] != ".")


def _gather(submission: Submission, path: Path, name: PurePosixPath) -> None:
    if path.is_dir():
        for entry in _entries(path):
            if not entry.is_symlink():
                _gather(submission, entry, name / entry.name)
    elif path.is_file():
        with path.open("rb") as stream:
            submission.add(str(name), stream.read(MAX_BYTES + 1))
