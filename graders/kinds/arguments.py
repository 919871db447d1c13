"""The arguments that a student's code is called with."""

import dataclasses
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from graders.kinds.settings import TaskSettings
from problem_bank.returned import Returned
from reference import LP, InputError
from reference.rationals import show


class Array(NamedTuple):
    """An argument that is handed over as a numpy array, or as lists if the task says so.

    >>> Array([[1, 2, 3]], (1, 3)).shape
    (1, 3)
    """

    entries: Sequence[Any]
    shape: tuple[int, ...]


@dataclasses.dataclass(frozen=True)
class Callback:
    """An argument that the student can call. It runs in the grader, so its data stays hidden.

    `function` gets the student's arguments as a `Returned`, under the names in `parameters`. Its
    result is handed over as any argument is. It must be picklable, as a `functools.partial` is.

    Example:
        def is_secret(secret, arguments):
            return arguments.number("guess") == secret

        Case(problem, {"ask": Callback(partial(is_secret, 7), ("guess",), limit=10)})
    """

    function: Callable[[Returned], Any] = dataclasses.field(compare=False)
    parameters: tuple[str, ...]
    limit: int
    """The most calls allowed. One more ends the student's run."""


def lp_arguments(lp: LP) -> dict[str, Any]:
    return {
        "c": Array(lp.c, (lp.n,)),
        "A": Array(lp.A, (lp.m, lp.n)),
        "b": Array(lp.b, (lp.m,)),
        "relations": list(lp.relations),
        "bounds": list(lp.bounds),
        "sense": lp.sense,
        "m": lp.m,
        "n": lp.n,
    }


def in_task_numbers(value: Any, settings: TaskSettings) -> Any:
    """An argument with its numbers as the task's `numbers`. Raises InputError if one cannot be."""
    if type(value) is Fraction:
        return _number(value, settings.numbers)
    if isinstance(value, Array):
        entries = _lists(value.entries, len(value.shape), settings.numbers)
        return Array(entries, value.shape) if settings.arrays == "numpy" else entries
    if isinstance(value, dict):
        return {key: in_task_numbers(entry, settings) for key, entry in value.items()}
    if isinstance(value, list | tuple):
        entries = [in_task_numbers(entry, settings) for entry in value]
        return entries if isinstance(value, list) else tuple(entries)
    return value


def _lists(entries: Sequence[Any], depth: int, numbers: str) -> list[Any]:
    if depth > 1:
        return [_lists(row, depth - 1, numbers) for row in entries]
    return [_number(entry, numbers) for entry in entries]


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
