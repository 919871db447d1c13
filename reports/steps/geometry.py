"""The steps of the methods that work on polyhedra, as text."""

from reference.geometry.corners import Move
from reference.rationals import show, show_vector
from reports.steps.base import text


@text.register
def _move(step: Move) -> str:
    way = f"{show_vector(step.start)} + {show(step.length)} {show_vector(step.direction)}"
    return f"Move until {step.tightened} is tight: {way} = {show_vector(step.end)}"
