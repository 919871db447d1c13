"""What a student returned, read field by field in any of the shapes that students use."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import lcm
from typing import Any, NamedTuple

from graders.running.replies import Member, Opaque
from graders.worker.wire import MAX_BITS
from reference.errors import InputError, LpgradeError
from reference.rationals import Vector, exact, show

TWINS = {"optimal": "feasible", "feasible": "optimal"}
"""In a task's `statuses`, each stands for the other if the kind has only that."""


class Malformed(LpgradeError):
    """A field is missing or cannot be read. The text is for the student."""


class Call(NamedTuple):
    """One call that the student's code made to a `Callback`."""

    name: str
    arguments: "Returned"
    result: Any


@dataclass(frozen=True)
class Returned:
    fields: dict[str, Any]
    shape: str = "an answer"
    """Such as "a tuple", for a message about a missing field."""
    calls: Sequence[Call] = ()
    statuses: Mapping[str, str] = field(default_factory=dict)
    """The course's own words. The status in `fields` is translated already."""

    def has(self, name: str) -> bool:
        return self.fields.get(name) is not None

    def get(self, name: str) -> Any:
        if name not in self.fields:
            raise Malformed(f'Your answer has no "{name}": you returned {self.shape}.')
        if self.fields[name] is None:
            raise Malformed(f'Your answer\'s "{name}" is None, but it is needed here.')
        return self.fields[name]

    def status(self, choices: Collection[str]) -> str:
        given = self.get("status")
        for word in given if isinstance(given, Member) else [given]:
            if isinstance(word, str) and word.strip().lower() in choices:
                return word.strip().lower()
        if given in self.statuses.values() and TWINS.get(given) in choices:
            return TWINS[given]
        words = ", ".join(dict.fromkeys([*self.statuses, *choices]))
        raise Malformed(f"The status is {display(given)}. Use one of: {words}.")

    def number(self, name: str) -> Fraction:
        value = self.get(name)
        while isinstance(value, list) and len(value) == 1:
            value = value[0]
        return _number(value, name)

    def truth(self, name: str) -> bool:
        given = self.get(name)
        words = {"true": True, "yes": True, "false": False, "no": False}
        value = words.get(given.lower()) if isinstance(given, str) else given
        if isinstance(value, bool | Fraction) and value in (0, 1):
            return bool(value)
        raise Malformed(f"{name} is {display(given)}, but needs to be True or False.")

    def matrix(self, name: str, columns: int | None = None) -> list[Vector]:
        """Any number of rows, each of `columns` numbers (by default, as many as the first)."""
        rows = self.get(name)
        if not isinstance(rows, list):
            raise Malformed(f"{name} is {display(rows)}, but needs to be a list of rows.")
        parts = Returned({f"row {i} of {name}": row for i, row in enumerate(rows, 1)})
        if columns is None and rows:
            columns = len(parts.vector(f"row 1 of {name}"))
        return [parts.vector(row, columns, "column") for row in parts.fields]

    def vector(self, name: str, size: int | None = None, each: str = "variable") -> Vector:
        """A list, a row or a column of `size` numbers, one for `each` of something."""
        if size == 0 and not self.has(name):
            return ()
        entries = _flat(self.get(name), name)
        if size is not None and len(entries) != size:
            raise Malformed(f"{name} has {len(entries)} entries, but needs {size}: one per {each}.")
        numbers = tuple(
            _number(entry, f"entry {k} of {name}") for k, entry in enumerate(entries, 1)
        )
        common = 1
        for number in numbers:  # Sums of long, unlike fractions would keep the grader busy.
            if (common := lcm(common, number.denominator)).bit_length() > MAX_BITS:
                raise Malformed(f"The fractions in {name} are too long to check. Round them.")
        return numbers


def _flat(value: Any, name: str) -> list[Any]:
    if isinstance(value, Fraction):
        return [value]
    if not isinstance(value, list):
        raise Malformed(f"{name} is {display(value)}, but needs to be a list or array of numbers.")
    if len(value) == 1 and isinstance(value[0], list):
        return _flat(value[0], name)
    return [entry[0] if isinstance(entry, list) and len(entry) == 1 else entry for entry in value]


def _number(value: Any, name: str) -> Fraction:
    if type(value) is Fraction:
        return value
    if isinstance(value, str | bool):
        try:
            return exact(value if isinstance(value, str) else int(value))
        except InputError:
            pass
    raise Malformed(f"Every number must be finite and real, but {name} is {display(value)}.")


def display(value: Any, most: int = 400) -> str:
    """A student's value, or one of ours, as short text."""
    match value:
        case Fraction():
            text = show(value)
        case str():
            text = f'"{value}"'
        case Member(name=text) | Opaque(description=text):
            pass
        case list() | tuple():
            shown = [display(entry, most // 2) for entry in value[: most // 10]]
            text = f"({', '.join(shown + ['...'] * (len(shown) < len(value)))})"
        case dict():
            pairs = list(value.items())[: most // 10]
            text = f"{{{', '.join(': '.join(display(x, most // 2) for x in p) for p in pairs)}}}"
        case _:
            text = str(value)
    return text if len(text) <= most else f"{text[:most]}..."
