"""Running a student's code for no mark, within a budget of calls."""

from collections.abc import Iterable, Sequence
from itertools import islice

from graders.course.runnable import RunnableTask
from graders.feedback.pool import Candidate, HiddenProblems
from graders.feedback.shrinking import cost
from graders.kinds.base import Case
from graders.marking.mark_case import CaseRun, call_case, marked_run, run_case
from graders.marking.messages import explain
from graders.marking.requests import CallbackServer, build_request, has_callback
from graders.marking.timeouts import explain_timeouts, timeout_cause
from graders.sandbox.session import Session
from graders.worker.wire import CallRequest, Reply

BUDGET = 700
EXPERIMENT_BUDGET = 300
"""The further calls that the diagnoses may make on changed copies of an LP."""
SHORT_LIMIT = 0.03
"""CPU seconds for a candidate. A tiny LP takes a small fraction of it."""
CONFIRMING_LIMIT = 0.2
"""CPU seconds that confirm a timeout of code that solves other tiny LPs within the short limit."""
BATCH = 16
"""So many requests are sent to the worker at once."""
_SECONDS_PER_CALL = 0.02
_CHARGES = {
    "timeout": 100,
    "memory": 60,
    "crash": 30,
    "refused": 5,
    "oversized": 60,
    "stalled": BUDGET,
}
_MOST_REMEMBERED, _LONGEST_REMEMBERED = 8, 2000


class Prober:
    def __init__(
        self, task: RunnableTask, session: Session, graded: list[CaseRun], hidden: HiddenProblems
    ) -> None:
        self._task, self._session, self._hidden = task, session, hidden
        self._graded = graded
        self._loops = any(run.result.outcome == "timeout" for run in graded)
        passed = (run.case for run in graded if not run.failed and not run.case.hidden)
        self._warm_up = min(passed, key=lambda case: cost(case.problem.lp), default=None)
        self._tried: dict[Candidate, CaseRun | None] = {}
        self._left_for_experiments = EXPERIMENT_BUDGET
        self.left = BUDGET
        self.runs: list[CaseRun] = []
        self.failures: list[tuple[Candidate, CaseRun]] = []

    def run(self, candidate: Candidate, following: Sequence[Candidate] = ()) -> CaseRun | None:
        """The code is called only once for it. None if that tells nothing, or is not allowed."""
        if self.left > 0 and self._is_new(candidate):
            request, *ahead = map(self._request, (candidate, *following))
            run = self._marked(candidate, *self._call(candidate.case, request, ahead))
            self.left -= _charge(run)
            self._tried[candidate] = run if self._tells(run) else None
            if self._tells(run):
                self.runs.append(run)
                if run.failed:
                    self.failures.append((candidate, run))
        return self._tried.get(candidate)

    def run_all(self, candidates: Iterable[Candidate], keep: int, until_failure: bool) -> None:
        """Stops when only `keep` calls are left. `until_failure` stops after a batch with one."""
        new, before = filter(self._is_new, candidates), len(self.failures)
        while self.left > keep and (batch := list(islice(new, 1 if self._loops else BATCH))):
            ahead = [] if any(has_callback(each.case) for each in batch) else batch
            for k, candidate in enumerate(batch):
                # Stopping inside a batch costs a new worker, so only costly calls lead to it.
                if self.left > keep - BATCH:
                    self.run(candidate, ahead[k + 1 :])
            if until_failure and len(self.failures) > before:
                return

    def experiment(self, case: Case) -> CaseRun | None:
        """A run on a case that is never shown. Raises InputError if it cannot be handed over."""
        if self._left_for_experiments <= 0:
            return None
        run = marked_run(self._task, case, *self._call(case, self._short_request(case)))
        self._left_for_experiments -= _charge(run)
        return run if self._tells(run) else None

    def confirm(self, run: CaseRun) -> CaseRun:
        """Run the case again, as in grading. Code that is known to get stuck gets less time."""
        if run.reply.endless:
            return run
        settings, graded = self._task.settings, self._graded
        limit = settings.timeout
        timeouts = (x for x in graded if x.reply.outcome == "timeout")
        gets_stuck = any(timeout_cause(x, graded, limit) == "stuck" for x in timeouts)
        if gets_stuck and sum(other.reply.outcome == "returned" for other in self.runs) >= 5:
            limit = min(CONFIRMING_LIMIT * cost(run.case.problem.lp), limit)
        again = run_case(self._task, run.case, self._session, limit)
        if again.reply.outcome == "timeout":
            again.result.message = explain(again.reply, settings, limit)
            explain_timeouts(
                [again], [x for x in (*graded, *self.runs) if not x.case.hidden], limit
            )
        return again

    def _is_new(self, candidate: Candidate) -> bool:
        is_tried = candidate in self._tried
        return not is_tried and not self._hidden.revealed_by(candidate.case.problem.lp)

    def _request(self, candidate: Candidate) -> CallRequest:
        candidate.request = candidate.request or self._short_request(candidate.case)
        return candidate.request

    def _short_request(self, case: Case) -> CallRequest:
        limit = min(SHORT_LIMIT * cost(case.problem.lp), self._task.settings.timeout)
        return build_request(self._task, case)._replace(timeout=limit)

    def _call(
        self, case: Case, request: CallRequest, ahead: Sequence[CallRequest] = ()
    ) -> tuple[Reply, CallbackServer]:
        if self._warm_up and not self._session.used:  # A first call may import a library.
            self.left -= 1
            run_case(self._task, self._warm_up, self._session)
        return call_case(self._task, case, self._session, request, ahead)

    def _marked(self, candidate: Candidate, reply: Reply, callbacks: CallbackServer) -> CaseRun:
        """On a tiny problem many students give the same answer, which is judged only once."""
        if reply.outcome != "returned" or reply.size > _LONGEST_REMEMBERED or callbacks.calls:
            return marked_run(self._task, candidate.case, reply, callbacks)
        answer = repr((reply.fields, reply.is_none, reply.shape, reply.other_keys, reply.output))
        if known := candidate.marked.get(answer):
            return known._replace(reply=reply)
        run = marked_run(self._task, candidate.case, reply, callbacks)
        if len(candidate.marked) < _MOST_REMEMBERED:
            candidate.marked[answer] = run
        return run

    def _tells(self, run: CaseRun) -> bool:
        """If the code never timed out on a graded case, it is only too slow for the short limit."""
        slow = run.result.outcome == "timeout" and not self._loops
        return not slow and run.result.outcome != "unjudged"


def reload_charge(reply: Reply) -> int:
    """How many calls to charge for top-level code that had to run again."""
    return int(reply.reload_seconds / _SECONDS_PER_CALL)


def _charge(run: CaseRun) -> int:
    charge = _CHARGES.get(run.reply.outcome, 1) * cost(run.case.problem.lp)
    return charge + len(run.calls) // 4 + reload_charge(run.reply)
