"""Noticing when student code changes a library, as in `np.dot = my_dot`."""

import builtins
import sys
from collections.abc import Iterable
from types import ModuleType
from typing import Any

from .places import student
from .process_settings import RESTORED_NAMES

_NOT_WATCHED = {*RESTORED_NAMES, "modules", "path_importer_cache", "_"}
_MAX_DEPTH = 3
_IMMUTABLE_TYPE = 1 << 8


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


def _changeable_names(value: Any) -> Any:
    if isinstance(value, type) and value.__flags__ & _IMMUTABLE_TYPE:
        return None
    try:
        if isinstance(value, type):
            return vars(value)
        return object.__getattribute__(value, "__dict__")
    except AttributeError:
        return None


def _is_library_part(value: object) -> bool:
    module = sys.modules.get(value.__module__) if isinstance(value, type) else value
    return isinstance(module, ModuleType) and not student.has_module(module)
