"""One student's file, loaded in a worker and ready to be called."""

import ast
import pickle
import signal
import time
from collections import deque
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from graders.sandbox.exchange import BAD_REPLY, Exchange
from graders.sandbox.launcher import Launcher, Policy, Process, forks
from graders.worker.wire import SKIP_ALL, CallRequest, Cells, LoadRequest, Replacement, Reply
from problem_bank.returned import Malformed

LOAD_TIMEOUT = 5.0
STATEMENT_TIMEOUT = 1.0
MAX_RESTARTS = 3
_START_TIMEOUT = 60.0
"""For Python and the allowed packages, whose time is not the student's."""
_MAX_NOTED = 20
_MANY_SENT = 12
_DISK_CHECK_INTERVAL = 0.05
_WORKER_GOES_ON = ("returned", "raised", "refused", "oversized")
_MAY_ADD_UP = ("crash", "memory", "overfull")
"""Outcomes that earlier cases in the same worker may have caused."""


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
    notebooks: Mapping[str, Cells] = field(default_factory=dict)
    left_out: tuple[str, ...] = ()
    """The places of top-level statements that are not to be run."""
    trees: Mapping[str, ast.Module] = field(default_factory=dict)
    """By file, what to run in place of its text. Every call then needs a `Watch`."""

    @property
    def load_timeout(self) -> float:
        return max(self.timeout, LOAD_TIMEOUT)


@dataclass
class Workarounds:
    """What the workers skipped, replaced or refused in order to run the student's code."""

    skipped: dict[str, Reply] = field(default_factory=dict)
    """By place, the top-level statements that failed, and how."""
    stand_ins: set[str] = field(default_factory=set)
    refused_imports: set[str] = field(default_factory=set)
    old_numpy_names: set[str] = field(default_factory=set)
    doubts: set[str] = field(default_factory=set)

    def add(self, reply: Reply) -> None:
        for known, new in (
            (self.stand_ins, reply.stand_ins),
            (self.refused_imports, reply.refused_imports),
            (self.old_numpy_names, reply.old_numpy_names),
            (self.doubts, reply.doubts),
        ):
            known.update(new[: max(0, _MAX_NOTED - len(known))])
        for failure in reply.skipped[: max(0, _MAX_NOTED - len(self.skipped))]:
            self.skipped.setdefault(failure.place, failure)


class Session:
    """Starts a worker whenever it needs one, and remembers what happened as the file loaded."""

    def __init__(self, launcher: Launcher, program: Program) -> None:
        self.launcher, self.program = launcher, program
        self._worker: Process | None = None
        self._called = False
        self._unread = bytearray()
        self._sent: deque[CallRequest] = deque()
        """The requests that the worker has got, and whose replies have not been read."""
        self.workarounds = Workarounds()
        self.replacements: list[Replacement] = []
        self.main_block_matters = False
        self.unenforced: list[str] = []
        """What the workers' confinement does not prevent."""
        self.to_skip: list[str] = []
        """The top-level statements that have ended a worker. Later workers skip them."""
        self.reuses_workers = True
        self._load_seconds = 0.0
        self._next_disk_check = time.monotonic() + _DISK_CHECK_INTERVAL

    @property
    def _running(self) -> bool:
        """Another session of the launcher ends our worker when it starts its own."""
        return self._worker is not None and self._worker is self.launcher.worker

    @property
    def used(self) -> bool:
        """Whether the present worker has made a call."""
        return self._running and self._called

    def with_program(self, program: Program) -> "Session":
        """For another version of the code, which is run with what has been learnt of this one."""
        other = Session(self.launcher, program)
        other.to_skip, other.reuses_workers = list(self.to_skip), self.reuses_workers
        return other

    def load(self) -> Reply:
        """Start a new worker. The outcome is "returned" if the file loaded."""
        return self._with_restarts(self._load)

    def call(
        self,
        request: CallRequest,
        answer: Callable[[Reply], object],
        following: Sequence[CallRequest] = (),
    ) -> Reply:
        """`answer` serves the calls that the student's code makes to the grader.

        The worker may start on the `following` requests while this reply is marked. So neither
        they nor this one may have a callback.

        After the outcome "spoiled", call again. That call has a new worker, so it is not spoiled.
        """
        return self._with_restarts(lambda: self._call(request, answer, following))

    def close(self) -> int | None:
        """End the worker, if there is one, and return its exit status."""
        return self.launcher.end_worker() if self._running else None

    def _with_restarts(self, act: Callable[[], Reply]) -> Reply:
        """Try again for as long as it was a top-level statement that ended the worker."""
        while True:
            known = len(self.to_skip)
            reply = act()
            if len(self.to_skip) == known or reply.outcome == "returned":
                return reply

    def _load(self) -> Reply:
        program = self.program
        self._worker = self.launcher.start(program.policy, program.files, program.memory)
        self._called, self._unread, self._sent = False, bytearray(), deque()
        request = LoadRequest(
            home=str(self.launcher.scratch.home),
            file=program.main,
            names=program.names,
            adapter=program.adapter,
            notebooks=dict(program.notebooks),
            skip=[*program.left_out, *self.to_skip],
            strict=program.policy.mode == "strict",
            memory=program.memory,
            statement_timeout=max(program.timeout, STATEMENT_TIMEOUT),
            timeout=program.load_timeout,
            trees=dict(program.trees),
        )
        exchange = self._exchange(_START_TIMEOUT)
        if (reply := exchange.ask(tuple(request))).outcome == "ready":
            self.unenforced = reply.unenforced
            program.policy.check_enforced(reply.unenforced)
            exchange, started = self._exchange(request.timeout), time.monotonic()
            reply = exchange.listen()
            self._load_seconds = min(time.monotonic() - started, request.timeout)
        if (reply := self._finish(reply, exchange)).outcome != "returned":
            self.close()
        return reply

    def _call(
        self,
        request: CallRequest,
        answer: Callable[[Reply], object],
        following: Sequence[CallRequest],
    ) -> Reply:
        is_expected = not self._sent or self._sent[0] == request
        if self.used and not (self.reuses_workers and is_expected):
            self.close()
        if not self._running and (reply := self._load()).outcome != "returned":
            return reply
        was_used, self._called = self._called, True
        # A used worker first loads the file again. Its own timer leaves that time out.
        exchange = self._exchange(request.timeout + (2 * self._load_seconds if was_used else 0))
        # A first call is made alone, so that whatever ends the worker is that call's own doing.
        self._send([request, *following] if was_used else [request])
        if len(self._sent) >= _MANY_SENT and forks():
            exchange.let_replies_gather()
        reply = self._listen(exchange, answer)
        suspect = reply.outcome in (*_MAY_ADD_UP, "spoiled") or exchange.gave_up
        if was_used and suspect and not exchange.statements:
            self.close()
            return Reply("spoiled")
        return self._finish(reply, exchange)

    def _send(self, requests: list[CallRequest]) -> None:
        """The first is the present one. Sending many at once saves waking the worker for each."""
        assert self._worker
        if len(self._sent) <= len(requests) // 2:
            new = requests[len(self._sent) :]
            self._worker.send(b"".join(pickle.dumps(tuple(request)) for request in new))
            self._sent += new
        self._sent.popleft()

    def _listen(self, exchange: Exchange, answer: Callable[[Reply], object]) -> Reply:
        reply = exchange.listen()
        while reply.outcome == "asks":
            try:
                reply = exchange.ask(answer(reply))
            except Malformed as error:
                self.close()  # It is still waiting for the answer.
                return Reply("refused", message=str(error), size=reply.size)
        if self._worker and time.monotonic() > self._next_disk_check:
            # Cases that end before `Exchange` checks on them could fill the disk together.
            self._next_disk_check = time.monotonic() + _DISK_CHECK_INTERVAL
            if self.launcher.scratch.overfull(self._worker.pid):
                return Reply("overfull")
        return reply

    def _exchange(self, timeout: float) -> Exchange:
        assert self._worker
        memory, scratch = self.program.memory, self.launcher.scratch
        return Exchange(self._worker, self._unread, timeout, memory, scratch)

    def _finish(self, reply: Reply, exchange: Exchange) -> Reply:
        """End a worker that cannot go on, and record what happened as the file loaded."""
        if reply.outcome in ("ready", "asks", "spoiled"):
            reply = Reply("crash", message=BAD_REPLY)
        if exchange.gave_up or not (reply.outcome in _WORKER_GOES_ON or reply.endless):
            status = self.close()
            if reply.outcome == "crash" and not reply.message:
                reply.message = _exit_words(status)
            if exchange.statements and SKIP_ALL not in self.to_skip:
                self.workarounds.skipped[exchange.statements[-1]] = reply
                self.to_skip.append(exchange.statements[-1])
                if len(self.to_skip) >= MAX_RESTARTS:
                    self.to_skip.append(SKIP_ALL)
        self.workarounds.add(reply)
        self.main_block_matters |= reply.main_block_matters
        self.replacements = self.replacements or reply.replacements
        return reply


def _exit_words(status: int | None) -> str:
    if status is None:
        return "it ended without an answer"
    if -status in set(signal.Signals):
        return f"it was ended by the signal {signal.Signals(-status).name}"
    return f"it ended with exit status {status}"
