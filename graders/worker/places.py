"""The student's folder, and how a line of a file in it is named in a message."""

import os
import sys
from bisect import bisect_left
from pathlib import Path
from types import FrameType

from .wire import Cells

SNIPPET_FILE = "<student>"
"""The file name of code that we compile from a part of the student's, such as a magic's line."""


def cell_of(file: str, cells: Cells, line: int) -> tuple[int, str]:
    """The line above the cell, and the cell's name. Outside a cell, 0 and the file's name."""
    index = bisect_left(cells, line, key=lambda cell: cell[0])
    return cells[index - 1] if index else (0, file)


class Places:
    def __init__(self) -> None:
        self.enter(Path(os.devnull), {})

    def enter(self, home: Path, notebooks: dict[str, Cells]) -> None:
        self.home, self.notebooks, self._prefix = home, notebooks, f"{home}{os.sep}"

    def is_own(self, file: str) -> bool:
        return file.startswith(self._prefix)

    def has_module(self, module: object) -> bool:
        names = getattr(module, "__dict__", {})
        if file := names.get("__file__"):
            return self.is_own(str(file))
        # A folder without __init__.py. Asking its path for the entries would search for them.
        folders = getattr(names.get("__path__"), "_path", names.get("__path__"))
        return isinstance(folders, list) and any(self.is_own(f"{x}{os.sep}") for x in folders)

    def relative(self, file: str | Path) -> str:
        return Path(os.path.normpath(file)).as_posix().removeprefix(f"{self.home.as_posix()}/")

    def name(self, file: str | Path, line: int) -> str:
        """Such as "hw.py, line 12" or "code cell 3 of hw.ipynb, line 2"."""
        relative = self.relative(file)
        heading, label = cell_of(relative, self.notebooks.get(relative, []), line)
        return f"{label}, line {line - heading}"

    def import_is_students(self) -> bool:
        """For a finder to call. Libraries try imports of their own, and carry on without them."""
        frame: FrameType = sys._getframe(2)
        while frame.f_back and (
            "importlib" in frame.f_code.co_filename or frame.f_code.co_name == "__getattr__"
        ):
            frame = frame.f_back
        return self.is_own(file := frame.f_code.co_filename) or file == SNIPPET_FILE


student = Places()
"""A worker serves one student, whose folder it enters before any of their code runs."""
