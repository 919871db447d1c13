"""Reading a task's `problems`: each entry adds its cases, or is left out with a note."""

import dataclasses
from contextlib import suppress
from pathlib import Path

from msgspec.structs import replace

from graders.course.provided import ProvidedFiles
from graders.course.scope import Scope
from graders.course.selection import (
    Draw,
    TooFew,
    draw_name,
    listed_problems,
    matching_files,
    sweep_name,
)
from graders.course.skills import skill_named, skills_in_use
from graders.course.sweeps import SweepDraw, with_known_names
from graders.course.task import Task
from graders.kinds.settings import Source
from problem_bank.documents import Document, Key
from problem_bank.generators import Recipe, problems
from reference.errors import InputError

_NONE_SUITS = "none of these problems suits the task's kind and scope"


@dataclasses.dataclass
class EntryReader:
    task: Task
    document: Document
    place: tuple[Key, ...]
    provided: ProvidedFiles
    runs_hidden: bool
    warnings: list[str] = dataclasses.field(default_factory=list)
    notes: list[str] = dataclasses.field(default_factory=list)
    _names: list[str] = dataclasses.field(default_factory=list)

    @property
    def _narrowed(self) -> bool:
        """Whether a scope or form explains an entry that does not fit. If not, it is a mistake."""
        return self.task.scope != Scope() or self.task.settings.form is not None

    def add_cases(self) -> None:
        task, settings = self.task, self.task.settings
        named = set()
        for index, source in enumerate(settings.problems):
            with self.document.at(*self.place, "problems", index, "skill"):
                named.add(skill := skill_named(source.skill, settings.skills))
            with self.document.at(*self.place, "problems", index):
                self._add(source, skill, index)
        if not task.cases:
            raise self.document.error(f"{_NONE_SUITS}. Choose others.", *self.place, "problems")
        with self.document.at(*self.place, "skills"):
            task.skills = skills_in_use(settings.skills, task.cases, settings.points)
        used = {skill.name for skill in task.skills}
        for index, name in enumerate(skill.name for skill in settings.skills):
            if name not in used:
                message = f'the skill "{name}" has no case, so the other skills share its points.'
                where = self.notes if self._narrowed and name in named else self.warnings
                where.append(self._at(message, "skills", index))

    def _at(self, message: str, *keys: Key) -> str:
        return str(self.document.error(message, *self.place, *keys))

    def _add(self, source: Source, skill: str, index: int) -> None:
        task, folder = self.task, Path(self.document.file or "").parent
        drawn = [entry for entry in (source.generate, source.sweep) if entry]
        hidden = source.hidden or any(entry.hidden for entry in drawn)
        personal = source.per_student or any(entry.per_student for entry in drawn)
        if hidden and task.written:
            raise InputError("nobody can write the answer to a hidden problem. Make it public.")
        if source.sweep and task.written:
            raise InputError('nobody can write the answers to a sweep. Use "generate".')
        listed = listed_problems(source, folder)
        if personal and not drawn:
            raise InputError('"per_student" goes with "generate" or "sweep". Remove it.')
        for pattern in source.files if hidden else []:
            for path in matching_files(pattern, folder):
                self.provided.keep_secret(path, "a hidden problem")
        cases = [case for problem in listed for case in task.cases_of(problem)]
        if listed and not cases:
            where = self.notes if self._narrowed else self.warnings
            where.append(self._at(f"{_NONE_SUITS}, so none is used.", "problems", index))
        task.add(cases, hidden, skill=skill)
        seed = f"{task.seed} {task.settings.id}"
        if recipe := source.generate:
            self._names.append(name := draw_name(recipe, self._names, task.written))
            fitted = task.scope.fit(task.kind.fit(recipe))
            self._draw(Draw(fitted, name, seed, hidden, skill), personal, index)
        if source.sweep:
            sweep = with_known_names(source.sweep)
            if hidden and not self.runs_hidden:
                sweep = replace(sweep, count=1)
            self._names.append(name := sweep_name(sweep, self._names))
            self._draw(SweepDraw(sweep, name, seed, hidden, skill), personal, index)

    def _draw(self, draw: Draw | SweepDraw, personal: bool, index: int) -> None:
        task, before = self.task, self.task.cases
        try:
            task.draw(draw, "" if personal else None)
        except TooFew:
            recipe = task.settings.problems[index].generate
            if not self._narrowed or (recipe and not _can_generate(recipe)):
                raise
            if personal:  # Students would get different numbers of cases.
                task.cases = before
            left = "some are left out" if len(task.cases) > len(before) else "none is used"
            message = f"too few of these problems suit the task's form and scope, so {left}."
            self.notes.append(self._at(message, "problems", index))
        else:
            if personal:
                task.personal.append(draw)


def _can_generate(recipe: Recipe) -> bool:
    """Whether the entry is sound in itself, apart from the task's form and scope."""
    with suppress(InputError):
        return bool(problems(replace(recipe, count=1)))
    return False
