"""Likely causes of lost points. Each is named only if no run speaks against it."""

from collections.abc import Iterator

from graders.course.task import Task
from graders.feedback.answers import answer_faults
from graders.feedback.evidence import Evidence, count, problems
from graders.feedback.patterns import cycling, pattern
from graders.kinds.solve import Solve
from graders.marking.mark_case import Trial
from graders.results import Diagnosis


def diagnose(
    task: Task, graded: list[Trial], probes: list[Trial], exposed: bool
) -> list[Diagnosis]:
    """If the code has been `exposed` to a hidden problem, none of its words are quoted."""
    evidence = Evidence(task, graded, probes)
    if found := next(_throughout(evidence, exposed), None):
        return [found]
    if not isinstance(task.kind, Solve):
        return []
    return [*(list(answer_faults(evidence)) or pattern(evidence)), *cycling(evidence)]


def _throughout(evidence: Evidence, exposed: bool) -> Iterator[Diagnosis]:
    """Faults that show on every problem, in a task of any kind."""
    trials = evidence.trials
    first, every = trials[0].reply, f"On all {problems(trials)} tried, your code"
    if evidence.explains(trials, _unwritten, 2):
        yield Diagnosis(
            "unwritten",
            "The function is not written yet",
            f"{every} raised NotImplementedError or returned None.",
            "Check that you handed in the right file, and that the function ends in a return.",
        )
    same = (first.exception, first.place)
    if first.outcome == "raised" and evidence.explains(
        trials, lambda x: x.result.outcome == "error" and (x.reply.exception, x.reply.place) == same
    ):
        where = f" at {first.place}" if first.place else ""
        name = "the same exception" if exposed else "".join(first.exception[:1]) + where
        yield Diagnosis(
            "same-exception",
            "One exception stops every run",
            f"{every} raised {name}.",
            "Mend that line first: nothing after it has been tested yet.",
        )
    differ = len({repr(trial.case.expected) for trial in trials if not trial.case.hidden}) >= 5
    if differ and first.fields and count(evidence.failures) * 2 > count(trials):
        gist = _gist(trials[0])
        if evidence.explains(trials, lambda trial: _gist(trial) == gist, 5):
            yield Diagnosis(
                "same-answer",
                "The answer does not depend on the problem",
                f"{every} gave the same answer, but for its length.",
                "Look for an early return, or a placeholder that is never replaced.",
            )


def _unwritten(trial: Trial) -> bool:
    reply = trial.reply
    nothing = reply.outcome == "returned" and reply.message == "None"
    return nothing or "NotImplementedError" in reply.exception


def _gist(trial: Trial) -> dict[str, set[str]]:
    return {
        name: set(map(repr, value if isinstance(value, list) else [value])) - {"Fraction(0, 1)"}
        for name, value in trial.reply.fields.items()
    }
