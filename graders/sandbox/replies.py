"""Reading what a worker sends. None of it is trusted."""

from fractions import Fraction
from typing import Any, Literal

import msgspec

from graders.worker import wire
from problem_bank.returned import Member, Opaque
from reference.rationals import exact

Outcome = Literal[
    "returned",
    "raised",
    "asks",
    "starts",
    "ready",
    "overfull",
    "refused",
    "missing",
    "oversized",
    "timeout",
    "stalled",
    "memory",
    "crash",
]


class Reply(msgspec.Struct):
    outcome: Outcome
    fields: dict[str, Any] = {}
    """Numbers are Fractions, sequences are lists; the rest is str, bool, None, dict or as above."""
    message: str = ""
    exception: list[str] = []
    """The name of the exception's class, and of those it derives from."""
    place: str = ""
    traceback: str = ""
    output: str = ""
    seconds: float = 0.0
    """CPU time, by the worker's own word. No mark depends on it."""
    lack: str = ""
    """The missing package or removed name that the exception comes to, if it does."""
    skipped: "list[Reply]" = []
    """The top-level statements that failed and were passed over."""
    imitated: list[str] = []
    """The display packages that are absent, and were stood in for."""
    refused: list[str] = []
    """The imports that were not allowed."""
    gaps: list[str] = []
    """What the worker could not confine itself from."""
    size: int = 0
    """All the bytes that the worker sent for this case, as the grader counted them."""


INTRUDED = "it wrote to the grader's own channel"
_DECODER = msgspec.json.Decoder(Reply)


def read_reply(line: bytes) -> Reply:
    try:
        if line.count(b",") + line.count(b"[") > 5 * wire.MAX_ITEMS:
            raise ValueError("too many entries")
        reply = _DECODER.decode(line)
        reply.fields = {name[:80]: _restore(value, 0) for name, value in reply.fields.items()}
    except (ValueError, TypeError, ArithmeticError, RecursionError, msgspec.DecodeError):
        return Reply("crash", message=INTRUDED)
    return _trimmed(reply)


def _trimmed(reply: Reply, nested: bool = False) -> Reply:
    reply.skipped = [] if nested else [_trimmed(each, True) for each in reply.skipped[:20]]
    reply.lack, reply.fields = reply.lack[:300], {} if nested else reply.fields
    for names in (reply.imitated, reply.refused, reply.gaps):
        names[:] = [name[:100] for name in names[:20]]
    reply.exception = [name[:80] for name in reply.exception[:20]]
    reply.message, reply.place = reply.message[: wire.MAX_TEXT], reply.place[:200]
    reply.traceback, reply.output = reply.traceback[:6000], reply.output[:6000]
    return reply


def _restore(value: Any, depth: int) -> Any:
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


def _key(key: Any) -> Any:
    return tuple(map(_key, key)) if isinstance(key, list) else key
