"""Watching a call for feedback: which lines run, which loop does not end, and the values there.

The grader sends the student's files as syntax trees with three of our names in them, which `wire`
describes. They are defined here, among the builtins. No call that counts for a mark is watched.
"""

import builtins
import math
import sys
import traceback
from collections import defaultdict
from collections.abc import Callable
from types import FrameType
from typing import Any

from .places import student
from .values import variables
from .wire import (
    EDIT,
    LOOP_ROUND,
    LOOP_START,
    MAX_SHOWN,
    MAX_TEXT,
    NO_EDIT,
    Reply,
    Seen,
    Watch,
    clean,
)


class TooManyRounds(BaseException):
    """Not an Exception, which the student's code may catch."""


class Watcher:
    def __init__(self) -> None:
        self._rounds: dict[int, int] = {}
        """By loop, its rounds since it last started."""
        self._limit: float = math.inf
        self._seen = Seen()
        vars(builtins).update({EDIT: NO_EDIT, LOOP_START: self._start, LOOP_ROUND: self._round})

    def switch_on(self, edit: int) -> None:
        vars(builtins)[EDIT] = edit

    def call(self, act: Callable[[], Reply], watch: Watch) -> Reply:
        """An exception is reported by its type and lines alone, which is quicker than in words."""
        self._seen, self._limit = Seen(), watch.max_rounds
        tracer = _Tracer(self._seen, watch) if watch.lines or watch.show else None
        try:
            sys.settrace(tracer.on_call if tracer else None)
            reply = act()
        except (Exception, SystemExit, TooManyRounds) as error:
            reply = self._failure(error)
        finally:
            sys.settrace(None)
            self._limit = math.inf
        if tracer:
            tracer.finish()
        if self._seen.stopped_loop is not None:  # Even if the code caught that, and went on.
            reply = Reply("raised", exception=[TooManyRounds.__name__])
        reply.seen = self._seen
        return reply

    def _failure(self, error: BaseException) -> Reply:
        frames = traceback.walk_tb(error.__traceback__)
        places = [(frame.f_code.co_filename, line) for frame, line in frames]
        own = [(file, line) for file, line in places if student.is_own(file)][-MAX_SHOWN * 2 :]
        self._seen.stack = [(student.relative(file), line) for file, line in own]
        # A course may use an exception, or its message, for a status.
        names = [kind.__name__ for kind in type(error).__mro__]
        return Reply("raised", message=clean(str(error)[:MAX_TEXT]), exception=names)

    def _start(self, loop: int) -> None:
        self._rounds[loop] = 0

    def _round(self, loop: int) -> None:
        rounds = self._rounds[loop] = self._rounds[loop] + 1
        if rounds > self._seen.rounds:
            if rounds > self._limit:
                if self._seen.stopped_loop is None:
                    self._seen.stopped_loop = loop
                raise TooManyRounds
            self._seen.rounds = rounds


class _Tracer:
    def __init__(self, seen: Seen, watch: Watch) -> None:
        self._seen, self._names = seen, watch.names
        self._lines: defaultdict[str, set[int]] = defaultdict(set)
        file, first, last = watch.show or ("", 0, 0)
        self._shown_file, self._shown_lines = str(student.home / file), range(first, last + 1)
        self._on_shown_line: set[FrameType] = set()

    def on_call(self, frame: FrameType, _event: str, _value: object) -> Any:
        return self._on_line if student.is_own(frame.f_code.co_filename) else None

    def _on_line(self, frame: FrameType, event: str, _value: object) -> Any:
        file = frame.f_code.co_filename
        if event == "line":
            self._seen.steps += 1
            self._lines[file].add(frame.f_lineno)
        if file == self._shown_file:
            self._note_values(frame, event)
        return self._on_line

    def _note_values(self, frame: FrameType, event: str) -> None:
        """As a function leaves the statement. A comprehension or lambda is a part of that."""
        name = frame.f_code.co_name
        if name.startswith("<") and name != "<module>":
            return
        if event != "return" and frame.f_lineno in self._shown_lines:
            self._on_shown_line.add(frame)
        elif frame in self._on_shown_line:
            self._on_shown_line.remove(frame)
            self._seen.visits += 1
            # The first visits, and the last one.
            self._seen.values[MAX_SHOWN - 1 :] = [variables(frame, self._names)]

    def finish(self) -> None:
        self._seen.lines = {student.relative(x): sorted(lines) for x, lines in self._lines.items()}
