"""The steps of Gaussian elimination and of the methods that work on polyhedra, as text."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from reference.geometry.corners import Move
from reference.geometry.fourier_motzkin import Chosen, Contradiction, Eliminated
from reference.geometry.seidel import Conflict, Cut, Kept, Start
from reference.geometry.vertices import BasesTried, Vertex
from reference.lp import show_bound
from reference.rationals import show, show_sum, show_vector

MOST_SHOWN = 12


def describe(step: object) -> str | None:
    match step:
        case Move():
            way = f"{show_vector(step.start)} + {show(step.length)} {show_vector(step.direction)}"
            return f"Move until {step.tightened} is tight: {way} = {show_vector(step.end)}"
        case Vertex():
            where = f"{_rows(step.rows)} tight" if step.rows else "no row tight"
            return f"With {where}: x = {show_vector(step.x)}, objective {show(step.value)}"
        case BasesTried():
            return _tally(step)
        case Eliminated():
            return _eliminated(step)
        case Contradiction():
            return f"No point is feasible: {_sum(enumerate(step.multipliers))} gives 0 <= -1."
        case Chosen() if step.interval.lower == step.interval.upper == step.value:
            return f"{step.variable} = {show(step.value)} is forced."
        case Chosen(variable=name):
            return f"{show_bound(name, step.interval)}: take {name} = {show(step.value)}."
        case Start() | Kept() | Cut() | Conflict():
            return _seidel_step(step)
    return None


def _tally(step: BasesTried) -> str:
    answer = step.answer
    x, y, ray = (show_vector(part or ()) for part in (answer.x, answer.y, answer.ray))
    verdict = {
        "optimal": f"The best point is {x}, and y = {y} proves it.",
        "unbounded": f"From {x} the objective improves for ever along {ray}.",
        "infeasible": f"The last shows that none can be: y = {y} gives a contradiction.",
    }
    return f"Bases tried: {step.bases:,}. Feasible: {step.feasible:,}. {verdict[answer.status]}"


def _eliminated(step: Eliminated) -> str:
    system, multipliers = step.result
    pairs = f"pair {step.lowers:,} lower with {step.uppers:,} upper limits"
    how = "substitute from an equation" if step.by_equation else pairs
    dropped = f", and drop {step.dropped:,} redundant" if step.dropped else ""
    lines = [f"Eliminate {step.variable}: {how}{dropped}."]
    rows = [system.show_row(i) for i in range(min(system.m, MOST_SHOWN))]
    width = max(map(len, rows), default=0)
    lines += [f"{row:{width}}   from {_sum(each.items())}" for row, each in zip(rows, multipliers)]
    if system.m > len(rows):
        lines.append(f"... and {system.m - len(rows):,} more")
    return "\n  ".join(lines if rows else [*lines, "No row is left."])


def _seidel_step(step: Start | Kept | Cut | Conflict) -> str:
    if isinstance(step, Start):
        return f"Start at the best corner of the box, {step.x}."
    if isinstance(step, Kept):
        return f"Add {_rows(step.rows)}: satisfied, so the point stays."
    if isinstance(step, Cut):
        return f"Add row {step.row + 1}: violated. The best point on its boundary is {step.after}."
    return f"Add row {step.row + 1}: violated, and no point satisfies {_rows(step.rows)}."


def _rows(rows: Sequence[int]) -> str:
    shown = ", ".join(str(i + 1) for i in rows[:MOST_SHOWN])
    more = f" and {len(rows) - MOST_SHOWN:,} more" if len(rows) > MOST_SHOWN else ""
    return f"{'rows' if len(rows) > 1 else 'row'} {shown}{more}"


def _sum(multipliers: Iterable[tuple[int, Fraction]]) -> str:
    return show_sum((weight, f"(row {i + 1})") for i, weight in multipliers)
