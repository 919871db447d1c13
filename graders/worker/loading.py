"""Importing a student's file, and forgetting it again."""

import difflib
import importlib
import os
import sys
from contextlib import suppress
from pathlib import Path
from time import process_time
from types import CodeType, ModuleType

from . import compiling, layout
from .folder_state import FolderContent
from .object_state import SavedObjects
from .places import student
from .process_settings import Settings
from .source_words import SourceWords
from .statements import StatementRunner

SLOW_LOAD = 0.003
"""CPU seconds of top-level code above which undoing a case's changes may beat loading again."""
_TOP_PACKAGE = "_submission"
"""For relative imports, the student's folder is a package."""
_NEVER_REPLACED = {*sys.builtin_module_names, *"__main__ abc codecs io os site stat".split()}


class StudentCode:
    """The student's main file, with the modules of theirs that it imports."""

    def __init__(self, path: Path, runner: StatementRunner, source: SourceWords) -> None:
        self.path, self._runner, self._words = path, runner, source.words
        self._module: ModuleType | None = None
        self._saved: _AsLoaded | None = None
        self._root = layout.package_root(path)
        folders = [*filter(None, [self._root]), *layout.own_folders(path)]
        self._folders = list(map(str, dict.fromkeys(folders)))
        _prefer_own_files(path, folders[0])
        os.chdir(layout.working_folder(path))
        sys.argv = [path.name]
        self._libraries = set(sys.modules)
        taken = path.stem in self._libraries or path.stem in sys.stdlib_module_names
        self._name = path.stem if path.stem.isidentifier() and not taken else "submission"
        self._package = ".".join([_TOP_PACKAGE, *path.parent.relative_to(student.home).parts])
        self._is_notebook = student.relative(path) in student.notebooks
        self._import_early(source.imported_late)

    @property
    def module(self) -> ModuleType:
        """It is loaded on first use. Only a notebook runs as `__main__`."""
        if self._module is None:
            before = self._runner.seconds
            self._module = self._load()
            # In a tree, an edit to a top-level statement works only if that is run again.
            if (seconds := self._runner.seconds - before) > SLOW_LOAD and not compiling.trees:
                with suppress(Exception):  # Then it is loaded again for each case.
                    self._save(seconds)
        return self._module

    def restore(self) -> bool:
        """Undo what has happened since it was loaded, if that is possible and quicker."""
        if self._saved is None:
            return False
        for name in self._own_modules().keys() - self._saved.modules:
            del sys.modules[name]
        return self._saved.restore()

    def unload(self) -> None:
        self._module = self._saved = None
        modules = self._own_modules()
        for name, module in modules.items():
            del sys.modules[name]
            if student.has_module(module):  # This frees its data and closes its files at once.
                vars(module).clear()

    def _load(self) -> ModuleType:
        path = self.path
        sys.path[:0] = self._folders
        if self._root and not self._is_notebook:
            parts = path.with_suffix("").relative_to(self._root).parts
            return importlib.import_module(".".join(parts).removesuffix(".__init__"))
        module = ModuleType("__main__" if self._is_notebook else self._name)
        module.__file__, module.__package__ = str(path), self._package
        top = ModuleType(_TOP_PACKAGE)
        top.__path__ = [str(student.home)]
        sys.modules.update({self._name: module, module.__name__: module, _TOP_PACKAGE: top})
        self._runner.run(path, vars(module))
        return module

    def _save(self, load_seconds: float) -> None:
        started, saved = process_time(), _AsLoaded(self._own_modules(), self._words)
        if process_time() - started < load_seconds / 2:
            self._saved = saved

    def _own_modules(self) -> dict[str, ModuleType]:
        """Also whatever the student's code has put into sys.modules by hand."""
        own = {}
        for name in sys.modules.keys() - self._libraries:
            module = sys.modules[name]
            by_hand = name in self._words and getattr(module, "__spec__", None) is None
            if by_hand or student.has_module(module):
                own[name] = module
            else:
                self._libraries.add(name)
        return own

    def _import_early(self, names: list[str]) -> None:
        """So that the first case does not pay for the libraries that a function imports."""
        own = {entry.stem for folder in self._folders for entry in Path(folder).iterdir()}
        for name in names:
            if name.partition(".")[0] not in own:
                with suppress(Exception):  # The case will report it, with its line.
                    importlib.import_module(name)


class _AsLoaded:
    """All that a case could change, as it was when the student's file had just loaded."""

    def __init__(self, modules: dict[str, ModuleType], words: set[str]) -> None:
        self.modules = set(modules)
        self._objects = SavedObjects([vars(x) for x in modules.values() if student.has_module(x)])
        self._settings, self._folder = Settings(words), FolderContent()

    def restore(self) -> bool:
        self._settings.restore()
        return self._folder.restore() and self._objects.restore()


def _prefer_own_files(path: Path, first_folder: Path) -> None:
    """Let a student's own file, such as random.py, replace a module that we have loaded."""
    for own in first_folder.iterdir():
        is_module = own.suffix == ".py" or (own / "__init__.py").is_file()
        if is_module and own != path and own.stem not in _NEVER_REPLACED:
            sys.modules.pop(own.stem, None)


def missing(module: ModuleType, name: str) -> str:
    """What to tell a student whose module lacks the name."""
    codes = {other: getattr(value, "__code__", None) for other, value in vars(module).items()}
    places = {
        other: student.name(code.co_filename, code.co_firstlineno)
        for other, code in codes.items()
        if isinstance(code, CodeType) and code.co_filename == module.__file__
    }
    own = f"{student.relative(module.__file__ or '')}, "
    near = difflib.get_close_matches(name, places, n=3, cutoff=0.3) or list(places)[:3]
    found = ", ".join(f"{other} ({places[other].removeprefix(own)})" for other in near)
    message = f'does not define "{name}" at the top level.'
    return f"{message} It has {found}." if near else message
