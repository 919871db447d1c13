"""The one reader of answers, in any of the shapes that students use.

Grading, `lpgrade verify` and `assert_solves` all read an answer through `Returned`.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from math import lcm
from typing import Any, NamedTuple

from problem_bank.added_variables import Added, added_variables
from problem_bank.answer_values import (
    Absent,
    Malformed,
    Member,
    NoValue,
    Opaque,
    Unordered,
    display,
    flat_entries,
    plain,
    restored,
)
from problem_bank.labels import Entries, PointReader, labelled_entries, row_values
from reference.errors import InputError
from reference.lp import LP
from reference.rationals import Vector, exact

__all__ = [
    "TWINS",
    "Call",
    "Malformed",
    "Member",
    "Opaque",
    "Returned",
    "as_text",
    "display",
    "flat_entries",
    "split_vector",
]

MAX_COMMON_BITS = 40_000
"""The most that the common denominator of a vector may have."""
TWINS = {"optimal": "feasible", "feasible": "optimal"}
"""In a task's `statuses`, each stands for the other if the kind has only that."""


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

    def __post_init__(self) -> None:
        object.__setattr__(self, "fields", {name: restored(x) for name, x in self.fields.items()})

    @classmethod
    def of(cls, answer: object, names: Sequence[str]) -> "Returned":
        """The named keys or attributes of a value in this process."""
        if isinstance(answer, Mapping):
            keyed = {str(key).lower(): value for key, value in answer.items()} | dict(answer)
            given = {name: keyed.get(name) for name in names}
        else:
            given = {name: getattr(answer, name, None) for name in names}
        fields = {name: plain(value) for name, value in given.items() if value is not None}
        return cls(fields, f"only {', '.join(fields)}" if fields else "none of the fields")

    def has(self, name: str) -> bool:
        return self.fields.get(name) is not None

    def get(self, name: str) -> Any:
        if name not in self.fields:
            raise Absent(f'Your answer has no "{name}": you returned {self.shape}.')
        if self.fields[name] is None:
            raise NoValue(f'Your answer\'s "{name}" is None, but it is needed here.')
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
        given = self.get(name)
        # These have an entry per variable in every kind. Other fields are read in order.
        by_label = name in ("x", "ray") and isinstance(given, list)
        if size and by_label and (labelled := labelled_entries(given, name)):
            variables = [f"x{j + 1}" for j in range(size)]
            return _points(PointReader(labelled, variables, Added()))[0]
        if size is not None:
            _check_order(given, name)
        entries = flat_entries(given, name)
        if size is not None and len(entries) != size:
            raise Malformed(f"{name} has {len(entries)} entries, but needs {size}: one per {each}.")
        return _numbers(entries, name)

    def points(
        self, name: str, lp: LP, slacks: bool = True, first: int | None = None
    ) -> list[Vector]:
        """Each way to read a point or ray of the LP, without any slacks and artificials.

        There is one way, unless its labels could count from 1 or from 0. `first` settles that.
        What follows the variables is dropped, so the rows are checked on the variables alone.
        """
        given = self.get(name) if lp.n else self.fields.get(name)
        if labelled := labelled_entries(given, name):
            added = added_variables(lp) if slacks else Added()
            return _points(PointReader(labelled, lp.variables, added, first))
        if slacks and lp.n and (more := len(flat_entries(given, name)) - lp.n) > 0:
            _check_order(given, name)
            if more in added_variables(lp).all_counts:
                return [self.vector(name)[: lp.n]]
        return [self.vector(name, lp.n, "variable")]

    def order_note(self, name: str, known: Collection[str]) -> str:
        """For a vector that fails: a sentence, if it was read in order in spite of its labels."""
        labelled = labelled_entries(self.fields.get(name), name)
        if not labelled or not labelled.ordered:
            return ""
        own = [x.text for x in labelled.labels if x.number is None and x.text not in known]
        if len(own) < len(labelled.labels):
            return ""
        unknown = f"Its labels, such as {display(own[0], 40)}, are not the LP's names"
        return f"{unknown}, so {name} was read in the order that you gave."

    def multipliers(self, name: str, lp: LP) -> Vector:
        """A number for each row of the LP: in order, or by labels such as y1 or the rows' names."""
        given = self.fields.get(name)
        if given and (labelled := labelled_entries(given, name)):
            return _numbers(row_values(_with_numbers(labelled), lp.row_names, lp.n), name)
        return self.vector(name, lp.m, "row")


def split_vector(text: str) -> list[str] | None:
    """The entries of a vector that was typed as one piece of text. None if it is not one.

    >>> split_vector("(0, 3/2)"), split_vector("1,5")  # The second may have a decimal comma.
    (['0', '3/2'], None)
    """
    if (inner := re.fullmatch(r"\((.*)\)", text)) or re.search("[,;] ", text):
        return [entry.strip() for entry in re.split("[,;]", inner[1] if inner else text)]
    return None


def _points(reader: PointReader) -> list[Vector]:
    reader.entries = _with_numbers(reader.entries)
    return [_numbers(values, reader.entries.name) for values in reader.readings()]


def _with_numbers(entries: Entries) -> Entries:
    names = (f"{entries.name}[{display(label.text, 40)}]" for label in entries.labels)
    values = [Returned({name: x}).number(name) for name, x in zip(names, entries.values)]
    return entries._replace(values=values)


def _check_order(given: Any, name: str) -> None:
    if isinstance(given, Unordered) and len(given) > 1:
        raise Malformed(f"{name} is a set, which has no order and drops repeats. Use a list.")


def _numbers(entries: list[Any], name: str) -> Vector:
    numbers = tuple(
        entry if type(entry) is Fraction else _number(entry, f"entry {k} of {name}")
        for k, entry in enumerate(entries, 1)
    )
    common = 1
    for number in numbers:  # Sums of long, unlike fractions would keep the grader busy.
        if (common := lcm(common, number.denominator)).bit_length() > MAX_COMMON_BITS:
            raise Malformed(f"The fractions in {name} are too long to check. Round them.")
    return numbers


def _number(value: Any, name: str) -> Fraction:
    if type(value) is Fraction:
        return value
    if isinstance(value, str | bool):
        with suppress(InputError):
            return exact(value if isinstance(value, str) else int(value))
    is_no_value = value is None or display(value) in ("nan", "inf", "-inf")
    error = NoValue if is_no_value else Malformed
    raise error(f"Every number must be finite and real, but {name} is {display(value)}.")


def as_text(fields: dict[str, object]) -> dict[str, str]:
    """Each field that has a value, as short text."""
    return {
        name: value[:400] if isinstance(value, str) else display(value)
        for name, value in fields.items()
        if value is not None
    }
