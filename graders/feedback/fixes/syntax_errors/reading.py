"""Source that may not be Python, split into statements.

`tokenize` stops at the first error, and Python's messages and line numbers differ between
versions. So the text is split here, and Python is asked about one statement at a time.
"""

import ast
import re
from collections.abc import Iterator
from typing import NamedTuple

OPENING, CLOSING = "([{", ")]}"
STRING = (
    r'(?<!\\)(?:"""(?:\\[\s\S]|[^\\])*?"""'
    r"|'''(?:\\[\s\S]|[^\\])*?'''"
    r'|"(?:\\[\s\S]|[^\\"\n])*"'
    r"|'(?:\\[\s\S]|[^\\'\n])*')"
)
COMMENT = r"#[^\r\n]*"
PARSER_ERRORS = (SyntaxError, ValueError, RecursionError, MemoryError)

_STRUCTURE = re.compile(rf"{STRING}|{COMMENT}|\\\r?\n|[()\[\]{{}}\n]")
_FIRST_CHARACTER = re.compile(r"(?m)^([ \t\f]*)[^ \t\f\r\n#]")
_LIKE_A_STATEMENT = re.compile(
    r"[ \t]*(?:(?:def|class|return|while|elif|try|except|raise|import|break|continue|with)\b"
    r"|(?:if|for|else)\b.*:[ \t\r]*\n|\w[\w.\[\], ]* [-+*/]?= (?!.*,[ \t\r]*\n))"
)


class Statement(NamedTuple):
    """A simple statement or the header of a block, with any continuation lines."""

    start: int
    """Where its first line starts in the source."""
    indent: str
    code: str
    """Without the indentation, or a comment at the end."""
    depth: int
    """The most brackets that are open at once."""

    @property
    def end(self) -> int:
        return self.start + len(self.indent) + len(self.code)

    @property
    def is_header(self) -> bool:
        return self.code.endswith(":")


class Edit(NamedTuple):
    """Put `text` in place of `source[start:end]`. The lower the cost, the more obvious it is."""

    cost: float
    start: int
    end: int
    text: str

    def applied(self, source: str) -> str:
        return source[: self.start] + self.text + source[self.end :]


def statements(source: str, start: int = 0) -> Iterator[Statement]:
    while first := _FIRST_CHARACTER.search(source, start):
        end, depth = _end_and_depth(source, first.end(1))
        code = source[first.end(1) : end].rstrip(" \t\r\n")
        yield Statement(first.start(), first[1], code, depth)
        start = end


def _end_and_depth(source: str, start: int) -> tuple[int, int]:
    """If a bracket is never closed, the statement ends where another one clearly begins."""
    depth = deepest = 0
    for found in _STRUCTURE.finditer(source, start):
        first = found[0][0]
        if first in OPENING:
            depth += 1
            deepest = max(deepest, depth)
        elif first in CLOSING:
            depth -= 1
        elif first in "#\n" and (depth <= 0 or _starts_another(source, found.end(), depth)):
            return found.start(), deepest
    return len(source), deepest


def _starts_another(source: str, start: int, depth: int) -> bool:
    """Whether the line looks like a statement, and the open brackets are not closed soon."""
    if not _LIKE_A_STATEMENT.match(source, start):
        return False
    for found in _STRUCTURE.finditer(source, start, start + 1000):
        depth += (found[0] in OPENING) - (found[0] in CLOSING)
        if depth == 0:
            return False
    return True


def parsed(statement: Statement) -> ast.Module | SyntaxError:
    """The statement alone, with a body or a first clause if it needs one."""
    code = statement.code
    word = re.split(r"\W", code, maxsplit=1)[0]
    if statement.is_header:
        code += "\n case _: pass" if word == "match" else " pass"
    if word in ("elif", "else"):
        code = f"if 1: pass\n{code}"
    elif word in ("except", "finally"):
        code = f"try: pass\n{code}"
    elif word == "try":
        code += "\nfinally: pass"
    elif word == "case" and re.match(r"case\b *[^=.,].*:", code):
        code = f"match 1:\n {code}"
    elif code.startswith("@"):
        code += "\ndef f(): pass"
    try:
        return ast.parse(code)
    except PARSER_ERRORS as error:
        return error if isinstance(error, SyntaxError) else SyntaxError()
