"""The runs that a diagnosis is based on."""

from collections.abc import Callable
from dataclasses import replace

from graders.course.runnable import RunnableTask
from graders.feedback.pool import Pool
from graders.marking.mark_case import CaseRun, mark_case
from problem_bank.documents.words import counted

Test = Callable[[CaseRun], bool]


class Evidence:
    """A hidden case can refute a diagnosis, but is never counted in one."""

    def __init__(
        self, task: RunnableTask, pool: Pool, graded: list[CaseRun], probes: list[CaseRun]
    ) -> None:
        self.task, self.pool, self.graded = task, pool, graded
        # A run that an obstacle stopped says nothing about the student's method.
        self.runs = [run for run in (*graded, *probes) if not run.obstacle]
        self.failures = [run for run in self.runs if run.failed]

    def explains(self, runs: list[CaseRun], test: Test, least: int = 3) -> bool:
        """Whether all the runs fit the test, `least` or more are public, and one lost points."""
        lost_points = any(run is other for other in self.graded if other.failed for run in runs)
        return lost_points and count_public(runs) >= least and all(map(test, runs))

    def passes_with(self, run: CaseRun, **fields: object) -> bool:
        """Whether the answer would have passed with these fields."""
        reply = replace(run.reply, fields=run.reply.fields | fields)
        return mark_case(self.task, run.case, reply).outcome == "passed"


def count_public(runs: list[CaseRun]) -> int:
    return sum(not run.case.hidden for run in runs)


def how_many(runs: list[CaseRun]) -> str:
    """Such as "3 problems"."""
    return counted(count_public(runs), "problem")


def true_status(run: CaseRun) -> object:
    return run.case.expected.get("status")


def lost(run: CaseRun, part: str) -> bool:
    return run.result.parts.get(part) is False
