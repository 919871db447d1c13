"""Bounding the time that is spent on code that never answers."""

from graders.worker.wire import Reply

FULL_LIMITS, EXTRA_SECONDS = 15, 10
"""Cases get the full limit until timeouts add up to this many limits, plus these seconds."""
_WAITING_COST = 3
"""Code that waits is given about this many times its limit, by the wall clock."""
_FOR_SHORT_TRIES = 10


class TimeBudget:
    """For one student's task. It adds up limits, not measured time, so it always runs out alike.

    With a timeout of 2 s, 20 cases can use up the full limit. Later ones get 0.1 s, and once those
    have used up another 10 s, the rest are not run.
    """

    def __init__(self, timeout: float) -> None:
        self._timeout, self._spent = timeout, 0.0
        self._for_full_limits = FULL_LIMITS * timeout + EXTRA_SECONDS

    @property
    def limit(self) -> float:
        """CPU seconds for the next case. 0 means that it is not to be run."""
        if self._spent < self._for_full_limits:
            return self._timeout
        if self._spent < self._for_full_limits + max(_FOR_SHORT_TRIES, 5 * self._timeout):
            return min(self._timeout, max(self._timeout / 20, 0.1))
        return 0

    def charge(self, reply: Reply) -> None:
        cost = {"timeout": 0 if reply.endless else 1, "stalled": _WAITING_COST}
        self._spent += self.limit * cost.get(reply.outcome, 0) + reply.size // 2**20
