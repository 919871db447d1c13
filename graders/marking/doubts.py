"""Finding the losses that may be the grader's fault, so that a human looks at them."""

from collections import Counter
from collections.abc import Sequence

from graders.marking.mark_case import CaseRun
from graders.sandbox.session import Workarounds

_MAX_CAUSES = 3
_NEARLY_ALL = 0.8
_NO_ANSWER = {
    "error": "raised {exception}",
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
    if len({(run.result.outcome, run.reply.exception_name) for run in runs}) > 1:
        return f"No run gave an answer that could be read. The first: {first.result.message}"
    ending = _NO_ANSWER[first.result.outcome].format(exception=first.reply.exception_name)
    return f"Every run {ending}. The first: {first.result.message}"


def _mostly_one_exception(runs: Sequence[CaseRun]) -> list[str]:
    """A few trivial problems may be answered before the code gets to that line."""
    errors = [run for run in runs if run.result.outcome == "error"]
    for name, count in Counter(x.reply.exception_name for x in errors).most_common(1):
        if count >= _NEARLY_ALL * len(runs):
            first = next(x.result.message for x in errors if x.reply.exception_name == name)
            return [f"{count} of {len(runs)} runs raised {name}. The first: {first}"]
    return []


def _while_loading(workarounds: Workarounds) -> list[str]:
    """The first top-level statement that met an obstacle. A NameError only follows from one."""
    for place, failure in workarounds.skipped.items():
        if failure.obstacle and "NameError" not in failure.exception:
            return [f"The statement at {place} was skipped: {failure.obstacle}."]
    return []


def _unreadable(runs: Sequence[CaseRun]) -> list[str]:
    """A student's way of writing an answer shows in all the answers with one status.

    If only some of those cannot be read, the cause is a fault in the code.
    """
    by_status: dict[str, list[CaseRun]] = {}
    for run in runs:
        # After a wrong status, the other parts of the answer are not read.
        was_read = run.reply.outcome == "returned" and run.result.parts.get("status", True)
        if was_read or run.unreadable:
            by_status.setdefault(str(run.case.expected.get("status")), []).append(run)
    for group in by_status.values():
        if all(run.unreadable for run in group):
            return [f"Some answers could not be read. The first: {group[0].unreadable}"]
    return []
