"""What student code gets when it imports something that is absent or refused."""

import copy
import sys
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import NoReturn

from . import obstacles
from .places import student
from .stand_ins import PACKAGES, StandInModule

stand_ins: list[str] = []
"""The display packages that were replaced by stand-ins."""
refused_imports: list[str] = []
"""What the student's own code tried to import, and may not."""


class Missing:
    """Bound to a name whose import failed. Any use of it raises that error again."""

    def __init__(self, error: BaseException) -> None:
        self._error = error

    def _raise(self, *_values: object, **_named: object) -> NoReturn:
        obstacles.note(obstacles.behind(self._error))
        raise copy.copy(self._error)

    __call__ = __getitem__ = __iter__ = __mro_entries__ = __instancecheck__ = _raise
    __float__ = __neg__ = __lt__ = __le__ = __gt__ = __ge__ = _raise
    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = _raise

    def __getattr__(self, name: str) -> NoReturn:
        if name.startswith("_"):
            raise AttributeError(name)
        self._raise()


class LastFinder(Loader):
    """The last finder to be asked, so it sees only what is not installed."""

    def find_spec(self, name: str, path: object, _target: object = None) -> ModuleSpec | None:
        if not student.import_is_students():
            return None
        if (spec := self.stand_in(name)) is None and path is None:
            obstacles.note(obstacles.not_installed(name))
        return spec

    def stand_in(self, name: str) -> ModuleSpec | None:
        parent = sys.modules.get(name.rpartition(".")[0])
        inside = isinstance(parent, StandInModule) and parent.__name__ != "google"
        return ModuleSpec(name, self, is_package=True) if inside or name in PACKAGES else None

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return StandInModule(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        # "google" is only the way to google.colab.
        if module.__name__ in PACKAGES - {"google"} and module.__name__ not in stand_ins:
            stand_ins.append(module.__name__)
