"""A case's right answer, in the shape and with the words that its task asks for."""

import re
from typing import Any

from graders.course.task import Task
from graders.kinds.base import Case
from problem_bank.returned import TWINS, Returned
from reports.teaching.python_text import as_result

LONGEST_TUPLE = 4
"""An answer of more parts is easier to read as a dict."""
_CONSTANTS = {"true": True, "false": False, "none": None, "null": None, "~": None}


def earned_parts(task: Task, case: Case, fields: dict[str, Any]) -> list[str] | None:
    """The parts with credit that this answer earns. None unless it gets full marks."""
    try:
        findings = task.kind.judge(case, Returned.of(fields, task.kind.fields))
    except Exception:  # In an instructor's own kind, `expected` need not be a whole answer.
        return None
    parts = [part for part in task.credit if task.credit[part] and part in findings]
    is_right = all(findings[part].holds for part in findings if part in (*parts, "status"))
    return parts if is_right else None


def asked_fields(task: Task, case: Case) -> dict[str, Any]:
    """The case's right answer, without what the task has no place or no credit for."""
    fields = {k: x for k, x in case.expected.items() if k in task.kind.fields and x is not None}
    named = {"status", *(name for part in task.returns for name in part)}
    if task.returns:
        fields = {k: x for k, x in fields.items() if k in named or "vector" in named}
    if not all(task.credit.values()) and (parts := earned_parts(task, case, fields)) is not None:
        for name in [name for name in reversed(fields) if name not in named]:
            others = {k: x for k, x in fields.items() if k != name}
            if others and earned_parts(task, case, others) == parts:
                fields = others
    return fields


def right_result(task: Task, case: Case) -> list[Any]:
    """What a right function returns, in a list. It is empty if we can show no such value."""
    fields = as_result(asked_fields(task, case), task.settings.numbers)
    if (earned := earned_parts(task, case, fields)) is None:
        return []
    if task.adapter:
        return [_in_course_words(task, fields)]
    if task.returns:
        return _by_position(task, case, fields, task.returns, earned)
    if 0 < len(task.kind.returns) <= LONGEST_TUPLE:
        parts = [["vector", "x", "y"] if x == "vector" else [x] for x in task.kind.returns]
        if all(fields.keys() & set(part) for part in parts):
            return _by_position(task, case, fields, parts, earned) or [fields]
    return [_in_course_words(task, fields)]


def _by_position(
    task: Task, case: Case, fields: dict[str, Any], parts: list[list[str]], earned: list[str]
) -> list[Any]:
    """A tuple, or a bare value, if those parts hold enough of the answer for full marks."""
    names = [next((name for name in part if name in fields), "") for part in parts]
    kept = {name: fields[name] for name in names if name}
    if earned_parts(task, case, kept) != earned:
        return []
    kept = _in_course_words(task, kept)
    values: list[Any] = [kept.get(name) for name in names]
    places = [k for k, name in enumerate(names) if name == "x"]
    if len(places) > 1:  # x is split over dicts, as for the basic and the nonbasic variables.
        first = 0 if getattr(task.settings, "index_base", 1) == 0 else 1
        for k in places:
            values[k] = {}
        for j, entry in enumerate(kept["x"], first):
            values[places[0 if entry else 1]][f"x{j}"] = entry
    return [tuple(values) if len(values) > 1 else values[0]]


def _in_course_words(task: Task, fields: dict[str, Any]) -> dict[str, Any]:
    status = fields.get("status")
    for word, meant in task.statuses.spelled.items():
        if status is not None and status in (meant, TWINS.get(meant)):
            return fields | {"status": status_value(word)}
    return fields


def status_value(word: str) -> object:
    """The value that a word in a task's `statuses` stands for."""
    if re.fullmatch(r"-?[0-9]+", word):
        return int(word)
    return _CONSTANTS.get(word.lower(), word)
