"""What integrality implies before any branching: tighter limits, and how far to search."""

from fractions import Fraction
from math import ceil, floor, gcd, isqrt, prod

from reference.lp import LP, Bound
from reference.rationals import Sparse, sparse, whole


def tighten(lp: LP) -> LP:
    """An LP with the same integer points, whose limits are values that such points can reach.

    >>> print(tighten(LP(sense="max", c=[1, 1], A=[[2, 4]], b=[7], integer=[0, 1])).show_row(0))
    2 x1 + 4 x2 <= 6
    """
    b = list(lp.b)
    for i, row in enumerate(lp.rows):
        if lp.relations[i] != "=" and (step := spacing(lp, row)):
            b[i] = step * (floor if lp.relations[i] == "<=" else ceil)(b[i] / step)
    bounds = [_inward(bound) if j in lp.integer else bound for j, bound in enumerate(lp.bounds)]
    return lp.replace(b=b, bounds=bounds)


def spacing(lp: LP, row: Sparse) -> Fraction | None:
    """The number whose multiples row.x takes at integer points. None with a continuous variable."""
    return _divisor(row) if row.keys() <= lp.integer else None


def attainable(lp: LP, value: Fraction) -> Fraction:
    """The best objective value that an integer point can have, if none is better than `value`."""
    if step := spacing(lp, sparse(lp.c)):
        return value - lp.sign * (lp.sign * (value - lp.offset) % step)
    return value


def proximity(lp: LP) -> int:
    """If there is an integer optimum, one lies this near to any optimum of the relaxation.

    The theorem of Cook, Gerards, Schrijver and Tardos gives n times the largest subdeterminant of
    the rows made whole, in each coordinate. Hadamard's inequality limits that determinant.
    """
    squares = [sum(a * a for a in row.values()) // _divisor(row) ** 2 for row in lp.rows if row]
    return lp.n * isqrt(prod(sorted(squares, reverse=True)[: lp.n]))


def _divisor(row: Sparse) -> Fraction:
    entries, scale = whole(list(row.values()))
    return Fraction(gcd(*entries), scale)


def _inward(bound: Bound) -> Bound:
    lower, upper = bound
    return Bound(lower and Fraction(ceil(lower)), upper and Fraction(floor(upper)))
