"""What can be learnt from the text of all the student's files, without running or parsing it."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from .places import student

_WORD = re.compile(r"[^\W\d]\w*")
_IMPORT = re.compile(r"(?m)^([ \t]*)(?:from +(\w[\w.]*) +import|import +([\w., ]+))")
_MAIN_BLOCK = re.compile(r"""(?m)^if __name__ *== *["']__main__["']:.*\n(?:[ \t#].*\n|\n)*""")


class SourceWords:
    def __init__(self, adapter: str) -> None:
        """Under an adapter the file loads during a case, so all its imports count as late."""
        text = "\n".join(_python_texts()) + "\n"
        self.words = set(_WORD.findall(text + adapter))
        self.imported: list[str] = []
        self.imported_late: list[str] = []
        """What would be imported during a case, such as inside a function."""
        for indent, source, listed in _IMPORT.findall(
            text if adapter else _MAIN_BLOCK.sub("", text)
        ):
            names = [source] if source else [x.split()[0] for x in listed.split(",") if x.strip()]
            self.imported += names
            if indent or adapter:
                self.imported_late += names


def _python_texts() -> Iterator[str]:
    for folder, _, names in os.walk(student.home):
        for name in names:
            if name.endswith(".py"):
                yield Path(folder, name).read_bytes().decode("utf-8", "replace")
