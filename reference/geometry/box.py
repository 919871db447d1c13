"""Points and half-spaces that depend on L, the size of a box that is larger than any number."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import gcd
from operator import mul
from typing import NamedTuple

from reference.rationals import Vector, show, show_sum

WALL = -1
"""The `source` of a half-space that is a side ("wall") of the box, and not a row of the LP."""


@dataclass(frozen=True)
class BoxPoint:
    """The point constant + L slope."""

    constant: Vector
    slope: Vector

    def at(self, size: Fraction | int) -> Vector:
        return tuple(start + size * rate for start, rate in zip(self.constant, self.slope))

    def __str__(self) -> str:
        return f"({', '.join(map(_coordinate, self.constant, self.slope))})"


def _coordinate(constant: Fraction, slope: Fraction) -> str:
    if abs(slope.numerator) == 1 and 1 < slope.denominator < 10**6:
        term = Fraction(slope.numerator), f"L/{show(1 / abs(slope))}"
        return show_sum([(constant, ""), term])
    return show_sum([(constant, ""), (slope, "L")])


class HalfSpace(NamedTuple):
    """a.x <= b + L slope in whole numbers, which came from the row `source`."""

    a: tuple[int, ...]
    b: int
    slope: int
    source: int


class ScaledPoint(NamedTuple):
    """(constant + L slope) / divisor, in whole numbers so that testing a row is quick."""

    constant: tuple[int, ...]
    slope: tuple[int, ...]
    divisor: int

    def slack(self, row: HalfSpace) -> tuple[int, int]:
        """The row's slack times the divisor: its multiple of L, then its constant."""
        return (
            row.slope * self.divisor - sum(map(mul, row.a, self.slope)),
            row.b * self.divisor - sum(map(mul, row.a, self.constant)),
        )

    def satisfies(self, row: HalfSpace) -> bool:
        return self.slack(row) >= (0, 0)

    def exact(self) -> BoxPoint:
        constant = tuple(Fraction(entry, self.divisor) for entry in self.constant)
        return BoxPoint(constant, tuple(Fraction(entry, self.divisor) for entry in self.slope))


def walls(dimension: int, column: int) -> list[HalfSpace]:
    """x <= L and -x <= L, for one variable."""
    sides = (tuple(sign * (j == column) for j in range(dimension)) for sign in (1, -1))
    return [HalfSpace(a, 0, 1, WALL) for a in sides]


def best_corner(goals: Sequence[tuple[int, ...]]) -> ScaledPoint:
    """The best corner of the box: each variable follows the first goal that it affects."""
    signs = tuple(1 if next(filter(None, column)) > 0 else -1 for column in zip(*goals))
    return ScaledPoint((0,) * len(signs), signs, 1)


def restrict(plane: HalfSpace, column: int, row: HalfSpace) -> HalfSpace:
    """Restrict the row to the plane's boundary, by eliminating the variable in this column."""
    p, q = abs(plane.a[column]), -row.a[column] if plane.a[column] > 0 else row.a[column]
    a = [p * own + q * added for own, added in zip(row.a, plane.a)]
    del a[column]
    b, slope = p * row.b + q * plane.b, p * row.slope + q * plane.slope
    if (common := gcd(*a, b, slope)) > 1:
        a, b, slope = [entry // common for entry in a], b // common, slope // common
    return HalfSpace(tuple(a), b, slope, row.source)


def lift(plane: HalfSpace, column: int, x: ScaledPoint) -> ScaledPoint:
    """Undo `restrict` for a point: compute the eliminated variable and put it back."""
    rest = plane._replace(a=plane.a[:column] + plane.a[column + 1 :])
    size, sign = abs(plane.a[column]), 1 if plane.a[column] > 0 else -1
    slope, constant = ([size * entry for entry in part] for part in (x.slope, x.constant))
    for part, missing in zip((slope, constant), x.slack(rest)):
        part.insert(column, sign * missing)
    return ScaledPoint(tuple(constant), tuple(slope), size * x.divisor)
