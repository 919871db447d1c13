"""A limit on the time that a submission can take by never answering."""

from graders.worker.wire import Reply

FULL_TIMEOUTS = 3


class TimeBudget:
    """For one student's run of one task. It adds up limits, not seconds, so it is repeatable."""

    def __init__(self, timeout: float) -> None:
        self._timeout, self._timeouts, self._spent = timeout, 0, 0.0
        self._slowest: float | None = None

    @property
    def limit(self) -> float:
        """CPU seconds for the next case: at least ten times what the slowest answer took."""
        if self._timeouts < FULL_TIMEOUTS:
            return self._timeout
        if self._slowest is None:
            return min(self._timeout, max(self._timeout / 20, 0.1))
        return min(self._timeout, max(self._timeout / 8, 0.25, 10 * self._slowest))

    @property
    def exhausted(self) -> bool:
        return self._spent > 15 * self._timeout + 10

    def charge(self, reply: Reply) -> None:
        self._spent += reply.size // 2**20
        if reply.outcome in ("timeout", "stalled"):
            self._spent += self.limit * (1 if reply.outcome == "timeout" else 3)
            self._timeouts += 1
        elif reply.outcome in ("returned", "raised"):
            self._slowest = max(self._slowest or 0.0, reply.seconds)
