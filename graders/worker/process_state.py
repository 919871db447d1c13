"""What a case can change besides the student's own objects: settings, files and libraries.

Each class records the state when it is made.
"""

import builtins
import decimal
import gc
import os
import shutil
import signal
import sys
import warnings
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from .places import student

_OF_SYS = "stdin stdout stderr __stdin__ __stdout__ __stderr__ excepthook".split()
_SYS_LISTS = ("path", "argv", "meta_path", "path_hooks")
_NOT_WATCHED = {*_OF_SYS, *_SYS_LISTS, "modules", "path_importer_cache", "filters", "_"}
_MAX_DEPTH = 3


def _set_environment(values: dict[str, str]) -> None:
    os.environ.clear()
    os.environ.update(values)


def _set_filters(filters: list[Any]) -> None:
    warnings.resetwarnings()
    warnings.filters.extend(filters)  # type: ignore[attr-defined]


def _decimal_settings() -> tuple[Any, ...]:
    context = decimal.getcontext()
    return context.prec, context.rounding, context.Emin, context.Emax, dict(context.traps)


def _set_decimal(values: tuple[Any, ...]) -> None:
    precision, rounding, least, most, traps = values
    decimal.setcontext(decimal.Context(precision, rounding, least, most, traps=traps))


def _sys_values() -> dict[str, Any]:
    names = vars(sys)
    return {x: names.get(x) for x in _OF_SYS} | {x: list(names[x]) for x in _SYS_LISTS}


def _set_sys_values(values: dict[str, Any]) -> None:
    vars(sys).update(values | {name: list(values[name]) for name in _SYS_LISTS})


def _umask() -> int:
    os.umask(mask := os.umask(0))
    return mask


_SETTINGS: list[tuple[Callable[[], Any], Callable[[Any], object]]] = [
    (np.geterr, lambda values: np.seterr(**values)),
    (np.get_printoptions, lambda values: np.set_printoptions(**values)),
    (lambda: list(warnings.filters), _set_filters),
    (_decimal_settings, _set_decimal),
    (_sys_values, _set_sys_values),
    (sys.getrecursionlimit, sys.setrecursionlimit),
    (sys.gettrace, sys.settrace),
    (sys.getprofile, sys.setprofile),
    (gc.isenabled, lambda enabled: gc.enable() if enabled else gc.disable()),
    (os.getcwd, os.chdir),
    (os.environ.copy, _set_environment),
    (_umask, os.umask),
]
"""How to read each setting of the process, and how to write it."""
if hasattr(sys, "get_int_max_str_digits"):
    _SETTINGS.append((sys.get_int_max_str_digits, sys.set_int_max_str_digits))
if sys.platform != "win32":
    _SETTINGS.append((partial(signal.getitimer, signal.ITIMER_REAL), lambda _: signal.alarm(0)))


class Settings:
    def __init__(self) -> None:
        self._values = [read() for read, _ in _SETTINGS]

    def restore(self) -> None:
        for (read, write), value in zip(_SETTINGS, self._values):
            if read() != value:
                write(value)


def remove_log_handlers() -> None:
    """Loading a file again would add its handlers a second time."""
    if (logging := sys.modules.get("logging")) and hasattr(logging, "root"):
        for logger in (logging.root, *logging.root.manager.loggerDict.values()):
            for handler in list(getattr(logger, "handlers", ())):
                logger.removeHandler(handler)
                handler.close()
        logging.disable(logging.NOTSET)


class FolderContent:
    """The scratch folder, which holds the student's folder and their temporary files."""

    def __init__(self) -> None:
        self._root = str(student.home.parent)
        self._entries = self._list()

    def restore(self) -> bool:
        """Delete what is new. Returns False if something else has changed."""
        if (entries := self._list()) == self._entries:
            return True
        for path in sorted(entries.keys() - self._entries.keys()):
            with suppress(OSError):
                shutil.rmtree(path) if entries[path] is None else Path(path).unlink()
        return self._list() == self._entries

    def _list(self) -> dict[str, tuple[int, int] | None]:
        """Each file's size and time of change, and None for each folder."""
        found: dict[str, tuple[int, int] | None] = {}
        waiting = [self._root]
        while waiting:
            with os.scandir(waiting.pop()) as entries:
                for entry in entries:
                    if entry.is_dir(follow_symlinks=False):
                        found[entry.path] = None
                        waiting.append(entry.path)
                    else:
                        status = entry.stat(follow_symlinks=False)
                        found[entry.path] = status.st_size, status.st_mtime_ns
        return found


class Libraries:
    """The parts of libraries that the student's code can name, such as `np.linalg.inv`.

    A change there is noticed and not undone, since the library may depend on it by then.
    """

    def __init__(self, imported: Iterable[str], words: set[str]) -> None:
        self._words = words - _NOT_WATCHED
        self._namespaces: list[tuple[Any, dict[str, Any]]] = []
        self._containers: list[tuple[Any, Any]] = []
        self._seen: set[int] = set()
        for name in {builtins.__name__, *imported, *(x.partition(".")[0] for x in imported)}:
            self._watch(sys.modules.get(name), _MAX_DEPTH)

    def _watch(self, value: Any, depth: int) -> None:
        if id(value) in self._seen or (isinstance(value, ModuleType) and student.has_module(value)):
            return
        self._seen.add(id(value))
        if type(value) in (list, dict, set):
            self._containers.append((value, value.copy()))
        elif depth and (names := _changeable_names(value)) is not None:
            self._namespaces.append((names, named := self._named(names)))
            for part in named.values():
                self._watch(part, depth - 1)

    def _named(self, names: Any) -> dict[str, Any]:
        return {name: names[name] for name in names.keys() & self._words}

    def unchanged(self) -> bool:
        """Raises if a changed value, such as an array, cannot be compared."""
        for names, before in self._namespaces:
            if (now := self._named(names)) != before:
                # A library adds a name itself when it imports a part on first use.
                added = {k: now[k] for k in now.keys() - before.keys() if _is_library_part(now[k])}
                before.update(added)
                if now != before:
                    return False
        return all(value == before for value, before in self._containers)


_IMMUTABLE_TYPE = 1 << 8


def _changeable_names(value: Any) -> Any:
    if isinstance(value, type) and value.__flags__ & _IMMUTABLE_TYPE:
        return None
    try:
        return (
            object.__getattribute__(value, "__dict__")
            if not isinstance(value, type)
            else vars(value)
        )
    except AttributeError:
        return None


def _is_library_part(value: object) -> bool:
    module = sys.modules.get(value.__module__) if isinstance(value, type) else value
    return isinstance(module, ModuleType) and not student.has_module(module)
