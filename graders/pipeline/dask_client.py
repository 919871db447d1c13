"""Running jobs on a Dask cluster, on the client's side."""

import logging
import pickle
import queue
import time
import uuid
import warnings
from collections import Counter, deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from operator import methodcaller
from typing import Any
from urllib.parse import urlsplit

from graders.pipeline.dask_worker import serve, this_build
from graders.pipeline.local_jobs import Item, Result
from graders.sandbox.launcher import Launcher
from reference.errors import InputError, LpgradeError

CONNECT_SECONDS = 4
FIRST_WORKER_SECONDS, NEXT_WORKER_SECONDS = 10, 30
MAX_LOSSES = 5
_TICK = 0.25
_RESUME = "Run the command again to resume."
_INSTALL = 'Install the same lpgrade there, with the extra "dask", and restart the worker.'


def run_on_cluster(
    job: Callable[[Item, Launcher], Result], items: Sequence[Item], address: str, most: int | None
) -> Generator[Result, None, None]:
    """The results, as they finish, `most` at a time. Closing the generator stops every job."""
    with _connected(address) as client:
        yield from _Dispatcher(client, address, job, items, most).results()


@contextmanager
def _connected(address: str) -> Iterator[Any]:
    _check_address(address)
    try:
        import distributed
    except ImportError:
        cure = 'Install it with: pip install "lpgrade[dask]"'
        raise LpgradeError(f"grading on a cluster needs Dask. {cure}") from None
    dask: Any = distributed
    with _quiet():
        try:
            client = dask.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except Exception as error:
            cause = " ".join(str(error.__cause__ or error).split())[:200] or "no answer"
            cause = cause.rpartition(">: ")[2]
            cure = 'Start one with "dask scheduler", and give the address that it prints.'
            message = f'no Dask scheduler answers at "{address}" ({cause}). {cure}'
            raise InputError(message) from None
        try:
            yield client
        finally:
            with suppress(Exception):  # The scheduler drops the jobs of a client that is gone.
                client.close()


def _check_address(address: str) -> None:
    """Dask would take an empty address as a request for a new cluster on this machine."""
    with suppress(ValueError):
        parts = urlsplit(address if "://" in address else f"tcp://{address}")
        if parts.hostname and parts.port:
            return
    raise InputError(f'"{address}" is not the address of a scheduler. Write tcp://HOST:PORT.')


@contextmanager
def _quiet() -> Iterator[None]:
    """Silence Dask's tracebacks. We recover from those errors, or report them ourselves."""
    loggers = map(logging.getLogger, ("distributed", "distributed.client"))
    levels = {logger: logger.level for logger in loggers}
    for logger in levels:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="distributed")
            yield
    finally:
        for logger, level in levels.items():
            logger.setLevel(level)


class _Dispatcher:
    """Sends the items to the workers, and sends those of a lost worker to another.

    Each job is tied to its worker: otherwise Dask would drop and resend the assignment.
    The tasks are functions of the standard library on bytes, so the scheduler needs no lpgrade.
    """

    def __init__(
        self, client: Any, address: str, job: object, items: Sequence[object], most: int | None
    ) -> None:
        self._client, self._address = client, address
        self._job, self._items, self._most = pickle.dumps(job), items, most or len(items)
        self._waiting = deque(range(len(items)))
        self._threads: dict[str, int] = {}
        self._servers: dict[str, Any] = {}
        """By worker, the future of a function that runs the job there."""
        self._running: dict[Any, tuple[str, int]] = {}
        self._finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._losses: Counter[int] = Counter()
        self._next_update, self._give_up = 0.0, time.monotonic() + FIRST_WORKER_SECONDS

    def results(self) -> Iterator[Any]:
        while self._waiting or self._running:
            self._update_workers()
            self._submit_jobs()
            try:
                future = self._finished.get(timeout=_TICK)
            except queue.Empty:
                continue
            reply = self._fetch(future)
            if reply is None:
                self._requeue(future)
                continue
            del self._running[future]
            future.release()
            if isinstance(result := pickle.loads(reply), LpgradeError):
                raise result
            yield result

    def _update_workers(self) -> None:
        """See which workers have come and gone."""
        if time.monotonic() < self._next_update:
            return
        try:
            self._threads = self._client.nthreads(callback_timeout=NEXT_WORKER_SECONDS)
        except Exception:
            raise self._scheduler_lost() from None
        for future, (worker, _) in list(self._running.items()):
            if worker not in self._threads:
                self._requeue(future)
        for worker in self._servers.keys() - self._threads.keys():
            self._servers.pop(worker).release()
        now = time.monotonic()
        self._next_update = now + _TICK
        if self._threads:
            self._give_up = now + NEXT_WORKER_SECONDS
        elif now > self._give_up:
            cure = f'Start one with "dask worker {self._address}". {_RESUME}'
            raise LpgradeError(f"the Dask cluster has no workers. {cure}")

    def _submit_jobs(self) -> None:
        loads = Counter(worker for worker, _ in self._running.values())
        while self._threads and self._waiting and len(self._running) < self._most:
            worker = min(self._threads, key=lambda each: loads[each] / self._threads[each])
            # Two jobs per thread hide the network's delay. Near the end, the second would wait.
            depth = 2 if len(self._waiting) > sum(self._threads.values()) else 1
            if loads[worker] >= depth * self._threads[worker]:
                return
            loads[worker] += 1
            number = self._waiting.popleft()
            call = methodcaller("__call__", pickle.dumps(self._items[number]))
            future = self._submit(worker, _key("job"), call, self._server(worker))
            self._running[future] = worker, number
            future.add_done_callback(self._finished.put)

    def _server(self, worker: str) -> Any:
        if worker not in self._servers:
            key = _key("assignment")
            server = pickle.dumps(partial(serve, key, this_build(), self._job))
            self._servers[worker] = self._submit(worker, key, pickle.loads, server)
        return self._servers[worker]

    def _submit(self, worker: str, key: str, function: object, argument: object) -> Any:
        try:
            return self._client.submit(function, argument, key=key, workers=[worker])
        except Exception:
            raise self._scheduler_lost() from None

    def _fetch(self, future: Any) -> bytes | None:
        """The reply, or None if it was lost with its worker."""
        from concurrent.futures import CancelledError

        from distributed import KilledWorker
        from distributed.utils import TimeoutError as TimedOut  # type: ignore[attr-defined]

        wait = 1
        while future in self._running:
            try:
                reply: bytes | None = future.result(timeout=wait)
                return reply
            except TimedOut:
                wait *= 2
                self._update_workers()
            except (KilledWorker, CancelledError):
                self._next_update = 0.0
                break
            except Exception as error:
                raise self._failure(self._running[future][0], error) from None
        return None

    def _requeue(self, future: Any) -> None:
        if future not in self._running:
            return
        _, number = self._running.pop(future)
        future.release()
        self._waiting.append(number)
        self._losses[number] += 1
        if self._losses[number] >= MAX_LOSSES:
            message = f"{MAX_LOSSES} Dask workers were lost on one submission. See their logs."
            raise LpgradeError(f"{message} {_RESUME}")

    def _failure(self, worker: str, error: Exception) -> LpgradeError:
        if self._client.status != "running":
            return self._scheduler_lost()
        if isinstance(error, ImportError):
            fault = f"lacks {this_build().name} or a part of it ({error}). {_INSTALL}"
        else:
            fault = f"failed ({type(error).__name__}: {error}). See its log. {_RESUME}"
        return LpgradeError(f"the Dask worker at {worker} {fault}")

    def _scheduler_lost(self) -> LpgradeError:
        return LpgradeError(f'the Dask scheduler at "{self._address}" is gone. {_RESUME}')


def _key(name: str) -> str:
    return f"lpgrade-{name}-{uuid.uuid4().hex}"
