"""Which packages student code may import, and the error for the others.

These checks run in Python, so a student can bypass them. The real barrier is Landlock, which
makes the other packages' files unreadable.
"""

import importlib
import sys
from contextlib import suppress
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec
from pathlib import Path
from pkgutil import iter_modules

from .. import absent, obstacles
from ..places import student

_OURS = {"reference", "problem_bank", "graders", "reports", "lpgrade"}
_KNOWN = _OURS | {"highspy", "scipy"}
"""Refused by name even where they are not on the import path."""


class ImportRules:
    def __init__(self, allow: list[str], forbid: list[str]) -> None:
        tops = {name.partition(".")[0] for name in allow}
        self.readable = {path for name in {"numpy", *tops} for path in _locations(name)}
        self.readable |= {path.with_name(f"{path.name}.libs") for path in self.readable}
        self._permitted = {"numpy", *tops}
        if tops:
            self._add_dependencies(tops - _OURS)
        for name in allow:  # Loaded here, so that no worker has to.
            with suppress(Exception):
                importlib.import_module(name)
        self._forbidden = [
            *forbid,
            *(x for top in tops - {*allow, "numpy"} for x in _parts_not_loaded(top)),
        ]
        self.unreadable = {path for name in self._forbidden for path in _locations(name)}
        for name in self._forbidden:
            _unload(name)

    def _add_dependencies(self, tops: set[str]) -> None:
        from . import distributions  # Only here, since importlib.metadata is slow to import.

        for found in distributions.with_dependencies(tops):
            roots = distributions.roots(found)
            editable = set(distributions.editable_packages(found)) - _OURS
            self.readable |= roots | {path for name in editable for path in _locations(name)}
            self._permitted |= editable | {root.name.partition(".")[0] for root in roots}

    def enforce(self) -> None:
        sys.meta_path.insert(0, self)

    def find_spec(self, name: str, path: object, _target: object = None) -> ModuleSpec | None:
        if not any(f"{name}.".startswith(f"{part}.") for part in self._forbidden):
            if path is not None or name in self._permitted or name in sys.stdlib_module_names:
                return None
            spec = PathFinder.find_spec(name)
            places = [spec.origin or "", *(spec.submodule_search_locations or ())] if spec else []
            if any(student.is_own(str(Path(x).absolute())) for x in places if x):
                return None
            if (stand_in := absent.LastFinder().stand_in(name)) and student.import_is_students():
                return stand_in
            if name.startswith("_sysconfigdata") or not (spec or name in _KNOWN):
                return None
        if student.import_is_students():
            obstacles.note(str(obstacles.Refused(name)))
            if name not in absent.refused_imports:
                absent.refused_imports.append(name)
        raise obstacles.Refused(name)


def _locations(name: str) -> list[Path]:
    """A module's file or a package's folder; nothing for a function. It imports the parent."""
    try:
        spec = find_spec(name)
    except Exception:
        return []
    if spec is None:
        return []
    files = [spec.origin, spec.cached] if spec.has_location else []
    return [Path(place) for place in spec.submodule_search_locations or files if place]


def _parts_not_loaded(top: str) -> list[str]:
    """The public modules of a package that its allowed modules did not import."""
    parts = iter_modules(getattr(sys.modules.get(top), "__path__", []), f"{top}.")
    return [x.name for x in parts if x.name not in sys.modules and "._" not in x.name]


def _unload(name: str) -> None:
    """Take away a forbidden part that is loaded already, such as numpy.linalg or a function."""
    parent, _, leaf = name.rpartition(".")
    if leaf in (names := getattr(sys.modules.get(parent), "__dict__", {})):
        names[leaf] = absent.Missing(obstacles.Refused(name))
    for loaded in [x for x in sys.modules if f"{x}.".startswith(f"{name}.")]:
        del sys.modules[loaded]
