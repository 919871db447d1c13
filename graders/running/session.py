"""One student's file, loaded in a worker and ready to be called."""

import shutil
import signal
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from graders.kinds.returned import Malformed
from graders.running.exchange import Exchange
from graders.running.launching import Launcher, Process
from graders.running.replies import Reply

LOAD_TIMEOUT = 5.0
STATEMENT_TIMEOUT = 1.0
MAX_RESTARTS = 3


@dataclass(frozen=True)
class Program:
    files: Mapping[str, bytes]
    """By relative path. Each worker gets its own copy, in a folder that goes when it does."""
    main: str
    names: list[str]
    """What the main file must define."""
    timeout: float
    memory: int
    adapter: str = ""
    """Its source, which is sent to the worker and never written to the folder."""


class Session:
    def __init__(self, launcher: Launcher, program: Program) -> None:
        self._launcher, self.program = launcher, program
        self._process: Process | None = None
        self._home: Path | None = None
        self.used = False
        """Whether the present worker has made a call, and so may hold state."""
        self.slowest = 0.0
        self.skipped: dict[str, Reply] = {}
        """By place, the top-level statements that failed, and how."""
        self.imitated: set[str] = set()
        self._avoid: list[str] = []

    def load(self) -> Reply:
        """Start a fresh worker. The outcome is "returned" if the file loaded."""
        return self._persist(self._load)

    def call(self, request: dict[str, Any], answer: Callable[[Reply], Any]) -> Reply:
        """`answer` serves the calls that the student's code makes to the grader."""
        return self._persist(lambda: self._call(request, answer))

    def _persist(self, act: Callable[[], Reply]) -> Reply:
        """Try again for as long as it was a top-level statement that ended the worker."""
        while True:
            known = len(self._avoid)
            reply = act()
            if len(self._avoid) == known or reply.outcome == "returned":
                return reply

    def _load(self) -> Reply:
        self.close()
        program = self.program
        self._home = Path(tempfile.mkdtemp(prefix="lpgrade-")).resolve()
        for name, content in program.files.items():
            (self._home / name).parent.mkdir(parents=True, exist_ok=True)
            (self._home / name).write_bytes(content)
        self._process = self._launcher.start()
        setup = {"home": str(self._home), "file": program.main, "names": program.names}
        setup["adapter"] = program.adapter
        limits = {
            "avoid": self._avoid,
            "statement_timeout": max(program.timeout, STATEMENT_TIMEOUT),
        }
        timeout = max(program.timeout, LOAD_TIMEOUT)
        reply = self._ask(
            setup | limits | {"memory": program.memory, "seed": 0, "timeout": timeout}
        )
        if reply.outcome != "returned":
            self.close()
        return reply

    def _call(self, request: dict[str, Any], answer: Callable[[Reply], Any]) -> Reply:
        if self._process is None and (reply := self._load()).outcome != "returned":
            return reply
        self.used = True
        reply = self._ask(request, answer)
        self.slowest = max(self.slowest, reply.seconds)
        return reply

    def close(self) -> int | None:
        """End the worker, if there is one, and return its exit status."""
        process, home = self._process, self._home
        self._process, self._home, self.used = None, None, False
        status = process.end() if process else None
        if home:
            shutil.rmtree(home, ignore_errors=True)
        return status

    def _ask(self, request: dict[str, Any], answer: Callable[[Reply], Any] | None = None) -> Reply:
        assert self._process
        exchange = Exchange(self._process, request["timeout"], self.program.memory)
        reply = exchange.ask(request)
        while reply.outcome == "asks" and answer:
            try:
                reply = exchange.ask(answer(reply))
            except Malformed as error:
                reply = Reply("refused", message=str(error))
        if reply.outcome not in ("returned", "raised"):
            status = self.close()
            if reply.outcome == "crash" and not reply.message:
                reply.message = _ending(status)
            if exchange.statements and "*" not in self._avoid:
                self._avoid += [exchange.statements[-1]] + ["*"] * (
                    len(self._avoid) >= MAX_RESTARTS - 1
                )
                self.skipped[exchange.statements[-1]] = reply
        self.imitated.update(reply.imitated[: 20 - len(self.imitated)])
        for failure in reply.skipped[: max(0, 20 - len(self.skipped))]:
            self.skipped.setdefault(failure.place, failure)
        return reply


def _ending(status: int | None) -> str:
    if status is None:
        return "it ended without an answer"
    if -status in set(signal.Signals):
        return f"it was ended by the signal {signal.Signals(-status).name}"
    return f"it ended with exit status {status}"
