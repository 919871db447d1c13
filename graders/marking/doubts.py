"""Finding the losses that may be the grader's fault, so that a human looks at them."""

from collections import Counter
from collections.abc import Sequence

from graders.marking.mark_case import CaseRun
from graders.sandbox.session import Workarounds

_MAX_CAUSES, _MOST = 3, 0.8
_NO_ANSWER = {
    "error": "raised an exception",
    "malformed": "gave an answer that could not be read",
    "timeout": "ran out of time",
    "memory": "ran out of memory",
    "crash": "stopped Python",
}


def doubts(runs: Sequence[CaseRun], workarounds: Workarounds) -> list[str]:
    """The causes, likeliest first. They quote the runs, so hidden runs are for the instructor."""
    lost = [run for run in runs if run.result.outcome not in ("passed", "unjudged")]
    if causes := dict.fromkeys(run.obstacle for run in lost if run.obstacle):
        certain = {run.obstacle for run in lost if run.reply.stopped_by_obstacle}
        return [
            f"Cases {'failed' if cause in certain else 'may have failed'} because {cause}."
            for cause in list(causes)[:_MAX_CAUSES]
        ]
    if runs and all(run.result.outcome in _NO_ANSWER for run in runs):
        return [_no_answer(runs), *_while_loading(workarounds)]
    left_out = sorted(workarounds.doubts)[:_MAX_CAUSES] if lost else []
    return _mostly_one_exception(runs) or _unreadable(runs) or left_out


def _no_answer(runs: Sequence[CaseRun]) -> str:
    first = runs[0]
    if len({(run.result.outcome, *run.reply.exception[:1]) for run in runs}) > 1:
        return f"No run gave an answer that could be read. The first: {first.result.message}"
    if first.result.outcome != "error":
        return f"Every run {_NO_ANSWER[first.result.outcome]}. The first: {first.result.message}"
    return f"Every run raised {first.reply.exception_name}. The first: {first.result.message}"


def _mostly_one_exception(runs: Sequence[CaseRun]) -> list[str]:
    """A few trivial problems may be answered before the code gets to that line."""
    errors = [run for run in runs if run.result.outcome == "error"]
    for name, count in Counter(x.reply.exception_name for x in errors).most_common(1):
        if count >= _MOST * len(runs):
            first = next(x.result.message for x in errors if x.reply.exception_name == name)
            return [f"{count} of {len(runs)} runs raised {name}. The first: {first}"]
    return []


def _while_loading(workarounds: Workarounds) -> list[str]:
    failures = workarounds.skipped.items()
    skipped = [
        (at, x.obstacle) for at, x in failures if x.obstacle and "NameError" not in x.exception
    ]
    return [f"The statement at {place} was skipped: {cause}." for place, cause in skipped[:1]]


def _unreadable(runs: Sequence[CaseRun]) -> list[str]:
    """A student's way of writing an answer shows in all the answers with one status.

    If only some of those cannot be read, the cause is a fault in the code.
    """
    by_status: dict[str, list[CaseRun]] = {}
    for run in runs:
        if run.result.outcome == "passed" or run.unreadable or run.result.parts.get("status", True):
            by_status.setdefault(str(run.case.expected.get("status")), []).append(run)
    for group in by_status.values():
        answered = [run for run in group if run.reply.outcome == "returned" or run.unreadable]
        if answered and all(run.unreadable for run in answered):
            return [f"Some answers could not be read. The first: {answered[0].unreadable}"]
    return []
