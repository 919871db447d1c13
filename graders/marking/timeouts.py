"""Telling code that is slow from code that is stuck, by what else it finished."""

from collections.abc import Sequence
from statistics import median
from typing import Literal

from graders.marking.mark_case import CaseRun, only_certificate_lost

Cause = Literal["stuck", "slow", "unknown"]
_SMALL = 12
"""Rows plus variables. Even a slow method is quick on such a problem."""
_QUICK = 0.05
_LONG = 0.25
"""The shares of the time limit below which a call counts as quick, and above which as long."""
_WORDS: dict[Cause, str] = {
    "stuck": "A problem of this size needs far less time, so look for a loop that does not end.",
    "slow": "By its times on other problems, it seems to be too slow, not stuck. Look for work "
    "that grows quickly with the size of the problem.",
    "unknown": "It is either stuck in a loop, or too slow.",
}


def timeout_cause(run: CaseRun, others: Sequence[CaseRun], limit: float) -> Cause:
    """For a run that used up the time `limit`. `others` are runs of the same code and task."""
    if _is_stuck(run, others, limit):
        return "stuck"
    # Code that is stuck on one problem may well be stuck on a large one too.
    if any(_is_stuck(x, others, limit) for x in others if x.reply.outcome == "timeout"):
        return "unknown"
    finished = _finished(others)
    # Steps that are wrong can also go on for ever. A wrong certificate is only read off wrongly.
    if any(x.failed and not only_certificate_lost(x) for x in finished):
        return "unknown"
    larger = [x.reply.seconds for x in finished if _size(x) >= _size(run)]
    is_slow = median(larger) > _LONG * limit if larger else bool(finished)
    return "slow" if is_slow else "unknown"


def explain_timeouts(runs: Sequence[CaseRun], others: Sequence[CaseRun], limit: float) -> None:
    """Add the likely cause to each message that only says that the time ran out."""
    for run in runs:
        if run.reply.outcome == "timeout" and not (run.reply.endless or run.obstacle):
            run.result.message += f" {_WORDS[timeout_cause(run, others, limit)]}"


def _is_stuck(run: CaseRun, others: Sequence[CaseRun], limit: float) -> bool:
    if run.reply.endless:
        return True
    is_small = _size(run) <= _SMALL
    alike = [x for x in _finished(others) if _size(x) >= _size(run) or is_small]
    if not alike:
        return is_small
    return median(x.reply.seconds for x in alike) < _QUICK * limit


def _finished(runs: Sequence[CaseRun]) -> list[CaseRun]:
    return [run for run in runs if run.reply.outcome in ("returned", "raised")]


def _size(run: CaseRun) -> int:
    return run.case.problem.lp.m + run.case.problem.lp.n
