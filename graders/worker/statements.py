"""Running a student's files a statement at a time, so that one failure does not stop the rest."""

import ast
import builtins
import copy
import inspect
import os
import sys
import time
from collections.abc import Callable, Collection
from dataclasses import dataclass, field, replace
from importlib.machinery import FileFinder, SourceFileLoader
from pathlib import Path
from time import process_time
from types import ModuleType
from typing import Any

from . import absent, failures, obstacles, old_numpy
from .compiling import CompiledFile, Statement, bound_names, changed_names, trees
from .places import SNIPPET_FILE, student
from .replacements import Definitions
from .stand_ins import StandInModule
from .wire import SKIP_ALL, Replacement, Reply

MAX_NOTED = 20
Names = dict[str, Any]


@dataclass
class StatementRunner:
    announce: Callable[[str], None]
    """Called with the place of a statement that may never end, and with "" after it."""
    skip: Collection[str]
    skipped: list[Reply] = field(default_factory=list)
    replacements: list[Replacement] = field(default_factory=list)
    seconds: float = 0.0
    """The CPU time spent on statements other than imports and definitions."""
    _undefined: dict[str, str] = field(default_factory=dict)
    """For each name that a skipped statement would have bound, the obstacle in words."""
    _files: dict[str, CompiledFile] = field(default_factory=dict)

    def install(self) -> None:
        """Have the student's other modules imported in the same way."""
        run = self.run

        class Loader(SourceFileLoader):
            def exec_module(self, module: ModuleType) -> None:
                run(Path(self.path), vars(module))

        def finder(entry: str) -> FileFinder:
            if not (folder := Path(entry).resolve()).is_relative_to(student.home):
                raise ImportError
            return FileFinder(str(folder), (Loader, [".py"]))

        sys.path_hooks.insert(0, finder)

    def run(self, path: Path, names: Names) -> None:
        is_first_run = os.path.normpath(path) not in self._files
        file = self._compiled(path)
        definitions = Definitions(file, names)
        sleep, time.sleep = time.sleep, _no_sleep
        try:
            for statement in file.statements:
                self._execute(statement, names)
                if is_first_run and not trees:
                    self.replacements += definitions.replaced_by(statement)
        finally:
            time.sleep = sleep
            names.update({name: sleep for name, x in names.items() if x is _no_sleep})

    def main_block_matters(self, path: Path) -> bool:
        return self._compiled(path).main_block_matters()

    def describe(self, error: BaseException) -> Reply:
        """The error as a reply. If a skipped statement left a name undefined, that is its cause."""
        reply = failures.describe(error)
        of_module = isinstance(error, AttributeError) and isinstance(error.obj, ModuleType)
        if isinstance(error, NameError) or of_module:
            reply.obstacle = reply.obstacle or self.why_undefined(getattr(error, "name", ""))
        return reply

    def why_undefined(self, name: str) -> str:
        return self._undefined.get(name) or self._undefined.get("*", "")

    def complete_star_import(self, module: str, path: Path, names: Names) -> None:
        """A stand-in cannot list its names, so it gives those that the file seems to expect."""
        source = sys.modules.get(module)
        gives_numpy = module in ("numpy", "pylab")
        if not (gives_numpy or isinstance(source, StandInModule)):
            return
        if gives_numpy:
            old_numpy.keep_builtins(names)
        for name in self._compiled(path).undefined_names - names.keys() - vars(builtins).keys():
            if gives_numpy and old_numpy.is_restored(name):
                names[name] = old_numpy.restored(name)
            elif isinstance(source, StandInModule) and not name.startswith("_"):
                names[name] = getattr(source, name)

    def _compiled(self, path: Path) -> CompiledFile:
        """A notebook can write a file again, so what was compiled is kept by its text."""
        key = os.path.normpath(path)
        with open(key, "rb", buffering=0) as file:  # noqa: PTH123 (twice as fast, for each case)
            source = file.readall()
        if key not in self._files or self._files[key].source != source:
            self._files[key] = CompiledFile(Path(key), source)
        return self._files[key]

    def _execute(self, statement: Statement, names: Names) -> None:
        node, code, place, can_run_long = statement
        if place in self.skip or (can_run_long and SKIP_ALL in self.skip):
            self._leave_out(statement, names, f"the statement at {place} had to be skipped")
            return
        if can_run_long:
            self.announce(place)
            self.seconds -= process_time()
        try:
            result = eval(code, names)
            if code.co_flags & inspect.CO_COROUTINE:
                _await(result)
            if isinstance(node, ast.ImportFrom) and node.names[0].name == "*":
                self.complete_star_import(node.module or "", Path(code.co_filename), names)
        except BaseException as error:
            if isinstance(error, SyntaxError) and not can_run_long:
                raise  # An imported file of the student's cannot be read, so nothing can work.
            self._note_failure(statement, error, names)
        if can_run_long:
            self.seconds += process_time()
            self.announce("")

    def _note_failure(self, statement: Statement, error: BaseException, names: Names) -> None:
        failure = replace(self.describe(error), place=statement.place)
        failure.stopped_by_obstacle = bool(failure.obstacle)
        raised = f"the statement at {statement.place} raised {type(error).__name__}"
        if isinstance(statement.node, ast.Import | ast.ImportFrom):
            self._import_singly(statement.node, names, raised)
        self._leave_out(statement, names, failure.obstacle or raised)
        if len(self.skipped) < MAX_NOTED:
            self.skipped.append(failure)

    def _import_singly(self, node: ast.Import | ast.ImportFrom, names: Names, cause: str) -> None:
        """Of `import a, b`, keep what can be imported. Any use of the rest raises an error."""
        for alias in node.names:
            single = copy.copy(node)
            single.names = [alias]
            try:
                exec(compile(ast.Module([single], []), SNIPPET_FILE, "exec"), names)
            except BaseException as error:
                if not obstacles.behind(error):
                    error = obstacles.Unavailable(self._undefined.get(alias.name, cause))
                [bound] = bound_names(alias)
                names.setdefault(bound, absent.Missing(error))

    def _leave_out(self, statement: Statement, names: Names, cause: str) -> None:
        """Record what the statement would have set.

        Using an undefined name raises an error, which is then explained. A name that keeps its
        old value raises none, so that becomes a doubt at once.
        """
        node = statement.node
        self._undefined.update(dict.fromkeys(bound_names(node), cause))
        if not isinstance(node, ast.Import | ast.ImportFrom):
            read = self._files[statement.code.co_filename].global_names
            for name in sorted(read.intersection(changed_names(node), names))[:1]:
                obstacles.doubt(
                    f"The statement at {statement.place} was to change {name}, but did not finish."
                )


def _await(coroutine: Any) -> None:
    """In a notebook, `await` may stand outside any function."""
    import asyncio

    asyncio.run(coroutine)


def _no_sleep(_seconds: object) -> None:
    """Replaces time.sleep while a file loads."""
