"""Asking HiGHS for a basis. The basis is checked exactly later, so HiGHS may see a rounded LP."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate
from math import inf
from statistics import fmean

from highspy import Highs, HighsBasisStatus, HighsLp, HighsModelStatus, MatrixFormat

from reference.large.basis import Guess
from reference.lp import LP

WELL_SCALED = 1e6
LARGEST = 1e18
"""HiGHS takes 1e20 for infinity."""

OPTIONS: dict[str, bool | int | float | str] = {
    "output_flag": False,
    "threads": 1,  # The grader forks, which is safe only without threads.
    "solver": "simplex",
    "presolve": "off",  # Presolve leaves no basis unless there is an optimum.
    "primal_feasibility_tolerance": 1e-9,
    "dual_feasibility_tolerance": 1e-10,
    "small_matrix_value": 1e-12,
    "large_matrix_value": 10 * LARGEST,
}
PASSES = 8


def guess_basis(lp: LP) -> Guess:
    """The basis that should prove the LP's status, or the slack basis if HiGHS has none."""
    entries = _entries(lp)
    sizes = [*map(abs, entries), *(abs(_float(number)) for number in lp.b + lp.c if number)]
    if min(sizes, default=1) >= 1 / WELL_SCALED and max(sizes, default=1) <= WELL_SCALED:
        return _ask(lp, entries)
    balanced, weights = balance(lp)
    return replace(_ask(balanced, _entries(balanced)), weights=tuple(weights))


def _ask(lp: LP, entries: list[float]) -> Guess:
    highs = Highs()  # type: ignore[no-untyped-call]
    for name, value in (OPTIONS | {"simplex_iteration_limit": 50 * (lp.m + lp.n)}).items():
        highs.setOptionValue(name, value)
    highs.passModel(_model(lp, entries))
    status = _run(highs)
    if status == HighsModelStatus.kUnbounded:
        return _with_ray(lp, highs)
    if status == HighsModelStatus.kOptimal:
        return _read(lp, highs)
    return _least_violation(lp, highs)


def _run(highs: Highs) -> HighsModelStatus:
    highs.run()
    if highs.getModelStatus() == HighsModelStatus.kNotset:
        # A process has one pool of threads. If our caller has made it, HiGHS must use that.
        highs.setOptionValue("threads", 0)
        highs.run()
    return highs.getModelStatus()


def _read(lp: LP, highs: Highs, elastic: Iterable[int] = ()) -> Guess:
    """HiGHS's basis. `elastic` gives the row of each column that was added for phase 1."""
    if not (basis := highs.getBasis()).valid:
        return Guess(frozenset(range(lp.n, lp.n + lp.m)))
    columns = list(map(int, basis.col_status))
    names = [*range(lp.n), *(lp.n + i for i in elastic)][: len(columns)]
    states = [*zip(names, columns), *enumerate(map(int, basis.row_status), lp.n)]
    basic, upper = int(HighsBasisStatus.kBasic), int(HighsBasisStatus.kUpper)
    return Guess(
        frozenset(k for k, state in states if state == basic),
        frozenset(k for k, state in states if state == upper),
    )


def _with_ray(lp: LP, highs: Highs) -> Guess:
    """The basis, with the nonbasic variable that moves along HiGHS's ray."""
    _, found, entries = highs.getPrimalRay()  # type: ignore[attr-defined]
    guess = _read(lp, highs)
    if not found:
        return guess
    ray = entries.tolist()
    ray += [sum(_float(entry) * ray[j] for j, entry in row.items()) for row in lp.rows]
    nonbasic = (k for k in range(len(ray)) if k not in guess.basic)
    return replace(guess, entering=max(nonbasic, key=lambda k: abs(ray[k]), default=0))


def _least_violation(lp: LP, highs: Highs) -> Guess:
    """The optimal basis of phase 1, in which every row may be violated at a cost of 1 per unit."""
    elastic = [
        (i, sign)
        for i, relation in enumerate(lp.relations)
        for sign, needless in ((1.0, "<="), (-1.0, ">="))
        if relation != needless
    ]
    for j in range(lp.n):
        highs.changeColCost(j, 0.0)
    for i, sign in elastic:
        highs.addCol(1.0, 0.0, inf, 1, [i], [sign])
    highs.clearSolver()
    _run(highs)
    return _read(lp, highs, (i for i, _ in elastic))


def _entries(lp: LP) -> list[float]:
    return [_float(entry) for row in lp.rows for entry in row.values()]


def _model(lp: LP, entries: list[float]) -> HighsLp:
    b = list(map(_float, lp.b))
    model = HighsLp()
    model.num_col_, model.num_row_ = lp.n, lp.m
    model.col_cost_ = [-lp.sign * _float(cost) for cost in lp.c]
    model.col_lower_ = [-inf if end is None else _float(end) for end, _ in lp.bounds]
    model.col_upper_ = [inf if end is None else _float(end) for _, end in lp.bounds]
    model.row_lower_ = [-inf if kind == "<=" else end for kind, end in zip(lp.relations, b)]
    model.row_upper_ = [inf if kind == ">=" else end for kind, end in zip(lp.relations, b)]
    matrix = model.a_matrix_
    matrix.format_ = MatrixFormat.kRowwise
    matrix.start_ = [0, *accumulate(map(len, lp.rows))]
    matrix.index_ = [j for row in lp.rows for j in row]
    matrix.value_ = entries
    return model


def _float(number: Fraction) -> float:
    try:
        value = number.numerator / number.denominator
    except OverflowError:
        return LARGEST if number > 0 else -LARGEST
    return value if -LARGEST < value < LARGEST else LARGEST if value > 0 else -LARGEST


def balance(lp: LP) -> tuple[LP, list[Fraction]]:
    """The LP with entries near 1, and the power of two that each row was multiplied by.

    Rows and columns take turns to bring their geometric means to 1, with c as one more row and b
    as one more column.
    """
    lines = [{**row, lp.n: b} for row, b in zip(lp.rows, lp.b)] + [dict(enumerate(lp.c))]
    rows = [{j: _log(entry) for j, entry in line.items() if entry} for line in lines]
    columns: list[dict[int, int]] = [{} for _ in range(lp.n + 1)]
    for i, row in enumerate(rows):
        for j, size in row.items():
            columns[j][i] = size
    across = [0.0] * len(columns)
    for _ in range(PASSES):
        down = _shifts(rows, across)
        across = _shifts(columns, down)
    *row_factors, cost_factor = (Fraction(2) ** round(shift) for shift in down)
    *factors, b_factor = (Fraction(2) ** round(shift) for shift in across)
    balanced = lp.replace(
        c=[cost * factor * cost_factor for cost, factor in zip(lp.c, factors)],
        A=[
            {j: a * factors[j] * by for j, a in row.items()}
            for row, by in zip(lp.rows, row_factors)
        ],
        b=[b * b_factor * by for b, by in zip(lp.b, row_factors)],
        bounds=[
            [None if end is None else end * b_factor / factor for end in bound]
            for bound, factor in zip(lp.bounds, factors)
        ],
    )
    return balanced, row_factors


def _log(number: Fraction) -> int:
    return number.numerator.bit_length() - number.denominator.bit_length()


def _shifts(lines: list[dict[int, int]], others: list[float]) -> list[float]:
    return [-fmean([size + others[k] for k, size in line.items()] or [0]) for line in lines]
