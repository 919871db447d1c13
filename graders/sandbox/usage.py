"""The grader's own measure of a worker's time and memory."""

import contextlib
from pathlib import Path

import psutil

from graders.worker.wire import Outcome

GRACE = 0.25
"""CPU seconds left for the worker's own timer, which can also say where the code was."""
_THREAD_BYTES = 4 * 2**20
"""The memory counted for each thread, so that the limit also bounds their number."""


class UsageMonitor:
    """The grader's own measure of the time and memory that a call has used."""

    def __init__(self, pid: int, timeout: float, memory: int) -> None:
        self._pid, self._timeout, self._memory = pid, timeout, memory
        self._first_cpu = self._usage()[0]
        self._first_queued = self._queued()

    def reason_to_stop(self, elapsed: float) -> Outcome | None:
        """Why to stop the worker now, if there is a reason. `elapsed` is the time waited."""
        cpu, resident, alive = self._usage()
        if not alive:
            return "crash"
        if cpu - self._first_cpu > self._timeout + GRACE:
            return "timeout"
        if resident > self._memory + 64 * 2**20:  # Python and numpy are not the student's.
            return "memory"
        # Also stop code that waits. Time spent queueing for a core is not counted.
        idle = elapsed - (self._queued() - self._first_queued) - (cpu - self._first_cpu)
        most_idle = 2 * self._timeout + min(0.5, 2 * self._timeout + 0.1)
        if idle > most_idle or elapsed > 50 * self._timeout + 30:
            return "stalled"
        return None

    def _usage(self) -> tuple[float, int, bool]:
        cpu, resident = 0.0, 0
        try:
            worker = psutil.Process(self._pid)
            resident = worker.num_threads() * _THREAD_BYTES
            alive = worker.status() != psutil.STATUS_ZOMBIE
            # On Windows the interpreter of a virtual environment is a child of its launcher.
            for process in [worker, *(() if psutil.LINUX else worker.children(recursive=True))]:
                with contextlib.suppress(psutil.Error):
                    cpu += sum(process.cpu_times()[:4])
                    resident += process.memory_info().rss
        except psutil.NoSuchProcess:
            alive = False
        return cpu, resident, alive

    def _queued(self) -> float:
        try:
            return int(Path(f"/proc/{self._pid}/schedstat").read_bytes().split()[1]) / 1e9
        except (OSError, IndexError):
            return 0.0
