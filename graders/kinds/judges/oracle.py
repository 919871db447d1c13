"""Judging a separation oracle's answer about one point."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Annotated, ClassVar, NamedTuple

from msgspec import Meta

from graders.kinds.base import Case, Finding, Judge
from graders.kinds.settings import TaskSettings
from problem_bank.returned import Malformed, Returned, display
from reference import LP, Answer, solve
from reference.conditions import row_words
from reference.rationals import Vector, dot, show, show_apart, show_sum, show_vector

INSIDE = ("inside", "in", "feasible", "yes", "true")
EMPTY = ("empty", "infeasible", "no", "false")
MOST_BITS = 4000


class OracleKey(NamedTuple):
    x: Vector
    reach: Vector
    """How large each variable gets in the region."""


class OracleSettings(TaskSettings, frozen=True):
    near_misses: Annotated[bool, Meta(description="Put some points only just outside.")] = False


class OracleJudge(Judge[OracleKey]):
    credit: ClassVar = {"cut": 100}
    fields = ("cut", "status", "normal", "limit")
    returns = ("cut",)
    default_form = "inequality"
    Settings = OracleSettings

    def __init__(self, settings: OracleSettings) -> None:
        super().__init__(settings)
        self.near_misses = settings.near_misses

    def judge(self, case: Case[OracleKey], answer: Returned) -> dict[str, Finding]:
        lp, x = case.problem.lp, case.key.x
        if not answer.says("cut", INSIDE):
            flaw = self._false_cut(lp, case.key, *_read_cut(answer, lp.n))
        elif rows := broken_rows(lp, x):
            broken = row_words(lp, rows[0], lp.b[rows[0]], "x", x, dot(lp.A[rows[0]], x))
            flaw = f"You say that x is inside, but it is not: {broken}. Test every row."
        else:
            flaw = ""
        return {"cut": Finding(not flaw, flaw)}

    def _false_cut(self, lp: LP, key: OracleKey, normal: Vector, limit: Fraction) -> str:
        x = key.x
        if not broken_rows(lp, x):
            return (
                f"You give a cut, but x = {show_vector(x)} is inside: it meets every row. "
                "A row that holds with equality is not broken."
            )
        if not any(normal):
            return "The normal of your cut is zero, so it separates nothing. Use a broken row."
        cut = f"{show_sum(zip(normal, lp.variables))} <= {show(limit)}"
        if (at_x := dot(normal, x)) <= limit:
            return (
                f"Your cut {cut} is not violated by the point: x = {show_vector(x)} gives "
                f"{show_apart(at_x, limit)[0]}. Look at which row you pick, and at its sign."
            )
        size = max(map(abs, normal))
        z = farthest(lp, [entry / size for entry in normal]).x or ()
        allowance = self.tolerance * dot(tuple(map(abs, normal)), key.reach)
        if (top := dot(normal, z)) > limit + allowance or top >= at_x:
            return (
                f"Your cut {cut} is not valid for the whole region: {show_vector(z)} is in the "
                f"region, but gives {show_apart(top, limit)[0]}. Look at the limit and the signs."
            )
        return ""


def _read_cut(answer: Returned, n: int) -> tuple[Vector, Fraction]:
    if answer.has("cut"):
        pair = answer.get("cut")
        if not (isinstance(pair, list) and len(pair) == 2):
            raise Malformed(f'You returned {display(pair)}. Return (normal, limit) or "inside".')
        answer = Returned(dict(zip(("normal", "limit"), pair)))
    normal, limit = answer.vector("normal", n), answer.number("limit")
    if any(max(abs(x.numerator), x.denominator).bit_length() > MOST_BITS for x in (*normal, limit)):
        raise Malformed(f"A number in your cut has over {MOST_BITS} bits. Use shorter ones.")
    return normal, limit


def broken_rows(lp: LP, x: Vector) -> tuple[int, ...]:
    return tuple(i for i, (row, b) in enumerate(zip(lp.rows, lp.b)) if dot(row, x) > b)


def farthest(lp: LP, direction: Sequence[Fraction]) -> Answer:
    return solve(lp.replace(c=direction), "simplex")
