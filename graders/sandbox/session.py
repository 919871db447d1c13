"""One student's file, loaded in a worker and ready to be called."""

import signal
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from graders.sandbox.exchange import Exchange
from graders.sandbox.launcher import Launcher, Process
from graders.sandbox.policy import Policy
from graders.sandbox.replies import INTRUDED, Reply
from problem_bank.returned import Malformed

LOAD_TIMEOUT = 5.0
STATEMENT_TIMEOUT = 1.0
MAX_RESTARTS = 3
_MOST_NOTED = 20
_SURVEY_INTERVAL = 0.05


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
    """Its source, which is sent to the worker and never written to the folder."""
    policy: Policy = field(default_factory=Policy)

    @property
    def load_timeout(self) -> float:
        return max(self.timeout, LOAD_TIMEOUT)


class Session:
    def __init__(self, launcher: Launcher, program: Program) -> None:
        self._launcher, self.program = launcher, program
        self._process: Process | None = None
        self.used = False
        """Whether the present worker has made a call, and so may hold state."""
        self.slowest = 0.0
        self.skipped: dict[str, Reply] = {}
        """By place, the top-level statements that failed, and how."""
        self.imitated: set[str] = set()
        self.refused: set[str] = set()
        self.gaps: list[str] = []
        """What the workers are not kept from."""
        self.avoid: list[str] = []
        """The top-level statements that have ended a worker. Later workers are told of them."""
        self._next_survey = time.monotonic() + _SURVEY_INTERVAL

    def load(self) -> Reply:
        """Start a fresh worker. The outcome is "returned" if the file loaded."""
        return self._persist(self._load)

    def call(self, request: dict[str, Any], answer: Callable[[Reply], Any]) -> Reply:
        """`answer` serves the calls that the student's code makes to the grader."""
        return self._persist(lambda: self._call(request, answer))

    def _persist(self, act: Callable[[], Reply]) -> Reply:
        """Try again for as long as it was a top-level statement that ended the worker."""
        while True:
            known = len(self.avoid)
            reply = act()
            if len(self.avoid) == known or reply.outcome == "returned":
                return reply

    def _load(self) -> Reply:
        self.close()
        program, scratch = self.program, self._launcher.scratch
        scratch.fill(program.files)
        self._process = self._launcher.start(program.policy)
        setup = {
            "home": str(scratch.home),
            "file": program.main,
            "names": program.names,
            "adapter": program.adapter,
            "avoid": self.avoid,
            "strict": program.policy.mode == "strict",
            "memory": program.memory,
            "seed": 0,
            "statement_timeout": max(program.timeout, STATEMENT_TIMEOUT),
            "timeout": program.load_timeout,
        }
        exchange = self._exchange(program.load_timeout)
        if (reply := exchange.ask(setup)).outcome == "ready":
            self.gaps = reply.gaps
            program.policy.accept(reply.gaps)
            reply = exchange.listen()
        if (reply := self._settle(reply, exchange)).outcome != "returned":
            self.close()
        return reply

    def _call(self, request: dict[str, Any], answer: Callable[[Reply], Any]) -> Reply:
        if self._process is None and (reply := self._load()).outcome != "returned":
            return reply
        self.used = True
        exchange = self._exchange(request["timeout"])
        reply = exchange.ask(request)
        while reply.outcome == "asks":
            try:
                reply = exchange.ask(answer(reply))
            except Malformed as error:
                reply = Reply("refused", message=str(error), size=reply.size)
        self.slowest = max(self.slowest, reply.seconds)
        if self._process and time.monotonic() > self._next_survey:
            # Cases that are too quick to be watched could fill the disk between them.
            self._next_survey = time.monotonic() + _SURVEY_INTERVAL
            if self._launcher.scratch.overfull(self._process.pid):
                reply = Reply("overfull")
        return self._settle(reply, exchange)

    def close(self) -> int | None:
        """End the worker, if there is one, and return its exit status."""
        process, self._process, self.used = self._process, None, False
        return process.end() if process else None

    def _exchange(self, timeout: float) -> Exchange:
        assert self._process
        return Exchange(self._process, timeout, self.program.memory, self._launcher.scratch)

    def _settle(self, reply: Reply, exchange: Exchange) -> Reply:
        """End a worker that did not answer, and keep what it says of the student's top level."""
        if reply.outcome in ("ready", "asks"):
            reply = Reply("crash", message=INTRUDED)
        if reply.outcome not in ("returned", "raised"):
            status = self.close()
            if reply.outcome == "crash" and not reply.message:
                reply.message = _ending(status)
            if exchange.statements and "*" not in self.avoid:
                self.skipped[exchange.statements[-1]] = reply
                self.avoid.append(exchange.statements[-1])
                self.avoid += ["*"] * (len(self.avoid) >= MAX_RESTARTS)
        for known, names in ((self.imitated, reply.imitated), (self.refused, reply.refused)):
            known.update(names[: _MOST_NOTED - len(known)])
        for failure in reply.skipped[: max(0, _MOST_NOTED - len(self.skipped))]:
            self.skipped.setdefault(failure.place, failure)
        return reply


def _ending(status: int | None) -> str:
    if status is None:
        return "it ended without an answer"
    if -status in set(signal.Signals):
        return f"it was ended by the signal {signal.Signals(-status).name}"
    return f"it ended with exit status {status}"
