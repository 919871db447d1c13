"""Any LP by the ellipsoid method, rounded to an exact answer with its proof.

The rows are inflated so that the region has volume, and the ellipsoids close in on its optimum.
The best centre moves to a vertex, whose tight rows, no longer inflated, give x by Gaussian
elimination. If the result proves nothing, the search is repeated with twice the precision. At
2^-6L the rounding cannot fail (by Cramer's rule), but it seldom takes more than a few bits.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from reference.algebra.gauss import independent_rows, null_space, solve_equations
from reference.algebra.size import input_size
from reference.answer import Answer
from reference.certificate import point_flaw
from reference.ellipsoid.oracles import row_oracle
from reference.ellipsoid.search import minimum_steps, sampled_steps
from reference.errors import ProofError
from reference.forms import convert
from reference.geometry.corners import Corner, tight_rows, vertex_steps
from reference.lp import LP, distinct
from reference.rationals import ZERO, Vector, dense, dot, negated
from reference.steps import Run, Stage, TooLarge

MAX_VARIABLES, MAX_ROWS = 10, 40
FIRST_BITS = 6


@dataclass(frozen=True)
class SearchStart:
    """A search starts, in a ball at the origin, with the rows moved out by about `margin`.

    The iterations that follow are in the space of `lp.variables`.
    """

    lp: LP
    radius: Fraction
    margin: Fraction


@dataclass(frozen=True)
class VertexRounding:
    """Making these rows of `lp` tight gives x, which may not be feasible."""

    lp: LP
    rows: tuple[int, ...]
    x: Vector
    feasible: bool


def steps(lp: LP) -> Run[Answer]:
    """Solve any LP. Long searches yield only some of their iterations; see `sampled_steps`.

    >>> from reference.steps import finish
    >>> print(*finish(steps(LP(sense="max", c=[1, 1], A=[[2, 1], [1, 3]], b=[4, 5]))).x)
    7/5 6/5
    """
    _check_size(lp)
    conversion = convert(lp, "inequality")
    system = conversion.lp  # min c.x, Ax <= b, with the bounds as rows
    feasible = False
    for bits in _precisions(system):
        yield Stage("Search for the optimum", system if bits == FIRST_BITS else None)
        corner, basis = yield from _corner(system, bits)
        feasible = feasible or corner is not None
        if corner is None:
            if not feasible and (y := (yield from _farkas(system, bits))) is not None:
                return conversion.back(Answer("infeasible", y=y))
        elif corner.ray is not None:
            return conversion.back(Answer("unbounded", x=corner.x, ray=corner.ray))
        elif (y := (yield from _multipliers(system, corner.x, basis, bits))) is not None:
            prices, value = negated(y), system.objective(corner.x)
            return conversion.back(Answer("optimal", x=corner.x, y=prices, value=value))
    raise ProofError("the ellipsoid method found no proof at the precision that guarantees one.")


def _corner(system: LP, bits: int) -> Run[tuple[Corner | None, list[int]]]:
    """A feasible corner near the optimum and the rows that fix it, if this precision finds one."""
    R, margin = Fraction(2**bits), Fraction(1, 2**bits)
    inflated = _inflated(system, margin)
    yield SearchStart(system, R, margin)
    # A radius far below the margin lets the search tell the inflated vertices apart.
    centre = yield from sampled_steps(minimum_steps(row_oracle(inflated), system.c, R, margin / 64))
    if centre is None:
        return None, []
    near, ray = yield from vertex_steps(inflated, centre)
    if ray is not None:  # This is also a ray of the true region. Find a point to start it from.
        near = (yield from vertex_steps(inflated.replace(c=[ZERO] * system.n), near)).x
    tight = tight_rows(inflated, near)
    basis = [tight[k] for k in independent_rows([system.A[i] for i in tight])]
    x = solve_equations([system.A[i] for i in basis], [system.b[i] for i in basis], system.n).x
    assert x is not None
    feasible = point_flaw(system, x) is None
    yield VertexRounding(system, tuple(basis), x, feasible)
    return (Corner(x, ray) if feasible else None), basis


def _multipliers(system: LP, x: Vector, basis: list[int], bits: int) -> Run[Vector | None]:
    """y >= 0 with A'y = -c on the rows that are tight at x, which proves x optimal."""
    rows = basis + [i for i in tight_rows(system, x) if i not in basis]
    columns = [[system.A[i][j] for i in rows] for j in range(system.n)]
    y = solve_equations(columns, [-cost for cost in system.c], len(rows)).x
    if y is not None and min(y, default=0) < 0:
        y = yield from _nonnegative(y, null_space(columns, len(rows)), bits)
    return None if y is None else dense(rows, y, system.m)


def _nonnegative(y: Vector, directions: list[Vector], bits: int) -> Run[Vector | None]:
    """At a degenerate vertex y is not unique. Search these directions for a y >= 0."""
    if not directions:
        return None
    yield Stage("Search for multipliers y >= 0 on the tight rows")
    A = [[-entry for entry in row] for row in zip(*directions)]
    names = [f"z{k + 1}" for k in range(len(directions))]
    moves = LP(sense="min", c=[0] * len(names), A=A, b=y, bounds="free", variables=names)
    corner, _ = yield from _corner(moves, bits)
    return None if corner is None else tuple(v - dot(row, corner.x) for v, row in zip(y, A))


def _farkas(system: LP, bits: int) -> Run[Vector | None]:
    """Minimise t with Ax - t <= b. If t > 0, the multipliers are a Farkas vector."""
    yield Stage("No exact point yet. Search for the least excess t by which the rows can be met")
    excess = _excess(system)
    corner, basis = yield from _corner(excess, bits)
    if corner is None or not corner.x[-1]:
        return None
    y = yield from _multipliers(excess, corner.x, basis, bits)
    return None if y is None else y[:-1]


def _excess(system: LP) -> LP:
    """min t, Ax - t <= b, t >= 0."""
    zeros = [ZERO] * system.n
    return LP(
        sense="min",
        c=[*zeros, 1],
        A=[[*row, -1] for row in (*system.A, zeros)],
        b=[*system.b, 0],
        bounds="free",
        variables=distinct([*system.variables, "t"]),
    )


def _inflated(system: LP, margin: Fraction) -> LP:
    """Move each row out by at least the margin. Unequal amounts avoid degenerate vertices."""
    room = [sum(map(abs, row)) * (1 + Fraction(1, i + 1)) for i, row in enumerate(system.A)]
    return system.replace(b=[right + margin * each for right, each in zip(system.b, room)])


def _precisions(system: LP) -> Iterator[int]:
    yield (bits := FIRST_BITS)
    enough = 6 * max(input_size(system), input_size(_excess(system)))
    while bits < enough:
        yield (bits := min(2 * bits, enough))


def _check_size(lp: LP) -> None:
    if lp.n > MAX_VARIABLES or lp.m > MAX_ROWS:
        raise TooLarge(
            f"the ellipsoid method takes up to {MAX_ROWS} rows and {MAX_VARIABLES} variables, "
            f'and this LP has {lp.m} and {lp.n}. Use the method "simplex".'
        )
