"""Likely causes of lost points. Each is named only if no run contradicts it."""

from collections.abc import Iterator

from graders.course.runnable import RunnableTask
from graders.feedback.diagnoses.answer_faults import answer_faults
from graders.feedback.diagnoses.evidence import Evidence, count_public, how_many
from graders.feedback.diagnoses.patterns import cycling, pattern
from graders.feedback.pool import Pool
from graders.kinds.judges.solve import SolveJudge
from graders.marking.mark_case import CaseRun
from graders.results import Diagnosis


def diagnose(
    task: RunnableTask, pool: Pool, graded: list[CaseRun], probes: list[CaseRun], saw_hidden: bool
) -> list[Diagnosis]:
    """With `saw_hidden`, nothing that the code wrote is quoted: it could hold a hidden problem."""
    evidence = Evidence(task, pool, graded, probes)
    if found := next(_faults_on_every_problem(evidence, saw_hidden), None):
        return [found]
    if not isinstance(task.kind, SolveJudge):
        return []
    return [*(list(answer_faults(evidence)) or pattern(evidence)), *cycling(evidence)]


def _faults_on_every_problem(evidence: Evidence, saw_hidden: bool) -> Iterator[Diagnosis]:
    """Faults that show on every problem, in a task of any kind."""
    runs = evidence.runs
    first, every = runs[0].reply, f"On all {how_many(runs)} tried, your code"
    if evidence.explains(runs, _unwritten, 2):
        yield Diagnosis(
            "unwritten",
            "The function is not written yet",
            f"{every} raised NotImplementedError or returned None.",
            "Check that you handed in the right file, and that the function ends in a return.",
        )
    same = (first.exception, first.place)
    if first.outcome == "raised" and evidence.explains(
        runs, lambda x: x.result.outcome == "error" and (x.reply.exception, x.reply.place) == same
    ):
        where = f" at {first.place}" if first.place else ""
        name = "the same exception" if saw_hidden else first.exception_name + where
        yield Diagnosis(
            "same-exception",
            "One exception stops every run",
            f"{every} raised {name}.",
            "Nothing after it has been tested. If the code runs on your own computer, the cause "
            "may be a difference on the grading machine.",
        )
    differ = len({repr(run.case.expected) for run in runs if not run.case.hidden}) >= 5
    if differ and first.fields and count_public(evidence.failures) * 2 > count_public(runs):
        values = _distinct_values(runs[0])
        if evidence.explains(runs, lambda run: _distinct_values(run) == values, 5):
            yield Diagnosis(
                "same-answer",
                "The answer does not depend on the problem",
                f"{every} gave the same answer, but for its length.",
                "Look for an early return, or a placeholder that is never replaced.",
            )


def _unwritten(run: CaseRun) -> bool:
    return run.reply.is_none or "NotImplementedError" in run.reply.exception


def _distinct_values(run: CaseRun) -> dict[str, set[str]]:
    return {
        name: set(map(repr, value if isinstance(value, list) else [value])) - {"Fraction(0, 1)"}
        for name, value in run.reply.fields.items()
    }
