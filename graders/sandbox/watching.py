"""The grader's own clock and memory gauge for a call that is taking a while."""

import contextlib
from pathlib import Path

import psutil

from graders.sandbox.replies import Outcome

GRACE = 0.25
"""CPU seconds left for the worker's own timer, which can also say where the code was."""
_THREAD_BYTES = 4 * 2**20
"""What a thread is charged, so that the memory limit also bounds their number."""


class Watch:
    def __init__(self, pid: int, timeout: float, memory: int) -> None:
        self._pid, self._timeout, self._memory = pid, timeout, memory
        self._first_cpu = self._usage()[0]
        self._first_queued = self._queued()

    def breach(self, elapsed: float) -> Outcome | None:
        """Why to stop the worker now, if there is a reason, after waiting so long for it."""
        cpu, resident, alive = self._usage()
        if not alive:
            return "crash"
        if cpu - self._first_cpu > self._timeout + GRACE:
            return "timeout"
        if resident > self._memory + 64 * 2**20:  # Python and numpy are not the student's.
            return "memory"
        # The backstop is for code that waits. Time spent queueing for a core is not counted.
        idle = elapsed - (self._queued() - self._first_queued) - (cpu - self._first_cpu)
        if (
            idle > 2 * self._timeout + min(0.5, 2 * self._timeout + 0.1)
            or elapsed > 50 * self._timeout + 30
        ):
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
