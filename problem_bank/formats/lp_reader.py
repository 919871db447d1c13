"""Reading CPLEX LP. docs/problems.md lists the choices made where readers disagree."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from problem_bank.documents import quote
from problem_bank.formats.numbers import NumberReader, bound_end
from problem_bank.formats.parsed import ParsedLP, ParsedRow, not_linear, unused_name
from problem_bank.spellings.expressions import SIGNS, check_digits, read_relation
from reference.errors import InputError
from reference.lp import LP, REVERSED, SIGN
from reference.rationals import ONE, ZERO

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
_NOT_LINEAR = {"semi": "semi-continuous variables", "sos": "special ordered sets (SOS)"}
_NOT_LINEAR["extra"] = "lazy constraints, cuts or general constraints"


class Token(NamedTuple):
    """A word of the file. A heading has the kind "section", and a key of KEYWORDS as its text."""

    kind: str
    text: str
    line: int


def _tokens(text: str) -> Iterator[Token]:
    """Split the file into words. A heading must start a line, and cannot follow a sign."""
    text = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n") or " ", text)
    text = text if text.isascii() else text.translate(SIGNS)
    kind, last = "", 1
    for number, line in enumerate(text.split("\n"), 1):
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


def read_cplex_lp(text: str) -> LP:
    reader = _Reader(text)
    try:
        return reader.read()
    except InputError as error:
        raise InputError(error.message, line=error.line or reader.line) from None


class _Reader:
    def __init__(self, text: str) -> None:
        self.numbers, self.parsed = NumberReader(text), ParsedLP()
        self.tokens = list(_tokens(text))[::-1]
        self.line = 1
        self.names: set[str] = set()
        self.binary: set[int] = set()

    @property
    def next(self) -> Token:
        return self.tokens[-1]

    def _take(self, kind: str, wanted: str = "") -> str:
        if self.next.kind != kind:
            raise self._unexpected(wanted)
        _, text, self.line = self.tokens.pop()
        return text

    def read(self) -> LP:
        self._objective()
        while (section := self.next.text) != "end":
            if section == "nothing":
                message = 'there is no "End", so the file may be cut short. Complete it.'
                raise InputError(message, line=self.next.line)
            self._take("section")
            if section in ("min", "max"):
                raise InputError("this is a second objective. Keep one.")
            while self.next.kind != "section":
                self._entry(section)
        self._take("section")
        if len(self.tokens) > 1:
            raise InputError('there is more after "End". Move or remove it.', line=self.next.line)
        return self._finish()

    def _objective(self) -> None:
        if self.next[:2] not in (("section", "min"), ("section", "max")):
            cure = 'Start with "Minimize" or "Maximize", with no colon, and comments with \\.'
            raise InputError(f"this is not a CPLEX LP file. {cure}", line=self.next.line)
        self.parsed.sense = self._take("section")
        self._label()
        if self.next.kind != "section":
            self.parsed.costs, self.parsed.offset = self._sum()
        if self.next.kind != "section":
            raise self._unexpected('+, - or a line "Subject To"')

    def _entry(self, section: str) -> None:
        if section in _NOT_LINEAR:
            raise not_linear(_NOT_LINEAR[section])
        if section == "rows":
            self._row()
        elif section == "bounds":
            self._bound()
        else:
            j = self._column(self._take("name", "a variable"))
            self.parsed.integer.add(j)
            if section == "binary":
                self.binary.add(j)

    def _label(self) -> str:
        return self._take("label") if self.next.kind == "label" else ""

    def _column(self, name: str) -> int:
        return self.parsed.columns.setdefault(name, len(self.parsed.columns))

    def _negative(self) -> bool:
        negative = False
        while self.next.kind == "sign":
            negative ^= self._take("sign") == "-"
        return negative

    def _sum(self) -> tuple[dict[int, Fraction], Fraction]:
        """The coefficients by column, and the constant."""
        terms: dict[int, Fraction] = {}
        while not terms or self.next.kind == "sign":
            negative, size = self._negative(), None
            if self.next.kind == "number":
                size = self.numbers[self._take("number")]
                if self.next.text == "*" and self.tokens[-2].kind == "name":
                    self._take("other")
            j = -1
            if size is None or self.next.kind == "name":
                j = self._column(self._take("name", "a term such as 3 x"))
            size = ONE if size is None else size
            term = -size if negative else size
            terms[j] = check_digits(terms[j] + term) if j in terms else term
        return terms, terms.pop(-1, ZERO)

    def _limit(self) -> Fraction:
        negative = self._negative()
        kind = "infinity" if self.next.kind == "infinity" else "number"
        size = self.numbers.limit(self._take(kind, "a number (variables go on the left)"))
        return -size if negative else size

    def _relation(self) -> str:
        sign = self._take("relation", "+, -, <=, >= or =")
        return read_relation(f"{sign}=" if sign in ("<", ">") else sign)

    def _leading_limit(self) -> list[tuple[str, Fraction]]:
        """Read the "1 <=" of "1 <= x" as (">=", 1). The list is empty if there is none."""
        place = -1
        while self.tokens[place].kind == "sign":
            place -= 1
        if self.tokens[place].kind not in ("number", "infinity"):
            return []
        if self.tokens[place - 1].kind != "relation":
            return []
        number = self._limit()
        return [(REVERSED[self._relation()], number)]

    def _all_limits(self, limits: list[tuple[str, Fraction]]) -> list[tuple[str, Fraction]]:
        if not limits or self.next.kind == "relation":
            limits = [*limits, (self._relation(), self._limit())]
        if len(limits) == 2 and SIGN[limits[0][0]] * SIGN[limits[1][0]] != -1:
            raise InputError("the two relations do not make a range. Write it like 1 <= x <= 4.")
        return limits

    def _row(self) -> None:
        if (name := self._label()) in self.names:
            raise InputError(f"the row {quote(name)} is given twice. Rename one.")
        self.names |= {name} - {""}
        limits = self._leading_limit()
        empty = self.next.kind == "relation" and name and not limits
        entries, constant = ({}, ZERO) if empty else self._sum()
        limits = self._all_limits(limits)
        if self.next.line == self.line and self.next.kind not in ("label", "section"):
            raise self._unexpected("a new line after the one number on the right")
        finite = [
            (relation, number - constant)
            for relation, number in limits
            if bound_end(number, SIGN[relation] or (-1 if number > 0 else 1)) is not None
        ]
        row = ParsedRow(name, limits[0][0])
        if finite:
            other = finite[1][1] if len(finite) == 2 else None
            row = ParsedRow(name, finite[0][0], entries, finite[0][1], other)
        self.parsed.rows.append(row)

    def _bound(self) -> None:
        limits = self._leading_limit()
        j = self._column(name := self._take("name", "a bound such as 0 <= x <= 4"))
        if not limits and self.next.text.lower() == "free":
            self._take("name")
            self.parsed.set_bound(name, -1, None)
            if j in self.parsed.upper:
                self.parsed.set_bound(name, 1, None)
            return
        for relation, number in self._all_limits(limits):
            for side in (SIGN[relation],) if SIGN[relation] else (-1, 1):
                self.parsed.set_bound(name, side, number)
        if self.next.line == self.line and self.next.kind != "section":
            raise self._unexpected("each bound on a line of its own")

    def _finish(self) -> LP:
        parsed = self.parsed
        for i, row in enumerate(parsed.rows, 1):
            row.name = row.name or unused_name(f"r{i}", self.names)
        for j in self.binary:
            lower, upper = parsed.lower.get(j), parsed.upper.get(j)
            parsed.lower[j] = ZERO if lower is None else max(lower, ZERO)
            parsed.upper[j] = ONE if upper is None else min(upper, ONE)
        return parsed.finish()

    def _unexpected(self, wanted: str) -> InputError:
        kind, text, line = self.next
        if kind == "section":
            return InputError(f"this stops too early. Give {wanted}.")
        if kind == "arrow" or text in ("[", "^", "*"):
            what = "indicator constraints" if kind == "arrow" else "quadratic terms"
            return InputError(not_linear(what).message, line=line)
        cure = "Write decimals with a point, and no commas." if text == "," else f"Give {wanted}."
        return InputError(f"{quote(text)} is out of place. {cure}", line=line)
