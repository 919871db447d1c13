"""Reading what a worker sends. None of it is trusted."""

from fractions import Fraction
from typing import Any

import msgspec

from graders.worker import wire
from graders.worker.wire import Reply
from problem_bank.returned import Member, Opaque
from reference.rationals import exact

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
    reply.fields, reply.shape = {} if nested else reply.fields, reply.shape[:300]
    reply.missing_package, reply.source_line = reply.missing_package[:300], reply.source_line[:200]
    for names in (reply.stand_ins, reply.refused, reply.unenforced):
        names[:] = [name[:100] for name in names[:20]]
    reply.exception = [name[:80] for name in reply.exception[:20]]
    reply.message, reply.place = reply.message[: wire.MAX_TEXT], reply.place[:200]
    reply.traceback, reply.output = reply.traceback[:6000], reply.output[:6000]
    return reply


def _restore(value: Any, depth: int) -> Any:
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


def _key(key: Any) -> Any:
    return tuple(map(_key, key)) if isinstance(key, list) else key
