"""A kind that an instructor wrote, in a Python file of its own."""

import hashlib
import inspect
import sys
import traceback
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from graders.kinds.base import Kind
from problem_bank.files import read_text
from reference.errors import InputError


class Plugin(NamedTuple):
    """The source is pickled with the assignment, so that another process can load it too."""

    file: str
    source: str

    @classmethod
    def read(cls, path: Path) -> "Plugin":
        return cls(str(path), read_text(path))

    def kind(self) -> type[Kind]:
        module = self._module()
        classes = [x for x in vars(module).values() if isinstance(x, type) and issubclass(x, Kind)]
        own = [kind for kind in classes if kind.__module__ == module.__name__]
        if len(own) != 1:
            message = f"this file has {len(own)} subclasses of graders.kinds.Kind. Define one."
            raise InputError(message, self.file)
        lacking = [name for name in ("call", "credit", "fields") if not hasattr(own[0], name)]
        if lacking or inspect.isabstract(own[0]):
            names = ", ".join([*lacking, *sorted(own[0].__abstractmethods__)])
            raise InputError(f"{own[0].__name__} lacks {names}. Add that.", self.file)
        return own[0]

    def input_error(self, error: Exception) -> InputError:
        """Turn an exception from this file's code into an error that gives the line."""
        frames = [x for x in traceback.extract_tb(error.__traceback__) if x.filename == self.file]
        line = frames[-1].lineno if frames else getattr(error, "lineno", None)
        return InputError(f"{type(error).__name__}: {error}. Correct the kind.", self.file, line)

    def _module(self) -> ModuleType:
        name = f"lpgrade_kind_{hashlib.sha256(self.source.encode()).hexdigest()[:16]}"
        if name not in sys.modules:
            module = sys.modules[name] = ModuleType(name)
            module.__file__ = self.file
            try:
                exec(compile(self.source, self.file, "exec"), vars(module))
            except Exception as error:
                del sys.modules[name]
                raise self.input_error(error) from None
        return sys.modules[name]
