"""The steps of the interior-point methods, as text: one line for an iterate."""

from reference.interior.karmarkar import ProjectivePoint
from reference.interior.path_following import PathPoint
from reference.interior.precision import MoreDigits
from reference.interior.rounding import Rounding
from reference.rationals import Vector, show, show_vector
from reports.steps.base import text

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
    guess = f"Round. Tight rows: {_listed(step.tight_rows)}. At zero: {_listed(zeros)}."
    if step.solution is None:
        return f"{guess}\n  Elimination gives no proof yet, so go on."
    meaning = "x / tau and y / tau are optimal" if step.finite else "there is no optimum"
    return f"{guess}\n  Elimination gives (y, x, tau) = {show_vector(step.solution)}, so {meaning}."


def _roughly(x: Vector) -> str:
    return f"({_listed(tuple(show(entry, 5) for entry in x), '')})"


def _listed(items: tuple[str, ...], empty: str = "none") -> str:
    return ", ".join([*items[:MOST_SHOWN], *["..."] * (len(items) > MOST_SHOWN)]) or empty
