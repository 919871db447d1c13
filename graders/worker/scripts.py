"""Running a student's file as a program, inside the worker and so under its limits."""

import atexit
import gc
import io
import os
import sys
import tempfile
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import IO, Any

from .compiling import tree_of
from .output import OutputBuffer
from .places import student

MAX_PRINTED = 32 * 2**20
"""For each file that a program writes, its stdout included."""


class Script:
    def __init__(self, path: Path, output_buffer: OutputBuffer) -> None:
        self._path, self._output = path, output_buffer
        self._code = compile(tree_of(path, path.read_bytes()), path, "exec", dont_inherit=True)
        self._file: IO[bytes] | None = None
        self.printed: str | None = None
        """The stdout of the last run."""

    def run(self, stdin: bytes, args: list[str]) -> str:
        """Descriptors 0 and 1 are real files, so any way to read and write works."""
        with ExitStack() as stack:
            source, target = (
                stack.enter_context(tempfile.TemporaryFile(buffering=0, dir=student.home))
                for _ in range(2)
            )
            source.write(stdin)
            source.seek(0)
            stack.callback(os.chdir, Path.cwd())
            stack.enter_context(_limited_files())
            stack.enter_context(_redirected(0, source))
            stack.enter_context(_redirected(1, target))
            stack.enter_context(_replaced(sys, **self._system(args)))
            self._file = target
            stack.callback(self.collect)
            self._execute()
        return self.printed or ""

    def collect(self) -> None:
        """Take what the running program has printed, and keep it for the student's page too."""
        if (file := self._file) is None:
            return
        _flush()
        self._file = None
        file.seek(0)
        data = file.read(MAX_PRINTED)
        self._output.write(data)
        self.printed = data.decode("utf-8", "replace").replace("\r\n", "\n")

    def _system(self, args: list[str]) -> dict[str, Any]:
        stdin = io.TextIOWrapper(io.BufferedReader(io.FileIO(0, "r", closefd=False)), "utf-8")
        stdout = io.TextIOWrapper(io.BufferedWriter(io.FileIO(1, "w", closefd=False)), "utf-8")
        streams = {"stdin": stdin, "stdout": stdout, "stderr": self._output.stream()}
        originals = {f"__{name}__": stream for name, stream in streams.items()}
        path = [str(self._path.parent), *sys.path]
        return streams | originals | {"argv": [self._path.name, *args], "path": path}

    def _execute(self) -> None:
        with self._fresh_modules() as main, _as_at_exit(), _replaced(os, _exit=sys.exit):
            try:
                exec(self._code, vars(main))
            except SystemExit as stop:  # What it printed is the answer, whatever its exit status.
                if stop.code:
                    print(f"[exit: {stop.code}]", file=self._output.stream())
            except EOFError as error:
                _flush()
                if not (os.fstat(1).st_size and _is_pause(error, self._path)):
                    raise

    @contextmanager
    def _fresh_modules(self) -> Iterator[ModuleType]:
        kept = self._take_own_modules() | {"__main__": sys.modules["__main__"]}
        main = sys.modules["__main__"] = ModuleType("__main__")
        main.__file__ = str(self._path)
        try:
            yield main
        finally:
            _flush()
            if fileinput := sys.modules.get("fileinput"):
                fileinput.close()
            # As at exit, files left open are now written out. Later they would close the next
            # run's descriptors.
            for module in [main, *self._take_own_modules().values()]:
                vars(module).clear()
            gc.collect()
            sys.modules.update(kept)

    def _take_own_modules(self) -> dict[str, ModuleType]:
        own = [name for name, module in list(sys.modules.items()) if student.has_module(module)]
        return {name: sys.modules.pop(name) for name in own}


def _is_pause(error: EOFError, path: Path) -> bool:
    """Whether it comes from an `input()` whose result is unused: "Press Enter to exit"."""
    frames = [x for x in traceback.extract_tb(error.__traceback__) if x.filename == str(path)]
    return bool(frames) and (frames[-1].line or "").startswith("input(")


def _flush() -> None:
    for stream in (sys.stdout, sys.__stdout__):
        with suppress(Exception):  # It may be closed, or not a stream at all.
            stream.flush()  # type: ignore[union-attr]


@contextmanager
def _as_at_exit() -> Iterator[None]:
    """What Python does after a program's last line: wait for threads, and run exit functions."""
    functions: list[Callable[[], Any]] = []
    threads = set(threading.enumerate())

    def register(function: Callable[..., Any], /, *values: Any, **named: Any) -> Any:
        functions.append(partial(function, *values, **named))
        return function

    with _replaced(atexit, register=register):
        yield
        for thread in set(threading.enumerate()) - threads:
            if not thread.daemon:
                thread.join()
    for function in reversed(functions):
        function()


@contextmanager
def _replaced(module: ModuleType, **values: Any) -> Iterator[None]:
    before = {name: getattr(module, name) for name in values}
    vars(module).update(values)
    try:
        yield
    finally:
        vars(module).update(before)


@contextmanager
def _redirected(descriptor: int, file: IO[bytes]) -> Iterator[None]:
    before = os.dup(descriptor)
    os.dup2(file.fileno(), descriptor)
    try:
        yield
    finally:
        os.dup2(before, descriptor)
        os.close(before)


@contextmanager
def _limited_files() -> Iterator[None]:
    """A loop that prints must not fill the disk. On Windows only the time limit stops it."""
    with ExitStack() as stack:
        if sys.platform != "win32":
            import resource

            soft, hard = resource.getrlimit(resource.RLIMIT_FSIZE)
            if not 0 <= soft <= MAX_PRINTED:
                resource.setrlimit(resource.RLIMIT_FSIZE, (MAX_PRINTED, hard))
                stack.callback(resource.setrlimit, resource.RLIMIT_FSIZE, (soft, hard))
        yield
