"""Whether an LP's equations have an integer solution: the integer form of Farkas' lemma."""

from dataclasses import dataclass
from fractions import Fraction

from reference.lp import LP
from reference.rationals import Vector, dot, unit_vector


@dataclass(frozen=True)
class Indivisible:
    """The equations, weighted by y, add up to left.x = right.

    `left` is whole, and 0 on continuous columns, but `right` is not whole.
    """

    lp: LP
    y: Vector
    left: Vector
    right: Fraction


def find_indivisible(lp: LP) -> Indivisible | None:
    """A proof that no integer point meets the equations, by Hermite's elimination.

    >>> proof = find_indivisible(LP(sense="max", c=[0, 0], A=[[2, -2]], relations="=", b=[1],
    ...                             integer=[0, 1]))
    >>> print(*proof.left, "|", proof.right)
    1 -1 | 1/2
    """
    # The identity on the right records which combination of the equations each row has become.
    equations = [i for i in range(lp.m) if lp.relations[i] == "=" and lp.integer]
    rows = [[*lp.A[i], *unit_vector(i, lp.m)] for i in equations]
    while rows:
        continuous = [j for j in range(lp.n) if rows[0][j] and j not in lp.integer]
        column = continuous[0] if continuous else _gather(rows, lp.n)
        first, *rows = rows
        if column is None:
            continue
        first = [entry / first[column] for entry in first]
        y = tuple(first[lp.n :])
        if not continuous and (right := dot(lp.b, y)).denominator != 1:
            return Indivisible(lp, y, tuple(dot(each, y) for each in lp.columns), right)
        for row in rows:
            if factor := row[column]:
                row[:] = [own - factor * other for own, other in zip(row, first)]
    return None


def _gather(rows: list[list[Fraction]], n: int) -> int | None:
    """Euclid's algorithm on the columns, until the first row has one entry. Returns its column.

    Subtracting a whole multiple of a column changes the variables, but keeps them integers.
    """
    first = rows[0]
    while len(used := [j for j in range(n) if first[j]]) > 1:
        smallest, *others = sorted(used, key=lambda j: abs(first[j]))
        for j in others:
            times = round(first[j] / first[smallest])
            for row in rows:
                row[j] -= times * row[smallest]
    return used[0] if used else None
