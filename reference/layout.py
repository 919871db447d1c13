"""The layout of an LP and of a dictionary, shared by text, HTML and LaTeX.

A layout decides which rows, terms, signs and bounds are written. A format supplies a `Notation`,
which spells numbers and names, and then puts the pieces into its own lines or table cells.
"""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from reference.rationals import show


class Term(NamedTuple):
    """One term of a sum. In text, -3/2 times x1 is Term("-", "3/2 x1")."""

    sign: str
    text: str


Terms = dict[int, Term]
"""The terms of a sum, by column. A column whose coefficient is 0 has none."""


class Notation(NamedTuple):
    """How a format spells numbers, names and signs. The defaults give plain text."""

    number: Callable[[Fraction], str] = show
    variable: Callable[[str], str] = str
    minus: str = "-"
    at_most: str = "<="
    at_least: str = ">="
    times: str = " "
    comma: str = ", "
    free: str = " free"

    def term(self, coefficient: Fraction, name: str = "") -> Term:
        """A coefficient of 1 is not written. A term without a name is a constant."""
        factors = [self.variable(name)] if name else []
        if abs(coefficient) != 1 or not name:
            factors.insert(0, self.number(abs(coefficient)))
        return Term(self.minus if coefficient < 0 else "+", self.times.join(factors))

    def terms(self, coefficients: Iterable[tuple[int, Fraction]], names: Sequence[str]) -> Terms:
        return {j: self.term(entry, names[j]) for j, entry in coefficients if entry}

    def relation(self, relation: str) -> str:
        return {"<=": self.at_most, ">=": self.at_least, "=": "="}[relation]

    def bound(self, names: Iterable[str], lower: Fraction | None, upper: Fraction | None) -> str:
        listed = self.comma.join(map(self.variable, names))
        if upper is None:
            limit = self.free if lower is None else f" {self.at_least} {self.number(lower)}"
            return listed + limit
        below = f"{listed} {self.at_most} {self.number(upper)}"
        return below if lower is None else f"{self.number(lower)} {self.at_most} {below}"


PLAIN = Notation()


class LPLine(NamedTuple):
    """A row of an LP, or its objective. The objective ends in the sign and size of its offset."""

    terms: Terms
    end: tuple[str, str]

    def __str__(self) -> str:
        return " ".join([_as_text(self.terms.values()), *self.end]).rstrip()


class LPLayout(NamedTuple):
    """What `LP.layout` returns. Variables that have the same bounds are listed together."""

    objective: LPLine
    rows: list[LPLine]
    bounds: list[str]
    columns: int


class Equation(NamedTuple):
    """A line of a dictionary: name = constant + terms. `pivot` is the column to mark, if any."""

    name: str
    constant: str
    terms: Terms
    pivot: int | None

    def right_side(self) -> str:
        """The right side for use in a sentence, such as "3 - x1", or "x1" for 0 + x1."""
        constant = [] if self.constant == "0" and self.terms else [Term("", self.constant)]
        return _as_text([*constant, *self.terms.values()])


def dictionary_layout(
    nonbasic: Sequence[str],
    lines: Sequence[tuple[str, Fraction, Sequence[Fraction]]],
    notation: Notation = PLAIN,
    pivot: tuple[int, int] | None = None,
) -> list[Equation]:
    """A line is (name, constant, coefficients); the objective is last. `pivot` is (row, column).

    >>> [line] = dictionary_layout(["x1", "x2"], [("z", Fraction(3), [Fraction(-1), Fraction(0)])])
    >>> line.name, line.right_side()
    ('z', '3 - x1')
    """
    return [
        Equation(
            notation.variable(name),
            notation.number(constant),
            notation.terms(enumerate(coefficients[: len(nonbasic)]), nonbasic),
            pivot[1] if pivot and pivot[0] == i else None,
        )
        for i, (name, constant, coefficients) in enumerate(lines)
    ]


def cells(terms: Terms, columns: int) -> list[str]:
    """The terms for a table. Each column gets two cells: the sign, and the rest of the term."""
    return [cell for j in range(columns) for cell in terms.get(j, ("", ""))]


def _as_text(terms: Iterable[Term]) -> str:
    first, *rest = terms
    start = first.text if first.sign == "+" else first.sign + first.text
    return " ".join([start, *(f"{term.sign} {term.text}" for term in rest)])
