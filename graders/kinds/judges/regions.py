"""Exploring a student's LP: its optimal face, and which points its region contains."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from reference import Answer, solve
from reference.lp import LP, Bound
from reference.rationals import ONE, ZERO, Sparse, Vector, dot

NEAR = Fraction(1, 10**6)
"""How close a region must come to a point to contain it. Its numbers may be rounded floats."""


class Limit(NamedTuple):
    """row.x <= most. With None, only the direction is known."""

    row: Sparse
    most: Fraction | None


def limits_of(lp: LP) -> Iterator[Limit]:
    for row, relation, b in zip(lp.rows, lp.relations, lp.b):
        if relation != ">=":
            yield Limit(row, b)
        if relation != "<=":
            yield Limit({j: -entry for j, entry in row.items()}, -b)
    for j, (lower, upper) in enumerate(lp.bounds):
        if lower is not None:
            yield Limit({j: -ONE}, -lower)
        if upper is not None:
            yield Limit({j: ONE}, upper)


def optimal_face(lp: LP, answer: Answer) -> LP:
    """All the optima: by complementary slackness, a row with a nonzero price is tight."""
    x, y = answer.x or (), answer.y or ()
    return lp.replace(
        relations=["=" if price else relation for price, relation in zip(y, lp.relations)],
        bounds=[
            bound if cost == dot(column, y) else Bound(entry, entry)
            for bound, cost, column, entry in zip(lp.bounds, lp.c, lp.columns, x)
        ],
    )


def extremes(lp: LP, limits: Iterable[Limit]) -> Iterator[Vector]:
    """For each limit that the LP lacks, its point that goes farthest in that direction."""
    stated = {_scaled(limit) for limit in limits_of(lp) if limit.row}
    for limit in limits:
        if limit.row and _scaled(limit) not in stated:
            costs = [limit.row.get(j, ZERO) for j in range(lp.n)]
            answer = solve(lp.replace(sense="max", c=costs))
            x = answer.x or ()
            if ray := answer.ray:
                scale = 1 + max(map(abs, x)) + abs(limit.most or ZERO) + abs(dot(limit.row, x))
                step = 100 * scale // dot(limit.row, ray) + 1
                x = tuple(entry + step * slope for entry, slope in zip(x, ray))
            yield x


def admits(lp: LP, decision: Vector) -> bool:
    """Whether some point of the region begins with the decision."""
    bounds = list(lp.bounds)
    for j, entry in enumerate(decision):
        margin = NEAR * (1 + abs(entry))
        if abs(bounds[j].nearest(entry) - entry) > margin:
            return False
        bounds[j] = Bound(bounds[j].nearest(entry - margin), bounds[j].nearest(entry + margin))
    return solve(lp.replace(c=[0] * lp.n, bounds=bounds)).status == "optimal"


def leaves_choice(lp: LP, decision: Vector) -> bool:
    """Whether the region contains another decision besides this one."""
    axes = (Limit({j: sign}, None) for j in range(len(decision)) for sign in (-ONE, ONE))
    return any(x[: len(decision)] != decision for x in extremes(lp, axes))


def without_noise(lp: LP) -> LP:
    """Replace each number by a simple fraction, if one agrees with it to nine digits."""

    def simple(number: Fraction) -> Fraction:
        near = number.limit_denominator(10**4)
        return near if abs(near - number) * 10**8 <= max(ONE, abs(number)) else number

    return lp.replace(
        c=map(simple, lp.c),
        A=[{j: simple(entry) for j, entry in row.items()} for row in lp.rows],
        b=map(simple, lp.b),
        bounds=[[end and simple(end) for end in bound] for bound in lp.bounds],
    )


def _scaled(limit: Limit) -> tuple[object, ...]:
    unit = abs(limit.row[min(limit.row)])
    row = frozenset((j, entry / unit) for j, entry in limit.row.items())
    return row, limit.most and limit.most / unit
