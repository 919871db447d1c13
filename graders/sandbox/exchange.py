"""Waiting for a worker's replies during one case, under the grader's own clock."""

import pickle
import time
from typing import TYPE_CHECKING, Any

from graders.sandbox.launcher import Process
from graders.sandbox.replies import Outcome, Reply, read_reply
from graders.sandbox.scratch import Scratch
from graders.worker.wire import MAX_REPLY

if TYPE_CHECKING:
    from graders.sandbox.watching import Watch

_PATIENCE = 0.05


class Exchange:
    def __init__(self, process: Process, timeout: float, memory: int, scratch: Scratch) -> None:
        self._scratch = scratch
        self._process, self._timeout, self._memory = process, timeout, memory
        self._unread, self._received = bytearray(), 0
        self._watch: Watch | None = None
        self.statements: list[str] = []
        """The top-level statements that are running, innermost last."""
        self._waited = self._next_look = 0.0

    def ask(self, message: Any) -> Reply:
        self._process.send(pickle.dumps(message))
        return self.listen()

    def listen(self) -> Reply:
        while (reply := self._next()).outcome == "starts":
            self.statements = (
                [*self.statements[-9:], reply.place] if reply.place else self.statements[:-1]
            )
        reply.size = self._received
        return reply

    def _next(self) -> Reply:
        dying, searched = False, 0
        while (end := self._unread.find(b"\n", searched)) < 0:
            searched = len(self._unread)
            if self._received > MAX_REPLY:  # In all, since the grader keeps every callback's call.
                return Reply("oversized", message=f"it is over {MAX_REPLY} bytes")
            started = time.monotonic()
            chunk = self._process.read(_PATIENCE)
            self._waited += time.monotonic() - started
            if chunk == b"" or (dying and not chunk):
                return Reply("crash")
            self._unread += chunk or b""
            self._received += len(chunk or b"")
            breach = self._look()
            dying |= breach == "crash"  # Its last words may still be in the pipe.
            if breach and not dying:
                return Reply(breach)
        line = bytes(self._unread[:end])
        del self._unread[: end + 1]
        return read_reply(line)

    def _look(self) -> Outcome | None:
        if self._waited < self._next_look + _PATIENCE:
            return None
        self._next_look = self._waited
        if self._watch is None:
            from graders.sandbox.watching import Watch  # Most runs never need psutil.

            self._watch = Watch(self._process.pid, self._timeout, self._memory)
        if self._scratch.overfull(self._process.pid):
            return "overfull"
        return self._watch.breach(self._waited)
