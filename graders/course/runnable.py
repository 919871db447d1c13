"""A task as the grader runs it. Only this part of a task goes into the student's kit."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from graders.kinds.base import Case, Judge
from graders.kinds.settings import TaskSettings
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

    @cached_property
    def requests(self) -> dict[str, Any]:
        """By problem id, what is sent to a worker for each case. It is filled on first use."""
        return {}

    @property
    def case_points(self) -> float:
        return self.settings.points / len(self.cases)
