"""Farkas' lemma in two forms, each by elimination and each derived from the other.

I: either Ax = b has a solution x >= 0, or some y has y'A >= 0 and y'b < 0.
II: either Ax <= b has a solution x, or some y >= 0 has y'A = 0 and y'b < 0.
Give `n`, the number of variables, if A may have no rows.
"""

from collections.abc import Sequence

from reference.algebra.gauss import Alternative, Matrix
from reference.geometry.fourier_motzkin import feasibility
from reference.lp import LP
from reference.rationals import Number, Vector, negated, unit_vector


def farkas_one(A: Matrix, b: Sequence[Number], n: int | None = None) -> Alternative:
    """x >= 0 with Ax = b, or else y with y'A >= 0 and y'b = -1.

    >>> print(*farkas_one([[1, 1]], [-2]).y)
    1/2
    """
    return _decide(_system(A, b, n).replace(relations="=", bounds="nonnegative"))


def farkas_two(A: Matrix, b: Sequence[Number], n: int | None = None) -> Alternative:
    """x with Ax <= b, or else y >= 0 with y'A = 0 and y'b = -1.

    >>> print(*farkas_two([[1], [-1]], [1, -2]).y)
    1 1
    """
    return _decide(_system(A, b, n))


def farkas_one_from_two(A: Matrix, b: Sequence[Number], n: int | None = None) -> Alternative:
    """Apply II to Ax <= b, -Ax <= -b, -x <= 0. Its multipliers (u, v, w) give y = u - v."""
    lp = _system(A, b, n)
    rows = [*lp.A, *map(negated, lp.A), *(negated(unit_vector(j, lp.n)) for j in range(lp.n))]
    x, y = farkas_two(rows, [*lp.b, *negated(lp.b), *[0] * lp.n], lp.n)
    return Alternative(x, None if y is None else _difference(y, lp.m))


def farkas_two_from_one(A: Matrix, b: Sequence[Number], n: int | None = None) -> Alternative:
    """Apply I to Au - Av + s = b. A solution gives x = u - v, and the same y serves both."""
    lp = _system(A, b, n)
    rows = [[*row, *negated(row), *unit_vector(i, lp.m)] for i, row in enumerate(lp.A)]
    x, y = farkas_one(rows, lp.b, 2 * lp.n + lp.m)
    return Alternative(None if x is None else _difference(x, lp.n), y)


def _system(A: Matrix, b: Sequence[Number], n: int | None) -> LP:
    n = max(map(len, A), default=0) if n is None else n
    return LP(sense="max", c=[0] * n, A=A, b=b, bounds="free")


def _decide(lp: LP) -> Alternative:
    answer = feasibility(lp)
    return Alternative(answer.x, answer.y if answer.status == "infeasible" else None)


def _difference(entries: Vector, size: int) -> Vector:
    """The first `size` entries, less the next `size`."""
    return tuple(u - v for u, v in zip(entries[:size], entries[size:]))
