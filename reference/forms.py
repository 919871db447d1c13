"""Conversions among the forms of an LP, with the way back for answers and certificates.

A conversion is a substitution x = shift + P x', and a list of where each new row came from. Points
and rays go back through the substitution; multipliers go back through the list.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from reference.answer import Answer
from reference.errors import InputError, suggest
from reference.lp import FORMS, FREE, LP, NONNEGATIVE, SIGN, Sense, distinct
from reference.rationals import ONE, ZERO, Sparse, Vector, dot


class Column(NamedTuple):
    """A new variable. The old variable `source` contains `sign` times it. A slack has no source."""

    name: str
    source: int | None
    sign: int = 1


class Row(NamedTuple):
    """A named row. After a conversion it is `sign` times the old row `source`, if it has one."""

    name: str
    entries: Sparse
    relation: str
    right: Fraction
    source: int | None = None
    sign: int = 1

    def as_upper_limits(self) -> list["Row"]:
        """The same condition as one or two <= rows."""
        entries = {j: -entry for j, entry in self.entries.items()}
        negated = Row(self.name, entries, "<=", -self.right, self.source, -self.sign)
        if self.relation == "=":
            upper = self._replace(name=f"{self.name}_le", relation="<=")
            return [upper, negated._replace(name=f"{self.name}_ge")]
        return [self if self.relation == "<=" else negated]


@dataclass(frozen=True)
class Conversion:
    """`lp` is `original` in another form."""

    original: LP
    lp: LP
    shift: Vector
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]

    def back(self, answer: Answer) -> Answer:
        """Turn an answer to `lp` into an answer to `original`. Its certificate stays valid."""
        flip = self.original.sign * self.lp.sign
        # Shadow prices change sign with the objective; a Farkas vector does not involve it.
        y_sign = flip if answer.status == "optimal" else 1
        return Answer(
            answer.status,
            x=None if answer.x is None else self.point_back(answer.x),
            y=None if answer.y is None else self._multipliers_back(answer.y, y_sign),
            value=None if answer.value is None else flip * answer.value,
            ray=None if answer.ray is None else self.ray_back(answer.ray),
        )

    def point_back(self, x: Vector) -> Vector:
        return tuple(start + step for start, step in zip(self.shift, self.ray_back(x)))

    def ray_back(self, ray: Vector) -> Vector:
        old = [ZERO] * self.original.n
        for column, entry in zip(self.columns, ray):
            if column.source is not None:
                old[column.source] += column.sign * entry
        return tuple(old)

    def _multipliers_back(self, y: Vector, sign: int) -> Vector:
        old = [ZERO] * self.original.m
        for row, entry in zip(self.rows, y):
            if row.source is not None:
                old[row.source] += sign * row.sign * entry
        return tuple(old)


def convert(lp: LP, form: str, sense: Sense | None = None) -> Conversion:
    """The LP in the given form; `sense` overrides the form's own.

    standard: min c.x, Ax = b, x >= 0. canonical: max c.x, Ax <= b, x >= 0.
    inequality: min c.x, Ax <= b, x free. general: as written.

    >>> lp = LP(sense="min", c=[1], A=[[2]], relations=">=", b=[-3], bounds="free")
    >>> print(convert(lp, "canonical").lp)
    max -x1_pos + x1_neg
      -2 x1_pos + 2 x1_neg <= 3
      x1_pos, x1_neg >= 0
    """
    if form not in FORMS:
        raise InputError(f'unknown form "{form}". {suggest(form, FORMS)}')
    if form in ("general", "inequality"):
        shift, rows = (ZERO,) * lp.n, _rows(lp)
        columns = [Column(name, j) for j, name in enumerate(lp.variables)]
        if form == "general":
            return _assemble(lp, sense or lp.sense, shift, columns, rows, lp.bounds)
        rows = _upper_limits(rows + bound_rows(lp))
        return _assemble(lp, sense or "min", shift, columns, rows, [FREE] * lp.n)
    shift, columns, rows = _substitute(lp)
    if form == "canonical":
        return _assemble(lp, sense or "max", shift, columns, _upper_limits(rows))
    for i, row in enumerate(rows):
        if row.relation != "=":
            entries = {**row.entries, len(columns): Fraction(SIGN[row.relation])}
            rows[i] = row._replace(entries=entries, relation="=")
            columns.append(Column(f"s{i + 1}", None))
    return _assemble(lp, sense or "min", shift, columns, rows)


def nonnegative(lp: LP) -> Conversion:
    """The LP with x >= 0 as its only bounds, and its sense and relations as they were."""
    return _assemble(lp, lp.sense, *_substitute(lp))


def _rows(lp: LP) -> list[Row]:
    return [Row(*row, i) for i, row in enumerate(zip(lp.row_names, lp.rows, lp.relations, lp.b))]


def _upper_limits(rows: list[Row]) -> list[Row]:
    return [limit for row in rows for limit in row.as_upper_limits()]


def bound_rows(lp: LP) -> list[Row]:
    """A row for each finite bound."""
    return [
        Row(f"{name}_{side}", {j: ONE}, relation, end)
        for j, (name, bound) in enumerate(zip(lp.variables, lp.bounds))
        for side, relation, end in zip(("lower", "upper"), (">=", "<="), bound)
        if end is not None
    ]


def _substitute(lp: LP) -> tuple[Vector, list[Column], list[Row]]:
    """Write x = lower + x', or x = upper - x', or, for a free variable, x = x+ - x-."""
    shift, limits = [], []
    columns: list[Column] = []
    for j, (name, (lower, upper)) in enumerate(zip(lp.variables, lp.bounds)):
        if lower is not None:
            if upper is not None:
                limits.append(Row(f"{name}_upper", {len(columns): ONE}, "<=", upper - lower))
            columns.append(Column(f"{name}_shifted" if lower else name, j))
        elif upper is not None:
            columns.append(Column(f"{name}_neg", j, -1))
        else:
            columns += [Column(f"{name}_pos", j), Column(f"{name}_neg", j, -1)]
        shift.append(lower if lower is not None else upper or ZERO)
    entries: list[dict[int, Fraction]] = [{} for _ in lp.rows]
    for k, (_, source, sign) in enumerate(columns):
        assert source is not None
        for i, entry in lp.columns[source].items():
            entries[i][k] = entry if sign > 0 else -entry
    rows = [
        row._replace(entries=new, right=row.right - dot(row.entries, shift))
        for row, new in zip(_rows(lp), entries)
    ]
    return tuple(shift), columns, rows + limits


def _assemble(
    lp: LP,
    sense: Sense,
    shift: Vector,
    columns: list[Column],
    rows: list[Row],
    bounds: Iterable[tuple[Fraction | None, Fraction | None]] | None = None,
) -> Conversion:
    flip = 1 if sense == lp.sense else -1
    converted = LP(
        sense=sense,
        c=[ZERO if j is None else flip * sign * lp.c[j] for _, j, sign in columns],
        A=[row.entries for row in rows],
        relations=[row.relation for row in rows],
        b=[row.right for row in rows],
        bounds=[NONNEGATIVE] * len(columns) if bounds is None else bounds,
        offset=flip * lp.objective(shift),
        variables=distinct(column.name for column in columns),
        row_names=distinct(
            # Default names (r1, r2, ...) are renumbered.
            f"r{i + 1}" if j is not None and lp.row_names[j] == f"r{j + 1}" else name
            for i, (name, j) in enumerate((row.name, row.source) for row in rows)
        ),
    )
    return Conversion(lp, converted, shift, tuple(columns), tuple(rows))
