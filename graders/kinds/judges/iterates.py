"""Judging the iterates of an interior-point method: their signs, their steps and their end."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import Annotated, ClassVar, NamedTuple

import numpy as np
from msgspec import Meta

from graders.kinds.base import Case, Finding, Judge
from graders.kinds.judges.newton_step import FloatLP, Floats, Iterate, Move
from graders.kinds.settings import TaskSettings
from problem_bank.returned import Malformed, Returned, display

LEAST_TOLERANCE = 1e-6
"""The steps are checked in floats, so no task can demand them exactly."""
LARGEST = 1e30
ROUNDING = 1.01
"""The student's test against the target may round otherwise than ours."""


class IteratesSettings(TaskSettings, frozen=True):
    target: Annotated[
        float, Meta(ge=1e-8, le=0.1, description="For the residuals and the gap.")
    ] = 1e-5
    steps: Annotated[int, Meta(ge=50, le=2000, description="The most steps allowed.")] = 500


class IteratesKey(NamedTuple):
    lp: FloatLP
    start: Iterate


class IteratesJudge(Judge[IteratesKey]):
    credit: ClassVar = {"positive": 10, "newton": 50, "target": 40}
    fields = returns = ("iterates",)
    default_form = "standard"
    Settings = IteratesSettings
    settings: IteratesSettings

    def judge(self, case: Case[IteratesKey], answer: Returned) -> dict[str, Finding]:
        given = answer.get("iterates")
        if not isinstance(given, list):
            raise Malformed(
                f"Your answer is {display(given)}, but needs to be a list of (x, y, s)."
            )
        with np.errstate(all="ignore"):
            run, unreadable = self._run(case.key, given)
            if len(run) == 1:
                raise unreadable or Malformed(_NO_STEP)
            positive, newton = _positive(run), self._newton(case.key.lp, run)
        if not newton.holds and len(given) > 2 and all(each == given[-1] for each in given):
            newton = newton.with_hint("All your iterates are equal: put copies into the list.")
        # Any solver can find the optimum, so the target counts only if right steps led to it.
        if failed := [finding for finding in (newton, positive) if not finding.holds]:
            target = failed[0]
        elif unreadable:
            target = Finding(False, str(unreadable))
        else:
            target = self._target(case.key.lp, run)
        return {"newton": newton, "positive": positive, "target": target}

    def reaches_target(self, lp: FloatLP, point: Iterate) -> bool:
        return max(lp.errors(point)) <= self.settings.target

    def _run(self, key: IteratesKey, given: list[object]) -> tuple[list[Iterate], Malformed | None]:
        """The start and the iterates that count, and why the next one could not be read."""
        run = [key.start]
        try:
            for point in _iterates(key, given):
                run.append(point)
                ended = _is_outside(point) or self.reaches_target(key.lp, point)
                if ended or len(run) > self.settings.steps:
                    break
        except Malformed as error:
            return run, type(error)(f"After step {len(run)}: {error}")
        return run, None

    def _newton(self, lp: FloatLP, run: list[Iterate]) -> Finding:
        tolerance = max(float(self.tolerance), LEAST_TOLERANCE)
        for number, (old, new) in enumerate(pairwise(run), 1):
            if not (move := Move(lp, old, new, tolerance)).is_newton_step():
                ends = f"It goes from {old} to {new}"
                return Finding(False, f"Step {number} is not a Newton step. {ends}. {move.flaw()}")
        return Finding(True)

    def _target(self, lp: FloatLP, run: list[Iterate]) -> Finding:
        errors, steps, target = lp.errors(run[-1]), len(run) - 1, self.settings.target
        if max(errors) <= target * ROUNDING:
            return Finding(True)
        found = "b - Ax has an entry of size {:.3g}, c - A'y - s one of {:.3g}, and x.s is {:.3g}"
        if steps == self.settings.steps:
            hint = "No more steps are allowed. Look at your t and your step lengths."
        else:
            hint = "Your list ends there. Look at your test for stopping."
        needs = f"All three need to be at most {target:g}."
        return Finding(False, f"After step {steps}, {found.format(*errors)}. {needs} {hint}")


_NO_STEP = (
    "Your list holds no iterate but the start. Append a copy of (x, y, s) after each step, and "
    "look at your test for stopping."
)


def _iterates(key: IteratesKey, given: list[object]) -> Iterator[Iterate]:
    """Without the start, or any other iterate that only repeats the one before it."""
    (m, n), last = key.lp.A.shape, np.concatenate(key.start)
    for entry in given:
        if isinstance(entry, list) and len(entry) >= len(Iterate._fields):
            entry = dict(zip(Iterate._fields, entry))
        if not isinstance(entry, dict):
            raise Malformed(f"The iterate is {display(entry)}, but needs to be (x, y, s).")
        parts = Returned(entry, "an iterate without it")
        point = Iterate(
            _floats(parts, "x", n, "variable"),
            _floats(parts, "y", m, "row"),
            _floats(parts, "s", n, "variable"),
        )
        if ((entries := np.concatenate(point)) != last).any():
            yield point
        last = entries


def _floats(parts: Returned, name: str, size: int, each: str) -> Floats:
    entries = np.array([_float(entry) for entry in parts.vector(name, size, each)])
    if abs(entries).max() > LARGEST:
        raise Malformed(f"{name} has an entry over {LARGEST:g}. Look for a division by almost 0.")
    return entries


def _float(number: Fraction) -> float:
    try:
        return number.numerator / number.denominator
    except OverflowError:
        return np.inf


def _is_outside(point: Iterate) -> bool:
    return bool(point.x.min() <= 0 or point.s.min() <= 0)


def _positive(run: list[Iterate]) -> Finding:
    """Only the last iterate can fail, as the run ends there."""
    for name, before, after in (("x", run[-2].x, run[-1].x), ("s", run[-2].s, run[-1].s)):
        if after[j := int(after.argmin())] <= 0:
            return Finding(
                False,
                f"Step {len(run) - 1} takes {name}{j + 1} from {before[j]:.6g} to {after[j]:.6g}, "
                "but every entry of x and s needs to stay above 0. Look at your step length.",
            )
    return Finding(True)
