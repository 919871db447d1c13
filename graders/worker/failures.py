"""Saying what went wrong in student code, and on which of the student's lines."""

import traceback

from . import obstacles
from .places import student
from .wire import MAX_TEXT, Reply, clean


def where(frames: traceback.StackSummary) -> tuple[str, str]:
    """The innermost of the student's lines, and a traceback of the student's frames alone."""
    place, lines = "", []
    for frame in [frame for frame in frames if student.is_own(frame.filename)][-8:]:
        place = student.name(frame.filename, frame.lineno or 0)
        lines.append(f"{place}, in {frame.name}\n    {(frame.line or '')[:200]}\n")
    return clean(place), clean("".join(lines))


def describe(error: BaseException) -> Reply:
    reply = Reply("memory" if isinstance(error, MemoryError) else "raised")
    reply.exception = [clean(kind.__name__)[:80] for kind in type(error).__mro__[:20]]
    reply.place, frames = where(traceback.extract_tb(error.__traceback__))
    try:
        text = str(error)[:MAX_TEXT]
        reply.obstacle = clean(obstacles.behind(error))[:300]
    except Exception:
        text = ""
    if isinstance(error, SyntaxError) and error.filename:
        reply.place, text = clean(student.name(error.filename, error.lineno or 1)), error.msg
        reply.source_line = clean((error.text or "").strip()[:200])
        frames += f"{reply.place}\n    {reply.source_line}\n"
    name, reply.message = type(error).__name__, clean(text).replace(str(student.home), ".")
    reply.traceback = f"{frames}{name}: {reply.message}" if reply.message else frames + name
    return reply
