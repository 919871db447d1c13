"""Diagnoses that need no knowledge of the task's kind."""

from collections import Counter
from collections.abc import Iterator

from graders.feedback.diagnoses.evidence import Evidence, Fault, Test, count_public, how_many
from graders.marking.mark_case import CaseRun
from graders.marking.timeouts import timeout_cause
from graders.results import Diagnosis


def faults_on_every_problem(evidence: Evidence, saw_hidden: bool) -> Iterator[Fault]:
    """With `saw_hidden`, nothing that the code wrote is quoted: it could hold a hidden problem."""
    runs = evidence.runs
    every = f"On all {how_many(runs)} tried, your code"

    def fault(diagnosis: Diagnosis, shows: Test) -> Fault:
        return Fault(diagnosis, evidence.failures, shows, lambda _: True)

    if evidence.explains(runs, _unwritten, 2):
        diagnosis = Diagnosis(
            "unwritten",
            "The function is not written yet",
            f"{every} raised NotImplementedError or returned None.",
            "Check that you handed in the right file, and that the function ends in a return.",
        )
        yield fault(diagnosis, _unwritten)
    if (same := commonest_exception(evidence)) and evidence.explains(runs, same):
        diagnosis = Diagnosis(
            "same-exception",
            "One exception stops every run",
            f"{every} raised {_exception_words(runs[0], saw_hidden)}.",
            "Nothing after it has been tested. If the code runs on your own computer, the cause "
            "may be a difference on the grading machine.",
        )
        yield fault(diagnosis, same)
    mostly_fails = count_public(evidence.failures) * 2 > count_public(runs)
    if mostly_fails and runs[0].reply.fields:
        values = _distinct_values(runs[0])
        if evidence.explains(runs, lambda run: _distinct_values(run) == values, 5):
            diagnosis = Diagnosis(
                "same-answer",
                "The answer does not depend on the problem",
                f"{every} gave the same answer, but for its length.",
                "Look for an early return, or a placeholder that is never replaced.",
            )
            if len({repr(run.case.expected) for run in runs if not run.case.hidden}) >= 5:
                yield fault(diagnosis, lambda run: _distinct_values(run) == values)


def too_slow(evidence: Evidence) -> Fault | None:
    """Time runs out only on graded problems, and the times on the others explain why."""
    limit, public = evidence.task.settings.timeout, [x for x in evidence.runs if not x.case.hidden]
    runs = [run for run in evidence.failures if run.reply.outcome == "timeout"]
    others = [run for run in public if run.reply.outcome != "timeout"]

    def is_slow(run: CaseRun) -> bool:
        return bool(evidence.among_graded([run])) and timeout_cause(run, public, limit) == "slow"

    if not evidence.explains(runs, is_slow, 1):
        return None
    diagnosis = Diagnosis(
        "slow",
        "The code is too slow on larger problems",
        f"Your code runs out of time on {how_many(runs)}. It finishes on the other "
        f"{len(others)} tried, so it does not seem to be stuck.",
        "Look for work that grows quickly with the size of the problem, such as trying every "
        "choice, or repeating a whole calculation in each step.",
    )
    return Fault(diagnosis, runs, is_slow, is_slow)


def commonest_exception(evidence: Evidence) -> Test | None:
    """A test for the exception, with its place, that stopped most of the graded cases."""
    raised = Counter(filter(None, map(_exception, evidence.among_graded(evidence.failures))))
    if not raised:
        return None
    commonest = raised.most_common(1)[0][0]
    return lambda run: _exception(run) == commonest


def separate_exception(evidence: Evidence, saw_hidden: bool) -> Fault | None:
    """For evidence from which the other faults' problems have been taken out."""
    same = commonest_exception(evidence)
    runs = list(filter(same, evidence.failures)) if same else []
    if not (same and count_public(runs)):
        return None
    diagnosis = Diagnosis(
        "exception",
        "An exception stops some runs",
        f"On {how_many(runs)}, your code raised {_exception_words(runs[0], saw_hidden)}.",
        "The other cause does not explain this. Run this problem, and look at that line.",
    )
    return Fault(diagnosis, runs, same, same)


def _exception(run: CaseRun) -> tuple[str, ...] | None:
    raised = run.reply.outcome == "raised" and run.result.outcome == "error"
    return (run.reply.place, *run.reply.exception) if raised else None


def _exception_words(run: CaseRun, saw_hidden: bool) -> str:
    if saw_hidden:
        return "the same exception"
    return run.reply.exception_name + (f" at {run.reply.place}" if run.reply.place else "")


def _unwritten(run: CaseRun) -> bool:
    return run.reply.is_none or "NotImplementedError" in run.reply.exception


def _distinct_values(run: CaseRun) -> dict[str, set[str]]:
    return {
        name: set(map(repr, value if isinstance(value, list) else [value])) - {"Fraction(0, 1)"}
        for name, value in run.reply.fields.items()
    }
