"""The steps of the simplex method, as text: dictionaries, prices and pivots."""

from collections.abc import Sequence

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
from reports.plain_text import listed

MOST_SHOWN = 12
"""Rows and columns past this many are counted, not written."""


def describe(step: object) -> str | None:
    match step:
        case Dictionary():
            return _dictionary(step)
        case Pricing():
            return _pricing(step)
        case Pivot():
            return "\n".join(pivot_lines(step))
        case NoLimit():
            return (
                f"  {step.entering} enters, and no row limits it. The LP is unbounded along "
                f"{show_vector(step.x)} + t {show_vector(step.ray)}."
            )
        case Optimum():
            return _optimum(step)
        case ArtificialOut():
            return (
                f"  {step.artificial} is basic at 0, and {step.entering} appears in its "
                f"row. {step.entering} takes its place."
            )
        case RowDropped():
            return (
                f"  {step.artificial} is basic at 0, and no real variable appears in its "
                f"row. Row {step.row + 1} depends on the others, and is dropped."
            )
        case Restored():
            start = f"\nWith the true b this basis gives {_pairs(step.basic, ' = ', step.values)}."
            if step.feasible:
                return f"{start}\nThat is feasible, so the result stands."
            return f"{start}\nThat is not feasible, so b must be perturbed by less."
    return None


def _dictionary(step: Dictionary) -> str:
    table = []
    for name, constant, terms, _ in step.layout(most=MOST_SHOWN):
        columns = range(min(len(step.nonbasic), MOST_SHOWN))
        table.append([name, "=", constant, *(" ".join(terms.get(j, ())) for j in columns)])
    *rows, objective = _aligned(table)
    line = "  " + "-" * (max(map(len, [*rows, objective])) - 2)
    lines = ["", *rows, line, objective]
    if max(len(step.basic), len(step.nonbasic)) > MOST_SHOWN:
        size = f"{len(step.basic)} rows and {len(step.nonbasic)} columns"
        lines.append(f"  (of {size}, at most the first {MOST_SHOWN} are shown)")
    return "\n".join([*lines, f"  Basic solution: {show_vector(step.point)}"])


def _pricing(step: Pricing) -> str:
    lines = ["", f"  Basis B: {listed(step.basic, MOST_SHOWN, 'nothing')}"]
    if 0 < len(step.y) <= MOST_SHOWN:
        matrix = _aligned([[show(entry) for entry in row] for row in step.inverse])
        lines += ["  B^-1 =", *(f"  {row}" for row in matrix)]
    value = f"{step.objective_name} = {show(step.value)}"
    lines += [
        f"  x_B = B^-1 b = {show_vector(step.values)}, so {value}",
        f"  y = c_B B^-1 = {show_vector(step.y)}",
        f"  Reduced costs c_j - y.A_j: {_pairs(step.nonbasic, ': ', step.costs)}",
    ]
    return "\n".join(lines)


def pivot_lines(step: Pivot) -> list[str]:
    """A line for the entering variable, one for each ratio, and one for the leaving variable."""
    tests = list(step.ratio_test)
    if len(tests) > MOST_SHOWN:
        tests.sort(key=lambda test: (test[0] != step.leaving, test[1] / test[2]))
    limits = [
        f"    {name} = {show_sum([(value, ''), (-rate, step.entering)])} >= 0 "
        f"needs {step.entering} <= {show(value / rate)}"
        for name, value, rate in tests[:MOST_SHOWN]
    ]
    if len(tests) > MOST_SHOWN:
        limits.append(f"    and {len(tests) - MOST_SHOWN} more, none of them tighter")
    result = f"{step.entering} rises to {show(step.step)}."
    if not step.step:
        result = "The pivot is degenerate: the point does not move."
    start = f"  {step.entering} enters. Ratio test:"
    return [start, *limits, f"  {step.leaving} leaves. {result}"]


def _optimum(step: Optimum) -> str:
    if step.phase == 2:
        return f"  No variable improves z, so z = {show(step.value)} is optimal."
    if step.value:
        return f"  No variable lowers w, and w = {show(step.value)} > 0: the LP is infeasible."
    return "  w = 0, so this point is feasible."


def _aligned(rows: list[list[str]]) -> list[str]:
    """Align each column to the right. The sign of a term stays at the left of its column."""
    widths = [max(map(len, column)) for column in zip(*rows)]

    def pad(cell: str, width: int) -> str:
        sign = cell[:2] if cell[:2] in ("+ ", "- ") else ""
        return sign + cell[len(sign) :].rjust(width - len(sign))

    return [("  " + " ".join(map(pad, row, widths))).rstrip() for row in rows]


def _pairs(names: Sequence[str], between: str, values: Vector) -> str:
    pairs = [f"{name}{between}{show(value)}" for name, value in zip(names, values)]
    return listed(pairs, MOST_SHOWN, "nothing")
