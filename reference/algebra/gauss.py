"""Gaussian elimination: Ax = b has a solution, or else some y has y'A = 0 and y'b = 1."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from reference.rationals import ONE, Number, Vector, dense, unit_vector, vector

Matrix = Sequence[Sequence[Number]]


class Alternative(NamedTuple):
    """Either a solution x, or a vector y that proves that there is none. The other is None."""

    x: Vector | None
    y: Vector | None


def solve_equations(A: Matrix, b: Sequence[Number], n: int | None = None) -> Alternative:
    """Solve Ax = b, with the undetermined variables at 0. Give `n` if A may have no rows.

    >>> print(*solve_equations([[1, 1], [2, 2]], [1, 3]).y)
    -2 1
    """
    n = len(A[0]) if n is None else n
    # The identity on the right records which combination of the first rows each row has become.
    rows, pivots = _reduce([[*A[i], b[i], *unit_vector(i, len(A))] for i in range(len(A))], n)
    for i, each in enumerate(rows):
        if i not in pivots and each[n]:
            return Alternative(None, tuple(weight / each[n] for weight in each[n + 1 :]))
    return Alternative(dense(pivots.values(), (rows[row][n] for row in pivots), n), None)


def null_space(A: Matrix, n: int) -> list[Vector]:
    """A basis of the d with Ad = 0."""
    rows, pivots = _reduce(A, n)
    basis = []
    for free in sorted(set(range(n)) - set(pivots.values())):
        entries = [-rows[row][free] for row in pivots]
        basis.append(dense([*pivots.values(), free], [*entries, ONE], n))
    return basis


def independent_rows(A: Matrix) -> list[int]:
    """The positions of a largest set of independent rows. Earlier rows are preferred."""
    return list(_reduce(list(zip(*A)), len(A))[1].values())


def rank(A: Matrix) -> int:
    return len(independent_rows(A))


def _reduce(A: Matrix, n: int) -> tuple[list[list[Fraction]], dict[int, int]]:
    """The reduced echelon form in the first n columns, and the column of each pivot row."""
    rows, pivots = [list(vector(row)) for row in A], dict[int, int]()
    for column in range(n):
        row = next((i for i, each in enumerate(rows) if i not in pivots and each[column]), None)
        if row is None:
            continue
        pivots[row], pivot = column, rows[row][column]
        source = rows[row] = [entry and entry / pivot for entry in rows[row]]
        for i, target in enumerate(rows):
            if i != row and (factor := target[column]):
                rows[i] = [t - factor * s if s else t for t, s in zip(target, source)]
    return rows, pivots
