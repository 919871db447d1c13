"""Noticing work that passes the public cases and nearly nothing else."""

from collections.abc import Sequence

from graders.course.runnable import RunnableTask
from graders.results import UNTRIED, CaseResult

_NEARLY_ALL, _NEARLY_NONE = 0.9, 0.25
_FEWEST_PUBLIC, _FEWEST_OTHERS = 2, 3


def only_public_passed(task: RunnableTask, results: Sequence[CaseResult]) -> list[str]:
    """A flag for the instructor, or none. Sweeps count as other cases: few would copy them out."""
    public, others = list[bool](), list[bool]()
    for case, result in zip(task.cases, results):
        if result.outcome not in UNTRIED:
            group = others if case.hidden or case.instances else public
            group.append(result.outcome == "passed")
    if len(public) < _FEWEST_PUBLIC or len(others) < _FEWEST_OTHERS:
        return []
    if sum(public) < _NEARLY_ALL * len(public) or sum(others) > _NEARLY_NONE * len(others):
        return []
    return [
        f"In {task.settings.id}, it passes {sum(public)} of the {len(public)} public cases, but "
        f"{sum(others)} of the {len(others)} others. Look for answers that are written into the "
        "code."
    ]
