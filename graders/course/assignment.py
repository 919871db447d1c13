"""An assignment, read and checked, with every case built and proven."""

import dataclasses
import pickle
import sys
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from graders.course.entries import EntryReader
from graders.course.interface import read_adapter, student_names
from graders.course.late_policy import check_policy
from graders.course.provided import ProvidedFiles
from graders.course.scope import Scope, scope_keys
from graders.course.settings import FORMAT, AssignmentSettings
from graders.course.skills import check_skills
from graders.course.task import Task
from graders.kinds import Kind, find_kind
from graders.kinds.credit import task_credit, tuple_parts
from graders.kinds.plugins import Plugin
from graders.kinds.settings import TaskSettings, check_tolerance
from graders.kinds.statuses import Statuses
from graders.results import ConfinementMode, LatePolicy
from problem_bank.documents import Document, Key, fold
from problem_bank.files import FilePath
from reference.errors import InputError, LpgradeError


@dataclass
class Assignment:
    title: str
    seed: int
    tasks: list[Task] = field(default_factory=list)
    plugins: list[Plugin] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    """Likely mistakes in the file that do not stop a run, each with its line."""
    late: LatePolicy | None = None
    notes: list[str] = field(default_factory=list)
    """The entries and skills that a task's scope or form leaves out, each with its line."""

    def confined(self, mode: ConfinementMode) -> "Assignment":
        tasks = [dataclasses.replace(task, confinement=mode) for task in self.tasks]
        return dataclasses.replace(self, tasks=tasks)

    def __reduce__(self) -> tuple[Any, ...]:
        """The instructor's own kinds must be loaded before the tasks that use them."""
        return _unpickle, (self.plugins, pickle.dumps(vars(self)))


def _unpickle(plugins: list[Plugin], state: bytes) -> Assignment:
    for plugin in plugins:
        plugin.kind()
    return Assignment(**pickle.loads(state))


def read_assignment(path: FilePath) -> Assignment:
    """Read and check an assignment, and make its cases. Raises InputError, with the line.

    Example:
        assignment = read_assignment("assignment.yaml")
        results = grade(assignment, find_submissions("submissions"))
    """
    return _read(path, runs_hidden=True)


def read_for_check(path: FilePath) -> Assignment:
    """For a run of the public cases. A hidden sweep gets one instance, which saves time."""
    return _read(path, runs_hidden=False)


def _read(path: FilePath, runs_hidden: bool) -> Assignment:
    document = Document.load(path)
    if isinstance(document.data, dict) and "format" in document.data:
        number = document.convert(document.data["format"], int, "format")
        if number != FORMAT:
            message = f"this lpgrade reads format {FORMAT}, not {number}. Upgrade lpgrade."
            raise document.error(message, "format")
    settings = document.record(AssignmentSettings)
    with document.at("tolerance"):
        check_tolerance(settings.tolerance)
    if settings.late:
        check_policy(settings.late, document)
    assignment = Assignment(settings.title, settings.seed, late=settings.late)
    provided = ProvidedFiles(document)
    for_all = provided.read(settings.provided, "provided")
    for index, data in enumerate(settings.tasks):
        place = ("tasks", index)
        task = _TaskReader(assignment, document, place, provided, runs_hidden).read(data, settings)
        task.provided = for_all | provided.read(task.settings.provided, *place, "provided")
        task.line_hints = settings.line_hints
        assignment.tasks.append(task)
    provided.check_secrets()
    return assignment


@dataclass
class _TaskReader:
    assignment: Assignment
    document: Document
    place: tuple[Key, ...]
    provided: ProvidedFiles
    runs_hidden: bool
    plugin: Plugin | None = None

    @property
    def folder(self) -> Path:
        return Path(self.document.file or "").parent

    def read(self, data: object, common: AssignmentSettings) -> Task:
        with self.document.at(*self.place, "kind"):
            kind = self._kind(data)
        settings: TaskSettings = self.document.convert(data, kind.Settings, *self.place)
        if any(settings.id == other.settings.id for other in self.assignment.tasks):
            message = f'there is already a task "{settings.id}". Give each its own id.'
            raise self.document.error(message, *self.place, "id")
        if settings.skills and not _has_key(data, "points"):
            settings = replace(settings, points=sum(skill.points for skill in settings.skills))
        if settings.tolerance is None:
            settings = replace(settings, tolerance=common.tolerance)
        allow, forbid = common.allow + settings.allow, common.forbid + settings.forbid
        settings = replace(settings, allow=allow, forbid=forbid)
        for name in sorted({name.partition(".")[0] for name in allow}):
            if name not in sys.modules and find_spec(name) is None:
                message = f'"{name}" is allowed, but is not installed here. Install it.'
                keys = ("allow",) if allow == common.allow else (*self.place, "allow")
                self.assignment.warnings.append(str(self.document.error(message, *keys)))
        try:
            return self._task(kind, settings)
        except Exception as error:
            if self.plugin is None or isinstance(error, LpgradeError):
                raise
            raise self.plugin.input_error(error) from None

    def _kind(self, data: object) -> type[Kind]:
        given = {fold(key): x for key, x in data.items()} if isinstance(data, dict) else {}
        name = self.document.convert(given.get("kind", "solve"), str, *self.place, "kind")
        if not name.lower().endswith(".py"):
            return find_kind(name)
        self.plugin = Plugin.read(self.folder / name)
        self.provided.keep_secret(self.folder / name, "a kind of your own, which makes the cases")
        self.assignment.plugins.append(self.plugin)
        return self.plugin.kind()

    def _task(self, kind_class: type[Kind], settings: TaskSettings) -> Task:
        document, place = self.document, self.place
        with document.at(*place, "tolerance"):
            check_tolerance(settings.tolerance)
        with document.at(*place, "skills"):
            check_skills(settings.skills)
        with document.at(*place, "returns"):
            returns = tuple_parts(settings.returns, kind_class.fields)
        with document.at(*place):
            kind = kind_class(settings)
        with document.at(*place, "credit"):
            credit = task_credit(kind)
        scope = document.convert(scope_keys(settings.scope), Scope, *place, "scope")
        call = "" if settings.adapter else (settings.call or kind.call).strip()
        task = Task(
            settings=settings,
            kind=kind,
            credit=credit,
            call=call,
            written=settings.written or kind.written,
            returns=returns,
            seed=self.assignment.seed,
            scope=scope,
        )
        entries = EntryReader(task, document, place, self.provided, self.runs_hidden)
        entries.add_cases()
        self.assignment.warnings += entries.warnings
        self.assignment.notes += entries.notes
        with document.at(*place, "statuses"):
            task.statuses = _statuses(task)
        if settings.adapter:
            with document.at(*place, "adapter"):
                if settings.call or task.written:
                    other = "call" if settings.call else "written"
                    raise InputError(f'"adapter" does not go with "{other}". Remove one.')
                task.adapter = read_adapter(self.folder / settings.adapter.replace("\\", "/"))
        else:
            with document.at(*place, "call"):
                task.names = student_names(call, list(task.cases[0].arguments))
        self._warn_of_unanswerable(task)
        return task

    def _warn_of_unanswerable(self, task: Task) -> None:
        if not task.returns or task.statuses.spelled or any("status" in x for x in task.returns):
            return
        if task.kind.needs and any(
            case.expected.get("status") in ("infeasible", "unbounded") for case in task.cases
        ):
            message = 'some problems have no optimum, and "returns" has no status to say so.'
            cure = 'Add "scope: [has an optimum]", or "statuses".'
            warning = self.document.error(f"{message} {cure}", *self.place, "returns")
            self.assignment.warnings.append(str(warning))


def _has_key(data: object, key: str) -> bool:
    return isinstance(data, dict) and key in map(fold, data)


def _statuses(task: Task) -> Statuses:
    if task.settings.statuses and "status" not in task.kind.fields:
        raise InputError(f'a "{task.settings.kind}" answer has no status. Remove "statuses".')
    own = [case.expected.get("status") for case in task.cases]
    return Statuses.read(task.settings.statuses, [x for x in own if isinstance(x, str)])
