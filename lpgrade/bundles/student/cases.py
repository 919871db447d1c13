"""The public cases with their keys, as a kit stores them."""

import dataclasses
import io
import pickle
from contextlib import suppress
from types import FunctionType
from typing import Any

from msgspec.structs import replace

from graders.course.settings import TaskSettings
from graders.course.task import Task
from graders.kinds.base import Case
from graders.pipeline.check_student import StoredTask
from problem_bank import Problem
from reference import LP, InputError, LpgradeError

PROTOCOL = 4
_BLANK = LP(sense="max", c=[0], A=[[0]], b=[0])


class _Pickler(pickle.Pickler):
    def __init__(self, stream: io.BytesIO) -> None:
        super().__init__(stream, PROTOCOL)
        self.names: set[tuple[str, str]] = set()

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, type | FunctionType):
            self.names.add((value.__module__, value.__qualname__.partition(".")[0]))
        elif isinstance(value, TaskSettings):  # Its entries name the hidden problems, and seeds.
            return replace(value, problems=[]).__reduce__()
        return NotImplemented


def stored_cases(tasks: list[Task]) -> tuple[bytes, set[tuple[str, str]]]:
    """The pickle, and each module and name that it needs in order to load."""
    stream = io.BytesIO()
    pickler = _Pickler(stream)
    try:
        pickler.dump([_stored(task) for task in tasks])
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        cure = "Keep lambdas and local classes out of your kind's cases."
        raise InputError(f"the cases cannot be stored: {error}. {cure}") from None
    return stream.getvalue(), pickler.names


def _stored(task: Task) -> StoredTask:
    cases = [
        Case(Problem(f"hidden {k}", _BLANK), {}, hidden=True)
        if case.hidden
        else Case(Problem(case.problem.id, _BLANK), {})
        if task.written
        else _solved(case)
        for k, case in enumerate(task.cases)
    ]
    seeds = {x.problem.id: task.request(x)["seed"] for x in task.cases if not x.hidden}
    kept = ("settings", "kind", "credit", "scope", "call", "names", "returns", "statuses")
    fields = {name: getattr(task, name) for name in kept}
    seeds = {} if task.written else seeds
    return StoredTask(**fields, adapter=task.adapter, seed=0, cases=cases, seeds=seeds)


def _solved(case: Case) -> Case:
    """With what a judge would otherwise solve for when it first needs it."""
    getattr(case.key, "rivals", None)
    problem = dataclasses.replace(case.problem, notes="", source="")
    with suppress(LpgradeError):
        problem.answer  # noqa: B018 (it is cached)
    return dataclasses.replace(case, problem=problem)
