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

    def load(self) -> Reply:
        """Start a fresh worker. The outcome is "returned" if the file loaded."""
        self.close()
        program = self.program
        self._home = Path(tempfile.mkdtemp(prefix="lpgrade-")).resolve()
        for name, content in program.files.items():
            (self._home / name).parent.mkdir(parents=True, exist_ok=True)
            (self._home / name).write_bytes(content)
        self._process = self._launcher.start()
        setup = {"home": str(self._home), "file": program.main, "names": program.names}
        setup["adapter"] = program.adapter
        timeout = max(program.timeout, LOAD_TIMEOUT)
        reply = self._ask(setup | {"memory": program.memory, "seed": 0, "timeout": timeout})
        if reply.outcome != "returned":
            self.close()
        return reply

    def call(self, request: dict[str, Any], answer: Callable[[Reply], Any]) -> Reply:
        """`answer` serves the calls that the student's code makes to the grader."""
        if self._process is None and (reply := self.load()).outcome != "returned":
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
        return reply


def _ending(status: int | None) -> str:
    if status is None:
        return "it ended without an answer"
    if -status in set(signal.Signals):
        return f"it was ended by the signal {signal.Signals(-status).name}"
    return f"it ended with exit status {status}"
