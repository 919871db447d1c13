"""Bounding what a submission that never answers can cost."""

from graders.sandbox.replies import Reply

FULL_TIMEOUTS = 3


class Patience:
    """For one student's run of one task. It counts limits, not the clock, so it is repeatable."""

    def __init__(self, timeout: float) -> None:
        self._timeout, self._timeouts, self._wasted = timeout, 0, 0.0
        self._slowest: float | None = None

    @property
    def limit(self) -> float:
        """CPU seconds for the next case. Code that has answered keeps ten times what it needed."""
        if self._timeouts < FULL_TIMEOUTS:
            return self._timeout
        if self._slowest is None:
            return min(self._timeout, max(self._timeout / 20, 0.1))
        return min(self._timeout, max(self._timeout / 8, 0.25, 10 * self._slowest))

    @property
    def exhausted(self) -> bool:
        return self._wasted > 15 * self._timeout + 10

    def note(self, reply: Reply) -> None:
        self._wasted += reply.size // 2**20
        if reply.outcome in ("timeout", "stalled"):
            self._wasted += self.limit * (1 if reply.outcome == "timeout" else 3)
            self._timeouts += 1
        elif reply.outcome in ("returned", "raised"):
            self._slowest = max(self._slowest or 0.0, reply.seconds)
