"""Arguments and results as Python that a student can paste."""

from collections.abc import Iterator
from fractions import Fraction
from textwrap import fill, indent
from typing import Any

from graders.kinds.arguments import Array, Callback

WIDTH = 88


def leaves(value: Any) -> Iterator[Any]:
    """The numbers, words and other single values inside a value."""
    if isinstance(value, Array):
        value = value.entries
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list | tuple):
        for entry in value:
            yield from leaves(entry)
    else:
        yield value


def as_result(value: Any, numbers: str) -> Any:
    """One of our values as a student's code would give it: vectors as lists, in its numbers."""
    if isinstance(value, Fraction) and numbers != "fraction":
        return int(value) if numbers == "int" and value.denominator == 1 else float(value)
    if isinstance(value, Array):
        value = list(value.entries)
    if isinstance(value, dict):
        return {name: as_result(entry, numbers) for name, entry in value.items()}
    if isinstance(value, list | tuple):
        entries = [as_result(entry, numbers) for entry in value]
        is_vector = any(all(isinstance(x, each) for x in value) for each in (Fraction, str, tuple))
        return entries if is_vector or isinstance(value, list) else tuple(entries)
    return value


def assignments(values: dict[str, Any]) -> list[str]:
    """A statement for each name."""
    return [f"{name} = {literal(value, len(name) + 3)}" for name, value in values.items()]


def with_imports(lines: list[str], following: str = "") -> str:
    """The lines, after the imports that they and the `following` text need."""
    text = "\n".join(lines)
    known = {"F(": "from fractions import Fraction as F", "np.": "import numpy as np"}
    imports = [line for sign, line in known.items() if sign in text + following]
    return "\n".join([*imports, "", text]) if imports else text


def literal(value: Any, used: int = 0) -> str:
    """On one line if it fits after `used` characters, or else with an entry on each line."""
    if isinstance(value, Array):
        if 0 in value.shape:
            return f"np.zeros({value.shape})"
        return f"np.array({literal(value.entries, used + 10)})"
    if isinstance(value, Callback):
        return f"...  # The grader gives you this function of ({', '.join(value.parameters)})."
    if isinstance(value, Fraction):
        return f"F({str(value).replace('/', ', ')})"
    if isinstance(value, str):
        return f'"{value}"' if repr(value) == f"'{value}'" and '"' not in value else repr(value)
    if isinstance(value, dict):
        entries = [f"{literal(k)}: {literal(x, len(literal(k)) + 7)}" for k, x in value.items()]
        return _bracketed("{}", entries, used)
    if isinstance(value, tuple) and len(value) == 1:
        return f"({literal(value[0], used + 3)},)"
    if isinstance(value, list | tuple):
        brackets = "[]" if isinstance(value, list) else "()"
        return _bracketed(brackets, [literal(entry, 5) for entry in value], used)
    return repr(value)


def _bracketed(brackets: str, entries: list[str], used: int) -> str:
    inside = ", ".join(entries)
    if "\n" in inside or used + len(inside) + 2 > WIDTH:
        are_numbers = not any(sign in inside for sign in "[{\"'")
        lines = fill(f"{inside},", WIDTH - 8) if are_numbers else ",\n".join(entries) + ","
        inside = f"\n{indent(lines, '    ')}\n"
    return f"{brackets[0]}{inside}{brackets[1]}"
