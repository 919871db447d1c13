"""The self-dual embedding: any LP as one with an interior start and an optimum of zero.

For max c.x, Ax <= b, x >= 0, put z = (y, x, tau) and

        |  0  -A   b |
    M = |  A'  0  -c |
        | -b'  c'  0 |

Then z >= 0, Mz >= 0 says that x / tau and y / tau are feasible, with no duality gap. By the
Goldman-Tucker theorem some solution has z + Mz > 0. If its tau is positive it is an optimum, and
otherwise it has c.x > b.y, which makes y a Farkas vector or x a ray.

To have a start, add a variable theta with the column r = 1 - M1. With z and theta all ones, the
slacks s = Mz + r theta are all ones too. What is left is to drive theta to zero.
"""

from decimal import Decimal
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from reference.forms import convert
from reference.interior.precision import Decimals, inner, precision
from reference.lp import LP
from reference.rationals import ZERO, Vector
from reference.steps import TooLarge

MAX_SIZE = 120
"""The limit on rows plus variables, in canonical form."""
SCALING_SWEEPS = 12


class Iterate(NamedTuple):
    """The variables, with theta last, and their exact slacks."""

    z: Decimals
    s: Decimals

    @property
    def interior(self) -> bool:
        return min(*self.z, *self.s) > 0


class Embedding:
    """`M` is exact. `rows` is [M | r] in decimals, after scaling row and column i by `units[i]`."""

    def __init__(self, lp: LP) -> None:
        self.conversion = convert(lp, "canonical")
        self.canonical = self.conversion.lp
        if (size := self.canonical.m + self.canonical.n) > MAX_SIZE:
            raise TooLarge(
                f"this method takes {MAX_SIZE} rows and variables in all, and the LP has {size} "
                "in canonical form. Use the method simplex."
            )
        self.M = _skew_matrix(self.canonical)
        with precision():
            decimals = _as_decimals(self.M)
            powers = _balancing_powers(decimals)
            scaled = [
                [entry and entry.scaleb(p + q) for entry, q in zip(row, powers)]
                for row, p in zip(decimals, powers)
            ]
            self.rows = [[*row, 1 - sum(row, Decimal(0))] for row in scaled]
        self.units = [Fraction(10) ** power for power in powers]
        self.size = len(self.M) + 1  # The number of variables, with theta.

    def point(self, z: Decimals) -> Iterate:
        """Compute the slacks exactly from z, so that rounding errors never add up."""
        with precision():
            return Iterate(z, [inner(row, z) for row in self.rows])

    def unscaled(self, z: Decimals) -> Vector:
        """(y, x, tau) in the units of the canonical LP."""
        return tuple(Fraction(entry) * unit for entry, unit in zip(z, self.units))

    def estimate(self, point: Iterate) -> Vector:
        """x / tau, in the LP's own variables."""
        *x, tau = self.unscaled(point.z)[self.canonical.m :]
        return self.conversion.point_back(tuple(entry / tau for entry in x))


def _skew_matrix(lp: LP) -> list[Vector]:
    return [
        *((*[ZERO] * lp.m, *(-entry for entry in row), b) for row, b in zip(lp.A, lp.b)),
        *((*(row[j] for row in lp.A), *[ZERO] * lp.n, -c) for j, c in enumerate(lp.c)),
        (*(-b for b in lp.b), *lp.c, ZERO),
    ]


def _as_decimals(M: list[Vector]) -> list[list[Decimal]]:
    """M times a factor from 1 to 10 that gives finite decimals. Mz >= 0 keeps its meaning."""
    common = lcm(*(entry.denominator for row in M for entry in row))
    shift = -Decimal(common).adjusted()
    integers = [[entry.numerator * (common // entry.denominator) for entry in row] for row in M]
    return [[Decimal(entry).scaleb(shift).normalize() for entry in row] for row in integers]


def _balancing_powers(M: list[list[Decimal]]) -> list[int]:
    """Powers of ten that bring the geometric mean of each row near 1, and so save iterations."""
    sizes = [{j: entry.adjusted() for j, entry in enumerate(row) if entry} for row in M]
    powers = [0.0] * len(M)
    for _ in range(SCALING_SWEEPS):
        for i, row in enumerate(sizes):
            if row:
                powers[i] = -sum(size + powers[j] for j, size in row.items()) / len(row)
    return [round(power) for power in powers]
