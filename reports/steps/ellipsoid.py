"""The steps of the ellipsoid method, as text."""

from decimal import Decimal

from reference.ellipsoid.optimize import Attempt, Rounding
from reference.ellipsoid.reductions import Probe, Tightening
from reference.ellipsoid.search import Iteration, SearchEnd
from reference.rationals import Vector, show, show_vector
from reports.steps.base import text


@text.register
def _attempt(step: Attempt) -> str:
    return (
        f"Move each row out by about {show(step.margin, 3)}, and start from the ball of radius "
        f"{show(step.radius)} in ({', '.join(step.lp.variables)})."
    )


@text.register
def _iteration(step: Iteration) -> str:
    volume = Decimal(step.log_volume).exp()  # It may be past the range of a float.
    line = f"E{step.number}: centre {_short(step.ellipsoid.centre)}, volume {volume:.4g}"
    if step.cut is None:
        return f"{line}; feasible"
    if step.feasible:
        return f"{line}; feasible, so keep cost <= {show(step.cut.limit, 6)}"
    return f"{line}; breaks {_short(step.cut.normal)}.x <= {show(step.cut.limit, 6)}"


@text.register
def _end(step: SearchEnd) -> str:
    found = "No centre is feasible" if step.x is None else f"The best centre is {_short(step.x)}"
    return f"{found}, after {step.calls} of at most {step.bound} steps."


@text.register
def _rounding(step: Rounding) -> str:
    rows = "; ".join(step.lp.show_row(i) for i in step.rows) or "no row"
    verdict = "feasible" if step.feasible else "not feasible"
    return (
        f"Without the inflation, make tight: {rows}. That gives {show_vector(step.x)}, {verdict}."
    )


@text.register
def _tightening(step: Tightening) -> str:
    verdict = "can be tight: make it an equation" if step.kept else "cannot be tight: drop it"
    return f"{step.lp.show_row(step.row)} {verdict}"


@text.register
def _probe(step: Probe) -> str:
    return f"Can the objective reach {show(step.value)}? {'Yes' if step.reached else 'No'}."


def _short(entries: Vector) -> str:
    return f"({', '.join(show(entry, 6) for entry in entries)})"
