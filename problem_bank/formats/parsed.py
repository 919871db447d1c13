"""The parts of an LP that the MPS and CPLEX LP readers collect while they read a file."""

from collections.abc import Container
from dataclasses import dataclass, field
from fractions import Fraction

from problem_bank.documents import quote
from problem_bank.formats.numbers import bound_end, is_infinite
from reference.errors import InputError
from reference.lp import LP, NONNEGATIVE, SIGN, Bound
from reference.rationals import ZERO


@dataclass(slots=True)
class ParsedRow:
    """One row. For a range such as 1 <= x <= 4, `right` is one limit and `other` is the other."""

    name: str
    relation: str
    entries: dict[int, Fraction] = field(default_factory=dict)
    right: Fraction = ZERO
    other: Fraction | None = None

    def set_right(self, right: Fraction) -> None:
        """Set the right-hand side. If it is infinite, the row becomes 0 <= 0."""
        if is_infinite(right):
            bound_end(right, SIGN[self.relation] or (-1 if right > 0 else 1))
            self.entries, right = {}, ZERO
        self.right = right


@dataclass
class ParsedLP:
    sense: str = "min"
    costs: dict[int, Fraction] = field(default_factory=dict)
    offset: Fraction = ZERO
    columns: dict[str, int] = field(default_factory=dict)
    rows: list[ParsedRow] = field(default_factory=list)
    lower: dict[int, Fraction | None] = field(default_factory=dict)
    upper: dict[int, Fraction | None] = field(default_factory=dict)
    integer: set[int] = field(default_factory=set)

    def set_bound(self, name: str, side: int, number: Fraction | None) -> None:
        """Set a lower (side -1) or upper (side 1) bound. A second, different one is an error."""
        end = None if number is None else bound_end(number, side)
        if (self.upper if side > 0 else self.lower).setdefault(self.columns[name], end) != end:
            which = "upper" if side > 0 else "lower"
            raise InputError(f"{quote(name)} has a second {which} bound. Keep one.")

    def finish(self) -> LP:
        if not self.columns:
            raise InputError("the problem has no variables. Give it at least one.")
        rows, taken = list(self.rows), {row.name for row in self.rows}
        for row in self.rows:
            if row.other is not None:
                taken.add(name := unused_name(f"{row.name}_range", taken))
                rows.append(
                    ParsedRow(name, ">=" if row.relation == "<=" else "<=", row.entries, row.other)
                )
        for name in (*self.columns, *taken):
            if not name.isprintable():
                raise InputError(f"the name {quote(name)} has a hidden character. Retype it.")
        bounds = [NONNEGATIVE] * len(self.columns)
        for j in self.lower.keys() | self.upper.keys():
            bounds[j] = Bound(self.lower.get(j, ZERO), self.upper.get(j))
        return LP(
            sense=self.sense,
            c=[self.costs.get(j, ZERO) for j in range(len(bounds))],
            A=[row.entries for row in rows],
            relations=[row.relation for row in rows],
            b=[row.right for row in rows],
            bounds=bounds,
            offset=self.offset,
            integer=self.integer,
            variables=self.columns,
            row_names=[row.name for row in rows],
        )


def unused_name(name: str, taken: Container[str]) -> str:
    """The name, with a number after it if it is taken."""
    choice, count = name, 1
    while choice in taken:
        count += 1
        choice = f"{name}_{count}"
    return choice


def not_linear(what: str) -> InputError:
    return InputError(f"this is not an LP: it has {what}. Remove them, or use another solver.")
