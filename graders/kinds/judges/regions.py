"""Exploring a student's LP: its optimal face, and which points its region contains."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import NamedTuple

from reference import Answer, solve
from reference.lp import LP, NONNEGATIVE, Bound
from reference.rationals import ONE, ZERO, Sparse, Vector, dot, sparse

NEAR = Fraction(1, 10**6)
"""How close a region must come to a point to contain it. Its numbers may be rounded floats."""


class Limit(NamedTuple):
    """row.x <= most. With None, only the direction is known."""

    row: Sparse
    most: Fraction | None

    def scaled(self) -> "ScaledLimit":
        """The same for all positive multiples of the limit."""
        unit = abs(self.row[min(self.row)]) if self.row else ONE
        if unit == 1:
            return ScaledLimit(frozenset(self.row.items()), self.most)
        row = frozenset((j, entry / unit) for j, entry in self.row.items())
        return ScaledLimit(row, self.most and self.most / unit)


class ScaledLimit(NamedTuple):
    row: frozenset[tuple[int, Fraction]]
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


def stated_limits(lp: LP) -> set[ScaledLimit]:
    """The rows and bounds, whatever their order and scale. Those like 0 <= 1 are left out."""
    return {limit.scaled() for limit in limits_of(lp) if limit.row or (limit.most or ZERO) < 0}


def improving_direction(lp: LP) -> ScaledLimit:
    """The objective, whatever its scale and sense."""
    return Limit(sparse(lp.c if lp.sense == "max" else (-cost for cost in lp.c)), None).scaled()


def axes(size: int) -> Iterator[Limit]:
    return (Limit({j: sign}, None) for j in range(size) for sign in (ONE, -ONE))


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


def has_one_optimum(lp: LP, answer: Answer) -> bool:
    """True if n rows and bounds have a nonzero price. In a basic y they are independent."""
    y = answer.y or ()
    priced_bounds = sum(cost != dot(column, y) for cost, column in zip(lp.c, lp.columns))
    return priced_bounds + sum(map(bool, y)) == lp.n


def extremes(lp: LP, limits: Iterable[Limit]) -> Iterator[Vector]:
    """For each limit that the LP lacks, its point that goes farthest in that direction."""
    stated = stated_limits(lp)
    for limit in limits:
        if limit.row and limit.scaled() not in stated:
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
    return any(x[: len(decision)] != decision for x in extremes(lp, axes(len(decision))))


def value_at(lp: LP, decision: Vector) -> Fraction | None:
    """The best objective with the first variables fixed. None if the LP rules that out."""
    size = len(decision)
    if any(bound.nearest(entry) != entry for bound, entry in zip(lp.bounds, decision)):
        return None
    x = (*decision, *[ZERO] * (lp.n - size))
    rest = LP(
        sense=lp.sense,
        c=lp.c[size:],
        A=[{j - size: entry for j, entry in row.items() if j >= size} for row in lp.rows],
        relations=lp.relations,
        b=[b - dot(row, x) for row, b in zip(lp.rows, lp.b)],
        bounds=lp.bounds[size:],
        offset=lp.objective(x),
    )
    return solve(rest).value


def best_multiple(lp: LP, decision: Vector) -> Answer:
    """The LP's answer if its first variables must be t times the decision, for some t >= 0."""
    links = [{j: ONE, lp.n: -entry} for j, entry in enumerate(decision)]
    along = LP(
        sense=lp.sense,
        c=[*lp.c, ZERO],
        A=[*lp.rows, *links],
        relations=[*lp.relations, *["="] * len(links)],
        b=[*lp.b, *[ZERO] * len(links)],
        bounds=[*lp.bounds, NONNEGATIVE],
    )
    return solve(along)


def with_limit(lp: LP, limit: Limit) -> LP:
    return lp.replace(
        A=[*lp.rows, limit.row],
        relations=[*lp.relations, "<="],
        b=[*lp.b, limit.most],
        row_names=None,
    )


def boxed(lp: LP, size: int, reach: Fraction) -> LP:
    """The LP with each of its first `size` variables also kept from -reach to reach."""
    box = [
        Bound(
            -reach if lower is None else max(lower, -reach),
            reach if upper is None else min(upper, reach),
        )
        for lower, upper in lp.bounds[:size]
    ]
    return lp.replace(bounds=[*box, *lp.bounds[size:]])
