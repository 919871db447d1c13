"""The steps of the ellipsoid method and of the interior-point methods, as text."""

from decimal import Decimal

from reference.ellipsoid import optimize
from reference.ellipsoid.reductions import Probe, Tightening
from reference.ellipsoid.search import Iteration, SearchEnd
from reference.interior import rounding
from reference.interior.karmarkar import ProjectivePoint
from reference.interior.path_following import PathPoint
from reference.interior.precision import MoreDigits
from reference.rationals import Vector, show, show_vector
from reports.plain_text import listed

MOST_SHOWN = 8


def describe(step: object) -> str | None:
    match step:
        case optimize.SearchStart():
            return (
                f"Move each row out by about {show(step.margin, 3)}, and start from the ball of "
                f"radius {show(step.radius)} in ({', '.join(step.lp.variables)})."
            )
        case Iteration():
            return _iteration(step)
        case SearchEnd(x=x):
            found = "No centre is feasible" if x is None else f"The best centre is {_rounded(x, 6)}"
            return f"{found}, after {step.calls} of at most {step.bound} steps."
        case optimize.VertexRounding():
            rows = "; ".join(step.lp.show_row(i) for i in step.rows) or "no row"
            point = f"{show_vector(step.x)}, {'feasible' if step.feasible else 'not feasible'}"
            return f"Without the inflation, make tight: {rows}. That gives {point}."
        case Tightening(kept=kept):
            verdict = "can be tight: make it an equation" if kept else "cannot be tight: drop it"
            return f"{step.lp.show_row(step.row)} {verdict}"
        case Probe():
            return f"Can the objective reach {show(step.value)}? {'Yes' if step.reached else 'No'}."
        case PathPoint():
            return _iterate(step, f"gap {show(step.gap, 3)}")
        case ProjectivePoint():
            return _iterate(step, f"potential {step.potential:.2f}, theta {show(step.theta, 3)}")
        case MoreDigits():
            return f"Rounding errors spoil this step. Repeat it with {step.digits} digits."
        case rounding.Rounding():
            return _interior_rounding(step)
    return None


def _iteration(step: Iteration) -> str:
    volume = Decimal(step.log_volume).exp()  # It may be past the range of a float.
    line = f"E{step.number}: centre {_rounded(step.ellipsoid.centre, 6)}, volume {volume:.4g}"
    if step.cut is None:
        return f"{line}; feasible"
    if step.feasible:
        return f"{line}; feasible, so keep cost <= {show(step.cut.limit, 6)}"
    return f"{line}; breaks {_rounded(step.cut.normal, 6)}.x <= {show(step.cut.limit, 6)}"


def _iterate(step: PathPoint | ProjectivePoint, progress: str) -> str:
    return f"Iterate {step.number}: {progress}, x = {_rounded(step.x, 5, MOST_SHOWN)}"


def _interior_rounding(step: rounding.Rounding) -> str:
    zeros = step.zero_variables if step.finite else ("tau", *step.zero_variables)
    tight, zero = (listed(names, MOST_SHOWN, "none") for names in (step.tight_rows, zeros))
    guess = f"Round. Tight rows: {tight}. At zero: {zero}."
    if step.solution is None:
        return f"{guess}\n  Elimination gives no proof yet, so go on."
    meaning = "x / tau and y / tau are optimal" if step.finite else "there is no optimum"
    return f"{guess}\n  Elimination gives (y, x, tau) = {show_vector(step.solution)}, so {meaning}."


def _rounded(x: Vector, digits: int, most: int | None = None) -> str:
    return f"({listed([show(entry, digits) for entry in x], most or len(x))})"
