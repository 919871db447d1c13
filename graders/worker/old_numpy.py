"""Names that NumPy has removed, restored for the student's own code."""

import builtins
import importlib
import sys
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import numpy as np

from .places import student

_RENAMED = {
    "inf": "Inf Infinity infty PINF",
    "nan": "NaN NAN",
    "float64": "float_",
    "complex128": "complex_ cfloat",
    "complex64": "singlecomplex",
    "longdouble": "longfloat",
    "clongdouble": "longcomplex clongfloat",
    "bool_": "bool8",
    "intp": "int0",
    "uintp": "uint0",
    "str_": "unicode_ str0",
    "bytes_": "string_ bytes0",
    "object_": "object0",
    "void": "void0",
    "asmatrix": "mat",
    "round": "round_",
    "prod": "product",
    "cumprod": "cumproduct",
    "all": "alltrue",
    "any": "sometrue",
    "vstack": "row_stack",
    "trapezoid": "trapz",
    "ndim": "rank",
    "exceptions.AxisError": "AxisError",
    "exceptions.ComplexWarning": "ComplexWarning",
    "exceptions.RankWarning": "RankWarning",
    "exceptions.TooHardError": "TooHardError",
    "exceptions.VisibleDeprecationWarning": "VisibleDeprecationWarning",
    "exceptions.ModuleDeprecationWarning": "ModuleDeprecationWarning",
}
_NEW_NAMES = {old: new for new, names in _RENAMED.items() for old in names.split()}
_LIB_MODULES = """
    arraypad arraysetops function_base index_tricks nanfunctions polynomial shape_base twodim_base
    type_check ufunclike
""".split()
"""Editors used to add imports from these, as in `from numpy.lib.function_base import append`."""
_MODULES = ("math", "os", "sys", "warnings")


def _asfarray(a: Any, dtype: Any = np.float64) -> Any:
    return np.asarray(a, dtype if np.issubdtype(dtype, np.inexact) else np.float64)


_VALUES: dict[str, Any] = {
    **{name: getattr(builtins, name) for name in "bool complex float int object str".split()},
    "long": int,
    "unicode": str,
    "NINF": -np.inf,
    "PZERO": 0.0,
    "NZERO": -0.0,
    "asfarray": _asfarray,
    "asscalar": lambda a: a.item(),
    "alen": lambda a: len(np.atleast_1d(a)),
    "msort": lambda a: np.sort(a, axis=0),
    "in1d": lambda ar1, ar2, *values, **named: np.isin(ar1, ar2, *values, **named).ravel(),
    "fastCopyAndTranspose": lambda a: np.array(a).T.copy(),
    "find_common_type": lambda arrays, scalars: np.result_type(*arrays, *scalars),
    "issubclass_": lambda kind, base: isinstance(kind, type) and issubclass(kind, base),
    "issubsctype": lambda a, kind: np.issubdtype(getattr(a, "dtype", a), kind),
    "disp": lambda message: print(message),
}
_EXPIRED = getattr(np, "__expired_attributes__", ())
_REMOVED_METHODS = ("itemset", "newbyteorder", "ptp", "tostring")
_NOW_ERRORS = {
    "only 0-dimensional arrays can be converted": "takes no array for a number, while "
    "older versions took an array of one entry",
    "was removed from the ndarray class": "no longer has that method of arrays",
    "Unable to avoid copy while creating an array": "no longer copies when copy=False",
}
"""By a piece of the message, since these errors have no class of their own."""
used: list[str] = []
"""The restored names that the student's code has used."""


def is_restored(name: str) -> bool:
    return name not in vars(np) and (name in _VALUES or name in _NEW_NAMES or name in _MODULES)


def restored(name: str) -> Any:
    if name not in used:
        used.append(name)
    if name in _MODULES:
        return importlib.import_module(name)
    if name in _VALUES:
        return _VALUES[name]
    return reduce(getattr, _NEW_NAMES[name].split("."), np)


def install() -> None:
    """Libraries still see NumPy as it is: some test for these names to learn its version."""
    original: Callable[[str], Any] = vars(np)["__getattr__"]

    def __getattr__(name: str) -> Any:
        if student.is_own(sys._getframe(1).f_code.co_filename):
            if is_restored(name):
                return restored(name)
            if name in _EXPIRED:  # NumPy's own error leaves out the name.
                raise AttributeError(f"NumPy has removed np.{name}", name=name, obj=np)
        return original(name)

    vars(np)["__getattr__"] = __getattr__
    vars(np.linalg).setdefault("linalg", np.linalg)  # As in np.linalg.linalg.LinAlgError.
    sys.modules.setdefault("numpy.linalg.linalg", np.linalg)
    for name in _LIB_MODULES:
        sys.modules.setdefault(f"numpy.lib.{name}", np)


def keep_builtins(names: dict[str, Any]) -> None:
    """For `from numpy import *`, which hides min, max and round only since NumPy 2.

    The student may have had either, so each call goes to the function that its arguments fit.
    """
    for name in ("min", "max", "round"):
        if name not in names or names[name] is getattr(np, name):
            names[name] = partial(_numpy_or_builtin, name)


def _numpy_or_builtin(name: str, /, *values: Any, **named: Any) -> Any:
    module = np if _is_call_for_numpy(name, values, named) else builtins
    return getattr(module, name)(*values, **named)


def _is_call_for_numpy(name: str, values: tuple[Any, ...], named: dict[str, Any]) -> bool:
    if "decimals" in named:
        return True
    first, *rest = values or [None]
    if named.keys() & {"key", "default"} or not all(isinstance(x, int | tuple) for x in rest):
        return False
    if isinstance(first, list | tuple):  # min([(2, 0), (1, 5)]) is Python's way to break ties.
        return name == "round" or "axis" in named
    return isinstance(first, np.ndarray)


def change_behind(error: BaseException) -> str:
    """The change in NumPy that caused the error and that we do not undo, in words."""
    version = f"NumPy {np.__version__} on the grading machine"
    if isinstance(error, AttributeError):
        if error.obj is np and error.name in _EXPIRED:
            return f"{version} no longer has np.{error.name}"
        if isinstance(error.obj, np.ndarray | np.generic) and error.name in _REMOVED_METHODS:
            return f"{version} no longer has that method of arrays"
    if isinstance(error, AttributeError | TypeError | ValueError):
        return next((f"{version} {x}" for text, x in _NOW_ERRORS.items() if text in str(error)), "")
    return ""
