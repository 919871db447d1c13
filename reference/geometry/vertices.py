"""Basic solutions, all the vertices of a region, and solving an LP by trying every basis."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import comb
from typing import NamedTuple

from reference.algebra.gauss import null_space, rank, solve_equations
from reference.answer import Answer
from reference.errors import InputError
from reference.forms import convert
from reference.geometry import constraints
from reference.geometry.constraints import Constraint
from reference.lp import LP, SIGN
from reference.rationals import Vector, dense, dot, whole
from reference.steps import Run, Stage, TooLarge

MAX_VARIABLES, MAX_ROWS, MAX_WORK = 30, 700, 500_000
OBJECTIVE = -1  # The objective's place among the weights.


@dataclass(frozen=True)
class Vertex:
    """A feasible basic solution, where the `rows` of the stage's LP meet.

    Where the region holds a whole line, x stands for one of its smallest faces.
    """

    rows: tuple[int, ...]
    x: Vector
    value: Fraction


@dataclass(frozen=True)
class BasesTried:
    """How many bases were tried, how many were feasible, and what they proved."""

    bases: int
    feasible: int
    answer: Answer


class TightRows(NamedTuple):
    """A basis of `tight` rows, with their equations substituted into all rows and the cost."""

    tight: tuple[int, ...]
    rows: list[Constraint]
    cost: Constraint

    def tighten(self, i: int) -> "TightRows":
        plane, column = self.rows[i], constraints.first_nonzero(self.rows[i].a)
        rows = [constraints.cancel(row, plane, column) for row in self.rows]
        return TightRows((*self.tight, i), rows, constraints.cancel(self.cost, plane, column))


def basic_solution(lp: LP, basis: Sequence[int]) -> Vector | None:
    """The solution of Ax = b that is zero outside the basis, or None if those columns are no basis.

    Columns are those of the standard form, from 0, with the slacks last. The solution is feasible
    if it has no negative entry.

    >>> print(*basic_solution(LP(sense="max", c=[1, 1], A=[[1, 2], [1, 0]], b=[4, 2]), [0, 1]))
    2 1 0 0
    """
    form = convert(lp, "standard").lp
    if not all(0 <= j < form.n for j in basis):
        raise InputError(f"the basis is {list(basis)}. Use columns from 0 to {form.n - 1}.")
    columns = [[row[j] for j in basis] for row in form.A]
    x = solve_equations(columns, form.b, len(basis)).x
    if x is None or not rank(columns) == len(basis) == rank(form.A):
        return None
    return dense(basis, x, form.n)


def vertices(lp: LP) -> list[Vector]:
    """Every vertex once, in order. A region that is empty or holds a line has none.

    >>> [tuple(map(int, x)) for x in vertices(LP(sense="max", c=[0, 0], A=[[1, 2]], b=[4]))]
    [(0, 0), (0, 2), (4, 0)]
    """
    system = _system(lp)
    full = (basis for basis in _bases(system) if len(basis.tight) == lp.n)
    return sorted({_meet(system, basis) for basis in full if _feasible(basis)})


def steps(lp: LP, *, detail: bool = True) -> Run[Answer]:
    """Try every basis. One of them proves that the LP is optimal, unbounded or infeasible."""
    system = _system(lp)
    bases = _bases(system)
    yield Stage("Try every basis of tight rows", system)
    answer, tried, feasible, seen = None, 0, 0, set[Vector]()
    for basis in bases:
        tried += 1
        if _feasible(basis):
            feasible += 1
            answer = answer or _optimum(lp, system, basis) or _unbounded_edge(system, basis)
            if detail and (x := _meet(system, basis)) not in seen:
                seen.add(x)
                yield Vertex(tuple(sorted(basis.tight)), x, lp.objective(x))
        elif not feasible and (answer := _contradiction(lp, system, basis)):
            break
    assert answer is not None
    yield BasesTried(tried, feasible, answer)
    return answer


def _system(lp: LP) -> LP:
    if lp.n > MAX_VARIABLES or constraints.count_rows(lp) > MAX_ROWS:
        raise _too_large(lp)
    return constraints.bounds_as_rows(lp)


def _too_large(lp: LP) -> TooLarge:
    size = f"{lp.n} variables and {constraints.count_rows(lp):,} rows and bounds"
    return TooLarge(f'{size} are too many to try every basis. Use the method "simplex".')


def _bases(system: LP) -> Iterator[TightRows]:
    """Every largest set of independent rows that spans the equations."""
    c, scale = whole([-system.sign * entry for entry in system.c])
    cost = Constraint(tuple(c), 0, {OBJECTIVE: scale})
    start = TightRows((), list(constraints.whole_rows(system)), cost)
    equations = [i for i, relation in enumerate(system.relations) if relation == "="]
    start = _tighten_all(start, equations)
    choices = [i for i, row in enumerate(start.rows) if any(row.a)]
    missing = len(_tighten_all(start, choices).tight) - len(start.tight)
    if comb(len(choices) + 1, missing) * system.m > MAX_WORK:
        raise _too_large(system)
    return _extend(start, choices, missing)


def _tighten_all(basis: TightRows, rows: list[int]) -> TightRows:
    for i in rows:
        if any(basis.rows[i].a):
            basis = basis.tighten(i)
    return basis


def _extend(basis: TightRows, choices: list[int], missing: int) -> Iterator[TightRows]:
    if not missing:
        yield basis
        return
    for k, i in enumerate(choices[: len(choices) - missing + 1]):
        if any(basis.rows[i].a):
            yield from _extend(basis.tighten(i), choices[k + 1 :], missing - 1)


def _feasible(basis: TightRows) -> bool:
    return not any(row.contradictory for row in basis.rows)


def _meet(system: LP, basis: TightRows, right: Sequence[Fraction | int] | None = None) -> Vector:
    """Where the tight rows meet, with their own right-hand sides or the given ones."""
    right = [system.b[i] for i in basis.tight] if right is None else right
    x = solve_equations([system.A[i] for i in basis.tight], right, system.n).x
    assert x is not None
    return x


def _signed(system: LP, row: Constraint, i: int) -> int:
    """The weight of row i in `row`, signed so that it is negative if it reverses the inequality."""
    return SIGN[system.relations[i]] * row.weights.get(i, 0)


def _optimum(lp: LP, system: LP, basis: TightRows) -> Answer | None:
    """The optimum, if the objective is a combination of the tight rows with the right signs."""
    cost = basis.cost
    if any(cost.a) or any(_signed(system, cost, i) < 0 for i in basis.tight):
        return None
    x, y = _meet(system, basis), cost.multipliers(lp.m, lp.sign * cost.weights[OBJECTIVE])
    return Answer("optimal", x=x, y=y, value=lp.objective(x))


def _unbounded_edge(system: LP, basis: TightRows) -> Answer | None:
    """A ray, if the objective improves along a line of the region or an edge that has no end."""
    if any(basis.cost.a):
        line = next(d for d in null_space(system.A, system.n) if dot(system.c, d))
        gain = system.sign * dot(system.c, line)
        return Answer("unbounded", x=_meet(system, basis), ray=tuple(d / gain for d in line))
    for i in basis.tight:
        gains = _signed(system, basis.cost, i) < 0
        if gains and all(_signed(system, row, i) <= 0 for row in basis.rows):
            loosened = [-SIGN[system.relations[k]] if k == i else 0 for k in basis.tight]
            return Answer("unbounded", x=_meet(system, basis), ray=_meet(system, basis, loosened))
    return None


def _contradiction(lp: LP, system: LP, basis: TightRows) -> Answer | None:
    """A Farkas vector, if a row fails here and loosening any tight row only makes it worse."""
    for row in basis.rows:
        if row.contradictory and all(_signed(system, row, i) * row.b <= 0 for i in basis.tight):
            return Answer("infeasible", y=row.farkas(lp.m))
    return None
