"""Rows in whole numbers. Each records the original rows that it sums, which gives certificates."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from math import gcd
from typing import NamedTuple

from reference.lp import FREE, LP, SIGN
from reference.rationals import ONE, ZERO, Vector, whole


class Constraint(NamedTuple):
    """a.x <= b, or a.x = b. It is the sum over i of weights[i] times row i of the LP."""

    a: tuple[int, ...]
    b: int
    weights: Mapping[int, int]
    equation: bool = False

    @property
    def contradictory(self) -> bool:
        return (self.b != 0 if self.equation else self.b < 0) and not any(self.a)

    def multipliers(self, count: int, divisor: int = 1) -> Vector:
        """The weights of the first `count` rows, divided by the divisor."""
        return tuple(Fraction(self.weights.get(i, 0), divisor) for i in range(count))

    def farkas(self, count: int) -> Vector:
        """For a contradictory row, the multipliers that give 0 <= -1."""
        return self.multipliers(count, -self.b)


def bounds_as_rows(lp: LP) -> LP:
    """The LP in free variables: its own rows as they are, then a row for each bound."""
    if all(bound == FREE for bound in lp.bounds):
        return lp
    rows = list(zip(lp.rows, lp.relations, lp.b, lp.row_names))
    for j, (name, (lower, upper)) in enumerate(zip(lp.variables, lp.bounds)):
        if lower is not None:
            rows.append(({j: ONE}, "=" if lower == upper else ">=", lower, f"{name}_lower"))
        if upper is not None and upper != lower:
            rows.append(({j: ONE}, "<=", upper, f"{name}_upper"))
    A, relations, b, names = zip(*rows)
    return lp.replace(A=A, relations=relations, b=b, row_names=names, bounds="free")


def count_rows(lp: LP) -> int:
    """The number of rows of `bounds_as_rows(lp)`, without building it."""
    return lp.m + sum(len(set(bound) - {None}) for bound in lp.bounds)


def whole_rows(system: LP) -> Iterator[Constraint]:
    for i, (row, relation) in enumerate(zip(system.rows, system.relations)):
        (*a, b), scale = whole([*(row.get(j, ZERO) for j in range(system.n)), system.b[i]])
        sign = SIGN[relation] or 1
        a = [sign * entry for entry in a]
        yield Constraint(tuple(a), sign * b, {i: sign * scale}, equation=relation == "=")


def cancel(row: Constraint, other: Constraint, column: int) -> Constraint:
    """A positive multiple of the row, plus the multiple of the other that clears the column."""
    if not row.a[column]:
        return row
    p, q = abs(other.a[column]), -row.a[column] if other.a[column] > 0 else row.a[column]
    a, b = [p * own + q * added for own, added in zip(row.a, other.a)], p * row.b + q * other.b
    weights = {i: p * weight for i, weight in row.weights.items()}
    for i, weight in other.weights.items():
        weights[i] = weights.get(i, 0) + q * weight
    if (common := gcd(*a, b, *weights.values())) > 1:
        a, b = [entry // common for entry in a], b // common
        weights = {i: weight // common for i, weight in weights.items()}
    return Constraint(tuple(a), b, weights, row.equation)


def first_nonzero(a: Sequence[int]) -> int:
    return next(j for j, entry in enumerate(a) if entry)
