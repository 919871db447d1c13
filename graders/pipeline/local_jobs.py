"""Running jobs side by side, each process with a launcher of its own."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Sequence
from contextlib import ExitStack, closing, suppress
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from graders.sandbox.launcher import Launcher, forks
from reference.errors import LpgradeError

Item = TypeVar("Item")
Result = TypeVar("Result")


def run_jobs(
    job: Callable[[Item, Launcher], Result], items: Sequence[Item], processes: int | None
) -> Generator[Result, None, None]:
    """The results as they finish, by default a process per core. Closing this ends them all.

    The executors of the standard library cannot stop a job that has started, as Ctrl-C must.
    """
    processes = min(processes or _cores(), len(items))
    if processes <= 1:
        with closing(Launcher()) as launcher:
            yield from (job(item, launcher) for item in items)
        return
    waiting = list(reversed(items))
    with ExitStack() as joining, ExitStack() as stopping:
        busy = [_start(job, stopping, joining) for _ in range(processes)]
        for pipe in busy:
            _send(pipe, waiting.pop())
        while busy:
            for pipe in wait(busy):
                result = _receive(pipe)
                if waiting:
                    _send(pipe, waiting.pop())
                else:
                    busy.remove(pipe)
                yield result


def _cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _send(pipe: Any, message: object) -> None:
    with suppress(OSError):  # The other process has ended. Receiving from it shows why.
        pipe.send(message)


def _receive(pipe: Any) -> Any:
    try:
        result = pipe.recv()
    except (EOFError, OSError):
        raise LpgradeError("a grading process was killed. Run the command again.") from None
    if isinstance(result, Exception):
        raise result
    return result


def _start(job: Callable[[Item, Launcher], Result], stopping: ExitStack, joining: ExitStack) -> Any:
    forking = forks() and threading.active_count() == 1
    context: Any = multiprocessing.get_context("fork" if forking else "spawn")
    ours, theirs = context.Pipe()
    stop_receiver, stop_sender = context.Pipe(duplex=False)
    process = context.Process(target=_work, args=(job, theirs, stop_receiver), daemon=True)
    process.start()
    theirs.close()
    stop_receiver.close()
    joining.callback(process.join)
    stopping.enter_context(ours)
    stopping.enter_context(stop_sender)
    # Not `terminate`: on Windows that kills the process, and its scratch folder would stay.
    stopping.callback(_send, stop_sender, "stop")
    return ours


def _work(
    job: Callable[[Item, Launcher], Result],
    pipe: "Connection[Any, Any]",
    stop: "Connection[Any, Any]",
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, _exit_once)
    try:
        with closing(Launcher()) as launcher:
            try:
                threading.Thread(target=_wait_for_stop, args=(stop,), daemon=True).start()
                while True:
                    pipe.send(job(pipe.recv(), launcher))
            finally:
                signal.signal(signal.SIGTERM, _ignore)
    except (EOFError, ConnectionError):
        pass
    except LpgradeError as error:
        _send(pipe, error)


def _exit_once(*_: object) -> None:
    signal.signal(signal.SIGTERM, _ignore)  # A second signal must not cut the clean-up short.
    sys.exit()


def _ignore(*_: object) -> None:
    """With SIG_IGN, Python prints a warning for a signal that was already on its way."""


def _wait_for_stop(stop: "Connection[Any, Any]") -> None:
    """Make the main thread exit, when the parent asks for that or has died."""
    parent = multiprocessing.parent_process()
    assert parent
    wait([stop, parent.sentinel])
    if sys.platform == "win32":
        signal.raise_signal(signal.SIGTERM)  # os.kill would end us without running the handler.
    else:
        os.kill(os.getpid(), signal.SIGTERM)
