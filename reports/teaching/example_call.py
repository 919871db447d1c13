"""The one example of a task: a call with its result, or a written problem with its answer."""

import ast
from collections.abc import Iterator
from fractions import Fraction
from textwrap import indent
from typing import Any, NamedTuple

from msgspec.structs import replace

from graders.course.assignment import Assignment
from graders.course.task import Task
from graders.kinds.arguments import in_task_numbers
from graders.kinds.base import Case
from problem_bank.returned import as_text
from reports.teaching.example_cases import showable_cases, tiny_cases
from reports.teaching.python_text import assignments, leaves, literal, with_imports
from reports.teaching.right_answers import asked_fields, right_result
from reports.teaching.starter_files import sheet_text
from reports.teaching.words import fenced

MOST_NUMBERS = 120
MOST_JUDGED = 8
"""Of each group of cases. Judging a model means solving an LP."""


class Rank(NamedTuple):
    """How poor an example a case makes. The least is shown."""

    too_large: bool
    oddities: int
    short_answer: bool
    size: int


class Example(NamedTuple):
    case: Case
    rank: Rank
    result: list[Any]
    """One right result, or nothing if the kind gives none that its judge accepts."""


def example_text(assignment: Assignment, task: Task) -> str:
    """The example in Markdown. It is empty if no case may be shown."""
    settings = task.settings
    has_own_interface = task.call != task.kind.call or settings.returns or settings.statuses
    own = getattr(task.kind, "example", None)
    if callable(own) and not (task.written or has_own_interface) and (text := own()):
        return f"**Example.**\n\n{text}"
    if (example := choose_example(assignment, task)) is None:
        return ""
    if task.written:
        return _written(task, example, sum(each.written for each in assignment.tasks) > 1)
    lines = assignments(_arguments(task, example.case))
    result = "".join(map(literal, example.result))
    if task.adapter:
        before, after = "For this data:", "a right answer, to be put in your course's format, is"
    else:
        before, after = "This call:", "may return"
        lines.append(task.call)
    parts = [f"**Example.** {before}", fenced(with_imports(lines, result), "python")]
    return "\n\n".join([*parts, after, fenced(result, "python")] if result else parts)


def choose_example(assignment: Assignment, task: Task) -> Example | None:
    """The smallest ordinary case of the first group that has one, or else the least odd case."""
    found: list[Example] = []
    for cases in showable_cases(assignment, task):
        for example in _examples(task, cases):
            if example.result and not (example.rank.too_large or example.rank.oddities):
                return example
            found.append(example)
    if all(example.rank.too_large for example in found):
        found += _examples(task, tiny_cases(assignment, task))
    return min(found, key=lambda x: (not x.result, x.rank), default=None)


def _examples(task: Task, cases: list[Case]) -> Iterator[Example]:
    ranked = sorted(((_rank(task, case), case) for case in cases), key=lambda pair: pair[0])
    for rank, case in ranked[:MOST_JUDGED]:
        yield Example(case, rank, right_result(task, case))


def problem_text(case: Case) -> str:
    """A written problem, as an indented block."""
    given = [f"{name} = {value}" for name, value in as_text(case.given).items()]
    return indent("\n".join([str(case.problem.lp), *given]), "    ")


def _rank(task: Task, case: Case) -> Rank:
    lp = case.problem.lp
    given = _numbers({name: case.arguments[name] for name in _used_names(task, case)})
    answer = _numbers(case.expected)
    serious = [
        case.expected.get("status") in ("infeasible", "unbounded"),
        min(lp.m, lp.n) < 2,
        len(set(answer)) < min(2, max(1, len(answer))),
    ]
    slight = [
        any(isinstance(x, tuple) and x and not any(x) for x in case.expected.values()),
        not (all(lp.rows) and all(lp.columns)) or len(set(lp.A)) < lp.m,
        any(abs(x) > 1000 or 8 % x.denominator for x in given),
    ]
    # A number such as 1/3 takes the room of several as a float.
    size = len(given) + sum(5 if 8 % x.denominator else 1 for x in answer)
    return Rank(size > MOST_NUMBERS, 2 * sum(serious) + sum(slight), len(answer) < 3, size)


def _numbers(value: Any) -> list[Fraction]:
    return [Fraction(x) for x in leaves(value) if isinstance(x, int | Fraction)]


def _used_names(task: Task, case: Case) -> list[str]:
    """The arguments that the call passes, or that the adapter reads, in the call's order."""
    if task.adapter:
        read = {x.attr for x in ast.walk(ast.parse(task.adapter)) if isinstance(x, ast.Attribute)}
        if names := [name for name in case.arguments if name in read]:
            return names
    nodes = [x for x in ast.walk(ast.parse(task.call or task.kind.call)) if isinstance(x, ast.Name)]
    nodes.sort(key=lambda node: (node.lineno, node.col_offset))
    return list(dict.fromkeys(node.id for node in nodes if node.id in case.arguments))


def _arguments(task: Task, case: Case) -> dict[str, Any]:
    settings = replace(task.settings, arrays="lists") if task.adapter else task.settings
    return {x: in_task_numbers(case.arguments[x], settings) for x in _used_names(task, case)}


def _written(task: Task, example: Example, titled: bool) -> str:
    fields = {name: _yaml(x) for name, x in asked_fields(task, example.case).items()}
    return "\n\n".join(
        [
            "**Example.** If a problem named `example` were",
            problem_text(example.case),
            "you could answer",
            fenced(sheet_text(task, {"example": fields}, titled), "yaml"),
        ]
    )


def _yaml(value: Any) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_yaml, value))}]"
    if value is None:
        return "null"
    return literal(value) if isinstance(value, str) and not value.isalpha() else str(value)
