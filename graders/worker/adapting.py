"""Running an instructor's adapter, which stands between the grader and a student's file."""

import errno
import sys
import traceback
from collections.abc import Iterable
from types import ModuleType, SimpleNamespace
from typing import Any

from . import calling, failures
from .loading import StudentCode
from .output import OutputBuffer
from .scripts import MAX_PRINTED, Script
from .wire import CallRequest, Reply, clean

_FILE = "<adapter>"


class StudentFile:
    """The student's file, as an adapter sees it."""

    def __init__(self, code: StudentCode, script: Script) -> None:
        self._code, self._script = code, script

    @property
    def module(self) -> ModuleType:
        return self._code.module

    def run_script(self, stdin: str | bytes = "", args: Iterable[object] = ()) -> str:
        data = stdin.encode() if isinstance(stdin, str) else stdin
        return self._script.run(data, [args] if isinstance(args, str) else list(map(str, args)))


class Adapter:
    def __init__(self, source: str, code: StudentCode, output_buffer: OutputBuffer) -> None:
        self._code, self.script = code, Script(code.path, output_buffer)
        self._compiled = compile(source, _FILE, "exec", dont_inherit=True)

    def load(self) -> Reply:
        """Run the adapter's own file. This is done before each case."""
        self._module = sys.modules["_lpgrade_adapter"] = ModuleType("_lpgrade_adapter")
        try:
            exec(self._compiled, vars(self._module))
        except Exception as error:
            return _refusal(f"The course's adapter failed ({_words(error)}). Tell your instructor.")
        return Reply("returned")

    def call(self, arguments: dict[str, Any], request: CallRequest) -> Reply:
        self.script.printed = None
        try:
            result = self._module.run(
                StudentFile(self._code, self.script), SimpleNamespace(**arguments)
            )
        except Exception as error:
            if isinstance(error, OSError) and error.errno == errno.EFBIG:
                size = f"Your program wrote over {MAX_PRINTED >> 20} MiB."
                return _refusal(f"{size} Look for a loop that does not end.")
            frames = traceback.extract_tb(error.__traceback__)
            student_line, _ = failures.where(frames)
            if student_line or isinstance(error, SyntaxError | MemoryError):
                raise
            # Not the student's exception, so `statuses` must not turn it into an answer.
            return self._unreadable(_words(error))
        if result is None and self.script.printed is not None and not request.status_codes:
            return self._unreadable("no answer was found in it")
        return calling.extract(result, request)

    def _unreadable(self, reason: str) -> Reply:
        if (printed := self.script.printed) is None:
            return _refusal(f"Your code does not fit the interface that was set ({reason}).")
        text = " / ".join(printed.strip()[-200:].splitlines())
        shown = f'What it printed ends: "{text}"' if text else "It printed nothing."
        cure = "Compare it with the format that was set."
        return _refusal(f"Your program's output could not be read ({reason}). {cure} {shown}")


def _words(error: Exception) -> str:
    frames = [x for x in traceback.extract_tb(error.__traceback__) if x.filename == _FILE]
    place = f", at line {frames[-1].lineno} of the adapter" if frames else ""
    return f"{type(error).__name__}: {str(error)[:200]}".removesuffix(": ") + place


def _refusal(message: str) -> Reply:
    return Reply("refused", message=clean(message))
