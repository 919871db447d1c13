"""Converting parsed text to msgspec types, with error messages for the author of the file."""

import operator
import re
from collections.abc import Iterable, Sized
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any

from msgspec import inspect

from problem_bank.documents.words import fold, quote
from reference.errors import InputError, suggest
from reference.rationals import exact

Key = str | int
Keys = tuple[Key, ...]

_TRUTH = dict.fromkeys(("true", "yes", "on", "y", "1"), True)
_TRUTH |= dict.fromkeys(("false", "no", "off", "n", "0"), False)
_LIMITS = (
    ("gt", operator.gt, "more than"),
    ("ge", operator.ge, "at least"),
    ("lt", operator.lt, "less than"),
    ("le", operator.le, "at most"),
    ("multiple_of", lambda number, step: number % step == 0, "a multiple of"),
)
_SEQUENCES: dict[type, type] = {
    inspect.ListType: list,
    inspect.VarTupleType: tuple,
    inspect.TupleType: tuple,
    inspect.SetType: set,
    inspect.FrozenSetType: frozenset,
}
_WANTED: dict[type, str] = {
    inspect.StrType: "text",
    inspect.IntType: "a whole number",
    inspect.FloatType: "a number",
    inspect.CustomType: "a number",
    inspect.BoolType: "yes or no",
    inspect.NoneType: "nothing",
    inspect.StructType: "lines of the form key: value",
    inspect.DictType: "lines of the form key: value",
}
_MINUS = str.maketrans(dict.fromkeys("−–‐‑‒－", "-") | {"⁄": "/", "∕": "/"})

type_info = cache(inspect.type_info)


class Mismatch(Exception):
    """A value that does not fit its type, and the key path where it stands."""

    def __init__(self, message: str, keys: Keys) -> None:
        super().__init__(message, keys)
        self.message, self.keys = message, keys


def read_number(text: str) -> Fraction:
    """A number as typed or pasted: 3, -0.5, 1/3, 1e-3, with any kind of minus sign."""
    return _short_number(text) if len(text) < 20 else _any_number(text)


def _any_number(text: str) -> Fraction:
    if re.fullmatch(r"[^,]{0,40}\d,\d+", text):
        cure = "Write decimals with a point, and thousands with no separator."
        raise InputError(f"{quote(text)} has a comma. {cure}")
    return exact(text if text.isascii() else text.translate(_MINUS))


_short_number = lru_cache(maxsize=4096)(_any_number)


@dataclass(frozen=True)
class Converter:
    """Converts values. `inside` is added to messages, for example ` in task "simplex"`."""

    inside: str = ""

    def convert(self, value: object, kind: Any, keys: Keys) -> Any:
        kind = _bare(kind)
        if isinstance(kind, inspect.AnyType):
            return value
        if isinstance(kind, inspect.UnionType):
            return self._union(value, kind, keys)
        if value is not None and type(kind) in _SEQUENCES:
            return self._sequence(value if isinstance(value, list) else [value], kind, keys)
        if isinstance(value, dict) and isinstance(kind, inspect.StructType):
            return Converter(_inside(value, keys, self.inside))._struct(value, kind, keys)
        if isinstance(value, dict) and isinstance(kind, inspect.DictType):
            return self._dict(value, kind, keys)
        if isinstance(value, str):
            return self._scalar(value, kind, keys)
        raise self._wrong(value, keys, f"Give {_wanted(kind)}.")

    def _wrong(self, value: object, keys: Keys, cure: str) -> Mismatch:
        return Mismatch(f"{_name(keys)}{self.inside} is {quote(value)}. {cure}", keys)

    def _union(self, value: object, kind: inspect.UnionType, keys: Keys) -> Any:
        if value is None and kind.includes_none:
            return None
        options = [_bare(each) for each in kind.types if not isinstance(each, inspect.NoneType)]
        fitting = [each for each in options if _shape(each) is type(value)]
        # `str` accepts anything, so try it last. Treat one value as a list only as a last resort.
        fitting.sort(key=lambda each: isinstance(each, inspect.StrType))
        fitting = fitting or [each for each in options if _shape(each) is list] or options
        if len(fitting) == 1:
            return self.convert(value, fitting[0], keys)
        for option in fitting:
            try:
                return self.convert(value, option, keys)
            except Mismatch:
                continue
        raise self._wrong(value, keys, f"Give {_wanted(kind)}.")

    def _sequence(self, entries: list[Any], kind: Any, keys: Keys) -> Any:
        kinds = getattr(kind, "item_types", None) or [kind.item_type] * len(entries)
        if len(kinds) != len(entries):
            message = f"{_name(keys)}{self.inside} has {len(entries)} entries."
            raise Mismatch(f"{message} Give {len(kinds)}.", keys)
        self._check_length(entries, kind, keys)
        return _SEQUENCES[type(kind)](
            self.convert(entry, kinds[index], (*keys, index)) for index, entry in enumerate(entries)
        )

    def _dict(self, data: dict[str, Any], kind: inspect.DictType, keys: Keys) -> dict[Any, Any]:
        self._check_length(data, kind, keys)
        converted = {}
        for typed, value in data.items():
            place = (*keys, typed)
            if isinstance(choices := _bare(kind.key_type), inspect.LiteralType):
                self._known_key(typed, map(str, choices.values), place)
            if (key := self.convert(typed, kind.key_type, place)) in converted:
                raise Mismatch(f"the key {quote(key)} is given twice. Remove one.", place)
            converted[key] = self.convert(value, kind.value_type, place)
        return converted

    def _known_key(self, typed: str, names: Iterable[str], place: Keys) -> str:
        known = {fold(name): name for name in names}
        if fold(typed) not in known:
            cure = suggest(typed.lower(), known.values())
            if ":" in typed:
                cure = "Put a space after the colon."
            raise Mismatch(f"unknown key {quote(typed)}{self.inside}. {cure}", place)
        return known[fold(typed)]

    def _struct(self, data: dict[str, Any], kind: inspect.StructType, keys: Keys) -> Any:
        fields = {field.encode_name: field for field in kind.fields}
        seen, values = set(), {}
        for typed, value in data.items():
            place = (*keys, typed)
            field = fields[self._known_key(typed, fields, place)]
            if field.name in seen:
                message = f'the key "{field.encode_name}" is given twice{self.inside}.'
                raise Mismatch(f"{message} Remove one.", place)
            seen.add(field.name)
            if value is not None or field.required or not _may_be_blank(field.type):
                values[field.name] = self.convert(value, field.type, place)
        for name, field in fields.items():
            if field.required and field.name not in values:
                raise Mismatch(f'the key "{name}" is missing{self.inside}. Add it.', keys)
        try:
            return kind.cls(**values)
        except ValueError as error:  # From the record's own __post_init__.
            raise Mismatch(str(error), keys) from None

    def _scalar(self, text: str, kind: Any, keys: Keys) -> Any:
        if isinstance(kind, inspect.StrType):
            self._check_length(text, kind, keys)
            if kind.pattern and not re.search(kind.pattern, text):
                raise self._wrong(text, keys, f"Give text that matches {kind.pattern}.")
            return text
        if isinstance(kind, inspect.LiteralType):
            for choice in kind.values:
                if fold(str(choice)) == fold(text):
                    return choice
            raise self._wrong(text, keys, suggest(text.lower(), map(str, kind.values)))
        if isinstance(kind, inspect.BoolType) and fold(text) in _TRUTH:
            return _TRUTH[fold(text)]
        if isinstance(kind, inspect.IntType | inspect.FloatType | inspect.CustomType):
            return self._number(text, kind, keys)
        raise self._wrong(text, keys, f"Give {_wanted(kind)}.")

    def _number(self, text: str, kind: Any, keys: Keys) -> int | float | Fraction:
        """Read an int, a float or a Fraction. msgspec calls Fraction a custom type."""
        try:
            number = read_number(text)
        except InputError as error:
            raise Mismatch(f"{_name(keys)}{self.inside}: {error.message}", keys) from None
        if isinstance(kind, inspect.CustomType):
            return number
        if abs(number) > 10**300:
            raise self._wrong(text, keys, "Give a smaller number.")
        if isinstance(kind, inspect.IntType) and number.denominator != 1:
            raise self._wrong(text, keys, "Give a whole number.")
        result = int(number) if isinstance(kind, inspect.IntType) else float(number)
        for name, holds, words in _LIMITS:
            if (limit := getattr(kind, name)) is not None and not holds(result, limit):
                raise self._wrong(text, keys, f"It must be {words} {limit}.")
        return result

    def _check_length(self, value: Sized, kind: Any, keys: Keys) -> None:
        least, most = getattr(kind, "min_length", None), getattr(kind, "max_length", None)
        if least is not None and len(value) < least:
            cure = f"Give at least {least}"
        elif most is not None and len(value) > most:
            cure = f"Give at most {most}"
        else:
            return
        unit = "characters" if isinstance(value, str) else "entries"
        raise Mismatch(f"{_name(keys)}{self.inside} has {len(value)} {unit}. {cure}.", keys)


def _bare(kind: Any) -> Any:
    return kind.type if isinstance(kind, inspect.Metadata) else kind


def _shape(kind: Any) -> type:
    if isinstance(kind, inspect.StructType | inspect.DictType):
        return dict
    return list if type(kind) in _SEQUENCES else str


def _may_be_blank(kind: Any) -> bool:
    """Whether a blank value means the default. A blank number is probably a mistake."""
    kind = _bare(kind)
    return _shape(kind) is not str or isinstance(kind, inspect.StrType)


def _wanted(kind: Any) -> str:
    kind = _bare(kind)
    if isinstance(kind, inspect.UnionType):
        return " or ".join(dict.fromkeys(map(_wanted, kind.types)))
    if isinstance(kind, inspect.LiteralType):
        return "one of " + ", ".join(map(str, kind.values))
    return _WANTED.get(type(kind), "a list")


def _name(keys: Keys) -> str:
    if not keys:
        return "the file"
    return (
        quote(keys[-1])
        if isinstance(keys[-1], str)
        else f"entry {keys[-1] + 1} of {_name(keys[:-1])}"
    )


def _inside(data: dict[str, Any], keys: Keys, outer: str) -> str:
    if not keys:
        return outer
    if isinstance(keys[-1], str):
        return f" in {_name(keys)}{outer.replace(' in ', ' of ', 1)}"
    name = next((value for key, value in data.items() if fold(key) == "id"), None)
    if isinstance(name, str) and len(keys) > 1:
        return f" in {str(keys[-2]).lower().removesuffix('s')} {quote(name)}"
    return outer or f" in {_name(keys)}"
