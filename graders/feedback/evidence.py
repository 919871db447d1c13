"""The runs that a diagnosis rests on."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from msgspec.structs import replace

from graders.course.task import Task
from graders.marking.mark_case import Trial, mark
from problem_bank.documents.words import counted

Test = Callable[[Trial], bool]


@dataclass
class Evidence:
    task: Task
    graded: list[Trial]
    probes: list[Trial]

    @cached_property
    def trials(self) -> list[Trial]:
        """A hidden case can refute a diagnosis, but is never counted in one."""
        return [*self.graded, *self.probes]

    @cached_property
    def failures(self) -> list[Trial]:
        return [trial for trial in self.trials if trial.failed]

    def explains(self, trials: list[Trial], test: Test, least: int = 3) -> bool:
        """Whether enough of them can be shown, one has cost points, and the test fits them all."""
        costly = any(trial is other for other in self.graded if other.failed for trial in trials)
        return costly and count(trials) >= least and all(map(test, trials))

    def mended(self, trial: Trial, **fields: Any) -> bool:
        """Whether the answer would have passed with these fields."""
        reply = replace(trial.reply, fields=trial.reply.fields | fields)
        return mark(self.task, trial.case, reply).outcome == "passed"


def count(trials: list[Trial]) -> int:
    return sum(not trial.case.hidden for trial in trials)


def problems(trials: list[Trial]) -> str:
    return counted(count(trials), "problem")


def truth(trial: Trial) -> object:
    return trial.case.expected.get("status")


def lost(trial: Trial, part: str) -> bool:
    return trial.result.parts.get(part) is False
