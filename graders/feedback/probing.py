"""Runs of a student's code that count for no mark, within a budget of calls."""

from typing import NamedTuple

from graders.course.task import Task
from graders.kinds.base import Case
from graders.marking.mark_case import CaseRun, run_case
from graders.sandbox.session import Session
from reference import LP

BUDGET = 700
SHORT_LIMIT = 0.03
"""CPU seconds for a candidate. A tiny LP takes a small fraction of it."""
_CHARGES = {
    "timeout": 100,
    "memory": 60,
    "crash": 30,
    "refused": 5,
    "oversized": 60,
    "stalled": BUDGET,
}


class Candidate(NamedTuple):
    source: LP
    """What the kind made the case from."""
    case: Case


class Prober:
    def __init__(self, task: Task, session: Session, graded: list[CaseRun]) -> None:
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
        if self.left <= 0 or any(case.given == other.given for other in tried):
            return False
        tried.append(case)
        if self._warm_up and not self._session.used:  # A first call may import a library.
            self.left -= 1
            run_case(self._task, self._warm_up, self._session)
        limit = min(SHORT_LIMIT * cost(case.problem.lp), self._task.settings.timeout)
        run = run_case(self._task, case, self._session, limit)
        charge = _CHARGES.get(run.reply.outcome, 1) * cost(case.problem.lp)
        self.left -= charge + len(run.calls) // 4
        # Past the short limit, code that never ran out of time on a real case is merely slow.
        slow = run.result.outcome == "timeout" and not self._loops
        if slow or run.result.outcome == "unjudged":
            return False
        self.runs.append(run)
        if run.failed:
            self.failures.append((candidate, run))
        return run.failed

    def confirm(self, case: Case) -> CaseRun:
        """A run as for a mark: in a fresh worker, under the task's own limits."""
        self._session.close()
        return run_case(self._task, case, self._session)


def cost(lp: LP) -> int:
    """How many calls on a tiny LP one on this LP counts for."""
    return 1 + lp.m * lp.n // 40
