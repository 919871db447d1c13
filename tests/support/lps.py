"""Random general LPs, and a second opinion on them."""

from fractions import Fraction

import highspy
from hypothesis import strategies as st

from reference import LP

ENTRIES = st.sampled_from([0, 0, 1, -1, 1, 2, -2, 3, -5, 7, Fraction(1, 3), Fraction(-2, 5)])
BOUNDS = st.sampled_from(
    [(0, None)] * 4 + [(None, None)] * 2 + [(-2, None), (None, 3), (-1, 4), (2, 2), (0, 5)]
)


@st.composite
def general_lps(draw, rows=5, cols=5):
    """Includes no rows, rows of zeros, dependent rows, and free, fixed and bounded variables."""
    n = draw(st.integers(1, cols))
    A = []
    for _ in range(draw(st.integers(0, rows))):
        shape = draw(st.sampled_from(["any"] * 6 + ["zero", "dependent"]))
        if shape == "dependent" and A:
            A.append([p - 2 * q for p, q in zip(draw(st.sampled_from(A)), A[-1])])
        else:
            A.append([0 if shape == "zero" else draw(ENTRIES) for _ in range(n + 1)])
    return LP(
        sense=draw(st.sampled_from(["max", "min"])),
        c=[draw(ENTRIES) for _ in range(n)],
        A=[row[:-1] for row in A],
        relations=[draw(st.sampled_from(["<=", "<=", ">=", "="])) for _ in A],
        b=[row[-1] for row in A],
        bounds=[draw(BOUNDS) for _ in range(n)],
        offset=draw(st.sampled_from([0, 0, 0, 7])),
    )


def highs_opinion(lp):
    """(status, value) by HiGHS with presolve off."""
    status, value = _highs(lp, lp.c)
    if status == "optimal":
        return status, value + float(lp.offset)
    feasible = _highs(lp, [0] * lp.n)[0] == "optimal"
    return ("unbounded" if feasible else "infeasible"), None


def _highs(lp, c):
    highs, infinity = highspy.Highs(), highspy.kHighsInf
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("presolve", "off")
    for cost, (lower, upper) in zip(c, lp.bounds):
        lower = -infinity if lower is None else float(lower)
        upper = infinity if upper is None else float(upper)
        highs.addCol(float(-lp.sign * cost), lower, upper, 0, [], [])
    for row, relation, b in zip(lp.rows, lp.relations, lp.b):
        lower = -infinity if relation == "<=" else float(b)
        upper = infinity if relation == ">=" else float(b)
        highs.addRow(lower, upper, len(row), list(row), [float(a) for a in row.values()])
    highs.run()
    return highs.modelStatusToString(highs.getModelStatus()).lower(), (
        -lp.sign * highs.getObjectiveValue()
    )
