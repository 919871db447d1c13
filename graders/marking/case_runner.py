"""Running a student's code on a task's cases, so that no case changes another's verdict."""

from collections.abc import Callable, Sequence

from graders.course.runnable import RunnableTask
from graders.kinds.base import Case
from graders.marking.mark_case import CaseRun, run_case, run_request
from graders.marking.requests import has_callback, kept_request
from graders.marking.time_budget import TimeBudget
from graders.sandbox.session import Session

_SENT_AHEAD = 32


class CaseRunner:
    def __init__(self, task: RunnableTask, session: Session) -> None:
        self._task, self._session = task, session
        self._budget = TimeBudget(task.settings.timeout)
        self.runs: list[CaseRun] = []
        """In the task's order. A case that did not get its full time has none."""

    def run(self, cases: Sequence[Case], on_run: Callable[[CaseRun], None]) -> None:
        """Small problems go first, so that the order in the assignment changes nothing."""
        cases = sorted(cases, key=lambda x: (x.problem.lp.m + x.problem.lp.n, x.problem.id))
        new = self._run_each(cases, on_run)
        if any(run.result.outcome != "passed" for run in new) and self._state_leaks(new):
            self._session.reuses_workers = False
            new = self._run_each(cases, on_run)
        position = {case.problem.id: k for k, case in enumerate(self._task.cases)}
        self.runs = sorted([*self.runs, *new], key=lambda run: position[run.case.problem.id])

    def _run_each(self, cases: list[Case], on_run: Callable[[CaseRun], None]) -> list[CaseRun]:
        task, runs = self._task, []
        requests = [kept_request(task, case) for case in cases]
        ahead = 0 if any(map(has_callback, cases)) else _SENT_AHEAD
        for k, case in enumerate(cases):
            if not (limit := self._budget.limit):
                break
            if limit == task.settings.timeout:
                run = run_request(
                    task, case, self._session, requests[k], requests[k + 1 : k + 1 + ahead]
                )
            else:
                run = run_case(task, case, self._session, limit)
            self._budget.charge(run.reply)
            needs_more_time = run.result.outcome == "timeout" and not run.reply.endless
            if limit == task.settings.timeout or not needs_more_time:
                runs.append(run)
                on_run(run)
        return runs

    def _state_leaks(self, new: list[CaseRun]) -> bool:
        """Run an early case again. If its mark differs, the worker has missed some state."""
        if not (self._session.used and self._session.reuses_workers):
            return False
        answered = [x for x in (*self.runs, *new) if x.reply.outcome in ("returned", "raised")]
        control = next((x for x in answered if x.result.outcome == "passed"), None)
        if control := control or next(iter(answered), None):
            again = run_case(self._task, control.case, self._session)
            before, now = ((x.result.score, x.reply.exception) for x in (control, again))
            return before != now
        return False
