"""The values that an answer is made of, and how to show them.

A value is a Fraction, text, a bool, None, a list, a dict, or one of the classes here. A worker's
reply brings these, and `plain` makes the same of a value in this process. So it has the rules of
`graders/worker/flattening.py`, which cannot import it.
"""

import dataclasses
import enum
import io
import math
from collections import UserString
from collections.abc import Iterable, Mapping
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from numbers import Number
from typing import Any, NamedTuple

from reference.errors import InputError, LpgradeError
from reference.rationals import exact, show

MAX_ITEMS, MAX_DEPTH = 200_000, 12
ENTRIES, LABELS = "\0entries", "\0labels"
"""The keys of the dict in which a worker sends a `Labelled` or, with no labels, an `Unordered`."""


class Malformed(LpgradeError):
    """A field is missing or cannot be read. The text is for the student.

    Example:
        raise Malformed("rows must be a list of indices.")
    """


class Absent(Malformed):
    """The answer has no such field."""


class NoValue(Malformed):
    """A field or entry is None, NaN or infinite. No way of reading it could make it right."""


class Member(NamedTuple):
    """A member of the student's enum."""

    name: str
    value: Any


class Opaque(NamedTuple):
    """Something that is no use as an answer, such as NaN or a function."""

    description: str


class Labelled(list[Any]):
    """A Series or a named tuple. It is a list, so a judge with no use for labels reads it too."""

    def __init__(self, entries: Iterable[Any], labels: Iterable[str]) -> None:
        super().__init__(entries)
        self.labels = list(labels)


class Unordered(list[Any]):
    """A set. It can list nodes or variables, but its entries have no positions."""


def restored(value: Any) -> Any:
    """A field of a worker's reply, with a `Labelled` or an `Unordered` where it sent one."""
    if type(value) is list and len(value) == 1 and type(value[0]) is dict:
        return [restored(value[0])]
    if type(value) is not dict or not isinstance(entries := value.get(ENTRIES), list):
        return value
    labels = value.get(LABELS)
    return Labelled(entries, map(str, labels)) if isinstance(labels, list) else Unordered(entries)


def plain(value: Any, depth: int = 0) -> Any:
    """A field, in the types in which a worker's reply would bring it."""
    if depth > MAX_DEPTH:
        raise Malformed(f"The answer is too large: it is nested over {MAX_DEPTH} deep.")
    if isinstance(value, enum.Enum):
        return Member(value.name, plain(value.value, depth + 1))
    if isinstance(value, str | bool | None):
        return value
    if isinstance(value, Number) or getattr(value, "is_number", False) is True:
        return _number(value)
    if getattr(value, "is_Symbol", False) is True:  # From sympy, as a label.
        return str(value)
    if isinstance(value, type | bytes | bytearray | UserString | io.IOBase):
        return Opaque(f"a {type(value).__name__}")
    entries = _collection(value, depth + 1)
    if depth > 1 or not isinstance(entries, list):
        return entries
    if isinstance(value, set | frozenset) and not depth:
        return Unordered(entries)
    return Labelled(entries, labels) if (labels := _labels(value)) else entries


def _number(value: Any) -> Fraction | Opaque:
    with suppress(InputError, TypeError):
        return exact(value if isinstance(value, Number) else float(value))  # type: ignore[arg-type]
    return Opaque(str(value))


def _collection(value: Any, depth: int) -> Any:
    for method in ("tolist", "toarray", "to_numpy", "__array__"):
        if hasattr(value, method):
            if method == "toarray":  # A sparse matrix may be far larger than what it stores.
                _check_size(math.prod(getattr(value, "shape", ())))
            return plain(getattr(value, method)(), depth)
    if isinstance(value, Mapping) or (hasattr(value, "keys") and hasattr(value, "items")):
        return {_key(plain(key, depth)): plain(entry, depth) for key, entry in value.items()}
    if (entries := _iterable(value, depth)) is not None:
        return entries
    if dataclasses.is_dataclass(value):
        return {x.name: plain(getattr(value, x.name), depth) for x in dataclasses.fields(value)}
    return Opaque(f"a {type(value).__name__}")


def _iterable(value: Any, depth: int) -> list[Any] | None:
    if isinstance(value, list | tuple):
        return [plain(item, depth) for item in value]
    try:
        items = iter(value)
    except TypeError:
        return None
    by_index = not hasattr(value, "__iter__")
    most = len(value) if by_index and hasattr(value, "__len__") else MAX_ITEMS + 1
    try:
        entries = [plain(item, depth) for item in islice(items, min(most, MAX_ITEMS + 1))]
    except (KeyError, TypeError, AttributeError):
        if by_index:  # Its __getitem__ takes names, not positions.
            return None
        raise
    _check_size(len(entries))
    return entries


def _check_size(size: int) -> None:
    if size > MAX_ITEMS:
        raise Malformed(f"The answer is too large: it has over {MAX_ITEMS} entries.")


def _key(key: Any) -> Any:
    return tuple(map(_key, key)) if isinstance(key, list) else key


def _labels(value: Any) -> list[str]:
    """Those of a named tuple, a Series, or a DataFrame with one row or one column."""
    names = getattr(value, "_fields", ()) if isinstance(value, tuple) else ()
    if getattr(value, "shape", None) == () and hasattr(value, "dtype"):  # A numpy record.
        names = getattr(value.dtype, "names", None) or ()
    if hasattr(value, "iloc") and hasattr(value, "axes"):
        axes = [axis for axis in value.axes if len(axis) != 1]
        axes = axes or [x for x in value.axes if isinstance(x[0], str) and x[0][-1:].isdigit()]
        names = axes[0] if len(axes) == 1 else ()
    texts = ["_".join(map(str, x)) if isinstance(x, tuple) else str(x) for x in names]
    return [] if texts == [str(k) for k in range(len(texts))] else texts


def flat_entries(value: Any, name: str) -> list[Any]:
    if isinstance(value, Fraction):
        return [value]
    if not isinstance(value, list):
        raise Malformed(f"{name} is {display(value)}, but needs to be a list or array of numbers.")
    if len(value) == 1 and isinstance(value[0], list):
        return flat_entries(value[0], name)
    return [entry[0] if isinstance(entry, list) and len(entry) == 1 else entry for entry in value]


def display(value: Any, most: int = 400) -> str:
    """A student's value, or one of ours, as short text."""
    match value := restored(value):
        case Fraction():
            text = show(value)
        case str():
            text = f'"{value}"'
        case Member(name=text) | Opaque(description=text):
            pass
        case Labelled():
            text = _pairs_text(zip(value.labels, flat_entries(value, "")), most)
        case list() | tuple():
            shown = [display(entry, most // 2) for entry in value[: most // 10]]
            text = f"({', '.join([*shown, '...'] if len(shown) < len(value) else shown)})"
        case dict():
            text = _pairs_text(value.items(), most)
        case _:
            text = str(value)
    return text if len(text) <= most else f"{text[:most]}..."


def _pairs_text(pairs: Iterable[tuple[Any, Any]], most: int) -> str:
    shown = (": ".join(display(x, most // 2) for x in pair) for pair in islice(pairs, most // 10))
    return f"{{{', '.join(shown)}}}"
