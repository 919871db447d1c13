"""A case's exact arguments, as the numbers and arrays that a task promises its students."""

from fractions import Fraction
from typing import Any

from graders.course.settings import TaskSettings
from graders.kinds.base import Array, Callback
from graders.worker.wire import ARRAY, CALLBACK
from reference.errors import InputError
from reference.rationals import show

_DTYPES = {"float": "float64", "int": "int64", "fraction": "object"}


def pack(value: Any, settings: TaskSettings) -> Any:
    """Plain Python values, with tags where the worker is to make an array or a function."""
    if type(value) is Fraction:
        return _number(value, settings.numbers)
    if isinstance(value, Array):
        entries = _lists(value.entries, len(value.shape), settings)
        numpy = settings.arrays == "numpy"
        return {ARRAY: (entries, value.shape, _DTYPES[settings.numbers])} if numpy else entries
    if isinstance(value, dict):
        return {
            key: {CALLBACK: (key, x.parameters)} if isinstance(x, Callback) else pack(x, settings)
            for key, x in value.items()
        }
    if isinstance(value, list | tuple):
        entries = [pack(entry, settings) for entry in value]
        return entries if isinstance(value, list) else tuple(entries)
    return value


def _lists(entries: Any, depth: int, settings: TaskSettings) -> list[Any]:
    if depth > 1:
        return [_lists(row, depth - 1, settings) for row in entries]
    return [_number(entry, settings.numbers) for entry in entries]


def _number(value: Fraction, numbers: str) -> int | float | Fraction:
    top, bottom = value.numerator, value.denominator
    if numbers == "float" and abs(top.bit_length() - bottom.bit_length()) < 1000:
        return top / bottom
    if numbers == "int" and bottom == 1 and top.bit_length() < 64:
        return top
    if numbers == "fraction":
        return Fraction(value)
    cure = 'Add "scope: [integer data]"' if numbers == "int" else "Leave the problem out"
    cure += ', or use "numbers: fraction".'
    raise InputError(f"has the number {show(value)}, which no {numbers} can hold. {cure}")
