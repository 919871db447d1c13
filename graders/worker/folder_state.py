"""Undoing what a case did to the scratch folder."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from .places import student

_MAX_KEPT_BYTES, _MAX_KEPT_FILES = 2**18, 30
_Listing = dict[str, tuple[int, int] | bytes | None]
"""By path: a file's size and time of change, or its content, or None for a folder."""


class FolderContent:
    """As it is when this is made. It holds the student's folder and their temporary files."""

    def __init__(self) -> None:
        self._root, self._kept = str(student.home.parent), list[str]()
        self._entries = self._list()
        # Small data files are kept whole, since a log or a cache changes in every case.
        self._kept = [
            path
            for path, entry in self._entries.items()
            if isinstance(entry, tuple) and entry[0] <= _MAX_KEPT_BYTES and not path.endswith(".py")
        ][:_MAX_KEPT_FILES]
        self._entries |= {path: Path(path).read_bytes() for path in self._kept}

    def restore(self) -> bool:
        """Returns False if that is not possible."""
        if (entries := self._list()) == self._entries:
            return True
        for path in sorted(entries.keys() - self._entries.keys()):
            with suppress(OSError):
                if entries[path] is None:
                    shutil.rmtree(path)
                else:
                    Path(path).unlink()
        for path, content in self._entries.items():
            if isinstance(content, bytes) and entries.get(path) != content:
                with suppress(OSError):
                    Path(path).write_bytes(content)
        return self._list() == self._entries

    def _list(self) -> _Listing:
        found: _Listing = {}
        waiting = [self._root]
        while waiting:
            with os.scandir(waiting.pop()) as entries:
                for entry in entries:
                    if entry.is_dir(follow_symlinks=False):
                        found[entry.path] = None
                        waiting.append(entry.path)
                    elif entry.path in self._kept:
                        found[entry.path] = Path(entry.path).read_bytes()
                    else:
                        status = entry.stat(follow_symlinks=False)
                        found[entry.path] = status.st_size, status.st_mtime_ns
        return found
