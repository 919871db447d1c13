"""Judging a student's LP for a model, by its optima, its region and its objective."""

from functools import lru_cache
from typing import Annotated, ClassVar

from msgspec import Meta

import graders.kinds.judges.regions as regions
import graders.kinds.judges.rounded_lp as rounded_lp
from graders.kinds.base import Case, Finding, Judge
from graders.kinds.judges.goals import Goal
from graders.kinds.judges.model_flaws import objective_flaw, region_flaw
from graders.kinds.judges.returned_lp import LP_FIELDS, returned_lp
from graders.kinds.settings import TaskSettings
from problem_bank.returned import Malformed, Returned
from reference import LP, Answer, solve
from reference.rationals import Vector, show_vector

MAX_REMEMBERED = 400
"""The most entries in an LP whose findings are kept."""
_HINTS = {
    "feasible": "Look for a missing or reversed constraint, and at the order of your variables.",
    "optimal": "Look at your objective and its sense, and for a row or bound that is too tight: "
    "variables are >= 0 unless you say otherwise.",
}


class ModelSettings(TaskSettings, frozen=True):
    model: Annotated[str | None, Meta(description="By default, that of the problems.")] = None


class ModelJudge(Judge[Goal]):
    credit: ClassVar = {"feasible": 20, "optimal": 80}
    fields = LP_FIELDS
    Settings = ModelSettings

    def judge(self, case: Case[Goal], answer: Returned) -> dict[str, Finding]:
        goal, lp = case.key, returned_lp(answer)
        if lp.n < goal.size:
            raise Malformed(
                f"Your LP has {lp.n} variables, but needs at least {goal.size}: {goal.decision}."
            )
        if _bits(lp) > 50_000 + 200 * _bits(goal.lp):
            raise Malformed("Your LP is too large to check. A far smaller one will do.")
        if goal.is_usual(lp):
            return _all_right(goal)
        return dict(_remembered(lp, goal) if lp.m * lp.n <= MAX_REMEMBERED else _findings(lp, goal))


def _findings(lp: LP, goal: Goal) -> dict[str, Finding]:
    if goal.tolerance and rounded_lp.is_rounded(lp):
        return _judge_rounded(lp, goal)
    return _judge(lp, goal)


_remembered = lru_cache(maxsize=2048)(_findings)
"""Many students write the same LP, and judging it takes about ten exact solves."""


def _judge_rounded(lp: LP, goal: Goal) -> dict[str, Finding]:
    """Rounding alone can empty a region or tilt a flat face, so the LP is read in three ways."""
    unscaled = rounded_lp.unscaled(lp, goal.size)
    if goal.is_usual(unscaled):
        return _all_right(goal)
    if unscaled != lp and (findings := _judge(unscaled, goal))["optimal"].holds:
        return findings
    as_given = _judge(rounded_lp.within_reach(lp, goal.size, goal.scale), goal)
    if as_given["optimal"].holds or (clean := rounded_lp.without_noise(lp)) in (lp, unscaled):
        return as_given
    return findings if (findings := _judge(clean, goal))["optimal"].holds else as_given


def _judge(lp: LP, goal: Goal) -> dict[str, Finding]:
    answer = solve(lp)
    if answer.status != "optimal":
        return _no_credit(_no_optimum(answer))
    decision = (answer.x or ())[: goal.size]
    findings = _worst(lp, answer, goal)
    if findings["optimal"].holds:
        return findings | _model_findings(lp, answer, goal)
    # The zero decision, or one fixed point, is often feasible without any real model.
    if _parts_earned(findings) and not (any(decision) and regions.leaves_choice(lp, decision)):
        return dict.fromkeys(findings, findings["optimal"])
    return findings


def _worst(lp: LP, answer: Answer, goal: Goal) -> dict[str, Finding]:
    """The findings on the worst of the LP's optima, so that no tie-break decides the mark."""
    findings = _verdict(goal, (answer.x or ())[: goal.size], "An optimum of your LP")
    if regions.has_one_optimum(lp, answer):
        return findings
    others = regions.extremes(regions.optimal_face(lp, answer), goal.limits())
    while _parts_earned(findings) and (x := next(others, None)):
        tied = _verdict(goal, x[: goal.size], "Your LP has several optima, and one of them")
        findings = min(findings, tied, key=_parts_earned)
    return findings


def _parts_earned(findings: dict[str, Finding]) -> int:
    return sum(finding.holds for finding in findings.values())


def _verdict(goal: Goal, decision: Vector, subject: str) -> dict[str, Finding]:
    findings = goal.judge(decision)
    for part, finding in findings.items():
        if not finding.holds:
            message = f"{subject}, read as {goal.names}, {finding.message} {_HINTS[part]}"
            failed = finding._replace(message=message)
            return {name: each if each.holds else failed for name, each in findings.items()}
    return findings


def _model_findings(lp: LP, answer: Answer, goal: Goal) -> dict[str, Finding]:
    """The parts that an LP loses if its optima are right, but it does not state the problem."""
    if flaw := region_flaw(lp, answer, goal):
        return _no_credit(flaw)
    if not (flaw := objective_flaw(lp, answer, goal)):
        return {}
    farthest = (x[: goal.size] for x in regions.extremes(lp, regions.limits_of(goal.lp)))
    if "feasible" in goal.parts and all(goal.judge(x)["feasible"].holds for x in farthest):
        return {"optimal": Finding(False, flaw)}
    return _no_credit(flaw)


def _no_optimum(answer: Answer) -> str:
    if answer.status == "infeasible":
        return (
            "Your LP is infeasible, but the problem has a solution: your rows times "
            f"y = {show_vector(answer.y or ())} add up to a contradiction. Look at their "
            "directions, and at your bounds."
        )
    return (
        "Your LP is unbounded, so it names no decision: it improves for ever along "
        f"{show_vector(answer.ray or ())}. Look at its sense, and for a missing row or bound."
    )


def _all_right(goal: Goal) -> dict[str, Finding]:
    return dict.fromkeys(goal.parts, Finding(True))


def _no_credit(message: str) -> dict[str, Finding]:
    return dict.fromkeys(ModelJudge.credit, Finding(False, message))


def _bits(lp: LP) -> int:
    """The bits of its nonzero numbers, on which the work of solving it exactly depends."""
    numbers = [*lp.c, *lp.b, *(entry for row in lp.rows for entry in row.values())]
    return sum((x.numerator * x.denominator).bit_length() for x in numbers)
