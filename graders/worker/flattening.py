"""Turning a student's answer into the plain data that `wire` describes.

A vector that has labels, or is a set, is sent as a mapping with the keys `ENTRIES` and `LABELS`.
A worker imports no other part of lpgrade, so `problem_bank/answer_values.py` has the same rules
for an answer in the caller's own process.
"""

import dataclasses
import enum
import io
import math
from collections import UserString
from collections.abc import Iterator, Mapping
from contextlib import suppress
from decimal import Decimal
from itertools import islice
from numbers import Rational, Real
from typing import Any

import numpy as np

from .stand_ins import refuse_stand_in
from .wire import MAX_BITS, MAX_DEPTH, MAX_ITEMS, MAX_TEXT, clean

ENTRIES, LABELS = "\0entries", "\0labels"
_NO_VECTOR = (type, bytes, bytearray, UserString, io.IOBase)


class AnswerTooLarge(Exception):
    """The student's answer is past a limit."""


class Flattener:
    """Turns one answer into plain data."""

    def __init__(self) -> None:
        self._items = 0
        self._used_up: dict[int, tuple[object, Any]] = {}
        """By id, each iterator and what it gave. With `x or y`, one is read for two fields."""

    def flatten(self, value: Any, depth: int = 0) -> Any:
        self._items += 1
        if self._items > MAX_ITEMS or depth > MAX_DEPTH:
            raise AnswerTooLarge(
                f"it has over {MAX_ITEMS} entries, or is nested over {MAX_DEPTH} deep"
            )
        if (type(value) is float and math.isfinite(value)) or value is None or type(value) is bool:
            return value
        kind = type(value)
        if kind is np.float64:
            return float(value) if math.isfinite(value) else _number(value)
        if kind is list or kind is tuple:
            return self._list(value, depth + 1)
        if kind is np.ndarray:
            _check_size(value.size)
            return self.flatten(value.tolist(), depth + 1)
        refuse_stand_in(value)
        if isinstance(value, enum.Enum):
            return {"enum": [value.name, self.flatten(value.value, depth + 1)]}
        if isinstance(value, str):
            return clean(value[:MAX_TEXT])
        if isinstance(value, (Real, Decimal)):
            return _number(value)
        return self._collection(value, depth + 1) if depth else self._field(value)

    def _list(self, values: Any, depth: int) -> list[Any]:
        _check_size(len(values))
        if depth <= MAX_DEPTH and set(map(type, values)) == {float} and math.isfinite(sum(values)):
            self._items += len(values)  # The usual case, so it skips the call for each entry.
            _check_size(self._items)
            return list(values)
        if depth == 1 and len(values) == 1 and _labels(values[0]):  # A row, as in [series].
            return [self._field(values[0])]
        return [self.flatten(item, depth) for item in values]

    def _field(self, value: Any) -> Any:
        """A whole field keeps its labels. Those of its parts, such as a matrix's rows, are lost."""
        labels = _labels(value)
        if not labels and not isinstance(value, (set, frozenset)):
            return self._collection(value, 1)
        return {"pairs": [[ENTRIES, self._collection(value, 3)], [LABELS, labels]]}

    def _collection(self, value: Any, depth: int) -> Any:
        if isinstance(value, _NO_VECTOR):
            return _other(value)
        for method in ("tolist", "toarray", "to_numpy", "__array__"):
            if hasattr(value, method):
                _check_size(_size(value))
                return self.flatten(getattr(value, method)(), depth)
        if isinstance(value, Mapping) or (hasattr(value, "keys") and hasattr(value, "items")):
            return {"pairs": [[self.flatten(x, depth) for x in pair] for pair in value.items()]}
        if getattr(value, "is_Symbol", False) is True:  # From sympy, as a label.
            return clean(str(value)[:MAX_TEXT])
        if getattr(value, "is_number", False) is True:  # A sympy Float, or a root.
            with suppress(TypeError):
                return _number(value)
        if (entries := self._iterable(value, depth)) is not None:
            return entries
        if dataclasses.is_dataclass(value):
            names = [field.name for field in dataclasses.fields(value)]
            return self._collection({name: getattr(value, name) for name in names}, depth)
        return _other(value)

    def _iterable(self, value: Any, depth: int) -> Any:
        """The entries, or None if it has none to give. `flatten` stops an endless iterable."""
        if id(value) in self._used_up:
            return self._used_up[id(value)][1]
        try:
            items: Iterator[Any] = iter(value)
        except TypeError:
            return None
        if isinstance(value, range):
            _check_size(len(value[: MAX_ITEMS + 1]))
        by_index = not hasattr(value, "__iter__")
        if by_index and hasattr(value, "__len__"):  # It may never raise IndexError.
            items = islice(items, len(value))
        try:
            entries = [self.flatten(item, depth) for item in items]
        except (KeyError, TypeError, AttributeError):
            if by_index:  # Its __getitem__ takes names, not positions.
                return None
            raise
        if items is value:
            self._used_up[id(value)] = value, entries
        return entries


def _labels(value: Any) -> list[str] | None:
    """Those of a named tuple, a Series, or a DataFrame with one row or one column."""
    refuse_stand_in(value)
    if isinstance(value, tuple):
        names = getattr(value, "_fields", ())
    elif isinstance(value, np.void):  # A record is numpy's named tuple.
        names = value.dtype.names or ()
    elif hasattr(value, "iloc") and hasattr(value, "axes") and not isinstance(value, type):
        axes = [axis for axis in value.axes if len(axis) != 1]
        axes = axes or [x for x in value.axes if isinstance(x[0], str) and x[0][-1:].isdigit()]
        names = axes[0] if len(axes) == 1 else ()
    else:
        return None
    _check_size(len(names))
    texts = ["_".join(map(str, x)) if isinstance(x, tuple) else str(x) for x in names]
    if texts == [str(k) for k in range(len(texts))]:
        return None
    return [clean(text[:80]) for text in texts]


def _size(array: Any) -> int:
    """The size of a sparse matrix counts only what it stores, so the shape comes first."""
    with suppress(AttributeError, TypeError):
        return int(math.prod(array.shape))
    with suppress(TypeError):
        return len(array)
    return 0


def _check_size(size: int) -> None:
    if size > MAX_ITEMS:
        raise AnswerTooLarge(f"it has over {MAX_ITEMS} entries")


def _other(value: Any) -> dict[str, str]:
    return {"other": clean(f"a {type(value).__name__}")[:80]}


def _number(value: Any) -> Any:
    if isinstance(value, Decimal) and value.is_finite() and abs(value.adjusted()) < 10_000:
        top, bottom = value.as_integer_ratio()
    elif isinstance(value, Rational):
        top, bottom = int(value.numerator), int(value.denominator)
    else:
        number = float(value)
        return number if math.isfinite(number) else {"float": str(number)}
    if max(top.bit_length(), bottom.bit_length()) > MAX_BITS:
        raise AnswerTooLarge(f"a number in it has over {MAX_BITS} bits")
    return {"fraction": [hex(top), hex(bottom)]}
