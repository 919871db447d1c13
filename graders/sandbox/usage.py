"""The grader's own measure of the time and memory of a worker and the programs that it starts."""

import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from graders.worker.wire import Outcome

GRACE = 0.25
"""CPU seconds left for the worker's own timer, which can also say where the code was."""
_THREAD_BYTES, _CHILD_BYTES = 4 * 2**20, 16 * 2**20
"""The memory added for each thread and child process, so that the limit bounds their number."""
_HAS_NOT_EXECUTED = 0x40


class _Reading(NamedTuple):
    """One process at one moment."""

    cpu: float
    cpu_of_ended_children: float
    memory: int
    ended: bool
    wants_core: bool = False


class UsageMonitor:
    """The grader's own measure of the time and memory that a call has used."""

    def __init__(self, pid: int, timeout: float, memory: int) -> None:
        self._pid, self._timeout, self._memory = pid, timeout, memory
        self._cpu_by_process: dict[int, float] = {}
        self._queued_by_thread: dict[str, float] = {}
        self._first = self._totals(_read(pid))
        self._elapsed = self._cpu = self._queued = self._idle = 0.0

    def reason_to_stop(self, elapsed: float) -> Outcome | None:
        """Why to stop the worker now, if there is a reason. `elapsed` is the time waited."""
        readings = _read(self._pid)
        if self._pid not in readings or readings[self._pid].ended:
            return "crash"
        self._update(readings, elapsed)
        if self._cpu > self._timeout + GRACE:
            return "timeout"
        resident = sum(x.memory for x in readings.values()) + (len(readings) - 1) * _CHILD_BYTES
        if resident > self._memory + 64 * 2**20:  # Python and numpy are not the student's.
            return "memory"
        # Also stop code that waits. Time spent queueing for a core is not counted.
        most_idle = 2 * self._timeout + min(0.5, 2 * self._timeout + 0.1)
        if self._idle > most_idle or elapsed > 50 * self._timeout + 30:
            return "stalled"
        return None

    def _update(self, readings: dict[int, _Reading], elapsed: float) -> None:
        present, seen, queued = (a - b for a, b in zip(self._totals(readings), self._first))
        # The first misses children that nobody waited for, and the second the short-lived ones.
        cpu = max(present, seen, self._cpu)
        idle = (elapsed - self._elapsed) - (cpu - self._cpu) - (queued - self._queued)
        # The queueing time of a short-lived child is lost when it ends, so go by its state.
        if not any(x.wants_core for pid, x in readings.items() if pid != self._pid):
            self._idle += idle
        self._elapsed, self._cpu, self._queued = elapsed, cpu, queued

    def _totals(self, readings: dict[int, _Reading]) -> tuple[float, float, float]:
        """The CPU time of the present processes and of all seen so far, and the queueing time."""
        for pid, reading in readings.items():
            self._cpu_by_process[pid] = reading.cpu
            self._queued_by_thread.update(_queueing_times(pid))
        present = sum(x.cpu + x.cpu_of_ended_children for x in readings.values())
        return present, sum(self._cpu_by_process.values()), sum(self._queued_by_thread.values())


def _read(worker: int) -> dict[int, _Reading]:
    """The worker and what it has started, by pid."""
    readings: dict[int, _Reading] = {}
    if sys.platform == "linux":
        sizes: dict[int, int] = {}
        # The worker is first, or a child that it collects meanwhile would be counted twice.
        for pid in (worker, *_others_in_session(worker)):
            with suppress(OSError, IndexError, KeyError):
                readings[pid] = _read_from_proc(pid, sizes)
        return readings
    with suppress(psutil.Error):
        # On Windows the interpreter of a virtual environment is a child of its launcher.
        first = psutil.Process(worker)
        for process in [first, *first.children(recursive=True)]:
            with suppress(psutil.AccessDenied, psutil.NoSuchProcess):
                times, ended = process.cpu_times(), process.status() == psutil.STATUS_ZOMBIE
                threads = process.num_threads() if process is first else 0
                memory = process.memory_info().rss + threads * _THREAD_BYTES
                readings[process.pid] = _Reading(sum(times[:2]), sum(times[2:4]), memory, ended)
    return readings


def _others_in_session(worker: int) -> Iterator[int]:
    """A confined process cannot leave the session, even if its parent ends."""
    for pid in psutil.pids():
        with suppress(OSError):
            if pid != worker and os.getsid(pid) == worker:
                yield pid


def _read_from_proc(pid: int, sizes: dict[int, int]) -> _Reading:
    """`sizes` has the virtual size of each process read so far. proc(5) numbers the fields."""
    state, *rest = Path(f"/proc/{pid}/stat").read_bytes().rpartition(b")")[2].split()
    field = dict(enumerate(map(int, rest[:21]), 4))
    parent, flags, threads, sizes[pid], pages = (field[k] for k in (4, 9, 20, 23, 24))
    if flags & _HAS_NOT_EXECUTED and sizes.get(parent) == sizes[pid]:
        pages = 0  # Until a child starts its program, it shares its parent's memory.
    ticks = os.sysconf("SC_CLK_TCK")
    return _Reading(
        cpu=(field[14] + field[15]) / ticks,
        cpu_of_ended_children=(field[16] + field[17]) / ticks,
        memory=pages * os.sysconf("SC_PAGE_SIZE") + threads * _THREAD_BYTES,
        ended=state == b"Z",
        wants_core=state == b"R",
    )


def _queueing_times(pid: int) -> Iterator[tuple[str, float]]:
    """How long each thread has waited for a core. Only Linux tells."""
    with suppress(OSError):
        for thread in Path(f"/proc/{pid}/task").iterdir():
            with suppress(OSError, IndexError):
                yield thread.name, int((thread / "schedstat").read_bytes().split()[1]) / 1e9
