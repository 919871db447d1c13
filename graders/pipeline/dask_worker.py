"""What a Dask worker keeps while it grades for us: each thread's job and launcher."""

import hashlib
import pickle
import sys
import threading
import time
from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple, cast

from graders.pipeline.sources import marking_sources
from graders.sandbox.launcher import Launcher, Process
from reference.errors import LpgradeError

_lock = threading.Lock()
_hosts: dict[str, "_Host"] = {}


class Edition(NamedTuple):
    """What must be the same on two machines for their marks to be."""

    name: str
    code: str


@cache
def edition() -> Edition:
    sources = sorted(source.replace(b"\r\n", b"\n") for source in marking_sources())
    python = ".".join(map(str, sys.version_info[:2]))
    # The version is kept a layer up, so that `lpgrade --help` imports nothing of this one.
    name = f"lpgrade {import_module('lpgrade').__version__} on Python {python}"
    return Edition(name, hashlib.sha256(b"\0".join(sources)).hexdigest()[:8])


def serve(key: str, wanted: Edition, job: bytes, item: bytes) -> bytes | None:
    """The job's result or its LpgradeError, pickled; None if it was stopped.

    Every release keeps this name, its arguments and `Edition`, so that it can refuse any other.
    """
    from distributed import get_worker

    worker = get_worker()
    try:
        _check_edition(wanted, worker.address)
        with _lock:
            if key not in _hosts:
                _hosts[key] = _Host(worker, key)
            host = _hosts[key]
        return pickle.dumps(host.run(job, pickle.loads(item)))
    except LpgradeError as error:
        return pickle.dumps(error)
    except _Stopped:
        return None


def _check_edition(wanted: Edition, address: str) -> None:
    if edition() != wanted:
        theirs, ours = (f"{each.name} (code {each.code})" for each in (edition(), wanted))
        message = f"the Dask worker at {address} has {theirs}, but this is {ours}."
        raise LpgradeError(f"{message} Install the same there, and restart the worker.")


class _Stopped(BaseException):
    """Not an Exception, so that nothing takes it for the student's fault."""


class _Host:
    """It lasts while the worker holds `key`, which Dask drops however the client ends."""

    def __init__(self, worker: Any, key: str) -> None:
        self._worker, self._key = worker, key
        self._stop, self._idle, self._running = threading.Event(), threading.Condition(), 0
        # A launcher's processes may die with the thread that started them, so none is shared.
        self._seats: dict[threading.Thread, tuple[Callable[..., Any], Launcher]] = {}
        # Not a daemon: a worker that shuts down waits for the scratch folders to be removed.
        threading.Thread(target=self._close_when_unwanted, daemon=False).start()

    def run(self, job: bytes, item: object) -> object:
        with self._idle:
            if self._stop.is_set():
                raise _Stopped
            self._running += 1
        try:
            if (thread := threading.current_thread()) not in self._seats:
                with _lock:  # Unpickling may load an instructor's own kind.
                    self._seats[thread] = pickle.loads(job), _StoppableLauncher(self._stop)
            function, launcher = self._seats[thread]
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
            del _hosts[self._key]
        for _, launcher in self._seats.values():
            launcher.close()


class _StoppableLauncher(Launcher):
    """Dask cannot interrupt a thread, so a job ends itself when it next waits for a student."""

    def __init__(self, stop: threading.Event) -> None:
        super().__init__()
        self._stop = stop

    def start(self, *arguments: Any, **options: Any) -> Process:
        return cast(Process, _StoppableProcess(super().start(*arguments, **options), self._stop))


class _StoppableProcess:
    def __init__(self, process: Process, stop: threading.Event) -> None:
        self._process, self._stop = process, stop

    def __getattr__(self, name: str) -> Any:
        return getattr(self._process, name)

    def read(self, seconds: float) -> bytes | None:
        if self._stop.is_set():
            raise _Stopped
        return self._process.read(seconds)
