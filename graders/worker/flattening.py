"""Turning a student's answer into the plain data that `wire` describes."""

import dataclasses
import enum
import math
from collections.abc import Mapping
from decimal import Decimal
from numbers import Rational, Real
from typing import Any

from .stand_ins import refuse_stand_in
from .wire import MAX_BITS, MAX_DEPTH, MAX_ITEMS, MAX_TEXT, clean


class AnswerTooLarge(Exception):
    """The student's answer is past a limit."""


class Flattener:
    """Turns one answer into plain data."""

    def __init__(self) -> None:
        self._items = 0

    def flatten(self, value: Any, depth: int = 0) -> Any:
        self._items += 1
        if self._items > MAX_ITEMS or depth > MAX_DEPTH:
            raise AnswerTooLarge(
                f"it has over {MAX_ITEMS} entries, or is nested over {MAX_DEPTH} deep"
            )
        if (type(value) is float and math.isfinite(value)) or value is None or type(value) is bool:
            return value
        refuse_stand_in(value)
        if isinstance(value, enum.Enum):
            return {"enum": [value.name, self.flatten(value.value, depth + 1)]}
        if isinstance(value, str):
            return clean(value[:MAX_TEXT])
        if isinstance(value, (Real, Decimal)):
            return _number(value)
        return self._collection(value, depth + 1)

    def _collection(self, value: Any, depth: int) -> Any:
        array = hasattr(value, "tolist") and not isinstance(value, type)
        listed = isinstance(value, (list, tuple, set, frozenset, range))
        if (getattr(value, "size", 0) if array else len(value) if listed else 0) > MAX_ITEMS:
            raise AnswerTooLarge(f"it has over {MAX_ITEMS} entries")
        if array:
            return self.flatten(value.tolist(), depth)
        if listed:
            return [self.flatten(item, depth) for item in value]
        if dataclasses.is_dataclass(value) and not isinstance(value, type):
            value = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
        if isinstance(value, Mapping):
            return {"pairs": [[self.flatten(x, depth) for x in pair] for pair in value.items()]}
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
