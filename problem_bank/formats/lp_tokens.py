"""The words of a CPLEX LP file."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from problem_bank.documents import quote
from problem_bank.spellings.expressions import SIGNS
from reference.errors import InputError

KEYWORDS = {
    "min": r"min|minimi[sz]e|minimum",
    "max": r"max|maximi[sz]e|maximum",
    "rows": r"subject\s+to|such\s+that|st\.?|s\.t\.?",
    "bounds": r"bounds?",
    "general": r"gen|generals?|integers?",
    "binary": r"bin|binary|binaries",
    "semi": r"semi-continuous|semi-integer|semis?",
    "sos": r"sos",
    "extra": r"lazy\s+constraints|user\s+cuts|general\s+constraints|pwlobj",
    "end": r"end",
}
_SECTION = re.compile(
    rf"\s*(?:{'|'.join(f'(?P<{kind}>{KEYWORDS[kind]})' for kind in reversed(KEYWORDS))})"
    r"(?!\S)(?!\s*[:<>=]|\s+free$)",
    re.IGNORECASE,
)
_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_LETTER = r"[^\s:+\-*/^<>=\[\]]"
_TOKEN = re.compile(
    rf"(?P<label>(?<!\S)[^\s:+*^<>=]{{1,255}})\s*:|(?P<number>{_DECIMAL}(?:/{_DECIMAL})?)"
    rf"|(?P<name>(?![.,;(]){_LETTER}+(?:\[[\w,.]*\]{_LETTER}*)*(?<![,;]))"
    r"|(?P<arrow><?->)|(?P<relation>[<>=]+)|(?P<sign>[+-])|(?P<other>\S)"
)
_COMMENT = re.compile(r"\\\*[^\\]*\*\\|\\.*")


class Token(NamedTuple):
    """The kind of a section's heading is "section", and its text is a key of KEYWORDS."""

    kind: str
    text: str
    line: int


def tokens(text: str) -> Iterator[Token]:
    """A keyword starts a section only at the start of a line, and never after a sign."""
    text = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n") or " ", text)
    kind, last = "", 1
    for number, line in enumerate(
        (text if text.isascii() else text.translate(SIGNS)).split("\n"), 1
    ):
        start = 0
        if kind not in ("sign", "relation") and (heading := _SECTION.match(line.strip())):
            kind, start, last = "section", heading.end(), number
            yield Token(kind, str(heading.lastgroup), number)
        for match in _TOKEN.finditer(line.strip(), start):
            kind, last = str(match.lastgroup), number
            word = match[kind]
            if kind == "name" and word.lower() in ("inf", "infinity", "∞"):
                kind = "infinity"
            elif kind == "name" and (word.lower() == "nan" or re.search("[²³½¼¾≠]", word)):
                cure = "Write terms like 0.5 x, and relations as <=, >= or =."
                raise InputError(f"{quote(word)} is not a name or a number. {cure}", line=number)
            yield Token(kind, word, number)
    yield Token("section", "nothing", last)
