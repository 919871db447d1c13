"""Adjustments as the pages show them, and what the review page needs to enter more."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import msgspec

from graders.results import Adjustment, Overrides, SubmissionResult
from reports.marks import points

_TITLES = {
    "dropped": "Problem dropped",
    "score": "Score changed",
    "comment": "Comment",
    "extension": "Extension",
    "late": "Late",
}


class Step(NamedTuple):
    """Safe for the student."""

    title: str
    task: str
    text: str
    change: str


def steps(student: SubmissionResult, apart_from: str = "") -> list[Step]:
    return [
        Step(_TITLES.get(each.kind, each.kind), each.task, each.text, _change(each))
        for each in student.adjustments
        if each.text and each.kind != apart_from
    ]


def _change(step: Adjustment) -> str:
    if step.before is None or step.after is None:
        return ""
    return f"{points(step.before)} → {points(step.after)}"


def entries(overrides: Overrides) -> list[tuple[list[str], str]]:
    """Each value of the file, as text, with the keys that lead to it."""
    return list(_leaves(msgspec.to_builtins(overrides), []))


def _leaves(data: Any, path: list[str]) -> Iterator[tuple[list[str], str]]:
    if isinstance(data, dict):
        for key, value in data.items():
            yield from _leaves(value, [*path, key])
    else:
        yield path, data if isinstance(data, str) else repr(data).removesuffix(".0")


def form_data(student: SubmissionResult) -> dict[str, Any]:
    return {
        "student": student.id,
        "most": float(student.max_score),
        "tasks": [
            {
                "id": task.id,
                "most": float(task.max_score),
                "problems": [x.problem for x in task.cases],
            }
            for task in student.tasks
        ],
    }
