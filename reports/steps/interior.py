"""The steps of the interior-point methods, as text: one line for an iterate."""

from reference.interior.karmarkar import ProjectivePoint
from reference.interior.path_following import PathPoint
from reference.interior.precision import MoreDigits
from reference.interior.rounding import Rounding
from reference.rationals import Vector, show, show_vector
from reports.steps.base import listed, text

MOST_SHOWN = 8


@text.register
def _path_point(step: PathPoint) -> str:
    return f"Iterate {step.number}: gap {show(step.gap, 3)}, x = {_roughly(step.x)}"


@text.register
def _projective_point(step: ProjectivePoint) -> str:
    progress = f"potential {step.potential:.2f}, theta {show(step.theta, 3)}"
    return f"Iterate {step.number}: {progress}, x = {_roughly(step.x)}"


@text.register
def _more_digits(step: MoreDigits) -> str:
    return f"Rounding errors spoil this step. Repeat it with {step.digits} digits."


@text.register
def _rounding(step: Rounding) -> str:
    zeros = step.zero_variables if step.finite else ("tau", *step.zero_variables)
    tight, zero = (listed(names, MOST_SHOWN, "none") for names in (step.tight_rows, zeros))
    guess = f"Round. Tight rows: {tight}. At zero: {zero}."
    if step.solution is None:
        return f"{guess}\n  Elimination gives no proof yet, so go on."
    meaning = "x / tau and y / tau are optimal" if step.finite else "there is no optimum"
    return f"{guess}\n  Elimination gives (y, x, tau) = {show_vector(step.solution)}, so {meaning}."


def _roughly(x: Vector) -> str:
    return f"({listed([show(entry, 5) for entry in x], MOST_SHOWN, '')})"
