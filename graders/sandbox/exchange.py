"""Receiving a worker's replies during one case, under the grader's own clock.

Nothing that a worker sends is trusted.
"""

import pickle
import time
from fractions import Fraction

import msgspec

from graders.sandbox.launcher import Process
from graders.sandbox.scratch import Scratch
from graders.sandbox.usage import UsageMonitor
from graders.worker import wire
from graders.worker.wire import MAX_REPLY, Outcome, Replacement, Reply
from problem_bank.returned import Member, Opaque
from reference.rationals import exact

_CHECK_INTERVAL = 0.05
_GATHERING_TIME = 0.002
BAD_REPLY = "it wrote to the grader's own channel"
_DECODER = msgspec.json.Decoder(Reply)


class Exchange:
    def __init__(
        self, process: Process, unread: bytearray, timeout: float, memory: int, scratch: Scratch
    ) -> None:
        """`unread` is shared by a worker's exchanges, since it may have gone on to later cases."""
        self._scratch = scratch
        self._process, self._timeout, self._memory = process, timeout, memory
        self._unread, self._received = unread, 0
        self._monitor: UsageMonitor | None = None
        self.statements: list[str] = []
        """The top-level statements that are running, innermost last."""
        self._waited = self._next_check = 0.0
        self.gave_up = False
        """Whether the last reply is the grader's own, for a worker that has to be ended."""

    def ask(self, message: object) -> Reply:
        self._process.send(pickle.dumps(message))
        return self.listen()

    def let_replies_gather(self) -> None:
        """For a worker with many requests to answer. Waking us for each reply would slow it."""
        if b"\n" not in self._unread:
            if chunk := self._process.read(0):
                self._unread += chunk
            else:
                time.sleep(_GATHERING_TIME)

    def listen(self) -> Reply:
        while (reply := self._next()).outcome == "starts":
            self.statements = (
                [*self.statements[-9:], reply.place] if reply.place else self.statements[:-1]
            )
        reply.size = self._received + (len(self._unread) if self.gave_up else 0)
        return reply

    def _next(self) -> Reply:
        has_died, searched = False, 0
        while (end := self._unread.find(b"\n", searched)) < 0:
            searched = len(self._unread)
            # In total, since the grader keeps every callback's call.
            if self._received + searched > MAX_REPLY:
                return self._give_up("oversized", f"it is over {MAX_REPLY} bytes")
            started = time.monotonic()
            chunk = self._process.read(_CHECK_INTERVAL)
            self._waited += time.monotonic() - started
            if chunk == b"" or (has_died and not chunk):
                return self._give_up("crash")
            self._unread += chunk or b""
            reason = self._check()
            has_died = has_died or reason == "crash"  # Its last reply may still be in the pipe.
            if reason and not has_died:
                return self._give_up(reason)
        line = bytes(self._unread[:end])
        del self._unread[: end + 1]
        self._received += end + 1
        return read_reply(line)

    def _give_up(self, outcome: Outcome, message: str = "") -> Reply:
        self.gave_up = True
        return Reply(outcome, message=message)

    def _check(self) -> Outcome | None:
        if self._waited < self._next_check + _CHECK_INTERVAL:
            return None
        self._next_check = self._waited
        if self._monitor is None:
            self._monitor = UsageMonitor(self._process.pid, self._timeout, self._memory)
        if self._scratch.overfull(self._process.pid):
            return "overfull"
        return self._monitor.reason_to_stop(self._waited)


def read_reply(line: bytes) -> Reply:
    try:
        if line.count(b",") + line.count(b"[") > 5 * wire.MAX_ITEMS:
            raise ValueError("too many entries")
        reply = _DECODER.decode(line)
        reply.fields = {name[:80]: _restore(value, 0) for name, value in reply.fields.items()}
    except (ValueError, TypeError, ArithmeticError, RecursionError, msgspec.DecodeError):
        return Reply("crash", message=BAD_REPLY)
    return _trimmed(reply)


def _trimmed(reply: Reply, nested: bool = False) -> Reply:
    reply.skipped = [] if nested else [_trimmed(each, True) for each in reply.skipped[:20]]
    reply.fields, reply.shape = {} if nested else reply.fields, reply.shape[:300]
    reply.obstacle, reply.source_line = reply.obstacle[:300], reply.source_line[:200]
    reply.replacements = [Replacement(*(x[:200] for x in y)) for y in reply.replacements[:20]]
    for names in (reply.stand_ins, reply.refused_imports, reply.old_numpy_names, reply.unenforced):
        names[:] = [name[:100] for name in names[:20]]
    reply.reload_seconds = min(max(reply.reload_seconds, 0.0), 3600.0)
    reply.doubts = [sentence[:300] for sentence in reply.doubts[:3]]
    reply.exception = [name[:80] for name in reply.exception[:20]]
    reply.message, reply.place = reply.message[: wire.MAX_TEXT], reply.place[:200]
    reply.traceback, reply.output = reply.traceback[:6000], reply.output[:6000]
    if reply.seen:
        reply.seen.values = [text[:600] for text in reply.seen.values[: wire.MAX_SHOWN]]
    return reply


def _restore(value: object, depth: int) -> object:
    """Numbers become Fractions. The rest is str, bool, None, list, dict, Member or Opaque."""
    if type(value) is float:
        return exact(value)
    if depth > wire.MAX_DEPTH:
        raise ValueError("too deep")
    match value:
        case None | bool():
            return value
        case str():
            return value[: wire.MAX_TEXT]
        case list():
            return [_restore(item, depth + 1) for item in value]
        case {"fraction": [str(top), str(bottom)]} if len(top + bottom) < wire.MAX_BITS:
            return Fraction(int(top, 16), int(bottom, 16))
        case {"pairs": list(pairs)}:
            return {_key(_restore(k, depth + 1)): _restore(v, depth + 1) for k, v in pairs}
        case {"enum": [str(name), inner]}:
            return Member(name[:80], _restore(inner, depth + 1))
        case {"float": str(text)} | {"other": str(text)}:
            return Opaque(text[:80])
    raise ValueError("not an answer")


def _key(key: object) -> object:
    return tuple(map(_key, key)) if isinstance(key, list) else key
