"""Saying what went wrong in student code, and on which of the student's lines."""

import traceback
from pathlib import Path
from typing import Any

from . import absent
from .wire import MAX_TEXT, clean


def where(frames: traceback.StackSummary, home: Path) -> tuple[str, str]:
    """The innermost of the student's lines, and a traceback of the student's frames alone."""
    own = [frame for frame in frames if Path(frame.filename).is_relative_to(home)][-8:]
    lines = []
    for frame in own:
        place = f"{Path(frame.filename).relative_to(home).as_posix()}, line {frame.lineno}"
        lines.append(f"{place}, in {frame.name}\n    {(frame.line or '')[:200]}\n")
    return (clean(place) if own else ""), clean("".join(lines))


def describe(error: BaseException, home: Path) -> dict[str, Any]:
    place, frames = where(traceback.extract_tb(error.__traceback__), home)
    try:
        text, lack = str(error)[:MAX_TEXT], absent.lack(error)
    except Exception:
        text = lack = ""
    if isinstance(error, SyntaxError) and error.filename:
        place = clean(f"{Path(error.filename).name}, line {error.lineno}")
        text = error.msg
        frames += clean(f"{place}\n    {(error.text or '').strip()[:200]}\n")
    name = type(error).__name__
    text = clean(text).replace(str(home), ".")
    return {
        "outcome": "memory" if isinstance(error, MemoryError) else "raised",
        "exception": [clean(kind.__name__)[:80] for kind in type(error).__mro__[:20]],
        "message": text,
        "lack": clean(lack)[:300],
        "place": place,
        "traceback": f"{frames}{name}: {text}" if text else frames + name,
    }
