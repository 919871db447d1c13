"""From a failed task to its counterexample and diagnoses."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from graders.course.runnable import RunnableTask
from graders.course.simplicity import oversize, size
from graders.feedback.diagnoses.diagnosing import diagnose
from graders.feedback.examples import example, without_student_text
from graders.feedback.pool import SWEEP_TRIES, Candidate, HiddenProblems, Pool
from graders.feedback.shrinking import cost, without_names
from graders.kinds.base import Case
from graders.marking.mark_case import CaseRun, run_case
from graders.results import Diagnosis, Example
from graders.sandbox.session import Session
from reference import LP

MAX_SHRUNK = 30
"""The `cost` of the largest LP that is worth shrinking."""
KEPT_FOR_SHRINKING = 150
"""The calls that are kept for shrinking a failure, once one is found."""
BUDGET = 700
SHORT_LIMIT = 0.03
"""CPU seconds for a candidate. A tiny LP takes a small fraction of it."""
_SECONDS_PER_CALL = 0.02
"""Top-level code that has to run again for each call is charged at this rate."""
_CHARGES = {
    "timeout": 100,
    "memory": 60,
    "crash": 30,
    "refused": 5,
    "oversized": 60,
    "stalled": BUDGET,
}


class Found(NamedTuple):
    example: Example | None
    diagnoses: list[Diagnosis]
    shown: CaseRun | None
    """The run that `example` shows."""
    probes: list[CaseRun]
    """All the runs on candidates, passed and failed. None is of a hidden problem."""


@dataclass
class FeedbackSearch:
    task: RunnableTask
    candidates: Pool
    session: Session
    graded: list[CaseRun]
    """The task's cases so far. Some have failed."""
    saw_hidden: bool
    """Whether the code has seen a hidden problem, of any task, and so could reveal it."""

    def __post_init__(self) -> None:
        self._prober = Prober(self.task, self.session, self.graded)
        self._hidden = HiddenProblems(self.task, parts=self.saw_hidden)
        failed = (run for run in self.graded if run.failed)
        self._lost = sorted(failed, key=_size)
        self._public = next((run for run in self._lost if not run.case.hidden), None)

    def find(self) -> Found:
        prober = self._prober
        for candidate in self.candidates.sample:
            if prober.left > BUDGET // 2:
                self._try([candidate])
        # Diagnoses count only these runs. The LPs that shrinking tries are too much alike.
        probes = list(prober.runs)
        self._look_further()
        if best := self._best():
            self._shrink(best.source, size(best.case.problem.lp))
        found = self._public
        if (best := self._best()) and not (found and _size(found) <= size(best.case.problem.lp)):
            if (run := prober.confirm(best.case)).failed:
                found = run
                if all(run.case is not other.case for other in probes):
                    probes.append(run)
            else:  # The code is slow or keeps state, so the probes do not explain its marks.
                probes = []
        diagnoses = diagnose(self.task, self.candidates, self.graded, probes, self.saw_hidden)
        if found is None:
            return Found(None, diagnoses, None, [])
        shown = example(self.task, found, self.session.program, seeded=found is not self._public)
        # Without confinement, an earlier worker could have left a hidden problem for this one.
        if self.saw_hidden and self.session.unenforced:
            shown = without_student_text(shown, found)
        return Found(shown, diagnoses, found, prober.runs if probes else [])

    def _look_further(self) -> None:
        """Go on searching until there is a failure that is small enough to do by hand."""
        if not (self._found_small() or self._public):
            self._try_like_lost_sweep()
        outcomes = {run.result.outcome for run in self._lost}
        loops = outcomes == {"timeout"}
        if not self._found_small() and outcomes & {"timeout", "error"}:
            self._try(self.candidates.cycling())
        if self._public and not self._found_small() and not (loops and self._best()):
            lp = self._public.case.problem.lp
            self._shrink(without_names(lp), size(lp), keep=BUDGET // 2)
        # A pivot rule almost never cycles on a random LP.
        if self.candidates.sample and not self._found_small() and not loops:
            for candidate in self.candidates.extra():
                if self._prober.left <= (KEPT_FOR_SHRINKING if self._public else BUDGET // 2):
                    break
                if self._try([candidate]):
                    break
        for run in self._lost[:3]:
            if not self._best() and (run.case.hidden or run.case.problem.model):
                self._try(self.candidates.like(run.case.problem))

    def _try_like_lost_sweep(self) -> None:
        """A hidden sweep's instance cannot be shown, but a sweep from a fixed seed can."""
        if run := next((run for run in self._lost if run.result.instance), None):
            self._prober.left += SWEEP_TRIES
            found = self._try(self.candidates.like_sweep(run.case.problem.id))
            self._prober.left = min(self._prober.left, BUDGET // 2) if found else BUDGET // 2

    def _shrink(self, lp: LP, bound: tuple[int, ...], keep: int = 0) -> None:
        """Take the first simpler LP that still fails, for as long as there is one."""
        seen, steps = {lp}, self.candidates.simpler(lp)
        while cost(lp) <= MAX_SHRUNK and self._prober.left > keep and (step := next(steps, None)):
            if step in seen or size(step) >= size(lp):
                continue
            seen.add(step)
            smaller = (x for x in self._cases_for(step) if size(x.case.problem.lp) < bound)
            if found := self._try(smaller):
                lp, bound, steps = step, size(found.case.problem.lp), self.candidates.simpler(step)

    def _cases_for(self, lp: LP) -> list[Candidate]:
        """The LP's candidates. If it has none, the budget is charged for trying to make them."""
        found = self.candidates.of(lp)
        self._prober.left -= 0 if found else cost(lp)
        return found

    def _try(self, candidates: Iterable[Candidate]) -> Candidate | None:
        for candidate in candidates:
            if self._prober.left <= 0:
                break
            if not self._hidden.revealed_by(candidate.case.problem.lp) and self._prober.fails(
                candidate
            ):
                return candidate
        return None

    def _found_small(self) -> bool:
        return (best := self._best()) is not None and not oversize(best.case.problem.lp)

    def _best(self) -> Candidate | None:
        """The simplest failure, and if possible of a type that also lost points."""
        failure_types = {_failure_type(run) for run in self._lost}

        def rank(failure: tuple[Candidate, CaseRun]) -> tuple[int, ...]:
            run = failure[1]
            is_new_type = _failure_type(run) not in failure_types
            return oversize(run.case.problem.lp), is_new_type, *_size(run)

        failures = self._prober.failures
        return min(failures, key=rank)[0] if failures else None


def _size(run: CaseRun) -> tuple[int, ...]:
    return size(run.case.problem.lp)


def _failure_type(run: CaseRun) -> object:
    return run.result.outcome, tuple(run.result.parts.items())


class Prober:
    """Runs the student's code for no mark, within a budget of calls."""

    def __init__(self, task: RunnableTask, session: Session, graded: list[CaseRun]) -> None:
        self._task, self._session = task, session
        self._loops = any(run.result.outcome == "timeout" for run in graded)
        passed = (run.case for run in graded if not run.failed and not run.case.hidden)
        self._warm_up = min(passed, key=lambda case: cost(case.problem.lp), default=None)
        self._tried: dict[LP, list[Case]] = {}
        self.left = BUDGET
        self.runs: list[CaseRun] = []
        self.failures: list[tuple[Candidate, CaseRun]] = []

    def fails(self, candidate: Candidate) -> bool:
        """Whether the code fails a candidate that it has not been tried on yet."""
        case = candidate.case
        tried = self._tried.setdefault(case.problem.lp, [])
        if any(case.given == other.given for other in tried):
            return False
        tried.append(case)
        if self._warm_up and not self._session.used:  # A first call may import a library.
            self.left -= 1
            run_case(self._task, self._warm_up, self._session)
        limit = min(SHORT_LIMIT * cost(case.problem.lp), self._task.settings.timeout)
        run = run_case(self._task, case, self._session, limit)
        charge = _CHARGES.get(run.reply.outcome, 1) * cost(case.problem.lp)
        self.left -= (
            charge + len(run.calls) // 4 + int(run.reply.reload_seconds / _SECONDS_PER_CALL)
        )
        # If the code never timed out on a graded case, it is only too slow for the short limit.
        slow = run.result.outcome == "timeout" and not self._loops
        if slow or run.result.outcome == "unjudged":
            return False
        self.runs.append(run)
        if run.failed:
            self.failures.append((candidate, run))
        return run.failed

    def confirm(self, case: Case) -> CaseRun:
        """Run the case as in grading, under the task's own limits."""
        return run_case(self._task, case, self._session)
