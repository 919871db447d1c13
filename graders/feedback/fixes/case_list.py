"""Finding out quickly whether edited code fails any of many cases."""

import time
from collections.abc import Iterator, Sequence
from math import inf

from graders.course.runnable import RunnableTask
from graders.kinds.base import Case
from graders.marking.case_runner import SENT_AHEAD
from graders.marking.mark_case import CaseRun, call_case, marked_run, run_case
from graders.marking.requests import build_request, has_callback
from graders.sandbox.session import Session

MAX_OWN_FAILURES = 5
"""A solution that fails this many cases is tried on no more of them."""
_MOST_REMEMBERED = 8


class TooSlow(Exception):
    pass


class CaseList:
    """Cases of one task. An answer that has passed is not judged again."""

    def __init__(
        self, task: RunnableTask, cases: Sequence[Case], fresh: bool = True, seconds: float = inf
    ) -> None:
        """Without `fresh`, the code gets no fresh start for each call, unless it needs one.

        Going through the cases raises TooSlow once it has taken these `seconds`.
        """
        self._task, self.cases, self._fresh, self._seconds = task, list(cases), fresh, seconds
        self._requests = [build_request(task, case)._replace(fresh=fresh) for case in cases]
        self._ahead = 0 if any(map(has_callback, cases)) else SENT_AHEAD
        self._right: list[set[str]] = [set() for _ in cases]
        self._in_use = list(range(len(cases)))

    @property
    def passed(self) -> int:
        """After `learn`: how many cases the solution passed."""
        return len(self._in_use)

    def learn(self, session: Session) -> list[tuple[int, CaseRun]]:
        """Run a solution, and return its failures. Edits are then tried only where it passed."""
        passed, failures = [], []
        for k, failure in self._verdicts(session):
            if failure:
                failures.append((k, failure))
            else:
                passed.append(k)
            if len(failures) == MAX_OWN_FAILURES:
                break
        self._in_use = passed
        return failures

    def first_failure(self, session: Session) -> tuple[int, CaseRun] | None:
        found = next(((k, failure) for k, failure in self._verdicts(session) if failure), None)
        if self._fresh or not found or found[1].result.outcome == "timeout":
            return found
        if run_case(self._task, found[1].case, session).failed:
            return found
        return CaseList(self._task, self.cases, seconds=self._seconds).first_failure(session)

    def _verdicts(self, session: Session) -> Iterator[tuple[int, CaseRun | None]]:
        """Each case's number, with its run if that did not pass."""
        requests = [self._requests[k] for k in self._in_use]
        deadline = time.monotonic() + self._seconds
        for at, k in enumerate(self._in_use):
            if time.monotonic() > deadline:
                raise TooSlow
            following, case = requests[at + 1 : at + 1 + self._ahead], self.cases[k]
            reply, callbacks = call_case(self._task, case, session, requests[at], following)
            answer = repr((reply.fields, reply.is_none, reply.exception, reply.message))
            if answer in self._right[k] and reply.outcome in ("returned", "raised"):
                yield k, None
            elif (run := marked_run(self._task, case, reply, callbacks)).result.outcome != "passed":
                yield k, run
            else:
                if self._ahead and len(self._right[k]) < _MOST_REMEMBERED:
                    self._right[k].add(answer)
                yield k, None
