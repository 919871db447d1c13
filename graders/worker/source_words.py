"""What can be learnt from the text of all the student's files, without running or parsing it."""

import re

from .places import student

_WORD = re.compile(r"[^\W\d]\w*")
_IMPORT = re.compile(r"(?m)^([ \t]*)(?:from +(\w[\w.]*) +import|import +([\w., ]+))")
_MAIN_BLOCK = re.compile(r"""(?m)^if __name__ *== *["']__main__["']:.*\n(?:[ \t#].*\n|\n)*""")


class SourceWords:
    def __init__(self, runs_as_program: bool) -> None:
        """A program runs anew in each case, so all its imports count as inside a function."""
        text = (
            "\n".join(
                x.read_text("utf-8", "replace") for x in student.home.rglob("*.py") if x.is_file()
            )
            + "\n"
        )
        self.words = set(_WORD.findall(text))
        imports = _IMPORT.findall(text if runs_as_program else _MAIN_BLOCK.sub("", text))
        self.imported: list[str] = []
        self.imported_in_functions: list[str] = []
        for indent, source, listed in imports:
            names = [source] if source else [x.split()[0] for x in listed.split(",") if x.strip()]
            self.imported += names
            if indent or runs_as_program:
                self.imported_in_functions += names
