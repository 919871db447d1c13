"""Reading the helper modules and data files that an assignment gives to every submission."""

import ast
import glob
import os
import re
import warnings
from collections.abc import Iterator
from pathlib import Path, PurePath

from graders.course.interface import syntax_errors
from graders.intake.providing import same_text
from graders.intake.submission import MAX_BYTES, MAX_FILES, Submission, as_utf8
from graders.platforms.entries import Entry, is_junk, list_path
from problem_bank.documents import Document, Key
from reference.errors import InputError


class ProvidedFiles:
    """All the provided files of one assignment. A name stands for one file in all its tasks."""

    def __init__(self, document: Document) -> None:
        self._document = document
        self._folder = Path(document.file or "").parent
        self._all = Submission("")
        self._places: dict[str, tuple[Key, ...]] = {}
        self._secrets = {Path(document.file or ""): "the assignment file, with its seed"}

    def read(self, patterns: list[str], *keys: Key) -> dict[str, bytes]:
        """The files that the patterns at these keys of the document match, by relative name."""
        files = {}
        for index, pattern in enumerate(patterns):
            with self._document.at(*keys, index):
                for entry, path in _matches(pattern, self._folder):
                    files[entry.name] = self._add(entry, path)
                    self._places.setdefault(entry.name, (*keys, index))
        return files

    def keep_secret(self, path: Path, what: str) -> None:
        self._secrets.setdefault(path, what)

    def check_secrets(self) -> None:
        """Contents are compared, so that a link or a copy is refused too."""
        for path, what in self._secrets.items() if self._places else ():
            given = path.read_bytes()
            for secret in {given, as_utf8(given)}:
                for name, content in self._all.files.items():
                    if len(content) <= 2 * len(secret) and same_text(content, secret):
                        message = f'"provided" would give students {name}, which is {what}.'
                        cure = "Name only the files that they may read."
                        raise self._document.error(f"{message} {cure}", *self._places[name])

    def _add(self, entry: Entry, path: Path) -> bytes:
        name, files = entry.name, self._all.files
        if entry.fault or not entry.read:
            raise InputError(f"{name} {entry.fault or entry.note}. Provide an ordinary file.")
        if name not in files and len(files) >= MAX_FILES:
            raise InputError(f"over {MAX_FILES} files are provided. Provide fewer.")
        if entry.size + (0 if name in files else self._all.size) > MAX_BYTES:
            limit = f"{MAX_BYTES >> 20} MiB"
            raise InputError(f"with {name}, the provided files are over {limit}. Provide less.")
        content = entry.read()
        if name.lower().endswith(".py"):
            _check_syntax(content := as_utf8(content), path)
        if name in files:
            if files[name] != content:
                raise InputError(f"two different files would be called {name}. Rename one.")
        elif self._all.add(name, content) != name:
            fault = "is not a name that every system can write beside the other files"
            raise InputError(f"{name} {fault}. Rename it.")
        return content


def _matches(pattern: str, folder: Path) -> list[tuple[Entry, Path]]:
    """Each file under the name that students get, and where it is."""
    given = PurePath(os.path.normpath(pattern.replace("\\", "/")))
    names = glob.glob(str(given), root_dir=folder, recursive=True)  # noqa: PTH207 (may be absolute)
    if not names and os.path.exists(folder / given):  # noqa: PTH110 (the name may be too long)
        names = [str(given)]
    start = _outside_parts(given)
    found = {
        entry.name: (entry, path)
        for name in sorted(names if pattern.strip() else [])
        for entry, path in _files(folder / name, PurePath(name).parts[start:])
    }
    if not found:
        cure = "Give the path from the assignment's folder. Hidden files are left out."
        raise InputError(f'no file matches "{pattern}". {cure}')
    return list(found.values())


def _outside_parts(pattern: PurePath) -> int:
    """How many parts of a match are not in its name: ../shared/lp.py is provided as lp.py."""
    parts = pattern.parts
    if not (pattern.anchor or ".." in parts):
        return 0
    if parts[-1] == ".." or parts[-1] == pattern.anchor:
        return len(parts)
    return next((k for k, part in enumerate(parts) if re.search(r"[*?[]", part)), len(parts) - 1)


def _files(path: Path, parts: tuple[str, ...]) -> Iterator[tuple[Entry, Path]]:
    if any(map(is_junk, parts)):
        return
    if not path.is_dir():
        yield from ((entry.at(*parts), path) for entry in list_path(path))
        return
    for entry in list_path(path):
        if not entry.is_folder:
            yield entry.at(*parts, *entry.parts), path / entry.name


def _check_syntax(source: bytes, path: Path) -> None:
    with syntax_errors(path), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        ast.parse(source)
