"""The public cases with their keys and judges, and the stocks of tiny LPs, as a kit stores them."""

import dataclasses
import io
import pickle
from collections.abc import Mapping
from contextlib import suppress
from types import FunctionType, MethodType
from typing import Any, NamedTuple

from msgspec.structs import replace

from graders.course.runnable import RunnableTask
from graders.course.task import Task
from graders.feedback.stock import Stock
from graders.kinds.base import Case, Judge, Kind
from graders.kinds.settings import TaskSettings
from problem_bank import Problem
from reference import LP, Answer, InputError, LpgradeError

PROTOCOL = 4
_BLANK = LP(sense="max", c=[0], A=[[0]], b=[0])


class _Pickler(pickle.Pickler):
    def __init__(self, stream: io.BytesIO, unused: Mapping[str, set[str]]) -> None:
        super().__init__(stream, PROTOCOL)
        self.names: set[tuple[str, str]] = set()
        self.answers: dict[LP, Answer] = {}
        self._unused = unused

    def reducer_override(self, value: object) -> Any:
        if isinstance(value, type | FunctionType | MethodType):
            top, *inner = value.__qualname__.split(".")
            self.names |= {(value.__module__, x) for x in (top, *(f".{x}" for x in inner))}
        elif isinstance(value, TaskSettings):  # Its entries name the hidden problems, and seeds.
            return replace(value, problems=[], provided=[]).__reduce__()
        elif isinstance(value, Kind):
            unused = self._unused.get(type(value).__module__, ())
            state = {name: x for name, x in vars(value).items() if name not in unused}
            return object.__new__, (type(value),), state
        elif isinstance(value, Problem) and value.lp.n == 2 and "answer" in vars(value):
            self.answers[value.lp] = value.answer
        return NotImplemented


class Pickles(NamedTuple):
    files: dict[str, bytes]
    names: set[tuple[str, str]]
    """Each module and name that the files need in order to load."""


def pickled(
    tasks: list[RunnableTask], stocks: list[Stock], unused: Mapping[str, set[str]]
) -> Pickles:
    """Each stock has its own file, so that a check loads only those of the tasks that fail.

    answers.pickle has the answers of the LPs in two variables, for their pictures.
    `unused` gives, by the module of an instructor's own kind, the attributes to leave out.
    """
    values: dict[str, object] = {"cases.pickle": tasks}
    values |= {f"stock{number}.pickle": stock for number, stock in enumerate(stocks)}
    files, names, answers = {}, set[tuple[str, str]](), dict[LP, Answer]()
    for name, value in values.items():
        stream = io.BytesIO()
        pickler = _Pickler(stream, unused)
        try:
            pickler.dump(value)
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            cure = "Keep lambdas and local classes out of your kind's cases."
            raise InputError(f"the cases cannot be stored: {error}. {cure}") from None
        files[name] = stream.getvalue()
        names |= pickler.names
        answers |= pickler.answers
    return Pickles(files | {"answers.pickle": pickle.dumps(answers, PROTOCOL)}, names)


def public_task(task: Task) -> RunnableTask:
    """The task with blanks for its hidden cases, and for all its cases if it is written."""
    cases = []
    for number, case in enumerate(task.cases):
        if case.hidden:
            cases.append(
                Case(Problem(f"hidden {number}", _BLANK), {}, hidden=True, skill=case.skill)
            )
        elif task.written:
            cases.append(Case(Problem(case.problem.id, _BLANK), {}, skill=case.skill))
        else:
            cases.append(_with_answer(case))
    fields = {x.name: getattr(task, x.name) for x in dataclasses.fields(RunnableTask)}
    return dataclasses.replace(RunnableTask(**fields), kind=_judge_of(task.kind), cases=cases)


def _judge_of(kind: Kind) -> Judge:
    """The judge that a built-in kind derives from. An instructor's own kind is its own judge."""
    if not type(kind).__module__.startswith("graders.kinds."):
        return kind
    judges = (x for x in type(kind).__mro__ if issubclass(x, Judge) and not issubclass(x, Kind))
    return next(judges)(kind.settings)


def _with_answer(case: Case) -> Case:
    """A judge may ask for the problem's answer, which a kit without a solver could not find."""
    problem = dataclasses.replace(case.problem, notes="", source="")
    with suppress(LpgradeError):
        problem.answer  # noqa: B018 (it is cached)
    instances = tuple(map(_with_answer, case.instances))
    return dataclasses.replace(case, problem=problem, instances=instances)
