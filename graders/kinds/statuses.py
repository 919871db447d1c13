"""A task's `statuses`: the course's own words, codes and exceptions for the outcomes."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from problem_bank.documents import fold, read_number
from problem_bank.returned import TWINS, Member, Opaque
from reference.errors import InputError, nearest, suggest
from reference.rationals import exact_text

STANDARD = ("optimal", "infeasible", "unbounded", "feasible")
_SAME = {"null": "none", "~": "none", ".inf": "inf", "+inf": "inf", "-.inf": "-inf"}


@dataclass(frozen=True)
class Statuses:
    spelled: dict[str, str] = field(default_factory=dict)
    """From each word, as the instructor wrote it, to its status."""

    @classmethod
    def read(cls, given: dict[str, Any], own: Iterable[str] = ()) -> "Statuses":
        """`own` are any statuses that the kind has besides the standard ones."""
        known = {fold(status): status for status in (*STANDARD, *own)}
        spelled, seen = {}, dict[str, str]()
        for word, status in _pairs(given, known):
            if (other := seen.setdefault(_key(word), status)) not in (status, TWINS.get(status)):
                raise InputError(f'"{word}" stands for {other} and for {status}. Keep one.')
            spelled[word] = status
        return cls(spelled)

    def of_exception(self, message: str, classes: list[str]) -> str | None:
        """The status that an exception stands for, by its text or else by its class."""
        return self._first([message, *classes] if message else classes)

    def translate(self, given: dict[str, Any], optimum: object = None) -> dict[str, Any]:
        """An answer's fields, with the standard word for a status that is recognised."""
        fields = dict(given)
        if "status" in fields:
            status = self._meaning(fields["status"])
            if fields["status"] is None:
                del fields["status"]
        else:
            words = {name: self._meaning(fields[name]) for name in self._stand_ins(fields, optimum)}
            status = next(filter(None, words.values()), None)
            fields |= {name: None for name, meant in words.items() if meant}
        return fields | {"status": status} if status else fields

    def _stand_ins(self, fields: dict[str, Any], optimum: object) -> list[str]:
        """The parts that may stand for a missing status, as in (None, None) or (None, inf).

        A lone number may be a code, unless it is the optimum.
        """
        given = {name: part for name, part in fields.items() if part is not None}
        if len(given) <= 1 and (not given or optimum not in given.values()):
            return list(given or fields)
        return [name for name, part in given.items() if isinstance(part, str | Member | Opaque)]

    def _meaning(self, value: object) -> str | None:
        for word in value if isinstance(value, Member) else [value]:
            if status := self._first([word]):
                return status
            if isinstance(word, str) and fold(word) in STANDARD:
                return fold(word)
        return None

    def _first(self, values: Iterable[object]) -> str | None:
        table = {_key(word): status for word, status in self.spelled.items()}
        scalars = str | bool | Fraction | Opaque | None
        keys = (_key(value) for value in values if table and isinstance(value, scalars))
        return next((table[key] for key in keys if key in table), None)


def _pairs(given: dict[str, Any], known: dict[str, str]) -> Iterator[tuple[str, str]]:
    for key, value in given.items():
        words = value if isinstance(value, list) else [value]
        if any(isinstance(word, list | dict) for word in words):
            raise InputError(f'"{key}" in "statuses" is nested. Give a word or a list of words.')
        if isinstance(value, str) and fold(value) in known:
            yield key, known[fold(value)]
        elif fold(key) in known:
            yield from ((str(word), known[fold(key)]) for word in words)
        else:
            misspelt = str(value if nearest(str(value).lower(), known.values()) else key)
            cure = suggest(misspelt.lower(), known.values())
            raise InputError(f'neither side of "{key}" in "statuses" is a status. {cure}')


def _key(value: object) -> str:
    """The same for every way of writing one word or code. Result.OPTIMAL counts as OPTIMAL."""
    if isinstance(value, Fraction):
        return exact_text(value)
    text = (value.description if isinstance(value, Opaque) else str(value)).strip()
    with suppress(InputError):
        return exact_text(read_number(text))
    if all(part.isidentifier() for part in text.split(".")):
        text = text.rpartition(".")[2]
    return _SAME.get(text.lower()) or fold(text.rstrip(".!"))
