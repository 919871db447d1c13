"""Judging an optimal value that is found by bisection, and the yes/no oracle that it comes from."""

from collections.abc import Sequence
from fractions import Fraction
from typing import ClassVar, NamedTuple

from graders.kinds.base import Case, Finding, Judge
from problem_bank.documents.words import counted
from problem_bank.returned import Call, Returned
from reference.answer import Status
from reference.rationals import show

ROUNDING = Fraction(1, 200)
"""The share of the accuracy that is allowed for rounding, and for a small epsilon."""


class BisectionKey(NamedTuple):
    sign: int
    """1 to maximise, and -1 to minimise."""
    status: Status
    value: Fraction | None
    low: Fraction
    high: Fraction
    accuracy: Fraction

    def reaches(self, arguments: Returned) -> bool:
        """The oracle: whether a feasible point has an objective of t or better."""
        t = arguments.number("t")
        if self.value is None:
            return self.status == "unbounded"
        return self.sign * self.value >= self.sign * t


class BisectionJudge(Judge[BisectionKey]):
    credit: ClassVar = {"value": 100}
    fields = ("value", "status")
    returns = ("value",)
    default_form = "inequality"

    def judge(self, case: Case[BisectionKey], answer: Returned) -> dict[str, Finding]:
        if answer.says("value", ["infeasible"]):
            flaw = _status_flaw(case.key, "infeasible", answer.calls)
        elif answer.says("value", ["unbounded"]):
            flaw = _status_flaw(case.key, "unbounded", answer.calls)
        else:
            flaw = _value_flaw(case.key, answer.number("value"), answer.calls)
        return {"value": Finding(not flaw, flaw)}


def _deciding_end(key: BisectionKey, status: Status) -> tuple[str, Fraction]:
    """The end of the interval at which the oracle's reply shows this status."""
    return ("high", key.high) if (key.sign > 0) == (status == "unbounded") else ("low", key.low)


def _status_flaw(key: BisectionKey, status: Status, calls: Sequence[Call]) -> str:
    name, end = _deciding_end(key, status)
    hint = f"The LP is {status} only if feasible({name}) is {status == 'unbounded'}."
    if key.status != status:
        truth = f"is {key.status}" if key.value is None else f"has the optimum {show(key.value)}"
        return f'You answered "{status}", but the LP {truth}. {hint}'
    outwards = 1 if name == "high" else -1
    beyond = (outwards * (call.arguments.number("t") - end) for call in calls)
    if any(distance >= -ROUNDING * key.accuracy for distance in beyond):
        return ""
    said = f'You answered "{status}" after {counted(len(calls), "call")}'
    return f"{said}, but you never asked about {name} = {show(end)}. {hint}"


def _value_flaw(key: BisectionKey, value: Fraction, calls: Sequence[Call]) -> str:
    said = f"You answered {show(value)} after {counted(len(calls), 'call')}"
    if key.value is None:
        name, _ = _deciding_end(key, key.status)
        return f"{said}, but the LP is {key.status}. Look at the reply to feasible({name})."
    low, high = key.low, key.high
    for call in calls:
        t = call.arguments.number("t")
        low, high = (max(low, t), high) if call.result == (key.sign > 0) else (low, min(high, t))
    room = key.accuracy * (1 + ROUNDING)
    if high - room <= value <= low + room:
        return ""
    if abs(value - key.value) > room:
        said += f", but the optimum is {show(key.value)}, and the accuracy is {show(key.accuracy)}."
    else:
        said += f", which do not show that it is within {show(key.accuracy)} of the optimum."
    hint = "when you stop, and which end you move" if high - low > room else "what you return"
    return f"{said} The replies put the optimum from {show(low)} to {show(high)}. Look at {hint}."
