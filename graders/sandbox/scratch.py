"""The folder that a launcher's workers write in, one after another."""

import os
import stat
import sys
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path

from problem_bank.files import temp_folder_errors

MAX_BYTES = 100 * 2**20
MAX_ENTRIES = 5000


class Scratch:
    """Its root changes only if it cannot be emptied, since a fork server's rule is tied to it."""

    def __init__(self) -> None:
        self.root = _new_root()
        self._abandoned: list[Path] = []

    @property
    def home(self) -> Path:
        return self.root / "work"

    def fill(self, files: Mapping[str, bytes]) -> None:
        """Leave nothing in it but these files, under `home`. This may take a new `root`."""
        if not _empty(self.root):
            self._abandoned.append(self.root)
            self.root = _new_root()
        with temp_folder_errors():
            (home := self.home).mkdir()
            for name, content in files.items():
                if "/" in name:
                    (home / name).parent.mkdir(parents=True, exist_ok=True)
                (home / name).write_bytes(content)

    def remove(self) -> None:
        """The earlier roots are tried again, since whatever held them may have ended."""
        for root in (*self._abandoned, self.root):
            _empty(root)
            with suppress(OSError):
                root.rmdir()

    def overfull(self, pid: int) -> bool:
        """Files that the worker has deleted but still holds open count too."""
        sizes: dict[int, int] = {}
        waiting, seen = [str(self.root)], 0
        while waiting and seen <= MAX_ENTRIES:
            try:
                with os.scandir(waiting.pop()) as entries:
                    for entry in entries:
                        if (seen := seen + 1) > MAX_ENTRIES:
                            break
                        if entry.is_dir(follow_symlinks=False):
                            waiting.append(entry.path)
                        sizes[-seen] = entry.stat(follow_symlinks=False).st_size
            except FileNotFoundError:
                continue
            except OSError:  # Too deep, or not readable: either would hide what is inside.
                return True
        with suppress(OSError):
            for link in Path(f"/proc/{pid}/fd").iterdir():
                if not (held := link.stat()).st_nlink:
                    sizes[held.st_ino] = held.st_size
        return seen > MAX_ENTRIES or sum(sizes.values()) > MAX_BYTES


def _new_root() -> Path:
    with temp_folder_errors():
        return Path(tempfile.mkdtemp(prefix="lpgrade-")).resolve()


def _empty(root: Path) -> bool:
    """Delete all that can be deleted, and say whether that leaves an empty folder.

    Folders are moved up to the root to be emptied, so depth and modes do not matter.
    """
    folders, names = [root], (root / f"{os.getpid()}.{k}" for k in count())
    spare_names = (name for name in names if not os.path.lexists(name))
    for folder in folders:  # The list grows as folders are found.
        with suppress(OSError), os.scandir(folder) as entries:
            for entry in list(entries):
                with suppress(OSError):
                    if _is_folder(entry):
                        folders.append(_moved_up(Path(entry.path), spare_names))
                    else:
                        _delete(Path(entry.path))
    for folder in reversed(folders[1:]):
        with suppress(OSError):
            folder.rmdir()
    try:
        return not any(root.iterdir())
    except OSError:
        return False


def _is_folder(entry: "os.DirEntry[str]") -> bool:
    """Not a link to one. Python takes a junction, which is a link of Windows, for a folder."""
    if sys.platform == "win32" and entry.stat(follow_symlinks=False).st_reparse_tag:
        return False
    return entry.is_dir(follow_symlinks=False)


def _moved_up(folder: Path, spare_names: Iterator[Path]) -> Path:
    """Where the folder is now. Windows does not move one that is in use."""
    with suppress(OSError):
        folder.chmod(stat.S_IRWXU)
        return folder.rename(next(spare_names))
    return folder


def _delete(path: Path) -> None:
    if sys.platform == "win32" and stat.S_ISREG(path.lstat().st_mode):
        path.chmod(stat.S_IWRITE)  # Windows does not delete a read-only file.
    path.unlink()
