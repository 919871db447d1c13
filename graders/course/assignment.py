"""An assignment, read and checked, with every case built and proven."""

import pickle
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from graders.course.calls import student_names
from graders.course.scope import Scope, scope_keys
from graders.course.selection import Draw, draw_name, listed_problems
from graders.course.settings import FORMAT, AssignmentSettings, Source, TaskSettings
from graders.course.task import Task
from graders.kinds import Kind, find_kind
from graders.kinds.plugins import Plugin
from problem_bank.documents import Document, Key, fold
from problem_bank.files import FilePath
from reference.errors import InputError, LpgradeError, suggest

MAX_TOLERANCE = Fraction(1, 10)


@dataclass
class Assignment:
    title: str
    seed: int
    tasks: list[Task] = field(default_factory=list)
    plugins: list[Plugin] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    """What is odd in the file but does not stop a run, each with its line."""

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self.plugins, pickle.dumps(vars(self)))


def _unpickle(plugins: list[Plugin], state: bytes) -> Assignment:
    for plugin in plugins:
        plugin.kind()
    return Assignment(**pickle.loads(state))


def read_assignment(path: FilePath) -> Assignment:
    document = Document.load(path)
    if isinstance(document.data, dict) and "format" in document.data:
        _check_format(document)
    settings = document.record(AssignmentSettings)
    with document.at("tolerance"):
        check_tolerance(settings.tolerance)
    assignment = Assignment(settings.title, settings.seed)
    for index, data in enumerate(settings.tasks):
        reader = _TaskReader(assignment, document, ("tasks", index))
        assignment.tasks.append(reader.read(data, settings.tolerance))
    return assignment


def check_tolerance(tolerance: Fraction | None) -> None:
    if tolerance is not None and not 0 <= tolerance <= MAX_TOLERANCE:
        raise InputError("the tolerance must be from 0 to 0.1. The default is 1e-6.")


def _check_format(document: Document) -> None:
    if (number := document.convert(document.data["format"], int, "format")) != FORMAT:
        message = f"this lpgrade reads format {FORMAT}, not {number}. Upgrade lpgrade."
        raise document.error(message, "format")


@dataclass
class _TaskReader:
    assignment: Assignment
    document: Document
    place: tuple[Key, ...]
    plugin: Plugin | None = None
    drawn: list[str] = field(default_factory=list)

    @property
    def folder(self) -> Path:
        return Path(self.document.file or "").parent

    def read(self, data: Any, tolerance: Fraction) -> Task:
        with self.document.at(*self.place, "kind"):
            kind = self._kind(data)
        settings: TaskSettings = self.document.convert(data, kind.Settings, *self.place)
        if any(settings.id == other.settings.id for other in self.assignment.tasks):
            message = f'there is already a task "{settings.id}". Give each its own id.'
            raise self.document.error(message, *self.place, "id")
        if settings.tolerance is None:
            settings = replace(settings, tolerance=tolerance)
        try:
            return self._task(kind, settings)
        except Exception as error:
            if self.plugin is None or isinstance(error, LpgradeError):
                raise
            raise self.plugin.blame(error) from None

    def _kind(self, data: Any) -> type[Kind]:
        given = {fold(key): x for key, x in data.items()} if isinstance(data, dict) else {}
        name = self.document.convert(given.get("kind", "solve"), str, *self.place, "kind")
        if not name.lower().endswith(".py"):
            return find_kind(name)
        self.plugin = Plugin.read(self.folder / name)
        self.assignment.plugins.append(self.plugin)
        return self.plugin.kind()

    def _task(self, kind_class: type[Kind], settings: TaskSettings) -> Task:
        document, place = self.document, self.place
        with document.at(*place, "tolerance"):
            check_tolerance(settings.tolerance)
        with document.at(*place):
            kind = kind_class(settings)
        with document.at(*place, "credit"):
            credit = _credit(settings.credit, kind)
        scope = document.convert(scope_keys(settings.scope), Scope, *place, "scope")
        call = (settings.call or kind.call).strip()
        task = Task(settings, kind, self.assignment.seed, credit, scope, call)
        for index, source in enumerate(settings.problems):
            with document.at(*place, "problems", index):
                self._add(task, source, index)
        if not task.cases:
            message = "none of these problems suits the task's kind and scope. Choose others."
            raise document.error(message, *place, "problems")
        with document.at(*place, "call"):
            task.names = student_names(call, list(task.cases[0].arguments))
        return task

    def _add(self, task: Task, source: Source, index: int) -> None:
        recipe = source.generate
        hidden = source.hidden or bool(recipe and recipe.hidden)
        if hidden and task.written:
            raise InputError("nobody can write the answer to a hidden problem. Make it public.")
        listed = listed_problems(source, self.folder)
        cases = [case for problem in listed for case in task.cases_of(problem)]
        if listed and not cases:
            message = "none of these problems suits the task's kind and scope, so none is used."
            warning = self.document.error(message, *self.place, "problems", index)
            self.assignment.warnings.append(str(warning))
        task.add(cases, hidden)
        if recipe is None:
            if source.per_student:
                raise InputError('"per_student" goes with "generate". Remove it.')
            return
        self.drawn.append(draw_name(recipe, self.drawn))
        fitted = task.scope.fit(task.kind.fit(recipe))
        draw = Draw(fitted, self.drawn[-1], f"{task.seed} {task.settings.id}", hidden)
        personal = source.per_student or recipe.per_student
        task.draw(draw, "" if personal else None)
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
