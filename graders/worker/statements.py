"""Importing a student's files a statement at a time, so that one failure does not stop the rest."""

import __future__

import ast
import copy
import sys
import time
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from importlib.machinery import FileFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any

from . import absent, failures
from .wire import SKIP_ALL, Reply

MAX_SKIPPED = 20
_DEFINITIONS = (ast.FunctionDef, ast.ClassDef, ast.Import, ast.ImportFrom)


@dataclass
class StatementRunner:
    home: Path
    announce: Callable[[str], None]
    """Called with the place of a statement that may never end, and with "" after it."""
    skip: Collection[str]
    skipped: list[Reply] = field(default_factory=list)

    def install(self) -> None:
        """Have the student's other modules imported in the same way."""
        run, home = self.run, self.home

        class Loader(SourceFileLoader):
            def exec_module(self, module: ModuleType) -> None:
                run(Path(self.path), module)

        def finder(entry: str) -> FileFinder:
            if not Path(entry).absolute().is_relative_to(home):
                raise ImportError
            return FileFinder(entry, (Loader, [".py"]))

        sys.path_hooks.insert(0, finder)

    def run(self, path: Path, module: ModuleType) -> None:
        body, flags, codes = ast.parse(path.read_text("utf-8"), str(path)).body, 0, []
        for node in body:
            codes.append(compile(ast.Module([node], []), path, "exec", flags, dont_inherit=True))
            flags |= codes[-1].co_flags & __future__.annotations.compiler_flag
        name = path.resolve().relative_to(self.home).as_posix()
        sleep, time.sleep = time.sleep, _no_sleep
        try:
            for node, code in zip(body, codes):
                self._execute(node, code, f"{name}, line {node.lineno}", vars(module))
        finally:
            time.sleep = sleep
            vars(module).update({k: sleep for k, x in vars(module).items() if x is _no_sleep})

    def _execute(self, node: ast.stmt, code: CodeType, place: str, names: dict[str, Any]) -> None:
        risky = not isinstance(node, _DEFINITIONS) and _can_run_long(node)
        if risky and (place in self.skip or SKIP_ALL in self.skip):
            return
        if risky:
            self.announce(place)
        try:
            exec(code, names)
        except SyntaxError:
            if not risky:
                raise  # An imported file of the student's cannot be read, so nothing can work.
            self._note_failure(place)
        except BaseException as error:
            if isinstance(node, ast.Import | ast.ImportFrom):
                _import_singly(node, names, error)
            self._note_failure(place)
        if risky:
            self.announce("")

    def _note_failure(self, place: str) -> None:
        if len(self.skipped) < MAX_SKIPPED and (error := sys.exc_info()[1]):
            self.skipped.append(replace(failures.describe(error, self.home), place=place))


def _no_sleep(_seconds: object) -> None:
    """Replaces time.sleep while a file loads."""


def _can_run_long(node: ast.stmt) -> bool:
    if isinstance(node, ast.If) and ast.unparse(node.test) == "__name__ == '__main__'":
        return bool(node.orelse)
    slow = (ast.Call, ast.While, ast.For, ast.comprehension, ast.Pow, ast.LShift)
    return any(isinstance(part, slow) for part in ast.walk(node))


def _import_singly(
    node: ast.Import | ast.ImportFrom, names: dict[str, Any], error: BaseException
) -> None:
    """Of `import a, b`, keep what can be imported. Using the rest raises the import's own error."""
    for alias in node.names:
        single = copy.copy(node)
        single.names = [alias]
        try:
            exec(compile(ast.Module([single], []), "<import>", "exec"), names)
        except BaseException as own:
            bound = alias.asname or alias.name.partition(".")[0]
            names.setdefault(bound, absent.Missing(own if isinstance(own, ImportError) else error))
