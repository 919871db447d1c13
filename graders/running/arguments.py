"""A case's exact arguments, as the numbers and arrays that a task promises its students."""

from fractions import Fraction
from typing import Any

from graders.kinds.base import Array
from reference.errors import InputError
from reference.rationals import show

_DTYPES = {"float": "float64", "int": "int64", "fraction": "object"}


def pack(arguments: dict[str, Any], numbers: str, arrays: str) -> dict[str, Any]:
    """Plain Python values, and which of them the worker is to make numpy arrays."""
    shapes = {name: x.shape for name, x in arguments.items() if isinstance(x, Array)}
    return {
        "arguments": {name: _convert(value, numbers) for name, value in arguments.items()},
        "arrays": {name: (shape, _DTYPES[numbers]) for name, shape in shapes.items()}
        if arrays == "numpy"
        else {},
    }


def _convert(value: Any, numbers: str) -> Any:
    if type(value) is Fraction:
        return value if numbers == "fraction" else _number(value, numbers)
    if isinstance(value, Array):
        if len(value.shape) == 2:
            return [[_convert(entry, numbers) for entry in row] for row in value.entries]
        return [_convert(entry, numbers) for entry in value.entries]
    if isinstance(value, dict):
        return {key: _convert(entry, numbers) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        entries = [_convert(entry, numbers) for entry in value]
        return entries if isinstance(value, list) else tuple(entries)
    return value


def _number(value: Fraction, numbers: str) -> int | float:
    top, bottom = value.numerator, value.denominator
    if numbers == "int" and bottom == 1 and top.bit_length() < 64:
        return top
    if numbers == "float" and abs(top.bit_length() - bottom.bit_length()) < 1000:
        return top / bottom
    cure = 'Leave the problem out, or use "numbers: fraction".'
    raise InputError(f"has the number {show(value)}, which no {numbers} can hold. {cure}")
