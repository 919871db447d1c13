"""The least-index criss-cross method: exact, short and finite, but slow.

The course does not teach it. So a student's kit can use it to solve LPs without containing a
solution to the homework.
"""

from fractions import Fraction

from reference.answer import Answer
from reference.forms import convert
from reference.lp import LP
from reference.rationals import ONE, ZERO, Vector, dense
from reference.steps import Run, Stage


def criss_cross(lp: LP, **_options: object) -> Run[Answer]:
    """Solve any LP. The options of simplex, which it replaces in a kit, are ignored."""
    conversion = convert(lp, "canonical", "max")
    yield Stage("The criss-cross method", conversion.lp)
    return conversion.back(_solve_canonical(conversion.lp, conversion.lp.c))


steps = criss_cross
"""The name under which `reference.methods` looks for a method."""


def _solve_canonical(lp: LP, c: Vector) -> Answer:
    # Row i reads: basic[i] = the last entry + the other entries times the nonbasic variables.
    # The last row is the objective.
    nonbasic, basic = list(range(lp.n)), list(range(lp.n, lp.n + lp.m))
    rows = [[*(-a for a in row), b] for row, b in zip(lp.A, lp.b)] + [[*c, ZERO]]
    size = lp.n + lp.m  # The variables come first, then the slacks.
    while True:
        infeasible = [basic[i] for i in range(lp.m) if rows[i][-1] < 0]
        improving = [nonbasic[j] for j in range(lp.n) if rows[-1][j] > 0]
        if not infeasible and not improving:
            x = dense(basic, [row[-1] for row in rows], lp.n)
            y = dense(nonbasic, [-a for a in rows[-1]], size)[lp.n :]
            return Answer("optimal", x=x, y=y, value=lp.objective(x))
        if (least := min(infeasible + improving)) in basic:
            i = basic.index(least)
            if not (choices := [j for j in range(lp.n) if rows[i][j] > 0]):
                y = dense([least, *nonbasic], [ONE, *(-a for a in rows[i])], size)[lp.n :]
                return Answer("infeasible", y=y)
            j = min(choices, key=nonbasic.__getitem__)
        else:
            j = nonbasic.index(least)
            if not (choices := [i for i in range(lp.m) if rows[i][j] < 0]):
                ray = dense([least, *basic], [ONE, *(row[j] for row in rows)], lp.n)
                start = _solve_canonical(lp, (ZERO,) * lp.n)
                return start if start.x is None else Answer("unbounded", x=start.x, ray=ray)
            i = min(choices, key=basic.__getitem__)
        _pivot(rows, i, j)
        basic[i], nonbasic[j] = nonbasic[j], basic[i]


def _pivot(rows: list[list[Fraction]], i: int, j: int) -> None:
    new = [-a / rows[i][j] for a in rows[i]]
    new[j] = 1 / rows[i][j]
    for k, row in enumerate(rows):
        if k != i and (factor := row[j]):
            row[j] = ZERO
            rows[k] = [a + factor * b if b else a for a, b in zip(row, new)]
    rows[i] = new
