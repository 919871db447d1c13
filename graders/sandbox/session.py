"""One student's file, loaded in a worker and ready to be called."""

import signal
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from graders.sandbox.exchange import BAD_REPLY, Exchange
from graders.sandbox.launcher import Launcher, Policy, Process
from graders.worker.wire import SKIP_ALL, CallRequest, LoadRequest, Reply
from problem_bank.returned import Malformed

LOAD_TIMEOUT = 5.0
STATEMENT_TIMEOUT = 1.0
MAX_RESTARTS = 3
_MAX_NOTED = 20
_DISK_CHECK_INTERVAL = 0.05


@dataclass(frozen=True)
class Program:
    files: Mapping[str, bytes]
    """By relative path. Each worker gets its own copy, in a folder with nothing else."""
    main: str
    names: list[str]
    """What the main file must define."""
    timeout: float
    memory: int
    adapter: str = ""
    """Source code, which is sent to the worker and never written to the folder."""
    policy: Policy = field(default_factory=Policy)

    @property
    def load_timeout(self) -> float:
        return max(self.timeout, LOAD_TIMEOUT)


class Session:
    """Starts a worker whenever it needs one, and remembers what happened as the file loaded."""

    def __init__(self, launcher: Launcher, program: Program) -> None:
        self._launcher, self.program = launcher, program
        self._worker: Process | None = None
        self._called = False
        self.skipped: dict[str, Reply] = {}
        """By place, the top-level statements that failed, and how."""
        self.stand_ins: set[str] = set()
        self.refused_imports: set[str] = set()
        self.unenforced: list[str] = []
        """What the workers' confinement does not prevent."""
        self.to_skip: list[str] = []
        """The top-level statements that have ended a worker. Later workers skip them."""
        self._next_disk_check = time.monotonic() + _DISK_CHECK_INTERVAL

    @property
    def _running(self) -> bool:
        """Another session of the launcher ends our worker when it starts its own."""
        return self._worker is not None and self._worker is self._launcher.worker

    @property
    def used(self) -> bool:
        """Whether the present worker has made a call, and so may hold state."""
        return self._running and self._called

    def load(self) -> Reply:
        """Start a fresh worker. The outcome is "returned" if the file loaded."""
        return self._with_restarts(self._load)

    def call(self, request: CallRequest, answer: Callable[[Reply], object]) -> Reply:
        """`answer` serves the calls that the student's code makes to the grader."""
        return self._with_restarts(lambda: self._call(request, answer))

    def close(self) -> int | None:
        """End the worker, if there is one, and return its exit status."""
        return self._launcher.end_worker() if self._running else None

    def _with_restarts(self, act: Callable[[], Reply]) -> Reply:
        """Try again for as long as it was a top-level statement that ended the worker."""
        while True:
            known = len(self.to_skip)
            reply = act()
            if len(self.to_skip) == known or reply.outcome == "returned":
                return reply

    def _load(self) -> Reply:
        program = self.program
        self._worker = self._launcher.start(program.policy, program.files, program.memory)
        self._called = False
        request = LoadRequest(
            home=str(self._launcher.scratch.home),
            file=program.main,
            names=program.names,
            adapter=program.adapter,
            skip=self.to_skip,
            strict=program.policy.mode == "strict",
            memory=program.memory,
            statement_timeout=max(program.timeout, STATEMENT_TIMEOUT),
            timeout=program.load_timeout,
        )
        exchange = self._exchange(request.timeout)
        if (reply := exchange.ask(tuple(request))).outcome == "ready":
            self.unenforced = reply.unenforced
            program.policy.check_enforced(reply.unenforced)
            reply = exchange.listen()
        if (reply := self._finish(reply, exchange)).outcome != "returned":
            self.close()
        return reply

    def _call(self, request: CallRequest, answer: Callable[[Reply], object]) -> Reply:
        if not self._running and (reply := self._load()).outcome != "returned":
            return reply
        self._called = True
        exchange = self._exchange(request.timeout)
        reply = exchange.ask(tuple(request))
        while reply.outcome == "asks":
            try:
                reply = exchange.ask(answer(reply))
            except Malformed as error:
                reply = Reply("refused", message=str(error), size=reply.size)
        if self._worker and time.monotonic() > self._next_disk_check:
            # Cases that end before `Exchange` checks on them could fill the disk together.
            self._next_disk_check = time.monotonic() + _DISK_CHECK_INTERVAL
            if self._launcher.scratch.overfull(self._worker.pid):
                reply = Reply("overfull")
        return self._finish(reply, exchange)

    def _exchange(self, timeout: float) -> Exchange:
        assert self._worker
        return Exchange(self._worker, timeout, self.program.memory, self._launcher.scratch)

    def _finish(self, reply: Reply, exchange: Exchange) -> Reply:
        """End a worker that did not answer, and record what happened as the file loaded."""
        if reply.outcome in ("ready", "asks"):
            reply = Reply("crash", message=BAD_REPLY)
        if reply.outcome not in ("returned", "raised"):
            status = self.close()
            if reply.outcome == "crash" and not reply.message:
                reply.message = _exit_words(status)
            if exchange.statements and SKIP_ALL not in self.to_skip:
                self.skipped[exchange.statements[-1]] = reply
                self.to_skip.append(exchange.statements[-1])
                if len(self.to_skip) >= MAX_RESTARTS:
                    self.to_skip.append(SKIP_ALL)
        self.stand_ins.update(reply.stand_ins[: _MAX_NOTED - len(self.stand_ins)])
        self.refused_imports.update(reply.refused_imports[: _MAX_NOTED - len(self.refused_imports)])
        for failure in reply.skipped[: max(0, _MAX_NOTED - len(self.skipped))]:
            self.skipped.setdefault(failure.place, failure)
        return reply


def _exit_words(status: int | None) -> str:
    if status is None:
        return "it ended without an answer"
    if -status in set(signal.Signals):
        return f"it was ended by the signal {signal.Signals(-status).name}"
    return f"it ended with exit status {status}"
