"""Rounding a fractional cover, with the guarantee that comes with it."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from reference.certificate import point_flaw
from reference.errors import InputError
from reference.lp import LP
from reference.rationals import ONE, ZERO, Number, Vector, vector


class Rounded(NamedTuple):
    """A cover of zeros and ones, which costs at most `factor` times the point it came from."""

    x: Vector
    value: Fraction
    factor: Fraction


def round_cover(lp: LP, x: Sequence[Number]) -> Rounded:
    """Take each column with x >= 1/f, where f is the largest row sum: 2 for a vertex cover.

    A row's entries add up to at most f and reach 1 at x, so one of its columns is taken. No
    variable grows by more than f times, and so neither does the cost.

    >>> triangle = LP(sense="min", c=[1] * 3, A=[[1, 1, 0], [0, 1, 1], [1, 0, 1]],
    ...               relations=">=", b=[1] * 3)
    >>> cover = round_cover(triangle, ["1/2"] * 3)
    >>> print(cover.value, cover.factor)
    3 2
    """
    if not is_covering(lp):
        raise InputError(
            "only a covering LP can be rounded: min c.x with Ax >= 1, x >= 0, c >= 0 and whole "
            "A >= 0. Use solve_integer for any other."
        )
    point = vector(x)
    if flaw := f"x needs {lp.n} entries" if len(point) != lp.n else point_flaw(lp, point):
        raise InputError(f"{flaw}. Round a feasible point of the relaxation.")
    factor = max((sum(row.values(), ZERO) for row in lp.rows), default=ONE)
    cover = tuple(ONE if entry >= 1 / factor else ZERO for entry in point)
    return Rounded(cover, lp.objective(cover), factor)


def is_covering(lp: LP) -> bool:
    return (
        lp.sense == "min"
        and all(cost >= 0 for cost in (*lp.c, lp.offset))
        and all(relation == ">=" and b == 1 for relation, b in zip(lp.relations, lp.b))
        and all(a > 0 and a.denominator == 1 for row in lp.rows for a in row.values())
        and all(bound.lower == 0 and bound.nearest(ONE) == 1 for bound in lp.bounds)
    )
