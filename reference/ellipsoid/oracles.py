"""Separation oracles: given x, either None, for "x is in the region", or a row that x breaks."""

from collections.abc import Callable
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from reference.algebra.size import integer_system
from reference.forms import convert
from reference.lp import LP
from reference.rationals import Vector, whole


class Cut(NamedTuple):
    """An inequality normal.x <= limit that every point of the region satisfies."""

    normal: Vector
    limit: Fraction


Oracle = Callable[[Vector], Cut | None]


def row_oracle(lp: LP) -> Oracle:
    """An oracle that returns the first row or bound of the LP that x breaks, written with <=.

    >>> oracle = row_oracle(LP(sense="max", c=[0, 0], A=[[1, 2]], relations=">=", b=[3]))
    >>> cut = oracle((Fraction(0), Fraction(1)))
    >>> print(*cut.normal, cut.limit)
    -1 -2 -3
    """
    system, scaled = convert(lp, "inequality").lp, integer_system(lp)
    cuts = [Cut(*row) for row in zip(system.A, system.b)]
    rows = [([int(a) for a in row], int(right)) for row, right in zip(scaled.A, scaled.b)]

    def separate(x: Vector) -> Cut | None:
        point, scale = whole(x)  # Whole numbers compare several times as fast as fractions.
        for cut, (row, right) in zip(cuts, rows):
            if sum(map(mul, row, point)) > right * scale:
                return cut
        return None

    return separate
