"""Comparing the student's objects at two moments, by a digest of all that they lead to."""

import hashlib
import io
import pickle
import sys
from collections import deque
from functools import _lru_cache_wrapper
from types import (
    BuiltinFunctionType,
    CodeType,
    FunctionType,
    GeneratorType,
    GetSetDescriptorType,
    MemberDescriptorType,
    ModuleType,
    SimpleNamespace,
)
from typing import Any

from .absent import Missing
from .places import student
from .stand_ins import StandIn, StandInModule

_PYTHONS_OWN_NAMES = ("__builtins__", "__loader__", "__spec__", "__path__", "__warningregistry__")
_WITHOUT_STATE = (
    CodeType,
    GetSetDescriptorType,
    MemberDescriptorType,
    Missing,
    StandIn,
    StandInModule,
)


class Digester(pickle.Pickler):
    """Follows the student's modules, classes and functions. A library's count as constants."""

    def __init__(self) -> None:
        self._hash = hashlib.blake2b()
        super().__init__(SimpleNamespace(write=self._hash.update), pickle.HIGHEST_PROTOCOL)

    def digest(self, roots: object) -> bytes | None:
        """None if some object, such as a generator or an open file, hides its state."""
        try:
            self.dump(roots)
        except Exception:
            return None
        return self._hash.digest()

    def library_parts(self, value: Any, module: str) -> object:
        """What to follow of a module, class or function that is not the student's."""
        return None

    def reducer_override(self, value: Any) -> Any:
        if value is tuple:  # What every object below is reduced to.
            return NotImplemented
        if isinstance(value, _WITHOUT_STATE) or _is_finished(value):
            return tuple, (), type(value).__name__
        if isinstance(value, ModuleType | type | FunctionType | _lru_cache_wrapper):
            return tuple, (), (id(value), self._parts(value))
        if isinstance(value, staticmethod | classmethod):
            return tuple, (), value.__func__
        if isinstance(value, property):
            return tuple, (), (value.fget, value.fset)
        if isinstance(value, BuiltinFunctionType) and isinstance(value.__self__, ModuleType):
            self.library_parts(value, value.__self__.__name__)
        return NotImplemented

    def _parts(self, value: Any) -> object:
        if isinstance(value, _lru_cache_wrapper):
            return value.__wrapped__, value.cache_info().currsize
        if isinstance(value, FunctionType) and student.is_own(value.__code__.co_filename):
            cells = [cell.cell_contents for cell in value.__closure__ or ()]
            return value.__defaults__, value.__kwdefaults__, vars(value), cells
        module = value if isinstance(value, ModuleType) else sys.modules.get(value.__module__)
        if not student.has_module(module):
            return self.library_parts(value, getattr(module, "__name__", ""))
        if isinstance(value, FunctionType):  # Made for the student, as by a decorator.
            return vars(value)
        own = state_of(vars(value))
        return (own, value.__bases__) if isinstance(value, type) else own


def _is_finished(value: object) -> bool:
    if isinstance(value, GeneratorType):
        return value.gi_frame is None
    return isinstance(value, io.IOBase) and value.closed  # As `with open(...) as file` leaves.


def state_of(names: Any) -> list[tuple[str, object]]:
    """A module's or class's names, without those that Python keeps for itself."""
    return [
        (name, value)
        for name, value in names.items()
        if name not in _PYTHONS_OWN_NAMES
        and not name.startswith(("_abc_", "__dataclass_", "__annotat", "__slotnames"))
    ]


class _ContainerFinder(Digester):
    def __init__(self) -> None:
        super().__init__()
        self.found: dict[int, Any] = {}

    def persistent_id(self, value: Any) -> None:
        """Pickle calls this for every object, and `reducer_override` for no list or dict."""
        if isinstance(value, list | dict | set | deque | _lru_cache_wrapper):
            self.found[id(value)] = value


class SavedObjects:
    """Modules' names, and the content of the lists, dicts and sets that they lead to."""

    def __init__(self, namespaces: list[dict[str, Any]]) -> None:
        self._namespaces, finder = namespaces, _ContainerFinder()
        finder.digest(list(map(state_of, namespaces)))
        found = [*namespaces, *finder.found.values()]
        self._caches = [x for x in found if isinstance(x, _lru_cache_wrapper)]
        self._copies = [(x, _content(x)) for x in found if not isinstance(x, _lru_cache_wrapper)]
        self._digest = self._digest_without_caches()

    def restore(self) -> bool:
        """Returns False if something else has changed, such as an array's entries."""
        if self._digest is None:
            return False
        for container, content in self._copies:
            container.clear()
            (container.extend if isinstance(container, list | deque) else container.update)(content)
        return self._digest_without_caches() == self._digest

    def _digest_without_caches(self) -> bytes | None:
        for cache in self._caches:
            cache.cache_clear()
        return Digester().digest(list(map(state_of, self._namespaces)))


def _content(container: Any) -> Any:
    return dict(container) if isinstance(container, dict) else list(container)
