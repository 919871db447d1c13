"""Seidel's method: add the rows in random order, and drop a dimension when one cuts the optimum.

Everything happens in the box -L <= x_j <= L, where the symbol L is larger than any number. Ties
in the objective go to the larger x1, then x2 and so on, so that every optimum is one point.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import factorial
from random import Random

from reference.algebra.gauss import null_space, solve_equations
from reference.answer import Answer
from reference.geometry import box
from reference.geometry.box import WALL, BoxPoint, HalfSpace, ScaledPoint
from reference.geometry.constraints import bounds_as_rows, count_rows, first_nonzero, whole_rows
from reference.lp import LP
from reference.rationals import ZERO, Vector, dense, dot, whole
from reference.steps import Run, Stage, TooLarge, finish

MAX_VARIABLES, MAX_WORK = 8, 400_000
FEW_ROWS = 24  # With so few rows, the estimate n! * rows is far above the true work.


@dataclass(frozen=True)
class Start:
    """The best corner of the box."""

    x: BoxPoint


@dataclass(frozen=True)
class Kept:
    """The optimum so far satisfies these rows of the stage's LP, which were added in this order."""

    rows: tuple[int, ...]


@dataclass(frozen=True)
class Cut:
    """A row cuts off the optimum so far. The best point on its boundary is the next one."""

    row: int
    before: BoxPoint
    after: BoxPoint


@dataclass(frozen=True)
class Conflict:
    """Adding `row` leaves no point: `rows`, at most d + 1 of them, contradict each other."""

    row: int
    rows: tuple[int, ...]


_Result = tuple[ScaledPoint | None, tuple[HalfSpace, ...]]
"""The optimum and the rows that determine it, or None and at most d + 1 contradictory rows."""


def steps(lp: LP, *, seed: int = 0, shuffle: bool = True, detail: bool = True) -> Run[Answer]:
    """Solve any LP. Without `shuffle` the rows are added in order, which may be much slower.

    >>> lp = LP(sense="max", c=[0, 1], A=[[2, 1]], b=[8], bounds="free")
    >>> print(next(step.after for step in steps(lp) if isinstance(step, Cut)))
    (4 - L/2, L)
    """
    _check_size(lp)
    system = bounds_as_rows(lp)
    rows = _half_spaces(system)
    if shuffle:
        Random(seed).shuffle(rows)
    yield Stage("Add the rows one at a time, inside the box -L <= x <= L", system)
    c = tuple(whole([lp.sign * entry for entry in lp.c])[0])
    ties = [tuple(int(j == k) for j in range(lp.n)) for k in range(lp.n)]
    point, basis = yield from _optimize(rows, [c, *ties], detail)
    if point is None:
        y = _farkas_vector(system, basis)
        yield Conflict(basis[-1].source, tuple(i for i, weight in enumerate(y) if weight))
        return Answer("infeasible", y=y[: lp.m])
    best = point.exact()
    x = best.at(_large_enough(system, best))
    if dot(lp.c, best.slope):
        return Answer("unbounded", x=x, ray=best.slope)
    return Answer("optimal", x=x, y=_dual(system, basis)[: lp.m], value=lp.objective(x))


def _optimize(rows: list[HalfSpace], goals: list[tuple[int, ...]], detail: bool) -> Run[_Result]:
    """Maximise the goals in turn. The recursion is on the dimension, so it is only d deep."""
    x, basis = box.best_corner(goals), tuple[HalfSpace, ...]()
    if detail:
        yield Start(x.exact())
    kept_from = 0
    for i, row in enumerate(rows):
        if x.satisfies(row):
            continue
        if detail and kept_from < i:
            yield Kept(tuple(each.source for each in rows[kept_from:i]))
        moved, basis = _optimize_on(row, rows[:i], goals)
        if moved is None:
            return None, basis
        if detail:
            yield Cut(row.source, x.exact(), moved.exact())
        x, kept_from = moved, i + 1
    if detail and kept_from < len(rows):
        yield Kept(tuple(each.source for each in rows[kept_from:]))
    return x, basis


def _optimize_on(plane: HalfSpace, rows: list[HalfSpace], goals: list[tuple[int, ...]]) -> _Result:
    """The optimum on a row's boundary, which is an LP with one variable fewer."""
    if not any(plane.a):
        return None, (plane,)
    column = first_nonzero(plane.a)
    # The box's two walls for the eliminated variable become ordinary rows.
    walls = box.walls(len(plane.a), column)
    smaller = [box.restrict(plane, column, row) for row in [*walls, *rows]]
    aims = [box.restrict(plane, column, HalfSpace(goal, 0, 0, WALL)).a for goal in goals]
    x, basis = finish(_optimize(smaller, aims, detail=False))
    return None if x is None else box.lift(plane, column, x), (*basis, plane)


def _half_spaces(system: LP) -> list[HalfSpace]:
    rows = []
    for i, (a, b, _, equation) in enumerate(whole_rows(system)):
        rows.append(HalfSpace(a, b, 0, i))
        if equation:
            rows.append(HalfSpace(tuple(-entry for entry in a), -b, 0, i))
    return rows


def _large_enough(system: LP, point: BoxPoint) -> Fraction:
    """The smallest L >= 0 such that the point is feasible for it and for every larger L."""
    if not any(point.slope):
        return ZERO
    needs = (
        (b - dot(row, point.constant)) / rate
        for row, b in zip(system.rows, system.b)
        if (rate := dot(row, point.slope))
    )
    return max([ZERO, *needs])


def _dual(system: LP, basis: Sequence[HalfSpace]) -> Vector:
    """Write c as a combination of the basis rows. The walls get 0, as the value has no L in it."""
    sources, columns = _transposed(system, basis)
    y = solve_equations(columns, system.c, len(sources)).x
    assert y is not None
    return dense(sources, y, system.m)


def _farkas_vector(system: LP, conflict: Sequence[HalfSpace]) -> Vector:
    """The one combination of the conflicting rows that gives 0 <= -1."""
    sources, columns = _transposed(system, conflict)
    (y,) = null_space(columns, len(sources))
    total = dot([system.b[i] for i in sources], y)
    return dense(sources, (-weight / total for weight in y), system.m)


def _transposed(system: LP, rows: Sequence[HalfSpace]) -> tuple[list[int], list[list[Fraction]]]:
    sources = [row.source for row in rows if row.source != WALL]
    return sources, [[system.rows[i].get(j, ZERO) for i in sources] for j in range(system.n)]


def _check_size(lp: LP) -> None:
    rows = count_rows(lp)
    if lp.n > MAX_VARIABLES or (rows > FEW_ROWS and factorial(lp.n) * rows > MAX_WORK):
        size = f"{lp.n} variables and {rows:,} rows and bounds"
        raise TooLarge(f'{size} are too many for Seidel\'s method. Use the method "simplex".')
