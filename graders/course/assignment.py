"""An assignment, read and checked, with every case built and proven."""

import ast
import builtins
import dataclasses
import zlib
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from graders.course.selection import problems_of
from graders.course.settings import FORMAT, AssignmentSettings, TaskSettings
from graders.kinds import find_kind
from graders.kinds.base import Case, Kind
from graders.running.arguments import pack
from problem_bank.documents import Document, fold
from problem_bank.files import FilePath
from reference.errors import InputError, suggest

MAX_TOLERANCE = Fraction(1, 10)


@dataclass(frozen=True)
class Task:
    settings: TaskSettings
    kind: Kind
    call: str
    names: list[str]
    """What the call needs the student's module to define."""
    credit: dict[str, Fraction]
    cases: list[Case]

    def request(self, case: Case, seed: int) -> dict[str, Any]:
        """All that a worker is told about a case."""
        return pack(case.arguments, self.settings.numbers, self.settings.arrays) | {
            "call": self.call,
            "fields": list(self.kind.fields),
            "timeout": self.settings.timeout,
            "seed": zlib.crc32(f"{seed} {self.settings.id} {case.problem.id}".encode()),
        }


@dataclass(frozen=True)
class Assignment:
    title: str
    seed: int
    tasks: list[Task]


def read_assignment(path: FilePath) -> Assignment:
    document = Document.load(path)
    if isinstance(document.data, dict) and "format" in document.data:
        _check_format(document)
    settings = document.record(AssignmentSettings)
    with document.at("tolerance"):
        check_tolerance(settings.tolerance)
    tasks: list[Task] = []
    for index, task in enumerate(settings.tasks):
        if any(task.id == other.settings.id for other in tasks):
            message = f'there is already a task "{task.id}". Give each its own id.'
            raise document.error(message, "tasks", index, "id")
        if task.tolerance is None:
            task = replace(task, tolerance=settings.tolerance)
        tasks.append(_task(task, Path(path).parent, document, "tasks", index))
    return Assignment(settings.title, settings.seed, tasks)


def check_tolerance(tolerance: Fraction | None) -> None:
    if tolerance is not None and not 0 <= tolerance <= MAX_TOLERANCE:
        raise InputError("the tolerance must be from 0 to 0.1. The default is 1e-6.")


def _check_format(document: Document) -> None:
    if (number := document.convert(document.data["format"], int, "format")) != FORMAT:
        message = f"this lpgrade reads format {FORMAT}, not {number}. Upgrade lpgrade."
        raise document.error(message, "format")


def _task(settings: TaskSettings, folder: Path, document: Document, *place: str | int) -> Task:
    with document.at(*place, "tolerance"):
        check_tolerance(settings.tolerance)
    with document.at(*place, "kind"):
        kind = find_kind(settings.kind)(settings)
    with document.at(*place, "credit"):
        credit = _credit(settings.credit, kind)
    cases: dict[str, Case] = {}
    for index, source in enumerate(settings.problems):
        with document.at(*place, "problems", index):
            for problem in problems_of(source, folder):
                for case in kind.cases(problem):
                    _check_numbers(case, settings)
                    _add(cases, dataclasses.replace(case, hidden=source.hidden))
    call = (settings.call or kind.call).strip()
    with document.at(*place, "call"):
        names = _student_names(call, list(next(iter(cases.values())).arguments))
    return Task(settings, kind, call, names, credit, list(cases.values()))


def _add(cases: dict[str, Case], case: Case) -> None:
    """A problem that is named twice counts once, and is hidden if either entry hides it."""
    name = case.problem.id
    while (other := cases.get(name)) and other.arguments != case.arguments:
        name += "+"
    problem = dataclasses.replace(case.problem, id=name)
    hidden = case.hidden or bool(other and other.hidden)
    cases[name] = dataclasses.replace(case, problem=problem, hidden=hidden)


def _check_numbers(case: Case, settings: TaskSettings) -> None:
    try:
        pack(case.arguments, settings.numbers, settings.arrays)
    except InputError as error:
        raise InputError(f'problem "{case.problem.id}" {error.message}') from None


def _credit(given: dict[str, Fraction], kind: Kind) -> dict[str, Fraction]:
    """Parts left out get 0; but where only zeros are given, they keep their default."""
    weights = {fold(part): weight for part, weight in given.items()}
    for part, weight in weights.items():
        if part not in kind.credit:
            raise InputError(f'unknown part "{part}" in the credit. {suggest(part, kind.credit)}')
        if weight < 0:
            raise InputError(f'the credit for "{part}" is negative. Give 0 or more.')
    rest = {part: 0 if any(weights.values()) else weight for part, weight in kind.credit.items()}
    credit = {part: Fraction(weights.get(part, weight)) for part, weight in rest.items()}
    if not any(credit.values()):
        raise InputError("every part of the credit is 0. Give one of them a weight.")
    return credit


def _student_names(call: str, arguments: list[str]) -> list[str]:
    example = "Write one expression, such as solve(c, A, b)."
    try:
        nodes = list(ast.walk(ast.parse(call, mode="eval")))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise InputError(f"the call is not Python. {example}") from None
    calls = [node for node in nodes if isinstance(node, ast.Call)]
    if not calls:
        raise InputError(f"the call calls nothing. {example}")
    names = [node for node in nodes if isinstance(node, ast.Name)]
    given = {*arguments, *vars(builtins)}
    given |= {node.id for node in names if isinstance(node.ctx, ast.Store)}
    given |= {node.arg for node in nodes if isinstance(node, ast.arg)}
    needed = list(dict.fromkeys(node.id for node in names if node.id not in given))
    called = {node.func.id for node in calls if isinstance(node.func, ast.Name)}
    for name in needed:
        if name not in called and (len(name) == 1 or name.lower() in map(str.lower, arguments)):
            raise InputError(f'the call passes "{name}". Pass any of: {", ".join(arguments)}.')
    return needed
