"""The edits that would raise a student's mark. All of this is for the instructor only."""

import re
from dataclasses import dataclass, field
from textwrap import dedent
from typing import NamedTuple

from graders.results import Fix, SubmissionResult, TaskResult
from reports.marks import points, shortened

CONTEXT, MOST_CHANGED = 28, 40
"""In an edit in brief: the characters on each side of the change, and those of the change."""
_TOKEN = re.compile(r"(?s)\d[\d.]*(?:[eE][-+]?\d+)?|\w+|[-+*/<>=!]=|\*\*|//|.")


class Difference(NamedTuple):
    """The old text is start + removed + end, and the new one is start + added + end."""

    start: str
    removed: str
    added: str
    end: str


@dataclass
class FixView:
    """One edit, and the tasks that it helps. The marks are those of these tasks, unadjusted."""

    fix: Fix
    tasks: list[TaskResult] = field(default_factory=list)

    @property
    def earned(self) -> float:
        return sum(map(_earned, self.tasks))

    @property
    def score(self) -> float:
        return sum(task.fix.score for task in self.tasks if task.fix)

    @property
    def max_score(self) -> float:
        return sum(task.max_score for task in self.tasks)

    @property
    def gain(self) -> float:
        return self.score - self.earned

    @property
    def task_names(self) -> str:
        return ", ".join(task.id for task in self.tasks)

    @property
    def evidence(self) -> str:
        if swept := sum(task.fix.swept for task in self.tasks if task.fix):
            return f"The edited code also passed {swept:,} further problem{'s' * (swept > 1)}."
        return "The edited code can be loaded, but it may have other faults."

    @property
    def difference(self) -> Difference:
        """In whole tokens, and without the indentation that all the lines share."""
        texts = [text.expandtabs(4).rstrip() for text in (self.fix.old, self.fix.new)]
        lines, count = dedent("\n".join(texts)).split("\n"), texts[0].count("\n") + 1
        old, new = (_TOKEN.findall("\n".join(each)) for each in (lines[:count], lines[count:]))
        first = _shared_start(old, new)
        last = _shared_start(old[first:][::-1], new[first:][::-1])
        parts = old[:first], old[first : len(old) - last], new[first : len(new) - last]
        return Difference(*map("".join, (*parts, old[len(old) - last :])))

    @property
    def brief(self) -> Difference:
        """The difference on one short line."""
        start, removed, added, end = self.difference
        start = start.rpartition("\n")[2].lstrip()
        start = start if len(start) <= CONTEXT else "..." + start[3 - CONTEXT :]
        removed, added = (
            shortened(re.sub(r"\n\s*", " ↵ ", text), MOST_CHANGED) for text in (removed, added)
        )
        return Difference(start, removed, added, shortened(end.partition("\n")[0], CONTEXT))

    def __str__(self) -> str:
        marks = f"{points(self.score)} of {points(self.max_score)} points"
        head = f"With one edit, {self.task_names} would earn {marks}, not {points(self.earned)}."
        lines = [f"{head} {self.evidence} No mark was changed.", f"{self.fix.place}:"]
        lines += [f"- {line}" for line in self.fix.old.splitlines()]
        lines += [f"+ {line}" for line in self.fix.new.splitlines()]
        return "\n".join(lines)


def fixes_of(student: SubmissionResult) -> list[FixView]:
    """Largest gain first. An edit that helps several tasks is there once."""
    views: dict[object, FixView] = {}
    for task in student.tasks:
        if (fix := task.fix) and fix.score > _earned(task):
            views.setdefault((fix.file, fix.line, fix.new), FixView(fix)).tasks.append(task)
    return sorted(views.values(), key=lambda view: -view.gain)


def _shared_start(old: list[str], new: list[str]) -> int:
    different = (k for k, (a, b) in enumerate(zip(old, new)) if a != b)
    return next(different, min(len(old), len(new)))


def _earned(task: TaskResult) -> float:
    return task.score if task.raw_score is None else task.raw_score
