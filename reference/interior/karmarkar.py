"""Karmarkar's projective method.

It solves min c.u, Bu = 0, sum(u) = 1, u >= 0, when the centre of the simplex is feasible and the
minimum is 0. The embedding has that form, with u = (z, theta, s), B = [M | r | -I] and c.u = theta.

An iteration maps the simplex onto itself so that the iterate becomes the centre, steps against the
projected objective, and maps back. Progress is measured by the potential, sum of ln(c.u / u_j),
which falls by at least 1/4 each time.
"""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import prod

from reference.answer import Answer
from reference.interior.embedding import Embedding, Iterate
from reference.interior.precision import Decimals, along, inner, norm, precision, solve_definite
from reference.interior.rounding import FIRST_DIGITS, InteriorMethod
from reference.lp import LP
from reference.rationals import Vector
from reference.steps import Run

LEAST_FALL = 0.25
ROUGH_DIGITS = 19
"""This many digits are enough to compare potentials, even if the projection needs more."""

SHARES = tuple(map(Decimal, ("0.5", "0.65", "0.8", "0.9", "0.97", "0.999", "0.999999")))
"""The longer steps that are tried, as shares of the way to the boundary."""


@dataclass(frozen=True)
class ProjectivePoint:
    """An iterate u in the simplex, its objective theta, and its potential. The centre is number 0.

    `x` is what it stands for in the LP's own variables, and is feasible only in the limit.
    """

    number: int
    x: Vector
    u: Vector
    theta: Fraction
    potential: float
    digits: int


def steps(lp: LP, *, digits: int = FIRST_DIGITS, detail: bool = True) -> Run[Answer]:
    """Solve any LP. `digits` is the precision to start with.

    >>> from reference.steps import finish
    >>> print(*finish(steps(LP(sense="max", c=[1, 1], A=[[3, 1], [1, 2]], b=[2, 1]))).x)
    3/5 1/5
    """
    return InteriorMethod(Embedding, projective_step, _record, digits, detail).solve(lp)


def projective_step(embedding: Embedding, point: Iterate) -> Iterate | None:
    """The next iterate, or None if rounding errors broke what the theory promises.

    A point stands for its multiple in the simplex, so the centre is written as all ones.
    """
    u, theta = [*point.z, *point.s], len(point.z) - 1
    # The map divides each coordinate by u's own, which sends u to the centre.
    direction = projected_objective(embedding, point)
    best = along([Decimal(1)] * len(u), -_step_length(direction, theta), direction)
    back = [entry * scale for entry, scale in zip(best, u)]
    mean = sum(back, Decimal(0)) / len(u)
    moved = embedding.point([entry / mean for entry in back[: theta + 1]])
    return moved if moved.interior and potential(moved) <= potential(point) - LEAST_FALL else None


def projected_objective(embedding: Embedding, point: Iterate) -> Decimals:
    """With D = diag(u), project Dc, up to a factor, on the d with BDd = 0 and sum(d) = 0."""
    # BD is these rows, followed by the columns of -diag(s).
    rows = [[entry * z for entry, z in zip(row, point.z)] for row in embedding.rows]
    lower = [[inner(row, other) for other in rows[: i + 1]] for i, row in enumerate(rows)]
    gram = [row + [below[i] for below in lower[i + 1 :]] for i, row in enumerate(lower)]
    for i, s in enumerate(point.s):
        gram[i][i] += s * s
    weights = solve_definite(gram, [row[-1] for row in rows])
    d = [-inner(column, weights) for column in zip(*rows)]
    d[-1] += 1
    d += [s * weight for s, weight in zip(point.s, weights)]
    # The rows of BD are orthogonal to the ones, so the two projections can be made in turn.
    mean = sum(d, Decimal(0)) / len(d)
    return [entry - mean for entry in d]


def potential(point: Iterate) -> float:
    with precision(ROUGH_DIGITS):
        return float(_exp_potential([*point.z, *point.s], len(point.z) - 1).ln())


def _exp_potential(u: Decimals, theta: int) -> Decimal:
    return u[theta] ** len(u) / prod(u)


def _step_length(direction: Decimals, theta: int) -> Decimal:
    """Karmarkar's step of half a ball's radius, or a longer one that lowers the potential more.

    The map changes the potential only by a constant, so steps can be compared from the centre.
    """
    with precision(ROUGH_DIGITS):
        d, centre = [+entry for entry in direction], [Decimal(1)] * len(direction)
        lengths = [1 / (2 * norm(d)), *(share / max(d) for share in SHARES)]
        return min(lengths, key=lambda length: _exp_potential(along(centre, -length, d), theta))


def _record(number: int, embedding: Embedding, point: Iterate, digits: int) -> ProjectivePoint:
    entries = [Fraction(entry) for entry in (*point.z, *point.s)]
    total = sum(entries)
    u = tuple(entry / total for entry in entries)
    x, theta = embedding.estimate(point), u[len(point.z) - 1]
    return ProjectivePoint(number, x, u, theta, potential(point), digits)
