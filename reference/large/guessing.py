"""Asks HiGHS for a basis. Nothing that it says is trusted, so the LP it sees may be rounded."""

from collections.abc import Collection, Iterable
from fractions import Fraction
from math import inf

from highspy import Highs, HighsBasisStatus, HighsLp, HighsModelStatus, MatrixFormat

from reference.large.basis import Guess
from reference.lp import LP
from reference.rationals import ONE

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
}


def guess_basis(lp: LP) -> Guess:
    """The basis that should prove the LP's status, or the slack basis if HiGHS has none."""
    highs = Highs()
    for name, value in (OPTIONS | {"simplex_iteration_limit": 50 * (lp.m + lp.n)}).items():
        highs.setOptionValue(name, value)
    highs.passModel(_model(lp))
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
    """HiGHS's basis. Each column past the LP's own stands for the row that `elastic` gives it."""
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
    _, found, entries = highs.getPrimalRay()
    guess = _read(lp, highs)
    if not found:
        return guess
    ray = entries.tolist()
    ray += [sum(_float(entry) * ray[j] for j, entry in row.items()) for row in lp.rows]
    nonbasic = (k for k in range(len(ray)) if k not in guess.basic)
    return Guess(guess.basic, guess.at_upper, max(nonbasic, key=lambda k: abs(ray[k]), default=0))


def _least_violation(lp: LP, highs: Highs) -> Guess:
    """The optimal basis of phase 1: let every row be missed, at a cost of 1 a unit."""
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


def _model(lp: LP) -> HighsLp:
    starts, values, b = [0], [], []
    for row, right in zip(lp.rows, lp.b):
        entries, divisor = _scaled(row.values())
        values += entries
        starts.append(len(values))
        b.append(_float(right if divisor is ONE else right / divisor))
    model = HighsLp()
    model.num_col_, model.num_row_ = lp.n, lp.m
    model.col_cost_ = [-lp.sign * cost for cost in _scaled(lp.c)[0]]
    model.col_lower_ = [-inf if end is None else _float(end) for end, _ in lp.bounds]
    model.col_upper_ = [inf if end is None else _float(end) for _, end in lp.bounds]
    model.row_lower_ = [-inf if kind == "<=" else end for kind, end in zip(lp.relations, b)]
    model.row_upper_ = [inf if kind == ">=" else end for kind, end in zip(lp.relations, b)]
    matrix = model.a_matrix_
    matrix.format_ = MatrixFormat.kRowwise
    matrix.start_, matrix.index_, matrix.value_ = starts, [j for r in lp.rows for j in r], values
    return model


def _scaled(numbers: Collection[Fraction]) -> tuple[list[float], Fraction]:
    """Floats that HiGHS can work with, and what the numbers were divided by to get them."""
    floats = list(map(_float, numbers))
    if 1e-4 <= max(map(abs, floats), default=1) <= 1e7 or not any(numbers):
        return floats, ONE
    largest = max(map(abs, numbers))
    return [_float(number / largest) for number in numbers], largest


def _float(number: Fraction) -> float:
    try:
        value = number.numerator / number.denominator
    except OverflowError:
        return LARGEST if number > 0 else -LARGEST
    return value if -LARGEST < value < LARGEST else LARGEST if value > 0 else -LARGEST
