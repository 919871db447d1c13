"""Tight rows, the vertex test, and the walk from a feasible point to a vertex that is no worse."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from reference.algebra.gauss import null_space, rank
from reference.certificate import point_flaw
from reference.errors import InputError
from reference.forms import convert
from reference.lp import LP, SIGN
from reference.rationals import Number, Vector, dot, negated, vector
from reference.steps import Run, finish


@dataclass(frozen=True)
class Move:
    """A move from `start` to `end` = start + length * direction, where a new row is tight."""

    start: Vector
    direction: Vector
    length: Fraction
    end: Vector
    tightened: str


class Corner(NamedTuple):
    """Where a walk ends: at a vertex x, or at x with a `ray` that improves without limit.

    If the region holds a whole line it has no vertex, and x is on one of its smallest faces.
    """

    x: Vector
    ray: Vector | None = None


def tight_rows(lp: LP, x: Sequence[Number]) -> list[int]:
    point = vector(x)
    return [i for i, row in enumerate(lp.rows) if dot(row, point) == lp.b[i]]


def is_vertex(lp: LP, x: Sequence[Number]) -> bool:
    """Whether x is feasible, and the tight rows determine the variables that are not at a bound.

    For Ax = b, x >= 0 that is: the columns of A where x is positive have full rank.

    >>> square = LP(sense="max", c=[1, 1], A=[[1, 0], [0, 1]], b=[1, 1])
    >>> is_vertex(square, [1, 0]), is_vertex(square, [1, 0.5])
    (True, False)
    """
    point = _point(lp, x)
    loose = [j for j in range(lp.n) if point[j] not in lp.bounds[j]]
    columns = [[lp.A[i][j] for j in loose] for i in tight_rows(lp, point)]
    return point_flaw(lp, point) is None and rank(columns) == len(loose)


def move_to_vertex(lp: LP, x: Sequence[Number]) -> Corner:
    """From a feasible x, a vertex that is no worse, or a ray."""
    return finish(vertex_steps(lp, x))


def vertex_steps(lp: LP, start: Sequence[Number]) -> Run[Corner]:
    x = _point(lp, start)
    if flaw := point_flaw(lp, x):
        raise InputError(f"the start is not feasible: {flaw}. Give a feasible point.")
    system = convert(lp, "inequality").lp  # min c.x, Ax <= b, with the bounds as rows
    lines: list[Vector] = []
    while directions := null_space([system.A[i] for i in tight_rows(system, x)] + lines, lp.n):
        d = directions[0] if dot(system.c, directions[0]) <= 0 else negated(directions[0])
        if not (limits := step_limits(system, x, d)):
            if dot(system.c, d) < 0:
                return Corner(x, d)
            d = negated(d)
            limits = step_limits(system, x, d)
        if not limits:
            lines.append(d)  # The region contains this whole line, so do not move along it.
            continue
        row = min(limits, key=limits.__getitem__)
        end = tuple(entry + limits[row] * step for entry, step in zip(x, d))
        yield Move(x, d, limits[row], end, system.show_row(row))
        x = end
    return Corner(x)


def step_limits(system: LP, x: Vector, d: Vector) -> dict[int, Fraction]:
    """How far each inequality lets x move along d. For the bound x_j >= 0 it is x_j / -d_j."""
    return {
        i: (system.b[i] - dot(row, x)) / rate
        for i, row in enumerate(system.rows)
        if SIGN[system.relations[i]] * (rate := dot(row, d)) > 0
    }


def _point(lp: LP, x: Sequence[Number]) -> Vector:
    if len(x) != lp.n:
        raise InputError(f"x has {len(x)} entries. Give {lp.n}, one per variable.")
    return vector(x)
