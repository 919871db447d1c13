"""Stopping student code at its time limit, or earlier in a loop that cannot end."""

from collections.abc import Callable
from time import process_time
from types import FrameType

from .loops import LoopWatch
from .timer import Timer

_LOOKS = ((0.012, 0.012), (0.15, 0.05))
"""After how many CPU seconds to look for an endless loop, and for how long. That time is free."""
_TO_UNWIND = 0.02


class Stopped(BaseException):
    """Raised inside a loop that cannot end, so that the worker can go on to the next case."""


class TimeLimit:
    def __init__(
        self,
        note: Callable[[FrameType | None, bool], None],
        leave: Callable[[], None],
        is_alone: Callable[[], bool],
    ) -> None:
        """`note` is told where the time ran out, and whether in an endless loop.

        `leave` ends the worker: raising would not get past a bare `except:`.
        `is_alone` says that the student has no other thread, which could end a loop.
        """
        self._note, self._leave, self._is_alone = note, leave, is_alone
        self._timer, self._watch = Timer(self._expired), LoopWatch(self._found)
        self._looks: list[tuple[float, float]] = []
        self._paused: list[tuple[float, float, list[tuple[float, float]]]] = []
        self._started = self._seconds = 0.0
        self._unwinding = False

    def start(self, seconds: float, look_for_loops: bool = False) -> None:
        self._started, self._seconds, self._unwinding = process_time(), seconds, False
        self._looks = [x for x in _LOOKS if x[0] < seconds] if look_for_loops else []
        self._set_timer()

    def stop(self) -> float:
        """Returns the seconds that were used."""
        self._watch.stop()
        self._timer.set(0)
        return max(process_time() - self._started, 0.0)

    def pause_for(self, seconds: float) -> None:
        """Until `resume`, another limit holds in place of this one."""
        self._paused.append((self.stop(), self._seconds, self._looks))
        self.start(seconds)

    def resume(self) -> None:
        used, self._seconds, self._looks = self._paused.pop()
        self._started = process_time() - used
        self._set_timer()

    def _set_timer(self) -> None:
        due = self._looks[0][0] if self._looks else self._seconds
        self._timer.set(max(self._started + due - process_time(), 1e-3))

    def _expired(self, frame: FrameType | None) -> None:
        if self._unwinding:
            self._leave()
        elif not self._looks:
            self._note(frame, False)
            self._leave()
        else:
            _, seconds = self._looks.pop(0)
            if self._is_alone() and self._watch.start(frame, seconds):
                self._started += seconds
            self._set_timer()

    def _found(self, frame: FrameType) -> None:
        self._timer.set(0)
        self._note(frame, True)
        self._unwinding = True
        self._timer.set(_TO_UNWIND)
        raise Stopped
