"""Telling code that is slow from code that is stuck, by what else it finished."""

from collections.abc import Sequence
from typing import Literal

from graders.marking.mark_case import CaseRun

Cause = Literal["stuck", "slow", "unknown"]
_SMALL = 12
"""Rows plus variables. Even a slow method is quick on such a problem."""
_QUICK = 0.02
"""The share of the time limit within which a call counts as quick."""
_WORDS: dict[Cause, str] = {
    "stuck": "A problem of this size needs far less time, so look for a loop that does not end.",
    "slow": "It finishes smaller problems, so it seems to be too slow, not stuck. Look for work "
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
    return "slow" if any(_size(x) < _size(run) for x in _finished(others)) else "unknown"


def explain_timeouts(runs: Sequence[CaseRun], others: Sequence[CaseRun], limit: float) -> None:
    """Add the likely cause to each message that only says that the time ran out."""
    for run in runs:
        if run.reply.outcome == "timeout" and not (run.reply.endless or run.obstacle):
            run.result.message += f" {_WORDS[timeout_cause(run, others, limit)]}"


def _is_stuck(run: CaseRun, others: Sequence[CaseRun], limit: float) -> bool:
    if run.reply.endless:
        return True
    finished, size = _finished(others), _size(run)
    if size <= _SMALL:
        alike = [x for x in finished if _size(x) <= size]
    elif not (alike := [x for x in finished if _size(x) >= size]):
        return False
    return all(x.reply.seconds < _QUICK * limit for x in alike)


def _finished(runs: Sequence[CaseRun]) -> list[CaseRun]:
    return [run for run in runs if run.reply.outcome in ("returned", "raised")]


def _size(run: CaseRun) -> int:
    return run.case.problem.lp.m + run.case.problem.lp.n
