"""A student's variables as short text. None of the student's own code is run for this."""

from fractions import Fraction
from types import FrameType
from typing import Any

import numpy as np

from .wire import clean

_MOST_NAMES, _MOST_ENTRIES, _LONGEST, _DEEPEST = 6, 12, 120, 3


def variables(frame: FrameType, names: tuple[str, ...]) -> str:
    """Such as "i = 2, self.basis = [0, 3]". What is not plain data, or is long, is left out."""
    found, scope = [], frame.f_globals | dict(frame.f_locals)
    for name in names:
        owner, _, attribute = name.partition(".")
        try:
            value = scope[owner]
            text = _text(
                object.__getattribute__(value, "__dict__")[attribute] if attribute else value
            )
        except (KeyError, AttributeError, ValueError, OverflowError):
            continue
        if len(text) <= _LONGEST:
            found.append(f"{name} = {text}")
    return clean(", ".join(found[:_MOST_NAMES]))


def _text(value: Any, depth: int = 0) -> str:
    kind = type(value)
    if isinstance(value, np.ndarray | np.generic) and kind.__module__.startswith("numpy"):
        if value.size <= _MOST_ENTRIES**2:
            return _text(value.tolist(), depth)
    elif kind is float:
        return f"{value + 0.0:.6g}"  # Adding turns -0 into 0.
    elif kind is Fraction:
        return str(value)
    elif value is None or kind in (bool, int, str):
        return repr(value)
    elif kind in (list, tuple, set, dict) and len(value) <= _MOST_ENTRIES and depth < _DEEPEST:
        entries = [_text(entry, depth + 1) for entry in value]
        if kind is dict:
            entries = [f"{k}: {_text(x, depth + 1)}" for k, x in zip(entries, value.values())]
        brackets = "[]" if kind is list else "()" if kind is tuple else "{}"
        return brackets[0] + ", ".join(entries) + brackets[1]
    raise ValueError(kind)
