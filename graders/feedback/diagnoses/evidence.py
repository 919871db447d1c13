"""The runs that a diagnosis is based on, and the fault that it finds in them."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from math import prod

from graders.course.runnable import RunnableTask
from graders.course.simplicity import size
from graders.feedback.diagnoses.experiments import Experiments
from graders.feedback.diagnoses.methods import Method, method_of
from graders.feedback.pool import Pool
from graders.marking.mark_case import CaseRun, mark_case, with_standard_status
from graders.results import Diagnosis
from problem_bank.documents.words import counted
from problem_bank.returned import Malformed, Returned
from reference.rationals import Vector

Test = Callable[[CaseRun], bool]
MAX_CHANCE = 0.001
"""A pattern is reported only if random failures would give it at most this often."""
EXAMINED = 4
"""An experiment is made on so many of the smallest failures, and on one that cost points."""


@dataclass
class Fault:
    diagnosis: Diagnosis
    runs: list[CaseRun]
    """The failures that it explains."""
    shows: Test
    """Whether a failed run shows this fault. Shrinking keeps this true."""
    may_occur: Test
    """Whether the run's problem is one on which this fault can be seen at all."""
    part: str = ""
    """If the fault is in one field of the answer: its name. `shows` then rules out other faults."""
    depends_on_scale: bool = False


@dataclass(frozen=True)
class Evidence:
    """A hidden case can refute a diagnosis, but is never counted in one."""

    task: RunnableTask
    pool: Pool
    experiments: Experiments
    graded: list[CaseRun]
    runs: list[CaseRun]
    """Simplest first."""
    failures: list[CaseRun]
    """The failed runs that nothing has explained yet."""

    @classmethod
    def of(
        cls,
        task: RunnableTask,
        pool: Pool,
        graded: list[CaseRun],
        probes: list[CaseRun],
        experiments: Experiments | None = None,
    ) -> "Evidence":
        # A run that an obstacle stopped says nothing about the student's method.
        runs = sorted((run for run in (*graded, *probes) if not run.obstacle), key=run_size)
        failures = [run for run in runs if run.failed]
        return cls(task, pool, experiments or Experiments(task, None), graded, runs, failures)

    @property
    def method(self) -> Method:
        return method_of(self.task.settings)

    def advice(self, general: str, **by_method: str) -> str:
        """The advice for any method, and then that for the task's own."""
        return f"{general} {by_method.get(self.method, '')}".strip()

    def without(self, faults: Iterable[Fault]) -> "Evidence":
        """The evidence for other faults. A run that one field would mend counts as passed."""
        parts = {id(run): fault.part for fault in faults for run in fault.runs}
        runs = [run for run in self.runs if parts.get(id(run)) != ""]
        return replace(self, runs=runs, failures=[x for x in self.failures if id(x) not in parts])

    def outside(self, test: Test) -> "Evidence":
        runs, failures = ([x for x in each if not test(x)] for each in (self.runs, self.failures))
        return replace(self, runs=runs, failures=failures)

    def among_graded(self, runs: list[CaseRun]) -> list[CaseRun]:
        """The runs that cost points."""
        failed = {id(run) for run in self.graded if run.failed}
        return [run for run in runs if id(run) in failed]

    def explains(self, runs: list[CaseRun], test: Test, least: int = 3) -> bool:
        """Whether all the runs fit the test, `least` or more are public, and one lost points."""
        return (
            bool(self.among_graded(runs)) and count_public(runs) >= least and all(map(test, runs))
        )

    def examined(self, runs: list[CaseRun]) -> list[CaseRun]:
        """The runs to make an experiment on. A hidden problem is never used for one."""
        public = [run for run in runs if not run.case.hidden]
        chosen = [*public[:EXAMINED], *self.among_graded(public)[:1]]
        return list({id(run): run for run in chosen}.values())

    def chance(self, has: Test) -> float:
        """How often random failures would all be on problems that fit the test."""
        public = [run for run in self.runs if not run.case.hidden]
        inside = sum(map(has, public))
        return prod((inside - k) / (len(public) - k) for k in range(count_public(self.failures)))

    def counts(self, has: Test, words: str) -> str:
        """Such as "Your code fails 5 of the 9 problems tried that are unbounded, and none ..."."""
        inside = [run for run in self.runs if has(run)]
        others = count_public(self.runs) - count_public(inside)
        found = f"Your code fails {count_public(self.failures)} of the {how_many(inside)} tried"
        return f"{found} that {words}, and none of {others} others in this way."

    def passes_with(self, run: CaseRun, **fields: object) -> bool:
        """Whether the answer would have passed with these fields."""
        as_sent = {name: list(x) if isinstance(x, tuple) else x for name, x in fields.items()}
        reply = replace(run.reply, fields=run.reply.fields | as_sent)
        return mark_case(self.task, run.case, reply).outcome == "passed"

    def claimed_status(self, run: CaseRun) -> object:
        reply = with_standard_status(self.task, run.case, run.reply)
        return reply.fields.get("status", "optimal" if reply.fields else None)


def count_public(runs: list[CaseRun]) -> int:
    return sum(not run.case.hidden for run in runs)


def how_many(runs: list[CaseRun]) -> str:
    """Such as "3 problems"."""
    return counted(count_public(runs), "problem")


def run_size(run: CaseRun) -> tuple[int, ...]:
    return size(run.case.problem.lp)


def true_status(run: CaseRun) -> object:
    return run.case.expected.get("status")


def lost(run: CaseRun, part: str) -> bool:
    return run.result.parts.get(part) is False


def vector_of(run: CaseRun, name: str) -> Vector:
    """Empty if the answer has none that can be read."""
    with suppress(Malformed):
        return Returned(run.reply.fields).vector(name)
    return ()
