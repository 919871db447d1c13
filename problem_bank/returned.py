"""The one reader of answers, in any of the shapes that students use.

Grading, `lpgrade verify` and `assert_solves` all read an answer through `Returned`.
"""

import enum
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from math import lcm
from numbers import Number
from typing import Any, NamedTuple

from reference.errors import InputError, LpgradeError
from reference.lp import LP
from reference.rationals import ZERO, Vector, exact, show

MAX_COMMON_BITS = 40_000
"""The most that the common denominator of a vector may have."""
_NUMBERED_KEY = re.compile(r"([a-z]*)[\s_\[{(]*(\d{1,9})[\]})]?")
_SLACK_NAMES = ("s", "w", "slack")
TWINS = {"optimal": "feasible", "feasible": "optimal"}
"""In a task's `statuses`, each stands for the other if the kind has only that."""


class Malformed(LpgradeError):
    """A field is missing or cannot be read. The text is for the student.

    Example:
        raise Malformed("rows must be a list of indices.")
    """


class Member(NamedTuple):
    """A member of the student's enum."""

    name: str
    value: Any


class Opaque(NamedTuple):
    """Something that is no use as an answer, such as NaN or a function."""

    description: str


class Call(NamedTuple):
    """One call that the student's code made to a `Callback`."""

    name: str
    arguments: "Returned"
    result: Any


@dataclass(frozen=True)
class Returned:
    """An answer's fields. Each method reads one exactly, or raises `Malformed`.

    >>> answer = Returned.of({"Status": "Optimal", "x": [0.5, "1/3"]}, ["status", "x"])
    >>> print(answer.status(["optimal", "infeasible"]), *answer.vector("x", 2))
    optimal 1/2 1/3
    """

    fields: dict[str, Any]
    shape: str = "an answer"
    """Such as "a tuple", for a message about a missing field."""
    calls: Sequence[Call] = ()
    statuses: Mapping[str, str] = field(default_factory=dict)
    """The course's own words. The status in `fields` is translated already."""
    is_none: bool = False
    """Whether the function returned a bare None."""

    @classmethod
    def of(cls, answer: object, names: Sequence[str]) -> "Returned":
        """The named keys or attributes of a value in this process."""
        if isinstance(answer, Mapping):
            keyed = {str(key).lower(): value for key, value in answer.items()} | dict(answer)
            given = {name: keyed.get(name) for name in names}
        else:
            given = {name: getattr(answer, name, None) for name in names}
        fields = {name: _plain(value) for name, value in given.items() if value is not None}
        return cls(fields, f"only {', '.join(fields)}" if fields else "none of the fields")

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

    def says(self, name: str, words: Collection[str]) -> bool:
        """Whether the answer is None or one of the words: bare, as `name` or as its status."""
        for given in (self.fields.get("status"), self.fields.get(name)):
            if isinstance(given, list) and len(given) == 2 and given[1] is None:
                given = given[0]
                if given is None:
                    return True
            word = given.name if isinstance(given, Member) else given
            if isinstance(word, str | bool) and str(word).strip().lower() in words:
                return True
        nothing = all(value is None for value in self.fields.values())
        return nothing and (bool(self.fields) or self.is_none)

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
        entries = flat_entries(self.get(name), name)
        if size is not None and len(entries) != size:
            raise Malformed(f"{name} has {len(entries)} entries, but needs {size}: one per {each}.")
        numbers = tuple(
            _number(entry, f"entry {k} of {name}") for k, entry in enumerate(entries, 1)
        )
        common = 1
        for number in numbers:  # Sums of long, unlike fractions would keep the grader busy.
            if (common := lcm(common, number.denominator)).bit_length() > MAX_COMMON_BITS:
                raise Malformed(f"The fractions in {name} are too long to check. Round them.")
        return numbers

    def points(
        self, name: str, lp: LP, slacks: bool = True, first: int | None = None
    ) -> list[Vector]:
        """Each way to read a point or ray of the LP, without any slacks that follow it.

        There is one way, unless it is a dict whose keys could count from 1 or from 0. `first`
        settles that. The slacks are dropped, so the rows are checked on the variables alone.
        """
        slack_count = sum(relation != "=" for relation in lp.relations) if slacks else 0
        if isinstance(given := self.fields.get(name), dict):
            return _points_from_dict(given, name, lp, slack_count, first)
        if slack_count and lp.n and len(entries := self.vector(name)) == lp.n + slack_count:
            return [entries[: lp.n]]
        return [self.vector(name, lp.n, "variable")]

    def multipliers(self, name: str, lp: LP) -> Vector:
        """A number for each row of the LP: in order, or in a dict by the rows' names."""
        given = self.fields.get(name)
        if given and isinstance(given, dict) and given.keys() <= set(lp.row_names):
            in_order = [given.get(row, ZERO) for row in lp.row_names]
            return Returned({name: in_order}).vector(name)
        return self.vector(name, lp.m, "row")


def split_vector(text: str) -> list[str] | None:
    """The entries of a vector that was typed as one piece of text. None if it is not one.

    >>> split_vector("(0, 3/2)"), split_vector("1,5")  # The second may have a decimal comma.
    (['0', '3/2'], None)
    """
    if (inner := re.fullmatch(r"\((.*)\)", text)) or re.search("[,;] ", text):
        return [entry.strip() for entry in re.split("[,;]", inner[1] if inner else text)]
    return None


def _plain(value: Any) -> Any:
    """The value in the types in which a worker's reply would bring it."""
    if isinstance(value, enum.Enum):
        return Member(value.name, _plain(value.value))
    if isinstance(value, str | bool | None):
        return value
    if isinstance(value, Number):
        with suppress(InputError):
            return exact(value)  # type: ignore[arg-type]
        return Opaque(str(value))
    if hasattr(value, "tolist"):
        return _plain(value.tolist())
    if isinstance(value, Mapping):
        return {_plain(key): _plain(entry) for key, entry in value.items()}
    if isinstance(value, Iterable):
        return [_plain(entry) for entry in value]
    return Opaque(f"a {type(value).__name__}")


def _points_from_dict(
    given: dict[Any, Any], name: str, lp: LP, slack_count: int, first: int | None
) -> list[Vector]:
    entries: dict[int, Fraction] = {}
    numbered = False
    for key, value in given.items():
        label = f"{name}[{display(key, 40)}]"
        number = Returned({label: value}).number(label)
        match = _NUMBERED_KEY.fullmatch(
            key.strip().lower() if isinstance(key, str) else display(key)
        )
        if match and match[1] in ("", "x"):
            index = int(match[2])
            numbered |= not match[1] or index == 0
        elif key in lp.variables:
            index = lp.variables.index(key) + (1 if first is None else first)
        elif match and slack_count and match[1] in _SLACK_NAMES:
            continue
        else:
            raise Malformed(f'{label} names no variable. Use keys such as "x1" or 1.')
        if index in entries:
            raise Malformed(f"{label} names a variable that {name} already has.")
        entries[index] = number
    starts = [first] if first is not None else [1, 0] if numbered else [1]
    fitting = [k for k in starts if all(k <= index < k + lp.n + slack_count for index in entries)]
    if not fitting:
        found = f"{name} has keys from {min(entries)} to {max(entries)}"
        raise Malformed(f"{found}, but there are {lp.n} variables and {slack_count} slacks.")
    return [tuple(entries.get(j + start, ZERO) for j in range(lp.n)) for start in fitting]


def flat_entries(value: Any, name: str) -> list[Any]:
    if isinstance(value, Fraction):
        return [value]
    if not isinstance(value, list):
        raise Malformed(f"{name} is {display(value)}, but needs to be a list or array of numbers.")
    if len(value) == 1 and isinstance(value[0], list):
        return flat_entries(value[0], name)
    return [entry[0] if isinstance(entry, list) and len(entry) == 1 else entry for entry in value]


def _number(value: Any, name: str) -> Fraction:
    if type(value) is Fraction:
        return value
    if isinstance(value, str | bool):
        with suppress(InputError):
            return exact(value if isinstance(value, str) else int(value))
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
            text = f"({', '.join([*shown, '...'] if len(shown) < len(value) else shown)})"
        case dict():
            pairs = list(value.items())[: most // 10]
            text = f"{{{', '.join(': '.join(display(x, most // 2) for x in p) for p in pairs)}}}"
        case _:
            text = str(value)
    return text if len(text) <= most else f"{text[:most]}..."


def as_text(fields: dict[str, object]) -> dict[str, str]:
    """Each field that has a value, as short text."""
    return {
        name: value[:400] if isinstance(value, str) else display(value)
        for name, value in fields.items()
        if value is not None
    }
