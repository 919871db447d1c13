"""Running jobs side by side, each process with a launcher of its own."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager, nullcontext
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from graders.sandbox.launcher import Launcher, forks
from reference.errors import LpgradeError

Item = TypeVar("Item")
Result = TypeVar("Result")
MOST_EARLY = 4
"""They are started before it is known whether there is work for them."""


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


@contextmanager
def early_launchers(processes: int) -> Iterator[list[Launcher]]:
    """Launchers for `run_jobs`, which load numpy while the caller gets the jobs ready."""
    with ExitStack() as stack:
        count = min(processes, available_cores(), MOST_EARLY) if _can_fork() else 0
        yield [stack.enter_context(closing(Launcher())) for _ in range(count)]


def run_jobs(
    job: Callable[[Item, Launcher], Result],
    items: Sequence[Item],
    processes: int,
    launchers: Sequence[Launcher] = (),
) -> Generator[Result, None, None]:
    """The results, as they finish. Closing the generator ends every process.

    The executors of the standard library cannot stop a job that has started, as Ctrl-C must.
    Any `launchers` are used before new ones are started, and are the caller's to close.
    """
    if min(processes, len(items)) <= 1:
        with nullcontext(launchers[0]) if launchers else closing(Launcher()) as launcher:
            yield from (job(item, launcher) for item in items)
        return
    waiting, spare = list(reversed(items)), iter(launchers)
    with ExitStack() as stack:
        busy = [_start(job, next(spare, None), stack) for _ in range(min(processes, len(items)))]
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


def _can_fork() -> bool:
    return forks() and threading.active_count() == 1


def _start(
    job: Callable[[Item, Launcher], Result], launcher: Launcher | None, stack: ExitStack
) -> Any:
    forking = _can_fork()
    context: Any = multiprocessing.get_context("fork" if forking else "spawn")
    ours, theirs = context.Pipe()
    inherited = launcher if forking else None
    process = context.Process(target=_work, args=(job, inherited, theirs), daemon=True)
    process.start()
    theirs.close()
    stack.callback(ours.close)
    stack.callback(process.join)
    stack.callback(process.terminate)
    return ours


def _work(
    job: Callable[[Item, Launcher], Result],
    inherited: Launcher | None,
    pipe: "Connection[Any, Any]",
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    threading.Thread(target=_follow_parent, daemon=True).start()
    with closing(inherited or Launcher()) as launcher:
        try:
            while True:
                pipe.send(job(pipe.recv(), launcher))
        except (EOFError, BrokenPipeError):
            pass
        except LpgradeError as error:
            pipe.send(error)
        finally:
            signal.signal(signal.SIGTERM, signal.SIG_IGN)


def _follow_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)
