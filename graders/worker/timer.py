"""The worker's timer, which finds the line at a timeout. The grader has its own clock too."""

import signal
import sys
from collections.abc import Callable
from time import process_time
from types import FrameType


class Timer:
    """Calls `expired` once the CPU time that was set is used. On Windows it never does."""

    def __init__(self, expired: Callable[[FrameType | None], None]) -> None:
        self._expired, self._deadline = expired, 0.0
        if sys.platform != "win32":
            signal.signal(signal.SIGPROF, self._on_signal)

    def set(self, seconds: float) -> float:
        """0 stops it. Returns what was left on it."""
        now = process_time()
        left = max(self._deadline - now, 1e-3) if self._deadline else 0.0
        self._deadline = now + seconds if seconds else 0.0
        if sys.platform != "win32":
            signal.setitimer(signal.ITIMER_PROF, seconds)
        return left

    def _on_signal(self, _signal: int, frame: FrameType | None) -> None:
        # The kernel's timer counts whole ticks, so on a busy core it can fire far too early.
        if self._deadline and (left := self._deadline - process_time()) > 0:
            self.set(max(left, 1e-3))
        elif self._deadline:
            self._expired(frame)
