"""The exact certificate check. Every answer key must pass it before it is used."""

from collections.abc import Iterable
from fractions import Fraction

from reference.answer import PROOF, Answer
from reference.errors import ProofError
from reference.lp import LP, SIGN
from reference.rationals import ZERO, Vector, dot, show


def find_flaw(lp: LP, answer: Answer) -> str | None:
    """The first condition of the answer's proof that fails, or None if the proof holds.

    >>> find_flaw(LP(sense="max", c=[1], A=[[2]], b=[1]), Answer("optimal", x=[1], y=[1]))
    'row 1 needs 2 x1 <= 1, but x gives 2'
    """
    if answer.status not in PROOF:
        return f'"{answer.status}" is not a status'
    for name in PROOF[answer.status]:
        entries, size = getattr(answer, name), lp.m if name == "y" else lp.n
        if entries is None or len(entries) != size:
            return f"{name} must have {size} entries"
    x, y, ray = answer.x or (), answer.y or (), answer.ray or ()
    if answer.status == "optimal":
        return point_flaw(lp, x) or _optimum_flaw(lp, x, y, answer.value)
    if answer.status == "infeasible":
        return _farkas_flaw(lp, y)
    return point_flaw(lp, x) or _ray_flaw(lp, ray)


def proven(lp: LP, answer: Answer) -> Answer:
    """Return lpgrade's own answer if it passes the check, and raise ProofError if not."""
    if flaw := find_flaw(lp, answer):
        raise ProofError(f"lpgrade's own {answer.status} answer fails its check: {flaw}.")
    return answer


def point_flaw(lp: LP, x: Vector) -> str | None:
    """Why x is not feasible, or None if it is."""
    for name, entry, bound in zip(lp.variables, x, lp.bounds):
        if bound.empty or bound.nearest(entry) != entry:
            return f"{name} = {show(entry)} is outside its bounds"
    for i, row in enumerate(lp.rows):
        if not _holds(left := dot(row, x), lp.relations[i], lp.b[i]):
            return f"{lp.row_label(i)} needs {lp.show_row(i)}, but x gives {show(left)}"
    return None


def _optimum_flaw(lp: LP, x: Vector, y: Vector, value: Fraction | None) -> str | None:
    """Weak duality, for a maximum: c.x <= b.y + (c - A'y).x at every feasible x."""
    if value is not None and value != lp.objective(x):
        return f"the value is {show(value)}, but x gives {show(lp.objective(x))}"
    if flaw := _sign_flaw(lp, y, lp.sign):
        return flaw
    rest = _most(lp, (lp.sign * (c - dot(column, y)) for c, column in zip(lp.c, lp.columns)))
    if rest is None:
        return "y is not dual feasible: (c - A'y).x has no limit over the bounds"
    if (limit := dot(lp.b, y) + lp.sign * rest + lp.offset) != lp.objective(x):
        return f"y proves the limit {show(limit)}, but x gives {show(lp.objective(x))}"
    return None


def _farkas_flaw(lp: LP, y: Vector) -> str | None:
    """Every feasible x has (A'y).x <= b.y, so none exists if the bounds force more."""
    if flaw := _sign_flaw(lp, y, 1):
        return flaw
    if any(bound.empty for bound in lp.bounds):
        return None  # The minimum over an empty set is +infinity.
    most = _most(lp, (-dot(column, y) for column in lp.columns))
    if most is None:
        return "(A'y).x has no lower limit over the bounds"
    if -most <= dot(lp.b, y):
        return f"(A'y).x can be {show(-most)}, which is not above b.y = {show(dot(lp.b, y))}"
    return None


def _ray_flaw(lp: LP, ray: Vector) -> str | None:
    for name, entry, bound in zip(lp.variables, ray, lp.bounds):
        if entry and bound.end(entry) is not None:
            return f"the ray leaves the bounds of {name}"
    for i, row in enumerate(lp.rows):
        if not _holds(dot(row, ray), lp.relations[i], ZERO):
            return f"the ray leaves {lp.row_label(i)}"
    if lp.sign * dot(lp.c, ray) <= 0:
        return "the objective does not improve along the ray"
    return None


def _sign_flaw(lp: LP, y: Vector, sign: int) -> str | None:
    for i, entry in enumerate(y):
        if sign * SIGN[lp.relations[i]] * entry.numerator < 0:
            return f"y has the wrong sign on {lp.row_label(i)}"
    return None


def _most(lp: LP, slopes: Iterable[Fraction]) -> Fraction | None:
    """The maximum of slopes.x over the bounds, or None if there is no limit."""
    total = ZERO
    for slope, bound in zip(slopes, lp.bounds):
        if slope:
            if (end := bound.end(slope)) is None:
                return None
            if end:
                total += slope * end
    return total


def _holds(left: Fraction, relation: str, right: Fraction) -> bool:
    return left == right or relation == ("<=" if left < right else ">=")
