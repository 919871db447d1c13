"""Saying what went wrong in student code, and on which of the student's lines."""

import traceback
from pathlib import Path

from . import absent
from .wire import MAX_TEXT, Reply, clean


def where(frames: traceback.StackSummary, home: Path) -> tuple[str, str]:
    """The innermost of the student's lines, and a traceback of the student's frames alone."""
    own = [frame for frame in frames if Path(frame.filename).is_relative_to(home)][-8:]
    lines = []
    for frame in own:
        place = f"{Path(frame.filename).relative_to(home).as_posix()}, line {frame.lineno}"
        lines.append(f"{place}, in {frame.name}\n    {(frame.line or '')[:200]}\n")
    return (clean(place) if own else ""), clean("".join(lines))


def describe(error: BaseException, home: Path) -> Reply:
    reply = Reply("memory" if isinstance(error, MemoryError) else "raised")
    reply.exception = [clean(kind.__name__)[:80] for kind in type(error).__mro__[:20]]
    reply.place, frames = where(traceback.extract_tb(error.__traceback__), home)
    try:
        text = str(error)[:MAX_TEXT]
        reply.missing_package = clean(absent.missing_package(error))[:300]
    except Exception:
        text = ""
    if isinstance(error, SyntaxError) and error.filename:
        reply.place, text = clean(f"{Path(error.filename).name}, line {error.lineno}"), error.msg
        reply.source_line = clean((error.text or "").strip()[:200])
        frames += f"{reply.place}\n    {reply.source_line}\n"
    name, reply.message = type(error).__name__, clean(text).replace(str(home), ".")
    reply.traceback = f"{frames}{name}: {reply.message}" if reply.message else frames + name
    return reply
