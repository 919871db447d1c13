"""Tiny LPs for sweeps, with many ties, zeros, repeated and parallel rows, and mixed scales.

They are fair to floating-point code. Each number is whole or has a power of two as its denominator,
so a float holds it exactly. Entries are small and scales are mild, so no entry of any tableau is
near enough to 0 to be taken for rounding error.

A seed must keep giving the same problems, so the draws here may not change.
"""

from fractions import Fraction

from problem_bank.generators.seeded_random import SeededRandom
from reference.lp import FREE, LP, NONNEGATIVE, SIGN, Form
from reference.rationals import ZERO, vector

Row = list[Fraction | int]
_ENTRIES = (
    (-1, 0, 1),
    (-1, -1, 0, 1, 1, 1),
    (-2, -1, 0, 1, 2),
    (-3, -2, -1, 0, 0, 1, 1, 2, 3),
    (-3, -2, -1, 1, 2, 3, 3, 5),
    (-7, -5, -3, -2, -1, 0, 0, 1, 2, 3, 4, 5, 6, 7),
)
_SMALL_ENOUGH_TO_SCALE = 3
_ROW_SCALES = vector((10, 100, "1/2", "1/64"))
_COLUMN_SCALES = vector((1, 1, 10, "1/8"))
_BOUNDS = (
    *[NONNEGATIVE] * 4,
    *[FREE] * 2,
    *[(None, 0)] * 2,
    *((-1, None), (2, None), (None, 3), (None, -1), (0, 2), (-2, 0), (-2, 1), (1, 3), (1, 1)),
)


def tiny_size(rng: SeededRandom, most: int, least: int = 1) -> int:
    """Large sizes are likelier, since they show more mistakes."""
    return max(rng.several(2, min(least, most), most))


def tiny_lp(
    rng: SeededRandom, form: Form, sense: str | None, rows: int, cols: int, scales: bool = True
) -> LP:
    """An LP in this form with at most so many rows and columns. With no `sense`, either one.

    >>> lp = tiny_lp(SeededRandom(1), "standard", "min", 3, 4)
    >>> lp.m <= 3, lp.n <= 4, set(lp.relations)
    (True, True, {'='})
    """
    m, n, entries = tiny_size(rng, rows), tiny_size(rng, cols), rng.pick(_ENTRIES)
    # With more equations than variables, or fewer rows than free variables, few have an optimum.
    if form == "standard" and m >= n and not rng.one_in(4):
        m = rng.between(1, max(n - 1, 1))
    elif form == "inequality" and n > m and not rng.one_in(4):
        n = rng.between(1, m)
    A, b = _rows(rng, m, n, entries)
    lp = LP(
        sense=sense or rng.pick(("max", "min")),
        c=[rng.pick(entries) for _ in range(n)],
        A=A,
        b=b,
        relations=[_relation(rng, form) for _ in range(m)],
        bounds=[rng.pick(_BOUNDS) for _ in range(n)] if form == "general" else _bounds(form),
    )
    lp = lp.replace(b=_right_sides(rng, lp), c=_costs(rng, lp))
    if scales and max(entries) <= _SMALL_ENOUGH_TO_SCALE and rng.one_in(5):
        return _scaled(rng, lp)
    return lp


def _relation(rng: SeededRandom, form: Form) -> str:
    if form == "general":
        return rng.pick(("<=", "<=", ">=", ">=", "="))
    return "=" if form == "standard" else "<="


def _bounds(form: Form) -> str:
    return "free" if form == "inequality" else "nonnegative"


def _rows(rng: SeededRandom, m: int, n: int, entries: tuple[int, ...]) -> tuple[list[Row], Row]:
    """A and b. Some rows repeat, oppose or add up earlier ones, and some columns are equal."""
    rows: list[Row] = []
    for _ in range(m):
        row: Row = [rng.pick(entries) for _ in range(n + 1)]
        if rows and rng.one_in(5):
            factor = rng.pick((1, 1, 2, -1, -1, -1, -3))
            row = [factor * entry for entry in rng.pick(rows)]
            row[-1] += rng.pick((0, 0, 1, -1))
        elif len(rows) > 1 and rng.one_in(8):
            sign = rng.pick((1, -1))
            row = [sign * (p + q) for p, q in zip(*rng.sample(rows, 2))]
        rows.append(row)
    if n > 1 and rng.one_in(8):
        (j, k), sign = rng.sample(range(n), 2), rng.pick((1, -1))
        for row in rows:
            row[j] = sign * row[k]
    rows = rng.sample(rows, m)
    return [row[:-1] for row in rows], [row[-1] for row in rows]


def _right_sides(rng: SeededRandom, lp: LP) -> Row:
    """As drawn, or not negative, or such that many rows are tight at one feasible point."""
    way = rng.between(1, 5)
    if way <= 2:
        return list(lp.b)
    if way == 3:
        return [abs(b) for b in lp.b]
    x = [bound.nearest(Fraction(rng.pick((-2, -1, 0, 1, 1, 2, 3)))) for bound in lp.bounds]
    return [
        sum(entry * x[j] for j, entry in row.items()) + SIGN[relation] * rng.pick((0, 0, 1, 2))
        for row, relation in zip(lp.rows, lp.relations)
    ]


def _costs(rng: SeededRandom, lp: LP) -> Row:
    """As drawn, or of one sign, or from a feasible dual point, so that the LP is not unbounded."""
    way = rng.between(1, 6)
    if way <= 3:
        return list(lp.c)
    if way == 4:
        sign = rng.pick((1, -1))
        return [sign * abs(cost) for cost in lp.c]
    y = [(SIGN[x] or rng.pick((1, -1))) * rng.pick((0, 0, 1, 1, 2)) for x in lp.relations]
    costs: Row = []
    for column, (lower, upper) in zip(lp.columns, lp.bounds):
        towards_bound = -1 if lower is not None else 1 if upper is not None else 0
        reduced = towards_bound * rng.pick((0, 0, 1, 2))
        costs.append(lp.sign * (sum(y[i] * entry for i, entry in column.items()) + reduced))
    return costs


def _scaled(rng: SeededRandom, lp: LP) -> LP:
    """One row or the objective, and perhaps one column, in other units."""
    rows = [[*row, b] for row, b in zip([lp.c, *lp.A], [ZERO, *lp.b])]
    i, row_scale = rng.between(0, lp.m), rng.pick(_ROW_SCALES)
    rows[i] = [row_scale * entry for entry in rows[i]]
    j, column_scale = rng.between(0, lp.n - 1), rng.pick(_COLUMN_SCALES)
    for row in rows:
        row[j] *= column_scale
    return lp.replace(c=rows[0][:-1], A=[row[:-1] for row in rows[1:]], b=[x[-1] for x in rows[1:]])
