"""The folder that a launcher's workers write in, one after another."""

import os
import stat
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path

MAX_BYTES = 100 * 2**20
MAX_ENTRIES = 5000


class Scratch:
    """Its root stays the same, since the kernel's rule for workers is tied to it."""

    def __init__(self) -> None:
        self.root = Path(tempfile.mkdtemp(prefix="lpgrade-")).resolve()
        self.home = self.root / "work"

    def fill(self, files: Mapping[str, bytes]) -> None:
        """Leave nothing in it but these files, under `home`."""
        self.clear()
        self.home.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            if "/" in name:
                (self.home / name).parent.mkdir(parents=True, exist_ok=True)
            (self.home / name).write_bytes(content)

    def clear(self) -> None:
        """Folders are moved up to the root to be emptied, so depth and modes do not matter."""
        waiting, names = [str(self.root)], (f"{self.root}/{os.getpid()}.{k}" for k in count())
        while waiting:
            with suppress(OSError), os.scandir(folder := waiting.pop()) as entries:
                for entry in list(entries):
                    with suppress(OSError):
                        spare = next(x for x in names if not os.path.lexists(x))
                        waiting += _delete_or_move(entry, spare)
            if folder != str(self.root):
                with suppress(OSError):
                    Path(folder).rmdir()

    def remove(self) -> None:
        self.clear()
        with suppress(OSError):
            self.root.rmdir()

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


def _delete_or_move(entry: "os.DirEntry[str]", spare: str) -> list[str]:
    """Delete a file or link, or move a folder to the spare name, which is then returned."""
    path = Path(entry.path)
    if not entry.is_dir(follow_symlinks=False):
        path.unlink()
        return []
    path.chmod(stat.S_IRWXU)
    path.rename(spare)
    return [spare]
