"""The choice of what a student should fix first: one task, and one case of it.

The student's page, Gradescope and `lpgrade check` all ask here, so they give the same advice.
"""

from collections.abc import Sequence
from typing import NamedTuple

from graders.results import UNTRIED, CaseResult, Diagnosis, Example, ProblemRecord


class Failures(NamedTuple):
    """What went wrong in one task, as far as the student may see it."""

    not_loaded: bool
    explained: bool
    """Whether there is a diagnosis, a counterexample or a suspect."""
    cases: Sequence[tuple[CaseResult, ProblemRecord | None]]


def choose_first(tasks: Sequence[Failures]) -> tuple[int, int | None]:
    """The index of the task, and of its smallest failed case that was run, if there is one.

    A task that could not be loaded comes first, and then one with a failure to show. Among
    equals the earliest wins, since later tasks tend to build on it.
    """
    urgency = [(x.not_loaded, x.explained or bool(_sizes(x)), bool(x.cases)) for x in tasks]
    first = urgency.index(max(urgency))
    sizes = _sizes(tasks[first])
    return first, min(sizes, key=lambda index: sizes[index], default=None)


def split_diagnoses(
    diagnoses: Sequence[Diagnosis], example: Example | None
) -> tuple[list[Diagnosis], list[Diagnosis]]:
    """The diagnoses that stand over the task's example, and those of further faults.

    In the results of earlier releases no diagnosis has an example, and all stand over the task's.
    """
    if not any(each.example for each in diagnoses):
        return list(diagnoses), []
    leading = [each for each in diagnoses if example and each.example == example]
    return leading, [each for each in diagnoses if each not in leading]


def _sizes(task: Failures) -> dict[int, int]:
    """Rows plus variables, for each case that was run and judged."""
    return {
        index: len(problem.lp.get("b", ())) + len(problem.lp.get("c", ())) if problem else 0
        for index, (result, problem) in enumerate(task.cases)
        if result.outcome not in UNTRIED
    }
