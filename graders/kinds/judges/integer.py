"""Judging whole-number answers: an integer optimum, and a rounded cover."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Annotated, ClassVar, NamedTuple

from msgspec import Meta

from graders.kinds.base import Case, Finding, Judge, all_hold
from graders.kinds.settings import TaskSettings
from problem_bank.returned import Returned
from reference import LP
from reference.conditions import Condition, Wording, condition, row_words
from reference.rationals import Vector, dot, show, show_apart, show_vector, vector
from reference.tolerance import Checker


class IntegerJudge(Judge[Checker]):
    """The key checks without a tolerance."""

    credit: ClassVar = {"solution": 100}
    fields = ("x", "value")
    returns = ("x",)

    def judge(self, case: Case[Checker], answer: Returned) -> dict[str, Finding]:
        exact, tolerant = case.key, Checker(case.key.lp, case.key.key, self.tolerance)
        given = answer.vector("x", exact.lp.n, "variable")
        x = vector(map(round, given))  # Whole numbers have no rounding error, so x is exact.
        value = [tolerant.value(answer.number("value"))] if answer.has("value") else []
        for claim, conditions in (
            ("x is not whole", wholeness("x", given, self.tolerance)),
            ("x is not feasible", exact.feasible(x)),
            ("x is whole and feasible, but not the best such point", [exact.attains(x)]),
        ):
            if not (finding := all_hold(claim, conditions)).holds:
                return {"solution": finding}
        return {"solution": all_hold("x is optimal, but the value is wrong", value)}


class RoundingSettings(TaskSettings, frozen=True):
    from_x: Annotated[bool, Meta(description="No column may be taken whose x is 0.")] = False


class RoundingKey(NamedTuple):
    factor: Fraction
    x: Vector


class RoundingJudge(Judge[RoundingKey]):
    credit: ClassVar = {"cover": 100}
    fields = ("cover",)
    returns = ("cover",)
    Settings = RoundingSettings
    settings: RoundingSettings

    def judge(self, case: Case[RoundingKey], answer: Returned) -> dict[str, Finding]:
        lp, (factor, x) = case.problem.lp, case.key
        relaxed = dot(lp.c, x)
        given = answer.vector("cover", lp.n, "column")
        cover = vector(map(round, given))
        cost, most = dot(lp.c, cover), factor * relaxed
        needs = f"to be at most f c.x = {show(factor)} * {show(relaxed)} = {show(most)}"
        found = f"cover = {show_vector(cover)} costs {show(cost)}"
        cheap = condition(cost <= most, Wording, "the cost", needs, found)
        for claim, conditions in (
            ("The cover is not whole", wholeness("cover", given, self.tolerance)),
            ("The cover is not of zeros and ones", _binary(cover)),
            ("Something is left uncovered", _covered(lp, cover)),
            ("The cover is too costly", [cheap]),
        ):
            if not (finding := all_hold(claim, conditions)).holds:
                hint = "Look at the threshold from which you take a column, and at a tie with it."
                return {"cover": finding.with_hint(hint) if _has_threshold(x, given) else finding}
        if not self.settings.from_x:
            return {"cover": Finding(True)}
        finding = all_hold(f"The cover is not a rounding of x = {show_vector(x)}", _kept(x, cover))
        return {"cover": finding.with_hint("Choose the columns by their entries in x.")}


def wholeness(name: str, entries: Vector, tolerance: Fraction) -> Iterator[Condition]:
    for k, entry in enumerate(entries, 1):
        nearest = Fraction(round(entry))
        holds = abs(entry - nearest) <= min(tolerance * (1 + abs(nearest)), Fraction(1, 10))
        found = f"it is {show_apart(entry, nearest)[0]}"
        yield condition(holds, Wording, f"entry {k} of {name}", "to be a whole number", found)


def _has_threshold(x: Vector, cover: Vector) -> bool:
    """Whether the cover takes just the columns whose x is above some number below 1."""
    highest_left = max((share for share, entry in zip(x, cover) if not entry), default=-1)
    above = [int(share > highest_left) for share in x]
    return highest_left < 1 and list(cover) == above


def _binary(cover: Vector) -> Iterator[Condition]:
    for k, entry in enumerate(cover, 1):
        found = f"it is {show(entry)}"
        yield condition(entry in (0, 1), Wording, f"entry {k} of cover", "to be 0 or 1", found)


def _kept(x: Vector, cover: Vector) -> Iterator[Condition]:
    for k, (share, entry) in enumerate(zip(x, cover), 1):
        if not share:
            found = f"it is {show(entry)}"
            yield condition(not entry, Wording, f"entry {k} of cover", "to be 0, as in x", found)


def _covered(lp: LP, cover: Vector) -> Iterator[Condition]:
    for i, (row, b) in enumerate(zip(lp.rows, lp.b)):
        left = dot(row, cover)
        yield condition(left >= b, row_words, lp, i, b, "cover", cover, left)
