"""Watched calls of a student's code, with one change switched on or with none."""

import dataclasses
from collections.abc import Sequence
from typing import NamedTuple

from graders.course.runnable import RunnableTask
from graders.feedback.lines.slips import Change
from graders.feedback.lines.source import Source
from graders.feedback.lines.switches import trees_with
from graders.kinds.base import Case
from graders.marking.case_runner import SENT_AHEAD
from graders.marking.mark_case import call_case, marked_run
from graders.marking.requests import CallbackServer, build_request, has_callback
from graders.sandbox.session import Session
from graders.worker.wire import Reply, Seen, Watch

_TIME_LIMIT = 0.5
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


class Probe:
    """A case that the code is tried on, with the verdicts on the answers so far."""

    def __init__(self, task: RunnableTask, case: Case) -> None:
        self._task, self.case = task, case
        request = build_request(task, case)
        self.request = request._replace(timeout=min(request.timeout, _TIME_LIMIT))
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
    """A worker that holds the code with all these changes."""

    def __init__(
        self, task: RunnableTask, session: Session, source: Source, changes: Sequence[Change]
    ) -> None:
        program = dataclasses.replace(session.program, trees=trees_with(source, changes))
        self._task, self._session = task, Session(session.launcher, program)
        self._session.to_skip = list(session.to_skip)
        self._session.reuses_workers = session.reuses_workers
        self.loaded = self._session.load().outcome == "returned"

    def run(self, calls: Sequence[tuple[Probe, Watch]]) -> list[Outcome]:
        requests = [probe.request._replace(watch=tuple(watch)) for probe, watch in calls]
        ahead = 0 if any(has_callback(probe.case) for probe, _ in calls) else SENT_AHEAD
        outcomes = []
        for k, (probe, _) in enumerate(calls):
            following = requests[k + 1 : k + 1 + ahead]
            answered = call_case(self._task, probe.case, self._session, requests[k], following)
            outcomes.append(probe.outcome(*answered))
        return outcomes
