"""Reading one student's files, archives and notebooks into a submission, within size limits."""

import io
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath

from graders.intake.notebooks import Script, add_notebooks, from_notebook
from graders.intake.submission import MAX_BYTES, TOO_LARGE, Submission, printable
from graders.platforms.archives import (
    ARCHIVE,
    is_archive,
    is_one_file,
    open_archive,
    without_suffix,
)
from graders.platforms.entries import DOCUMENTS, Entry, list_path
from graders.platforms.tars import Allowance
from problem_bank.files import FilePath
from reference.errors import InputError

MAX_UNPACKED = 200 * 2**20
MAX_NOTEBOOK = 64 * 2**20
MAX_ENTRIES = 20_000
MAX_NESTING = 3
_OTHER_ARCHIVES = re.compile(r"(?i)\.(rar|7z|tar\.(zst|z|lz\w*|br))$")
_CODE = re.compile(r"(?i)\.(py|ipynb)(\.txt|\.json|\.py)?$")
_WORK = re.compile(r"(?i)\.(py|ipynb|ya?ml|json|py\.txt|ipynb\.txt)$")


def holds_work(entries: list[Entry]) -> bool:
    """Whether any of the names looks like code or answers."""
    return any(_WORK.search(x.name) or x.fault or is_archive(x) for x in entries)


class SubmissionReader:
    def __init__(self, submission: Submission) -> None:
        self._submission = submission
        self._notebooks: dict[str, Script] = {}
        self._unpacked = self._entries = 0
        self._allowance = Allowance(MAX_UNPACKED, MAX_ENTRIES)

    def read(self, entries: list[Entry]) -> None:
        """Add the entries to the submission. Raises InputError if it must be refused."""
        self._take_all(entries, 0)
        add_notebooks(self._submission, self._notebooks, self._note)

    def _take_all(self, entries: list[Entry], nesting: int) -> None:
        self._entries += len(entries)
        self._unpacked += sum(x.size for x in entries if x.packed or not DOCUMENTS.search(x.name))
        if faulty := next((entry for entry in entries if entry.fault), None):
            raise InputError(f"{faulty.name[-200:]} {faulty.fault}.")
        if self._entries > MAX_ENTRIES:
            raise InputError(TOO_LARGE)
        if self._unpacked > MAX_UNPACKED:
            raise InputError(f"it is over {MAX_UNPACKED >> 20} MiB once unpacked.")
        alone = sum(holds_work([entry]) for entry in entries if entry.read) == 1
        for entry in entries:
            if entry.note:
                self._note(f"{entry.name} {entry.note}.")
            elif entry.read and is_archive(entry):
                self._take_archive(entry, entry.read(), nesting + 1, alone)
            else:
                self._take(entry)

    def _take_archive(self, entry: Entry, data: bytes, nesting: int, alone: bool) -> None:
        if nesting > MAX_NESTING:
            raise InputError(f"it has archives within archives, over {MAX_NESTING} deep.")
        *folder, name = entry.parts
        if not (alone or is_one_file(name)):
            folder.append(without_suffix(name))
        with open_archive(io.BytesIO(data), entry.name, self._allowance) as inside:
            self._take_all([x.at(*folder, *x.parts) for x in inside], nesting)

    def _take(self, entry: Entry) -> None:
        if not entry.read:
            return
        name = _CODE.sub(_plain_suffix, entry.name)
        if _OTHER_ARCHIVES.search(name):
            self._note(f"{name} was not opened. Use a zip or a .tar.gz.")
        if DOCUMENTS.search(name) or _OTHER_ARCHIVES.search(name):
            self._submission.left_out.append(printable(name))
        elif name.endswith(".ipynb"):
            if entry.size > MAX_NOTEBOOK:
                raise InputError(f"{name} is over {MAX_NOTEBOOK >> 20} MiB. Clear its outputs.")
            self._take_notebook(name, entry.read())
        elif entry.size + self._submission.size > MAX_BYTES:
            raise InputError(TOO_LARGE)
        else:
            self._submission.add(name, entry.read())

    def _take_notebook(self, name: str, data: bytes) -> None:
        try:
            script = from_notebook(data, printable(name))
        except InputError as error:
            self._note(error.message)
            self._submission.left_out.append(printable(f"{name} (damaged)"))
            return
        while name in self._notebooks:
            name = f"{name.removesuffix('.ipynb')}_2.ipynb"
        self._notebooks[name] = script

    def _note(self, text: str) -> None:
        if len(self._submission.notes) < 30:
            self._submission.notes.append(printable(text))


def _plain_suffix(found: re.Match[str]) -> str:
    return ".py" if found[0].lower().endswith(".py") else f".{found[1].lower()}"


def stem(name: str) -> str:
    """A file's name without its suffixes.

    >>> stem("s01.PY.txt"), stem("s.one.zip")
    ('s01', 's.one')
    """
    double = _CODE.search(name) or ARCHIVE.search(name) or _OTHER_ARCHIVES.search(name)
    return (name[: double.start()] if double else PurePosixPath(name).stem) or name


def read_submission(path: FilePath) -> Submission:
    """Read one student's file, folder or archive."""
    root = existing_path(path)
    submission = Submission(printable(root.resolve().name if root.is_dir() else stem(root.name)))
    with naming_the_file(path):
        SubmissionReader(submission).read(list_path(root, follow=not root.is_dir()))
    return submission


@contextmanager
def naming_the_file(path: FilePath) -> Iterator[None]:
    """Put the path that the user gave into an error from reading their work."""
    try:
        yield
    except InputError as error:
        raise InputError(f"this cannot be read: {printable(error.message)}", path) from None


def existing_path(path: FilePath) -> Path:
    if not os.path.exists(path):  # noqa: PTH110 (Path.exists raises on a name that is too long)
        raise InputError("there is no such file or folder. Check the name.", path)
    return Path(path)
