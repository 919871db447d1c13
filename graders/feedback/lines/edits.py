"""Small edits to Python source: a comparison, a sign, a bound, an index, a dropped statement.

Nothing is run here. An edit keeps every line's number, and its result always compiles.
"""

import ast
import dataclasses
import warnings
from itertools import accumulate
from typing import NamedTuple

from graders.feedback.lines.slips import Change, editable, slips
from graders.intake.python_source import parse
from graders.sandbox.session import Program


class Edit(NamedTuple):
    """The bytes of `file` from `start` to `end` become `new`."""

    file: str
    line: int
    sort: str
    """Such as comparison, sign or bound. Only "statement" replaces a whole statement."""
    old: str
    new: str
    start: int
    end: int

    def applied(self, source: bytes) -> bytes:
        breaks = "\n" * (len(source[self.start : self.end].splitlines()) - 1)
        is_bare = self.sort in ("statement", "slice")
        text = self.new + breaks if is_bare else f"({self.new}{breaks})"
        return source[: self.start] + text.encode() + source[self.end :]

    def made_to(self, program: Program) -> Program:
        edited = {self.file: self.applied(program.files[self.file])}
        return dataclasses.replace(program, files={**program.files, **edited})

    def __str__(self) -> str:
        old, new = (x if len(x) <= 60 else f"{x[:57]}..." for x in (self.old, self.new))
        change = f"leave out `{old}`" if self.new == "pass" else f"`{old}` to `{new}`"
        return f"{self.file}, line {self.line}: {change}"


def small_edits(file: str, source: bytes) -> list[Edit]:
    """In the order of the source. Text, prints and the `__main__` block are left alone.

    >>> for edit in small_edits("s.py", b"def f(x):\\n    return x < y"):
    ...     print(edit)
    s.py, line 2: leave out `return x < y`
    s.py, line 2: `x < y` to `x <= y`
    s.py, line 2: `x < y` to `x > y`
    """
    found: dict[tuple[int, int, str], Edit] = {}
    for node in editable(parse(source) or []):
        for edit in (as_edit(file, source, change) for change in slips(node)):
            if edit.new != edit.old and _compiles(edit.applied(source)):
                found.setdefault((edit.start, edit.end, edit.new), edit)
    return sorted(found.values(), key=lambda edit: edit.start)


def as_edit(file: str, source: bytes, change: Change) -> Edit:
    node, new = change.old, change.new
    sort = "statement" if isinstance(node, ast.stmt) else change.sort
    # Python counts the columns of the first line from after a byte-order mark.
    starts = list(accumulate(map(len, source.splitlines(keepends=True)), initial=0))
    starts[0] = len(source) - len(source.removeprefix(b"\xef\xbb\xbf"))
    start = starts[node.lineno - 1] + node.col_offset
    end = starts[(node.end_lineno or 0) - 1] + (node.end_col_offset or 0)
    old = ast.unparse(node).partition("\n")[0]
    return Edit(file, node.lineno, sort, old, ast.unparse(new), start, end)


def _compiles(source: bytes) -> bool:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            compile(source, "edit", "exec", dont_inherit=True)
    except (SyntaxError, ValueError, RecursionError):
        return False
    return True
