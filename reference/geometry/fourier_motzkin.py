"""Fourier-Motzkin elimination: projection, feasibility with a Farkas vector, and optimisation."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from math import comb, gcd, inf
from operator import and_
from typing import NamedTuple

from reference.answer import Answer
from reference.errors import InputError, suggest
from reference.geometry import constraints
from reference.geometry.constraints import Constraint
from reference.lp import LP, Bound, distinct
from reference.rationals import ONE, ZERO, Sparse, Vector, dot
from reference.steps import Run, Stage, TooLarge, finish

MAX_VARIABLES, MAX_ROWS, MAX_WORK = 30, 2_000, 200_000

Eliminations = list[tuple[int, list[Constraint]]]
"""Each eliminated variable, with the rows as they were just before its elimination."""
MAX_HISTORIES = 200


class Projection(NamedTuple):
    """A system in fewer variables. Its row k is the sum of multipliers[k][i] times row i.

    The rows i are those of `bounds_as_rows(original)`: the LP's own, then its bounds.
    """

    lp: LP
    multipliers: tuple[Sparse, ...]


@dataclass(frozen=True)
class Eliminated:
    """A variable is eliminated, by an equation or by pairing its lower and upper bounds."""

    variable: str
    by_equation: bool
    lowers: int
    uppers: int
    dropped: int
    result: Projection


@dataclass(frozen=True)
class Contradiction:
    """The rows of the stage's LP, times the multipliers, add up to 0 <= -1."""

    multipliers: Vector


@dataclass(frozen=True)
class Chosen:
    """A step of back-substitution: `value` is chosen from the interval that the rows allow."""

    variable: str
    interval: Bound
    value: Fraction


def eliminate(lp: LP, variable: int | str) -> Projection:
    """The textbook step, with nothing pruned. A variable is a name, or a column from 0.

    >>> lp = LP(sense="max", c=[0, 0], A=[[1, 1], [-1, 2]], b=[4, 2], bounds="free")
    >>> eliminate(lp, "x1").lp.show_row(0)
    'x2 <= 2'
    """
    column = _column(lp, variable)
    _check_growth(constraints.count_rows(lp), 2)
    rows = [row for row, _ in _without(_traced(constraints.whole_rows(_system(lp))), column)]
    return _projection(lp, rows, [j for j in range(lp.n) if j != column])


def project(lp: LP, keep: Iterable[int | str]) -> Projection:
    """Project the feasible region onto the variables in `keep`, in the order given."""
    kept = list(dict.fromkeys(_column(lp, variable) for variable in keep))
    gone = [j for j in range(lp.n) if j not in kept]
    _, rows = finish(_eliminate_all(_system(lp), gone, len(kept), detail=False))
    return _projection(lp, rows, kept)


def feasibility(lp: LP) -> Answer:
    """Find a feasible x (status "optimal") or a Farkas vector y. The objective is ignored."""
    return finish(steps(lp.replace(c=[0] * lp.n, offset=0), detail=False))


def steps(lp: LP, *, detail: bool = True) -> Run[Answer]:
    """Name the objective z, eliminate all else, take the best z and substitute back."""
    system = _with_objective(_system(lp)) if any(lp.c) else _system(lp)
    yield Stage("Eliminate the variables one at a time", system)
    eliminations, rows = yield from _eliminate_all(system, range(lp.n), system.n - lp.n, detail)
    if row := _find_contradiction(rows, system.n - 1):
        yield Contradiction(row.farkas(system.m))
        return Answer("infeasible", y=row.farkas(lp.m))
    yield Stage("Substitute back")
    if not any(lp.c):
        x = yield from _substitute_back(system, eliminations, [ZERO] * lp.n)
        return Answer("optimal", x=x, y=(ZERO,) * lp.m, value=lp.offset)
    z, start = lp.n, [ZERO] * lp.n
    interval = _interval(rows, z, [*start, ZERO])
    best = interval.end(Fraction(lp.sign))
    value = interval.nearest(ZERO) if best is None else best
    yield Chosen(system.variables[z], interval, value)
    x = yield from _substitute_back(system, eliminations, [*start, value])
    if best is None:
        yield Stage("The objective has no limit: substitute back with b = 0, for a ray")
        cones = [(j, [row._replace(b=0) for row in old]) for j, old in eliminations]
        ray = yield from _substitute_back(system, cones, [*start, Fraction(lp.sign)])
        return Answer("unbounded", x=x[:z], ray=ray[:z])
    limit = next(row for row in rows if _limits(row, z, lp.sign) and row.b == best * row.a[z])
    return Answer("optimal", x=x[:z], y=limit.multipliers(lp.m, limit.a[z]), value=best)


def _eliminate_all(
    lp: LP, columns: Iterable[int], kept: int, detail: bool
) -> Run[tuple[Eliminations, list[Constraint]]]:
    """Eliminate the columns, or stop at a contradictory row, which is then the only one left."""
    system, left, pairings = _pruned(_traced(constraints.whole_rows(lp))), list(columns), 0
    eliminations: Eliminations = []
    while left and not (system and system[0].row.contradictory):
        column = _cheapest(system, left)
        before, by_equation = [row for row, _ in system], bool(_equation_for(system, column))
        if not by_equation:
            if not pairings:
                # The very last variable has at most two bounds, so it adds no work.
                _check_growth(len(system), len(left) + bool(kept))
            pairings += 1
        system = _pruned(_without(system, column, most=pairings + 1))
        eliminations.append((column, before))
        left.remove(column)
        if detail:
            yield _record(lp, eliminations, [row for row, _ in system], by_equation)
    return eliminations, [row for row, _ in system]


def _substitute_back(system: LP, eliminations: Eliminations, x: list[Fraction]) -> Run[Vector]:
    """Give each variable, the last eliminated first, the value nearest to 0 that it may have."""
    for column, rows in reversed(eliminations):
        interval = _interval(rows, column, x)
        x[column] = interval.nearest(ZERO)
        yield Chosen(system.variables[column], interval, x[column])
    return tuple(x)


def _interval(rows: list[Constraint], column: int, x: list[Fraction]) -> Bound:
    """The values that the rows allow the variable, which is still at 0 in x."""
    ends: dict[int, list[Fraction]] = {-1: [], 1: []}
    for row in rows:
        for side in ends:
            if _limits(row, column, side):
                ends[side].append((row.b - dot(tuple(map(Fraction, row.a)), x)) / row.a[column])
    return Bound(max(ends[-1], default=None), min(ends[1], default=None))


def _limits(row: Constraint, column: int, side: int) -> bool:
    """Whether the row limits the variable from above (side 1) or from below (side -1)."""
    return side * row.a[column] > 0 or (row.equation and row.a[column] != 0)


def _find_contradiction(rows: list[Constraint], column: int) -> Constraint | None:
    """The contradiction in rows that have at most this one variable left, if there is one."""
    if any(any(row.a) for row in rows):
        rows = [row for row, _ in _without(_traced(rows), column)]
    return next((row for row in rows if row.contradictory), None)


def _with_objective(system: LP) -> LP:
    """One more variable z, and one more row, z - c.x = offset."""
    return LP(
        sense=system.sense,
        c=[*[ZERO] * system.n, ONE],
        A=[*system.rows, [*(-entry for entry in system.c), ONE]],
        relations=[*system.relations, "="],
        b=[*system.b, system.offset],
        bounds="free",
        variables=distinct([*system.variables, "z"]),
        row_names=distinct([*system.row_names, "objective"]),
    )


def _projection(lp: LP, rows: list[Constraint], kept: Sequence[int]) -> Projection:
    scaled = [(row, gcd(*row.a, row.b) or 1) for row in rows]
    shadow = LP(
        sense=lp.sense,
        c=[ZERO] * len(kept),
        A=[[row.a[j] // scale for j in kept] for row, scale in scaled],
        relations=["=" if row.equation else "<=" for row in rows],
        b=[row.b // scale for row, scale in scaled],
        bounds="free",
        variables=[lp.variables[j] for j in kept],
    )
    multipliers = (
        {i: Fraction(weight, scale) for i, weight in sorted(row.weights.items()) if weight}
        for row, scale in scaled
    )
    return Projection(shadow, tuple(multipliers))


def _record(lp: LP, done: Eliminations, rows: list[Constraint], by_equation: bool) -> Eliminated:
    column, before = done[-1]
    lowers, uppers = (sum(_limits(row, column, side) for row in before) for side in (-1, 1))
    unpruned = len(before) + (-1 if by_equation else lowers * uppers - lowers - uppers)
    result = _projection(lp, rows, sorted(set(range(lp.n)) - {j for j, _ in done}))
    dropped = unpruned - len(rows)
    return Eliminated(lp.variables[column], by_equation, lowers, uppers, dropped, result)


def _column(lp: LP, variable: int | str) -> int:
    if isinstance(variable, str):
        if variable not in lp.variables:
            raise InputError(f'unknown variable "{variable}". {suggest(variable, lp.variables)}')
        return lp.variables.index(variable)
    if not 0 <= variable < lp.n:
        raise InputError(f"there is no column {variable}. Use one from 0 to {lp.n - 1}.")
    return variable


def _system(lp: LP) -> LP:
    if lp.n > MAX_VARIABLES or constraints.count_rows(lp) > MAX_ROWS:
        size = f"{MAX_VARIABLES} variables and {MAX_ROWS:,} rows and bounds"
        raise TooLarge(f'Fourier-Motzkin takes at most {size}. Use the method "simplex".')
    return constraints.bounds_as_rows(lp)


def _check_growth(rows: int, depth: int) -> None:
    """Refuse too much work. Each new row combines up to `depth` of the original rows."""
    if comb(rows, min(depth, rows // 2)) > MAX_WORK:
        size = f"{rows:,} inequalities, combined up to {depth} at a time,"
        raise TooLarge(f'{size} are too many for Fourier-Motzkin. Use the method "simplex".')


class _TracedRow(NamedTuple):
    """A row and its history: for each way to derive it, a bit mask of the inequalities used."""

    row: Constraint
    history: set[int]


def _traced(rows: Iterable[Constraint]) -> list[_TracedRow]:
    return [_TracedRow(row, {0 if row.equation else 1 << i}) for i, row in enumerate(rows)]


def _equation_for(system: list[_TracedRow], column: int) -> Constraint | None:
    return next((row for row, _ in system if row.equation and row.a[column]), None)


def _without(system: list[_TracedRow], column: int, most: float = inf) -> Iterator[_TracedRow]:
    """Eliminate one variable. The new rows hold exactly where some value of it is feasible.

    A row made from more than `most` of the original inequalities is left out. By Chernikov's
    rule, after k pairings a row made from more than k + 1 follows from the others.
    """
    if equation := _equation_for(system, column):
        for row, history in system:
            if row is not equation:
                yield _TracedRow(constraints.cancel(row, equation, column), history)
        return
    lowers = [each for each in system if each.row.a[column] < 0]
    uppers = [each for each in system if each.row.a[column] > 0]
    for upper, above in uppers:
        for lower, below in lowers:
            history = {u | v for u in above for v in below if (u | v).bit_count() <= most}
            if history:
                yield _TracedRow(constraints.cancel(upper, lower, column), history)
    yield from (each for each in system if not each.row.a[column])


def _pruned(system: Iterable[_TracedRow]) -> list[_TracedRow]:
    """Drop the rows that always hold. Of parallel inequalities, keep only the strongest.

    The row that is kept also takes the histories of those that it replaces.
    Otherwise Chernikov's rule could later drop a row that is needed.
    """
    equations = []
    strongest: dict[tuple[int, ...], tuple[Fraction, Constraint, set[int]]] = {}
    for row, history in system:
        if row.contradictory:
            return [_TracedRow(row, history)]
        if not (scale := gcd(*row.a)):
            continue
        if row.equation:
            equations.append(_TracedRow(row, history))
            continue
        direction, limit = tuple(entry // scale for entry in row.a), Fraction(row.b, scale)
        least, best, ways = strongest.get(direction, (limit, row, set()))
        ways |= history
        strongest[direction] = min(limit, least), row if limit < least else best, ways
    return equations + [_TracedRow(row, _minimal(ways)) for _, row, ways in strongest.values()]


def _minimal(history: set[int]) -> set[int]:
    """Drop each bit mask that contains another one."""
    if len(history) > MAX_HISTORIES:
        # The bits that all masks share are also a safe history, and much quicker to pair.
        return {reduce(and_, history)}
    kept: set[int] = set()
    for way in sorted(history):
        if not any(other & way == other for other in kept):
            kept.add(way)
    return kept


def _cheapest(system: list[_TracedRow], columns: Collection[int]) -> int:
    """The next variable to eliminate: one in an equation, or else the one that adds fewest rows."""

    def growth(column: int) -> int:
        uppers = sum(row.a[column] > 0 for row, _ in system)
        lowers = sum(row.a[column] < 0 for row, _ in system)
        return uppers * lowers - uppers - lowers

    given = [column for column in columns if _equation_for(system, column)]
    return given[0] if given else min(columns, key=growth)
