"""A task as the grader runs it. Only this part of a task goes into the student's kit."""

from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from graders.kinds.base import Case, Judge
from graders.kinds.settings import Skill, TaskSettings
from graders.kinds.statuses import Statuses
from graders.results import ConfinementMode


@dataclass
class RunnableTask:
    """The cases, the call that runs one, and the judge. It cannot make new cases."""

    settings: TaskSettings
    kind: Judge
    credit: dict[str, Fraction]
    call: str
    written: bool
    """Whether the answers come in a YAML file, so that no code is run."""
    names: list[str] = field(default_factory=list)
    """What the call needs the student's module to define."""
    cases: list[Case] = field(default_factory=list)
    returns: list[list[str]] = field(default_factory=list)
    """The fields that each part of a returned tuple stands for."""
    statuses: Statuses = field(default_factory=Statuses)
    adapter: str = ""
    """The adapter's source code. A task with an adapter has an empty `call`."""
    confinement: ConfinementMode = "auto"
    provided: dict[str, bytes] = field(default_factory=dict)
    """The instructor's files that go beside the student's main file, by relative name."""
    skills: list[Skill] = field(default_factory=list)
    """Those that have a case. Their points add up to the task's."""
    line_hints: bool = True
    """Whether students are shown their suspect lines."""

    @cached_property
    def requests(self) -> dict[str, Any]:
        """By problem id, what is sent to a worker for each case. It is filled on first use."""
        return {}

    @cached_property
    def right_answers(self) -> dict[tuple[str, int], set[str]]:
        """By a sweep's id and an instance's number, some answers that have passed, as text."""
        return {}

    def calls(self) -> list[Case]:
        """The cases, with each sweep replaced by its instances."""
        return [each for case in self.cases for each in case.calls()]

    def points_of(self, case: Case) -> float:
        """The cases of a skill share its points equally. So do those of a task with no skills."""
        if case.skill:
            return self._points_per_case[case.skill]
        return self.settings.points / len(self.cases)

    @cached_property
    def _points_per_case(self) -> dict[str, float]:
        counts = Counter(case.skill for case in self.cases)
        return {skill.name: skill.points / counts[skill.name] for skill in self.skills}
