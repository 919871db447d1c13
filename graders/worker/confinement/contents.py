"""What is in the readable packages' folders, and where their symbolic links lead."""

import os
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path


class Contents:
    """Forbidden parts are left out, also where a link leads to one."""

    def __init__(self, readable: Collection[Path], unreadable: Collection[Path]) -> None:
        self.files: list[str] = []
        self.links: list[str] = []
        """Landlock goes by where a file really is, so each of these needs a rule of its own."""
        self._unreadable = {str(path) for path in unreadable}
        self._unreadable_targets = tuple(f"{path.resolve()}/" for path in unreadable)
        self._followed: set[Path] = set()
        for path in readable:
            if str(path) in self._unreadable:
                continue
            if path.is_dir():
                self._walk(str(path), linked=False)
            else:
                self.files.append(str(path))

    def _walk(self, folder: str, linked: bool) -> None:
        """Paths stay strings, since every start of an interpreter walks all of numpy."""
        with suppress(OSError), os.scandir(folder) as entries:
            for entry in entries:
                if entry.name == "__pycache__" or entry.path in self._unreadable:
                    continue
                is_link = entry.is_symlink()
                elsewhere = linked or is_link
                if elsewhere and self._leads_to_forbidden(entry.path):
                    continue
                if not entry.is_dir():
                    self.files.append(entry.path)
                    if elsewhere:
                        self.links.append(entry.path)
                elif not is_link:
                    self._walk(entry.path, linked)
                elif self._should_follow(Path(entry.path)):
                    self.links.append(entry.path)
                    self._walk(entry.path, linked=True)

    def _leads_to_forbidden(self, path: str) -> bool:
        targets = self._unreadable_targets
        return bool(targets) and f"{os.path.realpath(path)}/".startswith(targets)

    def _should_follow(self, link: Path) -> bool:
        """A link to a folder above itself would open the packages beside this one."""
        target = link.resolve()
        if target in self._followed or link.parent.resolve().is_relative_to(target):
            return False
        self._followed.add(target)
        return True
