"""From a yes/no answer about feasibility to a point, and from feasibility to an optimum."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from reference.algebra.gauss import solve_equations
from reference.algebra.size import cramer_bound, input_size, integer_system
from reference.answer import Status
from reference.duality import dual
from reference.ellipsoid import optimize
from reference.ellipsoid.oracles import row_oracle
from reference.ellipsoid.search import feasibility_steps
from reference.forms import convert
from reference.lp import LP, distinct
from reference.rationals import ZERO, Vector, whole
from reference.steps import Run, finish

Decider = Callable[[LP], bool]
"""Says whether an LP is feasible."""


@dataclass(frozen=True)
class Tightening:
    """Row `row` of `lp` was tried as an equation. It is `kept` as one, or else dropped."""

    lp: LP
    row: int
    kept: bool


@dataclass(frozen=True)
class Probe:
    """Whether some feasible point has an objective of `value` or better."""

    value: Fraction
    reached: bool


class Outcome(NamedTuple):
    """A status, and at an optimum its value and, where the method finds them, x and y."""

    status: Status
    value: Fraction | None = None
    x: Vector | None = None
    y: Vector | None = None


def inflate(lp: LP) -> LP:
    """Ax <= b + 2^-L, |x_j| <= 2^L. It is empty if the LP is, or holds a ball of radius 2^-2L."""
    system = integer_system(_without_objective(lp))
    size = 2 ** input_size(system)
    b = [right + Fraction(1, size) for right in system.b]
    return system.replace(b=b, bounds=[(-size, size)] * lp.n)


def is_feasible(lp: LP) -> bool:
    """Whether the LP is feasible, by one search at the full precision that the theorem needs."""
    size = 2 ** input_size(_without_objective(lp))
    search = feasibility_steps(
        row_oracle(inflate(lp)), lp.n, size * (lp.n + 1), Fraction(1, size**2)
    )
    return finish(search) is not None


def find_point(lp: LP) -> Vector | None:
    """An exact feasible point or None, with only as much precision as the proof takes."""
    return finish(optimize.steps(_without_objective(lp))).x


def tightening_steps(lp: LP, feasible: Decider = is_feasible) -> Run[Vector | None]:
    """A feasible point, or None, from a yes/no oracle alone.

    A row that cannot be tight is redundant. The others become equations, one at a time.
    """
    system = convert(lp, "inequality").lp
    if not feasible(system):
        return None
    tight: list[int] = []
    for i in range(system.m):
        if kept := feasible(_part(system, [*tight, i], list(range(i + 1, system.m)))):
            tight.append(i)
        yield Tightening(system, i, kept)
    return solve_equations([system.A[i] for i in tight], [system.b[i] for i in tight], lp.n).x


def primal_dual_system(lp: LP) -> LP:
    """The LP, its dual, and equal objectives. Its points are the optimal x, each followed by y."""
    other = dual(lp)
    shifted = [{lp.n + j: entry for j, entry in row.items()} for row in other.rows]
    return LP(
        sense="min",
        c=[ZERO] * (lp.n + other.n),
        A=[*lp.rows, *shifted, [*lp.c, *(-entry for entry in other.c)]],
        relations=[*lp.relations, *other.relations, "="],
        b=[*lp.b, *other.b, ZERO],
        bounds=[*lp.bounds, *other.bounds],
        variables=distinct([*lp.variables, *other.variables]),
    )


def optimize_by_duality(lp: LP, find: Callable[[LP], Vector | None] = find_point) -> Outcome:
    """Optimise with three calls of a procedure that only finds feasible points."""
    if find(lp) is None:
        return Outcome("infeasible")
    if find(dual(lp)) is None:
        return Outcome("unbounded")
    both = find(primal_dual_system(lp))
    assert both is not None  # Strong duality.
    x, y = both[: lp.n], both[lp.n : lp.n + lp.m]
    return Outcome("optimal", lp.objective(x), x, y)


def bisection_steps(lp: LP, feasible: Decider = is_feasible) -> Run[Outcome]:
    """The exact optimal value, by binary search on the objective with a yes/no oracle.

    With c in whole numbers, the optimum has a denominator of at most Cramer's bound D. Two such
    fractions are at least 1/D^2 apart, so a shorter interval holds only one.
    """
    (c, scale), D = whole([lp.sign * cost for cost in lp.c]), cramer_bound(lp)
    high = Fraction(D * sum(map(abs, c)) + 1)
    low = -high
    if not feasible(lp):
        return Outcome("infeasible")
    if feasible(_at_least(lp, c, high)):
        return Outcome("unbounded")
    while (high - low) * D**2 >= 1:
        middle = (low + high) / 2
        reached = feasible(_at_least(lp, c, middle))
        yield Probe(lp.sign * middle / scale + lp.offset, reached)
        low, high = (middle, high) if reached else (low, middle)
    best = ((low + high) / 2).limit_denominator(D)
    return Outcome("optimal", lp.sign * best / scale + lp.offset)


def _without_objective(lp: LP) -> LP:
    return lp.replace(c=[ZERO] * lp.n)


def _at_least(lp: LP, c: list[int], value: Fraction) -> LP:
    relations = [*lp.relations, ">="]
    return lp.replace(A=[*lp.rows, c], relations=relations, b=[*lp.b, value], row_names=None)


def _part(system: LP, equations: list[int], inequalities: list[int]) -> LP:
    rows = equations + inequalities
    return system.replace(
        A=[system.rows[i] for i in rows],
        relations=["="] * len(equations) + ["<="] * len(inequalities),
        b=[system.b[i] for i in rows],
        row_names=None,
    )
