"""Stand-ins for what student code imports and the grading machine lacks."""

import copy
import re
import sys
from collections.abc import Iterator
from importlib.abc import Loader
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import NoReturn

import numpy as np

DISPLAY_PACKAGES = frozenset(
    "matplotlib mpl_toolkits pylab seaborn plotly bokeh graphviz IPython "
    "tabulate prettytable termcolor colorama".split()
)
_REMOVED = {
    *getattr(np, "__expired_attributes__", ()),
    *getattr(np, "__former_attrs__", ()),
    *"math product cumproduct alltrue sometrue asscalar in1d trapz row_stack".split(),
}
_NOT_IN_NUMPY = re.compile(
    r"module 'numpy' has no attribute '(\w+)'|cannot import name '(\w+)' from 'numpy'|`np\.(\w+)`"
)
stand_ins: list[str] = []
"""The display packages that were replaced by stand-ins."""
refused_imports: list[str] = []
"""What the student's own code tried to import, and may not."""


class Refused(ModuleNotFoundError):
    """An import that the assignment does not allow."""

    def __str__(self) -> str:
        return f'"{self.args[0]}" is not allowed in this assignment'


class Missing:
    """Bound to a name whose import failed. Any use of it raises that error again."""

    def __init__(self, error: BaseException) -> None:
        self._error = error

    def _raise(self, *_values: object, **_named: object) -> NoReturn:
        raise copy.copy(self._error)

    __call__ = __getitem__ = __float__ = __neg__ = __lt__ = __gt__ = __iter__ = _raise

    def __getattr__(self, name: str) -> NoReturn:
        if name.startswith("_"):
            raise AttributeError(name)
        self._raise()


class StandIn(ModuleType):
    """Replaces a display package and every value from it. Any use of it does nothing."""

    def _same(self, *_values: object, **_named: object) -> "StandIn":
        return self

    __call__ = __getitem__ = __setitem__ = __enter__ = _same

    def __exit__(self, *_error: object) -> None:
        pass

    def __getattr__(self, name: str) -> "StandIn":
        if name.startswith("__"):
            raise AttributeError(name)
        return self

    def __iter__(self) -> Iterator["StandIn"]:
        return iter((self, self))  # As in: figure, axes = plt.subplots()

    def __str__(self) -> str:
        return ""

    def __add__(self, other: object) -> object:
        return other

    __radd__ = __add__


class StandInFinder(Loader):
    """The last finder to be asked, so it replaces only a package that is not installed."""

    def find_spec(self, name: str, _path: object, _target: object = None) -> ModuleSpec | None:
        top = name.partition(".")[0]
        if top in DISPLAY_PACKAGES and (name == top or isinstance(sys.modules.get(top), StandIn)):
            return ModuleSpec(name, self, is_package=True)
        return None

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return StandIn(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        if "." not in module.__name__:
            stand_ins.append(module.__name__)


def missing_package(error: BaseException) -> str:
    """The absent or refused package, or the removed name, that caused the error, in words."""
    text, name = str(error), getattr(error, "name", None)
    if isinstance(error, Refused):
        return text
    if isinstance(error, ModuleNotFoundError) and name:
        return f'the package "{name}" is not installed on the grading machine'
    if not isinstance(error, AttributeError | ImportError):
        return ""
    if (found := _NOT_IN_NUMPY.match(text)) and (gone := found[found.lastindex or 0]) in _REMOVED:
        return f"NumPy has removed the name np.{gone} (the grading machine has {np.__version__})"
    removed = "removed" in text and "NumPy" in text
    return f"NumPy {np.__version__} says: {text.splitlines()[0].rstrip('.')}" if removed else ""
