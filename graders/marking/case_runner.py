"""Running a student's code on a task's cases, so that no case changes another's verdict."""

import time
from collections.abc import Callable, Iterator, Sequence
from itertools import chain

from graders.course.runnable import RunnableTask
from graders.kinds.base import Case
from graders.marking.mark_case import (
    CaseRun,
    call_case,
    marked_run,
    passed,
    problem_record,
    run_case,
)
from graders.marking.requests import CallbackServer, has_callback, kept_requests
from graders.marking.time_budget import TimeBudget
from graders.marking.timeouts import explain_timeouts
from graders.sandbox.session import Session
from graders.worker.wire import CallRequest, Reply

SENT_AHEAD = 32
_MOST_REMEMBERED, _LONGEST_REMEMBERED = 8, 2000
SWEEP_LIMITS, SWEEP_SECONDS = 10, 10
"""A sweep is cut short once it has taken this many time limits, plus these seconds."""


class CaseRunner:
    def __init__(self, task: RunnableTask, session: Session) -> None:
        self._task, self._session = task, session
        self._budget = TimeBudget(task.settings.timeout)
        self.runs: list[CaseRun] = []
        """In the task's order. A case that did not get its full time has none.

        A sweep has the run of one instance: the smallest of those that earn least.
        """
        self.flags: list[str] = []

    def run(self, cases: Sequence[Case], on_run: Callable[[CaseRun], None]) -> None:
        """Small problems go first, so that the order in the assignment changes nothing."""
        cases = sorted(cases, key=lambda x: (x.problem.lp.m + x.problem.lp.n, x.problem.id))
        new = self._run_each(cases, on_run)
        if any(run.result.outcome != "passed" for run in new) and self._state_leaks(new):
            self._session.reuses_workers = False
            new = self._run_each(cases, on_run)
        explain_timeouts(new, [*self.runs, *new], self._task.settings.timeout)
        position = {case.problem.id: k for k, case in enumerate(self._task.cases)}
        self.runs = sorted([*self.runs, *new], key=lambda run: position[run.case.problem.id])

    def _run_each(self, cases: list[Case], on_run: Callable[[CaseRun], None]) -> list[CaseRun]:
        single, runs = [case for case in cases if not case.instances], []
        requests = [request for case in single for request in kept_requests(self._task, case)]
        sweeps = map(self._run_sweep, (case for case in cases if case.instances))
        for run in chain(self._in_turn(single, requests), sweeps):
            if run:
                runs.append(run)
                on_run(run)
        return runs

    def _in_turn(
        self, cases: Sequence[Case], requests: list[CallRequest], is_sweep: bool = False
    ) -> Iterator[CaseRun | None]:
        """A run for each case, or None if the case did not get the time that it needed."""
        task = self._task
        ahead = 0 if any(map(has_callback, cases)) else SENT_AHEAD
        for k, case in enumerate(cases):
            if not (limit := self._budget.limit):
                yield None
                continue
            if limit == task.settings.timeout:
                following = requests[k + 1 : k + 1 + ahead]
                reply, callbacks = call_case(task, case, self._session, requests[k], following)
                if is_sweep and not callbacks.calls:
                    run = self._marked_instance(case, k, reply, callbacks)
                else:
                    run = marked_run(task, case, reply, callbacks)
            else:
                run = run_case(task, case, self._session, limit)
            self._budget.charge(run.reply)
            needs_more_time = run.result.outcome == "timeout" and not run.reply.endless
            yield run if limit == task.settings.timeout or not needs_more_time else None

    def _marked_instance(
        self, case: Case, number: int, reply: Reply, callbacks: CallbackServer
    ) -> CaseRun:
        """On a tiny problem many students give the same answer, which is judged only once."""
        task = self._task
        if reply.outcome != "returned" or reply.size > _LONGEST_REMEMBERED:
            return marked_run(task, case, reply, callbacks)
        known = task.right_answers.setdefault((case.problem.id, number), set())
        if (answer := repr((reply.fields, reply.is_none))) in known:
            return CaseRun(case, reply, passed(task, case), [])
        run = marked_run(task, case, reply, callbacks)
        if run.result.outcome == "passed" and len(known) < _MOST_REMEMBERED:
            known.add(answer)
        return run

    def _run_sweep(self, sweep: Case) -> CaseRun | None:
        worst, count = None, len(sweep.instances)
        deadline = time.monotonic() + sweep_seconds(self._task)
        runs = self._in_turn(sweep.instances, kept_requests(self._task, sweep), is_sweep=True)
        for done, run in enumerate(runs, 1):
            if run is None:
                return None
            worst = min(worst or run, run, key=_earned)
            if worst.result.outcome not in ("passed", "partial"):
                break
            if done < count and time.monotonic() > deadline:
                self.flags.append(
                    f"The code is so slow that {sweep.problem.id} in {self._task.settings.id} was "
                    f"marked on only {done} of its {count} problems."
                )
                break
        if worst and worst.result.outcome != "passed":
            worst.result.instance = problem_record(worst.case)
        return worst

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


def sweep_seconds(task: RunnableTask) -> float:
    return SWEEP_LIMITS * task.settings.timeout + SWEEP_SECONDS


def _earned(run: CaseRun) -> tuple[float, bool, bool]:
    """The outcome decides between instances in a skill of no points."""
    return run.result.score, run.result.outcome == "passed", run.result.outcome == "partial"
