"""The worker's own limit on CPU time. It can say where the code was, as the grader's cannot."""

import _thread
import signal
import sys
import threading
from collections.abc import Callable
from time import process_time, sleep  # The student's code may replace these in the module.
from types import FrameType

_POLL_INTERVAL = 0.01


class Timer:
    """Calls `expired` in the main thread, with the frame that was running."""

    def __init__(self, expired: Callable[[FrameType | None], None]) -> None:
        self._expired, self._deadline = expired, 0.0
        if sys.platform == "win32":
            signal.signal(signal.SIGTERM, self._on_signal)
            threading.Thread(target=self._poll, daemon=True).start()
        else:
            signal.signal(signal.SIGPROF, self._on_signal)

    def set(self, seconds: float) -> None:
        """0 stops it."""
        self._deadline = process_time() + seconds if seconds else 0.0
        if sys.platform != "win32":
            signal.setitimer(signal.ITIMER_PROF, seconds)

    def _on_signal(self, _signal: int, frame: FrameType | None) -> None:
        # The kernel's timer counts whole ticks, so on a busy core it can fire far too early.
        if self._deadline and (left := self._deadline - process_time()) > 0:
            self.set(max(left, 1e-3))
        elif self._deadline:
            self._deadline = 0.0
            self._expired(frame)

    def _poll(self) -> None:
        """Windows has no timer for CPU time."""
        while True:
            sleep(_POLL_INTERVAL)
            if 0 < self._deadline < process_time():
                _thread.interrupt_main(signal.SIGTERM)
