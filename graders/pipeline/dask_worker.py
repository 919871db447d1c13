"""What a Dask worker keeps while it grades for us: each thread's job and launcher."""

import pickle
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import metadata
from typing import Any, NamedTuple, cast

from graders.pipeline.stored_runs import source_digest
from graders.sandbox.launcher import Launcher, Process
from reference.errors import LpgradeError

_lock = threading.Lock()
_runners: dict[str, "_JobRunner"] = {}


class Build(NamedTuple):
    """What two machines must share in order to give the same marks."""

    name: str
    code: str


@cache
def this_build() -> Build:
    version = "(not installed)"
    with suppress(metadata.PackageNotFoundError):
        version = metadata.version("lpgrade")
    python = ".".join(map(str, sys.version_info[:2]))
    return Build(f"lpgrade {version} on Python {python}", source_digest()[:8])


def serve(key: str, wanted: Build, job: bytes, item: bytes) -> bytes | None:
    """The job's result or its LpgradeError, pickled; None if it was stopped.

    Keep its arguments and `Build` as they are, so that any version can report a mismatch.
    """
    from distributed import get_worker

    worker = get_worker()
    try:
        if this_build() != wanted:
            theirs, ours = (f"{each.name} (code {each.code})" for each in (this_build(), wanted))
            message = f"the Dask worker at {worker.address} has {theirs}, but this is {ours}."
            raise LpgradeError(f"{message} Install the same there, and restart the worker.")
        with _lock:
            if key not in _runners:
                _runners[key] = _JobRunner(worker, key)
            runner = _runners[key]
        return pickle.dumps(runner.run(job, pickle.loads(item)))
    except LpgradeError as error:
        return pickle.dumps(error)
    except _Stopped:
        return None


class _Stopped(BaseException):
    """Not an Exception, so that it is never reported as the student's error."""


class _JobRunner:
    """It lives while the worker holds `key`. Dask drops that key when the client ends."""

    def __init__(self, worker: Any, key: str) -> None:
        self._worker, self._key = worker, key
        self._stop, self._idle, self._running = threading.Event(), threading.Condition(), 0
        # A launcher's processes may die with the thread that started them, so none is shared.
        self._by_thread: dict[threading.Thread, tuple[Callable[..., Any], Launcher]] = {}
        # Not a daemon: a worker that shuts down waits for the scratch folders to be removed.
        threading.Thread(target=self._close_when_unwanted, daemon=False).start()

    def run(self, job: bytes, item: object) -> object:
        with self._idle:
            if self._stop.is_set():
                raise _Stopped
            self._running += 1
        try:
            if (thread := threading.current_thread()) not in self._by_thread:
                with _lock:  # Unpickling may load an instructor's own kind.
                    self._by_thread[thread] = pickle.loads(job), _StoppableLauncher(self._stop)
            function, launcher = self._by_thread[thread]
            return function(item, launcher)
        finally:
            with self._idle:
                self._running -= 1
                self._idle.notify()

    def _wanted(self) -> bool:
        closing = self._worker.status.name in ("closing", "closed", "failed")
        return self._key in self._worker.data and not closing and threading.main_thread().is_alive()

    def _close_when_unwanted(self) -> None:
        while self._wanted():
            time.sleep(0.1)
        with self._idle:
            self._stop.set()
            self._idle.wait_for(lambda: not self._running)
        with _lock:
            del _runners[self._key]
        for _, launcher in self._by_thread.values():
            launcher.close()


class _StoppableLauncher(Launcher):
    """Dask cannot interrupt a thread, so a job ends itself when it next waits for a student."""

    def __init__(self, stop: threading.Event) -> None:
        super().__init__()
        self._stop = stop

    def _new_worker(self, rules: str) -> Process:
        return cast(Process, _StoppableProcess(super()._new_worker(rules), self._stop))


class _StoppableProcess:
    def __init__(self, process: Process, stop: threading.Event) -> None:
        self._process, self._stop = process, stop

    def __getattr__(self, name: str) -> Any:
        return getattr(self._process, name)

    def read(self, seconds: float) -> bytes | None:
        if self._stop.is_set():
            raise _Stopped
        return self._process.read(seconds)
