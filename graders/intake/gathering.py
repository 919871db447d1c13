"""Reading one student's files, zips and notebooks into a submission, within size limits."""

import io
import os
import re
from pathlib import Path, PurePosixPath

from graders.intake.notebooks import Script, add_notebooks, from_notebook
from graders.intake.submission import MAX_BYTES, TOO_LARGE, Submission, printable
from graders.platforms.entries import Entry, list_path, list_zip, open_zip
from problem_bank.files import FilePath
from reference.errors import InputError

MAX_UNPACKED = 200 * 2**20
MAX_NOTEBOOK = 64 * 2**20
MAX_ENTRIES = 20_000
MAX_NESTING = 3
_DOCUMENTS = re.compile(
    r"(?i)\.(pdf|docx?|pptx?|od[tp]|rtf|pages|html?|e?ps|png|jpe?g|gif|bmp|tiff?|heic|webp|svg"
    r"|mp[34]|mov|avi|mkv|wav|exe|dll|so|dylib|pyc|whl)$"
)
_OTHER_ARCHIVES = re.compile(r"(?i)\.(rar|7z|tar|tgz|tar\.\w+)$")
_CODE = re.compile(r"(?i)\.(py|ipynb)(\.txt|\.json|\.py)?$")
_WORK = re.compile(r"(?i)\.(py|ipynb|zip|ya?ml|json|py\.txt|ipynb\.txt)$")


def holds_work(entries: list[Entry]) -> bool:
    """Whether any of the names looks like code or answers."""
    return any(_WORK.search(entry.name) or entry.fault for entry in entries)


class SubmissionReader:
    def __init__(self, submission: Submission) -> None:
        self._submission = submission
        self._notebooks: dict[str, Script] = {}
        self._unpacked = self._entries = 0

    def read(self, entries: list[Entry]) -> None:
        """Add the entries to the submission. Raises InputError if it must be refused."""
        self._take_all(entries, 0)
        add_notebooks(self._submission, self._notebooks, self._note)

    def _take_all(self, entries: list[Entry], nesting: int) -> None:
        self._entries += len(entries)
        self._unpacked += sum(x.size for x in entries if x.packed or not _DOCUMENTS.search(x.name))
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
            elif entry.read and entry.name.lower().endswith(".zip"):
                self._take_zip(entry, entry.read(), nesting + 1, alone)
            else:
                self._take(entry)

    def _take_zip(self, entry: Entry, data: bytes, nesting: int, alone: bool) -> None:
        if nesting > MAX_NESTING:
            raise InputError(f"it has zips within zips, over {MAX_NESTING} deep.")
        folder = entry.parts[:-1] if alone else (*entry.parts[:-1], entry.parts[-1][:-4])
        with open_zip(io.BytesIO(data), entry.name) as archive:
            self._take_all([x.at(*folder, *x.parts) for x in list_zip(archive)], nesting)

    def _take(self, entry: Entry) -> None:
        if not entry.read:
            return
        name = _CODE.sub(_plain_suffix, entry.name)
        if _OTHER_ARCHIVES.search(name):
            self._note(f"{name} was not opened. Of archives, only zips are.")
        if _DOCUMENTS.search(name) or _OTHER_ARCHIVES.search(name):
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
    double = _CODE.search(name) or _OTHER_ARCHIVES.search(name)
    return (name[: double.start()] if double else PurePosixPath(name).stem) or name


def read_submission(path: FilePath) -> Submission:
    """Read one student's file, folder or zip."""
    root = existing_path(path)
    submission = Submission(printable(root.resolve().name if root.is_dir() else stem(root.name)))
    try:
        SubmissionReader(submission).read(list_path(root, follow=not root.is_dir()))
    except InputError as error:
        raise InputError(f"this cannot be read: {printable(error.message)}", path) from None
    return submission


def existing_path(path: FilePath) -> Path:
    if not os.path.exists(path):  # noqa: PTH110 (Path.exists raises on a name that is too long)
        raise InputError("there is no such file or folder. Check the name.", path)
    return Path(path)
