"""Running jobs side by side, each process with a launcher of its own."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Sequence
from contextlib import ExitStack, closing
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
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    processes = min(processes or cores, len(items))
    if processes <= 1:
        with closing(Launcher()) as launcher:
            yield from (job(item, launcher) for item in items)
        return
    waiting = list(reversed(items))
    with ExitStack() as stack:
        busy = [_start(job, stack) for _ in range(processes)]
        for pipe in busy:
            pipe.send(waiting.pop())
        while busy:
            for pipe in wait(busy):
                result = _receive(pipe)
                if waiting:
                    busy[busy.index(pipe)].send(waiting.pop())
                else:
                    busy.remove(pipe)
                yield result


def _receive(pipe: Any) -> Any:
    try:
        result = pipe.recv()
    except (EOFError, OSError):
        raise LpgradeError("a grading process was killed. Run the command again.") from None
    if isinstance(result, Exception):
        raise result
    return result


def _start(job: Callable[[Item, Launcher], Result], stack: ExitStack) -> Any:
    forking = forks() and threading.active_count() == 1
    context: Any = multiprocessing.get_context("fork" if forking else "spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_work, args=(job, theirs), daemon=True)
    process.start()
    theirs.close()
    stack.callback(ours.close)
    stack.callback(process.join)
    stack.callback(process.terminate)
    return ours


def _work(job: Callable[[Item, Launcher], Result], pipe: "Connection[Any, Any]") -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    threading.Thread(target=_stop_with_parent, daemon=True).start()
    with closing(Launcher()) as launcher:
        try:
            while True:
                pipe.send(job(pipe.recv(), launcher))
        except (EOFError, BrokenPipeError):
            pass
        except LpgradeError as error:
            pipe.send(error)
        finally:
            signal.signal(signal.SIGTERM, signal.SIG_IGN)


def _stop_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)
