"""Judging a search for a point of a region, and the oracle that answers it."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from typing import Annotated, ClassVar

import numpy as np
from msgspec import Meta

from graders.kinds.arguments import Array
from graders.kinds.base import Case, Finding, Judge, all_hold
from graders.kinds.judges.ellipsoid_update import rounded
from graders.kinds.judges.oracle import EMPTY
from graders.kinds.settings import TaskSettings
from problem_bank.documents.words import counted
from problem_bank.returned import Call, Returned
from reference import LP, Answer, InputError
from reference.ellipsoid.oracles import row_oracle
from reference.rationals import ZERO, Vector, show, show_vector
from reference.tolerance import Checker

oracle_of = lru_cache(maxsize=64)(row_oracle)


class SearchSettings(TaskSettings, frozen=True):
    outer_radius: Annotated[Fraction, Meta(description="R.")] = Fraction(1000)
    inner_radius: Annotated[Fraction, Meta(description="r.")] = Fraction(1)
    long_runs: Annotated[bool, Meta(description="Add cases that need most of the steps.")] = False


class SearchJudge(Judge[Vector | None]):
    """The key is the centre of a ball inside the region, or None if the region is empty."""

    credit: ClassVar = {"point": 100}
    fields = ("x", "status")
    returns = ("x",)
    default_form = "inequality"
    Settings = SearchSettings

    def __init__(self, settings: SearchSettings) -> None:
        super().__init__(settings)
        self.long_runs = settings.long_runs
        self.R, self.r = R, r = settings.outer_radius, settings.inner_radius
        if not (Fraction(1, 10**9) <= r <= 10**9 and 20 * r <= R <= 10**6 * r):
            raise InputError(
                f"the radii are {show(R)} and {show(r)}. Give an inner_radius from 1e-9 to 1e9, "
                "and an outer_radius that is from 20 to a million times as large."
            )

    def judge(self, case: Case[Vector | None], answer: Returned) -> dict[str, Finding]:
        if answer.says("x", EMPTY):
            return {"point": self._judge_empty(case, answer.calls)}
        lp, R, r = case.problem.lp, case.given["R"], case.given["r"]
        x = answer.vector("x", lp.n)
        claim = "x is not in the region" + ("" if case.key else ", which is empty")
        key = Answer("optimal", x=case.key or (ZERO,) * lp.n)
        tolerance = min(self.tolerance, r / R / 100) if case.key else ZERO
        finding = all_hold(claim, Checker(lp, key, tolerance).feasible(x))
        return {"point": finding.with_hint("Return a point only when the oracle accepts it.")}

    def _judge_empty(self, case: Case[Vector | None], calls: Sequence[Call]) -> Finding:
        said = f'You answered "empty" after {counted(len(calls), "call")}'
        n, R, r = (case.given[name] for name in ("n", "R", "r"))
        steps = case.arguments["oracle"].limit - 1
        hint = f"The step bound is {steps}. Look at when you stop, and at your update."
        if case.key:
            centre = show_vector(case.key)
            return Finding(False, f"{said}, but the region holds the ball at {centre}. {hint}")
        cuts = sorted({(call.result[0].entries, call.result[1]) for call in calls})
        if (left := _remaining_ball(cuts, n, R, r)) is None:
            return Finding(True)
        return Finding(
            False,
            f"{said}, which do not justify it: a ball of radius {show(r)} at "
            f"{show_vector(left)} meets every cut that you were given. {hint}",
        )


def separate(lp: LP, arguments: Returned) -> tuple[Array, Fraction] | None:
    cut = oracle_of(lp)(arguments.vector("x", lp.n))
    return None if cut is None else (Array(cut.normal, (lp.n,)), cut.limit)


def _remaining_ball(
    cuts: Sequence[tuple[Vector, Fraction]], n: int, R: Fraction, r: Fraction
) -> Vector | None:
    """The centre of a ball of radius r, within R of the origin, that meets all the cuts.

    The centre nearest to the origin is the shortest solution of at most n tight cuts. The ball is
    taken a little larger, so that rounding never counts against the student.
    """
    A = np.array([normal for normal, _ in cuts], dtype=float).reshape(len(cuts), n)
    lengths, radius = np.linalg.norm(A, axis=1), 1.001 * float(r)
    A, b = A / lengths[:, None], np.array([float(limit) for _, limit in cuts]) / lengths - radius
    for size in range(n + 1):
        for tight in map(list, combinations(range(len(cuts)), size)):
            z = np.linalg.lstsq(A[tight], b[tight], rcond=None)[0] if tight else np.zeros(n)
            if np.all(A @ z <= b + radius / 2000) and np.linalg.norm(z) <= float(R) - radius:
                return rounded(z.tolist())
    return None
