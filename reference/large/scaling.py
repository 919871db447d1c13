"""Rescales a badly scaled LP for floating point. Its bases stay the same."""

from fractions import Fraction
from statistics import fmean

from reference.lp import LP

PASSES = 8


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
