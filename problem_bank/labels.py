"""Putting in order the entries of a vector that come with labels, such as x2, x1, s1.

A dict's keys must all be known. A Series, a named tuple or a list of pairs also has an order, which
is used if its labels are the student's own and do not contradict that order.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from problem_bank.added_variables import Added
from problem_bank.answer_values import Labelled, Malformed, Unordered, display, flat_entries
from reference.errors import InputError
from reference.rationals import ZERO, exact

_NUMBERED = re.compile(r"([^\W\d_]*(?:[ _][^\W\d_]+)*)[\s_\[{(]*(\d{1,9})(?:\.0)?[\]})]?")
_SLACKS = ("s", "w", "e", "sl", "slack", "surplus", "excess")
_ARTIFICIALS = ("a", "r", "art", "artif", "artificial", "aux", "auxiliary")
_ROWS = ("", "y", "r", "row", "c", "con", "constraint", "dual", "u", "pi", "lambda", "π", "λ")


class Label(NamedTuple):
    """Such as x_2, which has the prefix "x" and the number 2."""

    text: str
    prefix: str
    number: int | None

    @classmethod
    def of(cls, key: object) -> "Label":
        text = key if isinstance(key, str) else display(key)
        if found := _NUMBERED.fullmatch(text.strip().lower()):
            return cls(text, found[1], int(found[2]))
        return cls(text, text.strip().lower(), None)


class Entries(NamedTuple):
    """The labels and values of the field `name`."""

    name: str
    labels: list[Label]
    values: list[Any]
    ordered: bool

    def error(self, label: Label, words: str) -> Malformed:
        key = label.text if label.text.isdigit() else display(label.text, 40)
        return Malformed(f"{self.name}[{key}] {words}")

    def by_number(self) -> list[Any] | None:
        """The values in order, if the labels are like v3, v1, v2: one prefix, and no gap."""
        numbers = sorted(x.number for x in self.labels if x.number is not None)
        if not numbers or len({x.prefix for x in self.labels}) > 1:
            return None
        if numbers != list(range(numbers[0], numbers[0] + len(self.labels))):
            return None
        values = {x.number: value for x, value in zip(self.labels, self.values)}
        return [values[number] for number in numbers]

    def may_be_in_order(self) -> bool:
        """False for labels such as b, a or v5, v2, which suggest another order."""
        texts = [x.text for x in self.labels]
        if all(len(text) == 1 and text.isalpha() for text in texts):
            return texts == sorted(texts) or texts == list("xyzw"[: len(texts)])
        last: dict[str, int] = {}
        for label in self.labels:
            if label.number is not None:
                # pandas.concat starts again from 0 for each part.
                if label.number < last.get(label.prefix, 0) and label.text != "0":
                    return False
                last[label.prefix] = label.number
        return True


def labelled_entries(value: Any, name: str) -> Entries | None:
    """None for a plain vector, and for what is no vector at all."""
    if isinstance(value, dict):
        return Entries(name, list(map(Label.of, value)), list(value.values()), False)
    if not isinstance(value, list) or not value:
        return None
    if type(value) is list and type(value[0]) is Fraction:  # The usual case.
        return None
    if _are_pairs(value):
        labels = [Label.of(label) for label, _ in value]
        return Entries(name, labels, [x for _, x in value], not isinstance(value, Unordered))
    if isinstance(value, Labelled) and len(flat := flat_entries(value, name)) == len(value.labels):
        return Entries(name, list(map(Label.of, value.labels)), flat, True)
    return labelled_entries(value[0], name) if len(value) == 1 else None


def _are_pairs(rows: list[Any]) -> bool:
    """Pairs of numbers could be a row or a matrix, so they count only if they number themselves."""
    if not all(isinstance(row, list) and len(row) == 2 for row in rows):
        return False
    firsts = [_as_number(first) for first, _ in rows]
    if all(isinstance(first, str) for first in firsts):
        return True
    if len(rows) < 2 or not all(isinstance(first, Fraction) for first in firsts):
        return False
    return sorted(firsts) in (list(range(len(rows))), list(range(1, len(rows) + 1)))


def _as_number(value: Any) -> Any:
    with suppress(InputError):
        return exact(value) if isinstance(value, str) else value
    return value


@dataclass
class PointReader:
    """Reads x or a ray by label. `first` is the number of the first variable, if that is fixed."""

    entries: Entries
    variables: Sequence[str]
    added: Added
    first: int | None = None

    def __post_init__(self) -> None:
        self._positions = {name: j for j, name in enumerate(self.variables)}
        self._n = len(self.variables)
        self._one_prefix = len({label.prefix for label in self.entries.labels}) == 1

    def readings(self) -> list[list[Any]]:
        """Each way to give a value to every variable. Labels such as 1, 2 may allow two."""
        try:
            return self._by_label()
        except Malformed:
            fits = len(self.entries.values) - self._n in self.added.all_counts
            if self.entries.ordered and fits and (values := self._by_own_labels()) is not None:
                return [values[: self._n]]
            raise

    def _index(self, label: Label) -> int | None:
        """The number of the variable that the label names, if it names one."""
        if label.number is not None and label.prefix in ("", "x"):
            return label.number
        if label.text in self._positions:
            return self._positions[label.text] + (1 if self.first is None else self.first)
        return None

    def _by_label(self) -> list[list[Any]]:
        entries = self.entries
        found: dict[int, Any] = {}
        for label, value in zip(entries.labels, entries.values):
            if (index := self._index(label)) is None:
                if not self._is_added(label, value):
                    raise entries.error(label, 'names no variable. Use keys such as "x1" or 1.')
            elif index in found:
                raise entries.error(label, f"names a variable that {entries.name} already has.")
            else:
                found[index] = value
        return [[found.get(j + k, ZERO) for j in range(self._n)] for k in self._starts(found)]

    def _is_added(self, label: Label, value: Any) -> bool:
        if not max(self.added.all_counts):
            return False
        if label.prefix in _SLACKS and label.number is not None and self.added.slacks:
            return True
        if label.prefix not in _SLACKS + _ARTIFICIALS:
            return False
        if label.number is None and len(label.prefix) == 1:
            return False
        # With nothing else, a1 = 3 and a2 = 2 are more likely the student's names for x.
        return _is_zero(value) or not self._one_prefix

    def _starts(self, found: dict[int, Any]) -> list[int]:
        """The numbers that the first variable may have."""
        n, added = self._n, self.added
        numbered = any(x.number is not None and not x.prefix for x in self.entries.labels)
        starts = [self.first] if self.first is not None else [1, 0] if numbered else [1]
        if self.first is None and 0 in found:
            starts = [0]
        if self._may_have_x0(found):
            return [1, 0] if starts == [0] and self._may_count_from_0(found) else [1]
        if self.entries.ordered and self.first is None and self._is_whole_from_1(found):
            starts = [1]
        # Artificials come last, so that allowing for them adds no reading where one fits without.
        for size in (n + added.slacks, n + max(added.all_counts)):
            if fitting := [k for k in starts if all(k <= index < k + size for index in found)]:
                return fitting
        keys = f"{self.entries.name} has keys from {min(found)} to {max(found)}"
        raise Malformed(f"{keys}, but there are {n} variables and {added.slacks} slacks.")

    def _is_whole_from_1(self, found: dict[int, Any]) -> bool:
        """Whether the labels are 1, 2, 3, ..., and too many or too few to be a basis."""
        whole = found.keys() == set(range(1, len(found) + 1)) and len(found) >= self._n
        return whole and len(self.entries.labels) != self.added.slacks

    def _may_have_x0(self, found: dict[int, Any]) -> bool:
        """Whether x0 may be the auxiliary variable of phase 1, and not the first variable."""
        named = any(x.prefix == "x" and x.number == 0 for x in self.entries.labels)
        if not (named and self.added.counts_with_x0) or self.first == 0:
            return False
        if max(found) >= self._n + max(self.added.counts_with_x0):
            return False
        return self.first == 1 or (_is_zero(found[0]) and found.keys() >= set(range(self._n + 1)))

    def _may_count_from_0(self, found: dict[int, Any]) -> bool:
        """Whether the keys after the first n could be all the slacks and artificials."""
        return len(found) == len(self.entries.labels) and len(found) - self._n in self.added.counts

    def _by_own_labels(self) -> list[Any] | None:
        """The values in order. None if the labels leave that order in doubt."""
        entries, first = self.entries, 1 if self.first is None else self.first
        if (values := entries.by_number()) is not None:
            return values
        known = [(self._index(x), j) for j, x in enumerate(entries.labels) if x.prefix]
        places = {index: j for index, j in known if index is not None}
        if len(places) < sum(index is not None for index, _ in known):
            return None
        first = 0 if 0 in places else first
        if all(first + j in places for j in range(self._n)):  # The others cannot be variables.
            return [entries.values[places[first + j]] for j in range(self._n)]
        if any(index != first + j for index, j in places.items()):
            return None
        own = [(x, v) for x, v in zip(entries.labels, entries.values) if not self._is_added(x, v)]
        entries = entries._replace(labels=[x for x, _ in own], values=[v for _, v in own])
        if len(own) < self._n:
            return None
        return entries.by_number() or (entries.values if entries.may_be_in_order() else None)


def _is_zero(value: Any) -> bool:
    """Up to rounding. This only chooses between readings, and no mark allows for it."""
    return bool(abs(value) < Fraction(1, 10**6))


def row_values(entries: Entries, rows: Sequence[str], n: int) -> list[Any]:
    """A value for each row of an LP with n variables. A row that is left out has 0."""
    labels, names = entries.labels, set(rows)
    given = dict(zip((x.text for x in labels), entries.values))
    if len(given) == len(labels) and given.keys() <= names:
        return [given.get(row, ZERO) for row in rows]
    whole, prefixes = len(labels) == len(rows), {x.prefix for x in labels}
    numbers = {x.number: v for x, v in zip(labels, entries.values) if x.number is not None}
    least = min(numbers, default=1)
    # y is often read from the columns of the slacks, which are numbered after the variables.
    if whole and (prefixes != {"x"} or least in (n, n + 1)) and (values := entries.by_number()):
        return values
    of_rows = len(prefixes) == 1 and prefixes <= set(_ROWS) and len(numbers) == len(labels)
    start = min(least, 1)
    # Plain numbers without a 0 could count from 0 or from 1.
    if of_rows and (prefixes != {""} or not start) and max(numbers) < start + len(rows):
        return [numbers.get(start + i, ZERO) for i in range(len(rows))]
    if entries.ordered and whole and _rows_in_order(entries, rows):
        return entries.values
    odd = next((x for x in labels if x.text not in names and x.prefix not in _ROWS), labels[-1])
    raise entries.error(odd, f'does not say which row it is for. Use "y1" to "y{len(rows)}".')


def _rows_in_order(entries: Entries, rows: Sequence[str]) -> bool:
    """Whether nothing in the labels speaks against the order that they are in."""
    names = set(rows)
    if any(x.text in names and x.text != row for x, row in zip(entries.labels, rows)):
        return False
    if {x.prefix for x in entries.labels} <= {"x", *_SLACKS, *_ARTIFICIALS}:
        # The rows of a tableau are called after its basic variables. Slacks alone have an order.
        return entries.may_be_in_order() or any(x.prefix == "x" for x in entries.labels)
    numbered = [(x.number, i) for i, x in enumerate(entries.labels) if x.prefix == "y"]
    return entries.may_be_in_order() and all(k in (i, i + 1, None) for k, i in numbered)
