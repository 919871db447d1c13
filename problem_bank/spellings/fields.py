"""The keys of a problem file, and the values that both spellings share."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import msgspec

from problem_bank.documents import Document, Key, fold, quote
from problem_bank.spellings.expressions import read_name
from reference.errors import suggest
from reference.lp import FREE, NONNEGATIVE, Bound

_NAMED_BOUNDS = {"nonnegative": NONNEGATIVE, "free": FREE, "unrestricted": FREE}
_NAMED_BOUNDS["nonpositive"] = Bound(None, Fraction(0))
_INFINITY = ("inf", ".inf", "infinity", "∞")


class ProblemFile(msgspec.Struct):
    format: int = 1
    id: str | None = None
    title: str = ""
    tags: list[str] = []
    notes: str = ""
    source: str = ""
    minimize: str | None = None
    maximize: str | None = None
    subject_to: Any = None
    sense: str | None = None
    c: list[Fraction] | None = None
    A: list[list[Fraction]] | None = None
    relations: str | list[str] | None = None
    b: list[Fraction] | None = None
    bounds: Any = None
    offset: Fraction = Fraction(0)
    variables: list[str] | None = None
    row_names: list[str] | None = None
    integer: list[str] = []
    model: str | None = None
    data: Any = None
    expected: Any = None


def check_names(document: Document, names: Sequence[str], key: str) -> None:
    seen = set()
    for index, name in enumerate(names):
        if not name.strip() or not name.isprintable():
            raise document.error(f"{quote(name)} is not a name. Use visible text.", key, index)
        if name in seen:
            raise document.error(f"the name {quote(name)} is used twice. Rename one.", key, index)
        seen.add(name)


def find_name(document: Document, name: str, names: dict[str, int], noun: str, *keys: Key) -> int:
    """The position of a variable or row that the file refers to."""
    for spelling in (name, read_name(name)):
        if spelling in names:
            return names[spelling]
    cure = suggest(name, names) if names else "Remove it."
    raise document.error(f"the problem has no {noun} {quote(name)}. {cure}", *keys)


def positions(names: Sequence[str]) -> dict[str, int]:
    return {name: index for index, name in enumerate(names)}


def read_integer(document: Document, names: list[str], variables: Sequence[str]) -> list[int]:
    columns = positions(variables)
    if len(names) == 1 and names[0] not in columns:
        if fold(names[0]) in ("all", "true", "yes"):
            return list(columns.values())
        if fold(names[0]) in ("none", "false", "no"):
            return []
    return [
        find_name(document, name, columns, "variable", "integer", index)
        for index, name in enumerate(names)
    ]


def read_bounds(document: Document, given: Any, variables: Sequence[str]) -> list[Bound]:
    """One word for all variables, a bound for each in order, or bounds by name."""
    bounds = [NONNEGATIVE] * len(variables)
    if isinstance(given, str):
        return [_bound(document, given, "bounds")] * len(variables)
    if isinstance(given, list):
        if len(given) != len(variables):
            cure = f"Give {len(variables)}, one [lower, upper] per variable."
            raise document.error(f'"bounds" has {len(given)} entries. {cure}', "bounds")
        return [_bound(document, entry, "bounds", j) for j, entry in enumerate(given)]
    columns = positions(variables)
    for name, entry in (given or {}).items():
        column = find_name(document, name, columns, "variable", "bounds", name)
        bounds[column] = _bound(document, entry, "bounds", name)
    return bounds


def _bound(document: Document, given: Any, *keys: Key) -> Bound:
    if isinstance(given, str) and fold(given) in _NAMED_BOUNDS:
        return _NAMED_BOUNDS[fold(given)]
    if not isinstance(given, list) or len(given) != 2:
        cure = "Use free, nonnegative, or [lower, upper] with null for no limit."
        what = f"a list of {len(given)}" if isinstance(given, list) else quote(given)
        raise document.error(f"a bound is {what}. {cure}", *keys)
    return Bound(
        _end(document, given[0], ("-", "−", "–"), *keys, 0),
        _end(document, given[1], ("", "+"), *keys, 1),
    )


def _end(document: Document, given: Any, signs: tuple[str, ...], *keys: Key) -> Fraction | None:
    unlimited = ["none", *(sign + word for sign in signs for word in _INFINITY)]
    if given is None or (isinstance(given, str) and given.lower() in unlimited):
        return None
    end: Fraction = document.convert(given, Fraction, *keys)
    return end
