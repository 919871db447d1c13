"""Primal-dual path following, by the predictor and corrector of Mizuno, Todd and Ye.

The central path is the points at which every variable times its slack is the same number mu. The
method follows it on the self-dual embedding, from mu = 1 towards 0. With N variables, an iteration
takes at least 1 / (2 sqrt N) of the gap away, and the last ones square it.
"""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from reference.answer import Answer
from reference.interior.embedding import Embedding, Iterate
from reference.interior.precision import Decimals, along, inner, norm, precision, solve_definite
from reference.interior.rounding import FIRST_DIGITS, InteriorMethod
from reference.lp import LP
from reference.rationals import Vector, vector
from reference.steps import Run

NEAR = Decimal("0.25")
"""The relative distance from mu allowed for the products z s. A prediction may be twice as far."""


@dataclass(frozen=True)
class PathPoint:
    """An iterate z of the embedding, its slacks s, and the gap z.s. The start is number 0.

    `x` is what it stands for in the LP's own variables, and is feasible only in the limit.
    """

    number: int
    x: Vector
    z: Vector
    s: Vector
    gap: Fraction
    digits: int


def steps(lp: LP, *, digits: int = FIRST_DIGITS, detail: bool = True) -> Run[Answer]:
    """Solve any LP. `digits` is the precision to start with.

    >>> from reference.steps import finish
    >>> print(*finish(steps(LP(sense="max", c=[1, 1], A=[[3, 1], [1, 2]], b=[2, 1]))).x)
    3/5 1/5
    """
    return InteriorMethod(SelfDual, predict_and_correct, _record, digits, detail).solve(lp)


class SelfDual(Embedding):
    """The embedding with a row for theta, N - r.z >= 0. The gap z.s is then N theta."""

    def __init__(self, lp: LP) -> None:
        super().__init__(lp)
        self.rows.append([*(row[-1].copy_negate() for row in self.rows), Decimal(0)])

    def point(self, z: Decimals) -> Iterate:
        with precision():
            *s, last = (inner(row, z) for row in self.rows)
            return Iterate(z, [*s, last + self.size])


def predict_and_correct(system: Embedding, point: Iterate) -> Iterate | None:
    """The next iterate, or None if rounding errors broke what the theory promises."""
    mu = _mean_product(point)
    dz = newton_direction(system, point, Decimal(0))
    # Newton's method ignores the products dz ds, so they set how far it can be trusted.
    error = norm([change * inner(row, dz) for change, row in zip(dz, system.rows)])
    length = 2 / (1 + (1 + 4 * error / (NEAR * mu)).sqrt())
    predicted = system.point(along(point.z, min(length, 1 - mu / 100), dz))
    if not predicted.interior:
        return None
    dz = newton_direction(system, predicted, _mean_product(predicted))
    corrected = system.point(along(predicted.z, Decimal(1), dz))
    promised = mu * (1 - 1 / (2 * Decimal(system.size).sqrt()))
    return corrected if _is_central(corrected) and _mean_product(corrected) <= promised else None


def newton_direction(system: Embedding, point: Iterate, target: Decimal) -> Decimals:
    """Aim every product at the target: s dz + z ds = target - z s, where ds = M dz."""
    matrix = [[+entry for entry in row] for row in system.rows]
    for i, (z, s) in enumerate(zip(point.z, point.s)):
        matrix[i][i] = s / z
    return solve_definite(matrix, [target / z - s for z, s in zip(point.z, point.s)])


def _mean_product(point: Iterate) -> Decimal:
    """mu, the mean of the products z s. It equals theta because M is skew-symmetric."""
    return point.z[-1]


def _is_central(point: Iterate) -> bool:
    mu = _mean_product(point)
    return point.interior and norm([z * s - mu for z, s in zip(point.z, point.s)]) <= NEAR * mu


def _record(number: int, embedding: Embedding, point: Iterate, digits: int) -> PathPoint:
    z, s = (vector(map(Fraction, entries)) for entries in point)
    return PathPoint(number, embedding.estimate(point), z, s, len(z) * z[-1], digits)
