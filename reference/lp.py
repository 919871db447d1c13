"""The linear program in general form, with exact data."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, NamedTuple

from reference.errors import InputError
from reference.layout import PLAIN, LPLayout, LPLine, Notation, Term, Terms
from reference.rationals import ZERO, Number, Sparse, Vector, dot, exact, plain, sparse, vector

Sense = Literal["max", "min"]
Relation = Literal["<=", ">=", "="]
Form = Literal["standard", "canonical", "inequality", "general"]
FORMS: tuple[Form, ...] = ("standard", "canonical", "inequality", "general")

SIGN: dict[str, int] = {"<=": 1, ">=": -1, "=": 0}
"""The sign that a row's multiplier has in a Farkas vector, or in a maximum's dual. 0 is free."""
REVERSED = {"<=": ">=", ">=": "<=", "=": "="}


class Bound(NamedTuple):
    """The interval of one variable. None is no limit."""

    lower: Fraction | None
    upper: Fraction | None

    @property
    def empty(self) -> bool:
        return self.lower is not None and self.upper is not None and self.lower > self.upper

    def end(self, direction: Fraction) -> Fraction | None:
        """The end that is met going up (direction > 0) or down."""
        return self.upper if direction > 0 else self.lower

    def nearest(self, value: Fraction) -> Fraction:
        """The point of the interval that is nearest to the value."""
        if self.lower is not None and value < self.lower:
            return self.lower
        if self.upper is not None and value > self.upper:
            return self.upper
        return value


NONNEGATIVE = Bound(ZERO, None)
NONPOSITIVE = Bound(None, ZERO)
FREE = Bound(None, None)
SIGNED = {1: NONNEGATIVE, -1: NONPOSITIVE, 0: FREE}


@dataclass(frozen=True, init=False)
class LP:
    """Maximise or minimise c.x + offset, subject to rows[i].x (relation) b[i] and the bounds.

    Each row of `A` is given as a list, or as a mapping from column to entry. It is kept sparse, in
    `rows`; the attribute `A` is the dense matrix, built on first use. `integer` lists the columns
    that must be whole, which every solver ignores unless it says otherwise.

    >>> lp = LP(sense="min", c=[2, 1], A=[[1, "1/2"]], relations=">=", b=[3])
    >>> print(lp)
    min 2 x1 + x2
      x1 + 1/2 x2 >= 3
      x1, x2 >= 0
    >>> print(lp.m, lp.n, lp.objective(vector([3, 0])))
    1 2 6
    """

    sense: Sense
    c: Vector
    rows: tuple[Sparse, ...]
    relations: tuple[Relation, ...]
    b: Vector
    bounds: tuple[Bound, ...]
    offset: Fraction
    integer: frozenset[int]
    variables: tuple[str, ...]
    row_names: tuple[str, ...]

    def __init__(
        self,
        *,
        sense: str,
        c: Iterable[Number],
        A: Iterable[Sequence[Number] | Mapping[int, Number]] = (),
        b: Iterable[Number] = (),
        relations: str | Iterable[str] = "<=",
        bounds: str | Iterable[Sequence[Number | None]] = "nonnegative",
        offset: Number = 0,
        integer: Iterable[int] = (),
        variables: Iterable[str] | None = None,
        row_names: Iterable[str] | None = None,
    ) -> None:
        costs = vector(c)
        rows = tuple(_row(row, len(costs), i) for i, row in enumerate(A))
        self.__dict__.update(
            sense=sense,
            c=costs,
            rows=rows,
            relations=(relations,) * len(rows) if isinstance(relations, str) else tuple(relations),
            b=vector(b),
            bounds=_bounds(bounds, len(costs)),
            offset=exact(offset),
            integer=frozenset(integer),
            variables=numbered("x", len(costs)) if variables is None else tuple(variables),
            row_names=numbered("r", len(rows)) if row_names is None else tuple(row_names),
        )
        self._validate()

    def _validate(self) -> None:
        if self.sense not in ("max", "min"):
            raise InputError(f'the sense is "{self.sense}". Use "max" or "min".')
        if unknown := sorted(set(self.relations) - set(SIGN)):
            raise InputError(f'"{unknown[0]}" is not a relation. Use "<=", ">=" or "=".')
        for names, size, each in (
            (("b", "relations", "row_names"), self.m, "row of A"),
            (("bounds", "variables"), self.n, "entry of c"),
        ):
            for name in names:
                if (given := len(getattr(self, name))) != size:
                    raise InputError(f"{name} has {given} entries. Give {size}, one per {each}.")
        if not all(0 <= j < self.n for j in self.integer):
            raise InputError(f"integer must list columns from 0 to {self.n - 1}.")

    @property
    def m(self) -> int:
        return len(self.rows)

    @property
    def n(self) -> int:
        return len(self.c)

    @property
    def sign(self) -> int:
        """1 for a maximum and -1 for a minimum, so that sign * c.x is always maximised."""
        return 1 if self.sense == "max" else -1

    @cached_property
    def A(self) -> tuple[Vector, ...]:
        return tuple(tuple(row.get(j, ZERO) for j in range(self.n)) for row in self.rows)

    @cached_property
    def columns(self) -> tuple[Sparse, ...]:
        columns: list[dict[int, Fraction]] = [{} for _ in self.c]
        for i, row in enumerate(self.rows):
            for j, entry in row.items():
                columns[j][i] = entry
        return tuple(columns)

    def objective(self, x: Sequence[Fraction]) -> Fraction:
        return dot(self.c, x) + self.offset

    def replace(self, **changes: Any) -> "LP":
        """A copy with some of the constructor's arguments changed."""
        kept = {field.name: getattr(self, field.name) for field in fields(self)}
        kept["A"] = kept.pop("rows")
        return LP(**(kept | changes))

    def to_data(self) -> dict[str, Any]:
        """The LP as plain data for JSON or YAML. `LP(**data)` reads it back."""
        data: dict[str, Any] = {
            "sense": self.sense,
            "c": [plain(entry) for entry in self.c],
            "A": [[plain(entry) for entry in row] for row in self.A],
            "relations": list(self.relations),
            "b": [plain(entry) for entry in self.b],
            "bounds": [[None if end is None else plain(end) for end in x] for x in self.bounds],
        }
        if self.offset:
            data["offset"] = plain(self.offset)
        if self.variables != numbered("x", self.n):
            data["variables"] = list(self.variables)
        if self.row_names != numbered("r", self.m):
            data["row_names"] = list(self.row_names)
        return data

    def show_row(self, i: int, right: Fraction | None = None) -> str:
        """Row i as text, with another right-hand side if one is given."""
        return str(self._row_layout(i, self.b[i] if right is None else right, PLAIN, self.n))

    def row_label(self, i: int) -> str:
        name = self.row_names[i]
        return f"row {i + 1}" if name == f"r{i + 1}" else f"row {i + 1} ({name})"

    def layout(self, notation: Notation = PLAIN, size: tuple[int, int] | None = None) -> LPLayout:
        """The pieces that every format writes. With `size`, only so many rows and variables.

        The variables that are left out share one more column, which holds dots.
        """
        m, n = size or (self.m, self.n)
        costs = sparse(self.c)
        end = notation.term(self.offset) if costs and self.offset else ("", "")
        objective = LPLine(self._sum(costs, notation, n, self.offset), end)
        rows = [self._row_layout(i, self.b[i], notation, n) for i in range(m)]
        alike: dict[Bound, list[str]] = {}
        for name, bound in zip(self.variables[:n], self.bounds):
            alike.setdefault(bound, []).append(name)
        bounds = [notation.bound(names, *bound) for bound, names in alike.items()]
        return LPLayout(objective, rows, bounds, self._last_column(n) + 1)

    def _row_layout(self, i: int, right: Fraction, notation: Notation, n: int) -> LPLine:
        end = notation.relation(self.relations[i]), notation.number(right)
        return LPLine(self._sum(self.rows[i], notation, n), end)

    def _sum(self, row: Sparse, notation: Notation, n: int, if_empty: Fraction = ZERO) -> Terms:
        if not row:
            return {self._last_column(n): Term("", notation.number(if_empty))}
        terms = notation.terms(((j, entry) for j, entry in row.items() if j < n), self.variables)
        if max(row) >= n:
            terms[n] = Term("+", "⋯")
        if terms[first := min(terms)].sign == "+":
            terms[first] = Term("", terms[first].text)
        return terms

    def _last_column(self, n: int) -> int:
        return n if n < self.n else max(n - 1, 0)

    def __str__(self) -> str:
        objective, rows, bounds, _ = self.layout()
        return "\n  ".join([f"{self.sense} {objective}", *map(str, rows), *bounds])

    def __hash__(self) -> int:
        return hash((self.sense, self.c, self.b, tuple(tuple(row.items()) for row in self.rows)))


def numbered(prefix: str, count: int) -> tuple[str, ...]:
    return tuple(f"{prefix}{k}" for k in range(1, count + 1))


def show_bound(name: str, bound: Bound) -> str:
    return PLAIN.bound([name], *bound)


def _row(row: Sequence[Number] | Mapping[int, Number], n: int, i: int) -> Sparse:
    if isinstance(row, Mapping):
        pairs = sorted(row.items())
        if pairs and not 0 <= pairs[0][0] <= pairs[-1][0] < n:
            raise InputError(f"row {i + 1} of A names a column outside 0 to {n - 1}.")
    elif len(row) != n:
        raise InputError(f"row {i + 1} of A has {len(row)} entries. Give {n}, one per entry of c.")
    else:
        pairs = list(enumerate(row))
    return {j: entry for j, number in pairs if (entry := exact(number))}


def _bounds(bounds: str | Iterable[Sequence[Number | None]], n: int) -> tuple[Bound, ...]:
    if bounds in ("nonnegative", "free"):
        return (FREE if bounds == "free" else NONNEGATIVE,) * n
    pairs = list(bounds)
    if any(isinstance(pair, str) or len(pair) != 2 for pair in pairs):
        raise InputError('bounds must be "nonnegative", "free" or a [lower, upper] per variable.')
    return tuple(
        pair
        if pair is NONNEGATIVE or pair is FREE
        else Bound(*(None if end is None else exact(end) for end in pair))
        for pair in pairs
    )


def distinct(names: Iterable[str]) -> list[str]:
    """The names, with underscores added to any that is taken already."""
    taken: dict[str, None] = {}
    for name in names:
        while name in taken:
            name += "_"
        taken[name] = None
    return list(taken)
