"""An assignment, read and checked, with every case built and proven."""

import ast
import builtins
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from msgspec.structs import replace

from graders.course.selection import Draw, draw_name, listed_problems
from graders.course.settings import FORMAT, AssignmentSettings, TaskSettings
from graders.course.task import Task
from graders.kinds import find_kind
from graders.kinds.base import Kind
from problem_bank.documents import Document, Key, fold
from problem_bank.files import FilePath
from reference.errors import InputError, suggest

MAX_TOLERANCE = Fraction(1, 10)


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
        tasks.append(_task(task, settings.seed, document, "tasks", index))
    return Assignment(settings.title, settings.seed, tasks)


def check_tolerance(tolerance: Fraction | None) -> None:
    if tolerance is not None and not 0 <= tolerance <= MAX_TOLERANCE:
        raise InputError("the tolerance must be from 0 to 0.1. The default is 1e-6.")


def _check_format(document: Document) -> None:
    if (number := document.convert(document.data["format"], int, "format")) != FORMAT:
        message = f"this lpgrade reads format {FORMAT}, not {number}. Upgrade lpgrade."
        raise document.error(message, "format")


def _task(settings: TaskSettings, seed: int, document: Document, *place: Key) -> Task:
    with document.at(*place, "tolerance"):
        check_tolerance(settings.tolerance)
    with document.at(*place, "kind"):
        kind = find_kind(settings.kind)(settings)
    with document.at(*place, "credit"):
        credit = _credit(settings.credit, kind)
    task = Task(settings, kind, seed, credit, (settings.call or kind.call).strip())
    _add_problems(task, document, *place, "problems")
    with document.at(*place, "call"):
        task.names = _student_names(task.call, list(task.cases[0].arguments))
    return task


def _add_problems(task: Task, document: Document, *place: Key) -> None:
    settings, drawn = task.settings, list[str]()
    for index, source in enumerate(settings.problems):
        with document.at(*place, index):
            task.add(listed_problems(source, Path(document.file or "").parent), source.hidden)
            if not (recipe := source.generate):
                if source.per_student:
                    raise InputError('"per_student" goes with "generate". Remove it.')
                continue
            drawn.append(draw_name(recipe, drawn))
            fitted = task.kind.fit(recipe)
            draw = Draw(
                fitted, drawn[-1], f"{task.seed} {settings.id}", source.hidden or recipe.hidden
            )
            personal = source.per_student or recipe.per_student
            task.add(draw.problems("" if personal else None), draw.hidden, personal)
            task.personal += [draw] * personal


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
