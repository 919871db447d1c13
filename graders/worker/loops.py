"""Proving that a loop cannot end, so that it need not run until the time limit.

Suppose that a function jumps back to the start of a `while` loop, and all that its code can read
is exactly as it was at an earlier such jump. If that code reads no clock, file or random number,
it will go round in the same way for ever. A loop with a counter never repeats like this, and is
left to the time limit. So is a loop inside a `for` loop of the same function.
"""

import ast
import dis
import inspect
import signal
import sys
from collections import Counter
from collections.abc import Callable
from functools import cache
from pathlib import Path
from time import process_time
from types import CodeType, FrameType
from typing import Any

from .object_state import Digester
from .places import student

_REPEATS = 3
"""Two would do, but for what a digest cannot see, such as which arrays share their entries."""
_PREDICTABLE = frozenset(
    """abc builtins bisect cmath collections copy copyreg dataclasses enum fractions functools heapq
    itertools math numbers numpy operator typing""".split()
)
"""Packages whose results depend on the arguments alone, apart from the names below."""
_UNPREDICTABLE = frozenset(
    """random id hash open input eval exec globals vars getattr __import__ __dict__ __globals__
    __builtins__ datetime64 load loadtxt genfromtxt fromfile memmap ctypes""".split()
)
_RESUMABLE = inspect.CO_GENERATOR | inspect.CO_COROUTINE | inspect.CO_ASYNC_GENERATOR


class _PredictableDigester(Digester):
    """Gives no digest for objects that lead to anything unpredictable."""

    def __init__(self, words: set[str]) -> None:
        super().__init__()
        self._words = words

    def library_parts(self, value: Any, module: str) -> object:
        """The attributes that the code names, since it could keep a counter in one."""
        parts = [part.lstrip("_") for part in module.split(".")]
        # Pickle itself uses getattr, for a bound method.
        names = {*parts, getattr(value, "__name__", "")} - {"getattr"}
        if parts[0] not in _PREDICTABLE or names & _UNPREDICTABLE:
            raise ValueError(module)
        attributes = getattr(value, "__dict__", {})
        return [attributes[name] for name in sorted(attributes.keys() & self._words)]


class LoopWatch:
    """Traces the running code for a short while. `found` is called inside an endless loop."""

    def __init__(self, found: Callable[[FrameType], None]) -> None:
        self._found = found
        self._end = 0.0
        self._codes: dict[CodeType, dict[str, Any]] = {}
        """The student's functions that have run, each with its module's names."""
        self._positions: dict[FrameType, int] = {}
        self._seen: Counter[tuple[FrameType, int, bytes]] = Counter()
        """How often each state was seen, with its frame and the position in that frame's code."""

    @property
    def running(self) -> bool:
        return bool(self._end)

    def start(self, frame: FrameType | None, seconds: float) -> bool:
        """Returns False if there is nothing to watch, or an alarm could end the loop."""
        if sys.gettrace() or (sys.platform != "win32" and signal.getitimer(signal.ITIMER_REAL)[0]):
            return False
        while frame:
            if student.is_own(frame.f_code.co_filename):
                self._follow(frame)
            frame = frame.f_back
        if self._positions:
            self._end = process_time() + seconds
            sys.settrace(self._on_call)
        return self.running

    def stop(self) -> None:
        if self.running:
            sys.settrace(None)
            for frame in self._positions:
                frame.f_trace = None
            self._end, self._codes, self._positions, self._seen = 0.0, {}, {}, Counter()

    def _follow(self, frame: FrameType) -> None:
        self._codes[frame.f_code] = frame.f_globals
        if not frame.f_code.co_flags & _RESUMABLE:
            self._positions[frame] = frame.f_lasti
            frame.f_trace = self._on_line

    def _on_call(self, frame: FrameType, _event: str, _value: object) -> None:
        if process_time() > self._end:
            self.stop()
        elif student.is_own(frame.f_code.co_filename):
            self._codes[frame.f_code] = frame.f_globals

    def _on_line(self, frame: FrameType, event: str, _value: object) -> Any:
        if event != "line" or frame not in self._positions:
            return frame.f_trace
        previous, position = self._positions[frame], frame.f_lasti
        self._positions[frame] = position
        if position <= previous and self._repeats(frame, position):
            self.stop()
            self._found(frame)
        elif process_time() > self._end:
            self.stop()
        return frame.f_trace

    def _repeats(self, frame: FrameType, position: int) -> bool:
        """Called after each jump back."""
        if _may_hold_iterator(frame):
            return False
        if (state := self._state(frame)) is None:
            return False
        self._seen[frame, position, state] += 1
        return self._seen[frame, position, state] >= _REPEATS

    def _state(self, frame: FrameType) -> bytes | None:
        """The frame's variables, and the global ones that are named by code that has run."""
        named = []
        for code, names in self._codes.items():
            for name in code.co_names:
                imports_it = name in sys.modules and name not in names and _imports(code)
                if name in _UNPREDICTABLE or (imports_it and name not in _PREDICTABLE):
                    return None
                if name in names:
                    named.append(names[name])
        words = {name for code in self._codes for name in code.co_names}
        return _PredictableDigester(words).digest((len(self._codes), dict(frame.f_locals), named))


def _may_hold_iterator(frame: FrameType) -> bool:
    """Inside a `for` loop, a part of the state is in the iterator, which is no variable."""
    try:
        headers, insides = _for_loop_lines(frame.f_code.co_filename)
    except Exception:  # It would be raised in the student's code.
        return True
    # A `while` loop that begins with a `for` loop jumps back to where that loads its iterable.
    loads = dis.opname[frame.f_code.co_code[frame.f_lasti]].startswith("LOAD_")
    return frame.f_lineno in insides or (frame.f_lineno in headers and not loads)


@cache
def _for_loop_lines(file: str) -> tuple[set[int], set[int]]:
    """The first lines of the `for` statements, and the lines inside them and in comprehensions."""
    headers, insides = set[int](), set[int]()
    for node in ast.walk(ast.parse(Path(file).read_bytes())):
        if isinstance(node, ast.For):
            headers.add(node.lineno)
            first = min(node.lineno + 1, node.body[0].lineno)
            insides.update(range(first, (node.end_lineno or first) + 1))
        elif isinstance(node, ast.ListComp | ast.SetComp | ast.DictComp):
            insides.update(range(node.lineno, (node.end_lineno or node.lineno) + 1))
    return headers, insides


def _imports(code: CodeType) -> bool:
    return dis.opmap["IMPORT_NAME"] in code.co_code[::2]
