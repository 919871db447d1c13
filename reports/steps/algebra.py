"""Gaussian elimination as text."""

from reference.algebra.gauss import Elimination
from reference.lp import numbered
from reference.rationals import show, show_sum
from reports.steps.base import text


@text.register
def _elimination(step: Elimination) -> str:
    names = numbered("x", len(step.A[0]))
    rows = [f"  {show_sum(zip(row, names))} = {show(b)}" for row, b in zip(step.A, step.b)]
    return "\n".join([f"Clear {names[step.column]} with row {step.row + 1}:", *rows])
