"""Dictionaries, prices and pivots, as on the blackboard."""

from collections.abc import Sequence
from fractions import Fraction

from reference.rationals import Vector, show, show_sum, show_vector
from reference.simplex.records import (
    ArtificialOut,
    Dictionary,
    NoLimit,
    Optimum,
    Pivot,
    Pricing,
    Restored,
    RowDropped,
)
from reports.steps.base import listed, text

MOST = 12
"""Rows and columns past this many are counted, not written."""


@text.register
def _dictionary(step: Dictionary) -> str:
    equations = [*zip(step.basic, step.values, step.rows)][:MOST]
    equations.append((_objective(step.phase), step.value, step.costs))
    names = step.nonbasic[:MOST]
    *rows, objective = _aligned(
        [[name, "=", show(value), *map(_term, row, names)] for name, value, row in equations]
    )
    line = "  " + "-" * (max(map(len, [*rows, objective])) - 2)
    lines = ["", *rows, line, objective]
    if max(len(step.basic), len(step.nonbasic)) > MOST:
        size = f"{len(step.basic)} rows and {len(step.nonbasic)} columns"
        lines.append(f"  (of {size}, at most the first {MOST} are shown)")
    return "\n".join([*lines, f"  Basic solution: {show_vector(step.point)}"])


@text.register
def _pricing(step: Pricing) -> str:
    lines = ["", f"  Basis B: {listed(step.basic, MOST, 'nothing')}"]
    if 0 < len(step.y) <= MOST:
        matrix = _aligned([[show(entry) for entry in row] for row in step.inverse])
        lines += ["  B^-1 =", *(f"  {row}" for row in matrix)]
    value = f"{_objective(step.phase)} = {show(step.value)}"
    lines += [
        f"  x_B = B^-1 b = {show_vector(step.values)}, so {value}",
        f"  y = c_B B^-1 = {show_vector(step.y)}",
        f"  Reduced costs c_j - y.A_j: {_pairs(step.nonbasic, ': ', step.costs)}",
    ]
    return "\n".join(lines)


@text.register
def _pivot(step: Pivot) -> str:
    tests = list(step.ratio_test)
    if len(tests) > MOST:
        tests.sort(key=lambda test: (test[0] != step.leaving, test[1] / test[2]))
    limits = [
        f"    {name} = {show_sum([(value, ''), (-rate, step.entering)])} >= 0 "
        f"needs {step.entering} <= {show(value / rate)}"
        for name, value, rate in tests[:MOST]
    ]
    if len(tests) > MOST:
        limits.append(f"    and {len(tests) - MOST} more, none of them tighter")
    result = f"{step.entering} rises to {show(step.step)}."
    if not step.step:
        result = "The pivot is degenerate: the point does not move."
    start = f"  {step.entering} enters. Ratio test:"
    return "\n".join([start, *limits, f"  {step.leaving} leaves. {result}"])


@text.register
def _no_limit(step: NoLimit) -> str:
    return (
        f"  {step.entering} enters, and no row limits it. The LP is unbounded along "
        f"{show_vector(step.x)} + t {show_vector(step.ray)}."
    )


@text.register
def _optimum(step: Optimum) -> str:
    if step.phase == 2:
        return f"  No variable improves z, so z = {show(step.value)} is optimal."
    if step.value:
        return f"  No variable lowers w, and w = {show(step.value)} > 0: the LP is infeasible."
    return "  w = 0, so this point is feasible."


@text.register
def _artificial_out(step: ArtificialOut) -> str:
    return (
        f"  Case B1: {step.artificial} is basic at 0, and {step.entering} appears in its row. "
        f"{step.entering} takes its place."
    )


@text.register
def _row_dropped(step: RowDropped) -> str:
    return (
        f"  Case B2: {step.artificial} is basic at 0, and no real variable appears in its row. "
        f"Row {step.row + 1} depends on the others, and is dropped."
    )


@text.register
def _restored(step: Restored) -> str:
    verdict = "so the result stands" if step.feasible else "so b must be perturbed by less"
    return (
        f"\nWith the true b this basis gives {_pairs(step.basic, ' = ', step.values)}.\n"
        f"That is {'' if step.feasible else 'not '}feasible, {verdict}."
    )


def _objective(phase: int) -> str:
    return "w" if phase == 1 else "z"


def _term(coefficient: Fraction, name: str) -> str:
    sign = "-" if coefficient < 0 else "+"
    return f"{sign} {show_sum([(abs(coefficient), name)])}" if coefficient else ""


def _aligned(rows: list[list[str]]) -> list[str]:
    """Columns flush right, but for the sign of a term, which stays at the left."""
    widths = [max(map(len, column)) for column in zip(*rows)]

    def pad(cell: str, width: int) -> str:
        sign = cell[:2] if cell[:2] in ("+ ", "- ") else ""
        return sign + cell[len(sign) :].rjust(width - len(sign))

    return [("  " + " ".join(map(pad, row, widths))).rstrip() for row in rows]


def _pairs(names: Sequence[str], between: str, values: Vector) -> str:
    pairs = [f"{name}{between}{show(value)}" for name, value in zip(names, values)]
    return listed(pairs, MOST, "nothing")
