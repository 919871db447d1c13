"""Watched calls of a student's code, with one change switched on or with none."""

from collections.abc import Container, Sequence
from dataclasses import replace
from typing import NamedTuple

from graders.course.runnable import RunnableTask
from graders.feedback.lines.slips import Change
from graders.feedback.lines.source import Source
from graders.feedback.lines.switches import trees_with
from graders.feedback.prober import reload_charge
from graders.kinds.base import Case
from graders.marking.case_runner import SENT_AHEAD
from graders.marking.mark_case import call_case, marked_run
from graders.marking.requests import CallbackServer, build_request, has_callback
from graders.sandbox.session import Session
from graders.worker.wire import CallRequest, Reply, Seen, Watch

BUDGET = 1500
_STEPS_PER_CALL = 2000
"""Each time the unchanged code runs this many lines on a problem, a call on it costs 1 more."""
_LONG_CALL_COST, _NEW_WORKER_COST = 3, 40
_TIME_LIMIT = 1.0
"""CPU seconds, for the few calls that the limit on a loop's rounds does not stop."""


class Outcome(NamedTuple):
    passed: bool
    share: float
    """Of the case's points."""
    answer: dict[str, str]
    """By field, as text. Empty if there is no answer."""
    ending: str
    """How a call without an answer ended, and where."""
    seen: Seen

    def differs_from(self, other: "Outcome") -> bool:
        return (self.answer, self.ending) != (other.answer, other.ending)


class Probe:
    """A case that the code is tried on, with the verdicts on the answers so far."""

    def __init__(self, task: RunnableTask, case: Case) -> None:
        self._task, self.case = task, case
        request = build_request(task, case)
        self.request = request._replace(timeout=_TIME_LIMIT)
        self.steps = 0
        """How many lines the unchanged code runs on it, once that is known."""
        self._verdicts: dict[object, tuple[bool, float]] = {}

    def outcome(self, reply: Reply, callbacks: CallbackServer) -> Outcome:
        seen, ending = reply.seen or Seen(), ""
        answer = {name: repr(value) for name, value in reply.fields.items()}
        if reply.outcome != "returned":
            ending = (
                f"{reply.exception_name or reply.outcome} {seen.stopped_loop or seen.stack[-1:]}"
            )
        key = *answer.items(), reply.is_none, reply.exception_name, reply.message
        if callbacks.calls or key not in self._verdicts:
            result = marked_run(self._task, self.case, reply, callbacks).result
            self._verdicts[key] = result.outcome == "passed", result.score / (result.max_score or 1)
        return Outcome(*self._verdicts[key], answer, ending, seen)


class Trials:
    """Makes the calls, within a budget. A call on a tiny problem counts as one."""

    def __init__(self, task: RunnableTask, session: Session, source: Source) -> None:
        self._task, self._original, self._source = task, session, source
        self._session = session
        self._needs_loading: Container[int] = ()
        self._was_loaded_with_edit = False
        self.keeps_state = False
        """If so, the file is loaded again for each call."""
        self.left = BUDGET

    def load(self, changes: Sequence[Change], at_load: Container[int] = ()) -> bool:
        """Start a worker. `at_load` has the numbers of the changes that act as the file loads."""
        original, trees = self._original, trees_with(self._source, changes)
        self._session = original.with_program(replace(original.program, trees=trees))
        self._needs_loading, self._was_loaded_with_edit = at_load, False
        return self._session.load().outcome == "returned"

    def run(self, calls: Sequence[tuple[Probe, Watch]]) -> list[Outcome]:
        """An outcome for each call, or for the first ones if the budget runs out."""
        requests = [self._request(probe, watch) for probe, watch in calls]
        ahead = 0 if any(has_callback(probe.case) for probe, _ in calls) else SENT_AHEAD
        outcomes = []
        for k, (probe, _) in enumerate(calls):
            if self.left <= 0:
                break
            following = requests[k + 1 : k + 1 + ahead]
            reply, callbacks = call_case(
                self._task, probe.case, self._session, requests[k], following
            )
            self.left -= self._cost(probe, reply) + len(callbacks.calls) // 4
            outcomes.append(probe.outcome(reply, callbacks))
        return outcomes

    def _request(self, probe: Probe, watch: Watch) -> CallRequest:
        needs_loading = watch.edit in self._needs_loading
        fresh = self.keeps_state or needs_loading or self._was_loaded_with_edit
        self._was_loaded_with_edit = needs_loading
        return probe.request._replace(fresh=fresh, watch=tuple(watch))

    def _cost(self, probe: Probe, reply: Reply) -> int:
        if not (reply.seen and self._original.reuses_workers):  # The worker had to be replaced.
            return _NEW_WORKER_COST * (10 if reply.outcome in ("timeout", "stalled") else 1)
        probe.steps = probe.steps or reply.seen.steps
        is_long = reply.seen.stopped_loop or "RecursionError" in reply.exception
        cost = (1 + probe.steps // _STEPS_PER_CALL) * (_LONG_CALL_COST if is_long else 1)
        return cost + reload_charge(reply)
