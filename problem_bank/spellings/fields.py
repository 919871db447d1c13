"""The keys of a problem file, and looking up the variables and rows that it names."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import msgspec

from problem_bank.documents import Document, Key, quote
from problem_bank.spellings.expressions import read_name
from reference.errors import suggest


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


def find_name(document: Document, name: str, names: dict[str, int], noun: str, *keys: Key) -> int:
    """The position of a variable or row that the file refers to."""
    for spelling in (name, read_name(name)):
        if spelling in names:
            return names[spelling]
    cure = suggest(name, names) if names else "Remove it."
    raise document.error(f"the problem has no {noun} {quote(name)}. {cure}", *keys)


def positions(names: Sequence[str]) -> dict[str, int]:
    return {name: index for index, name in enumerate(names)}
