"""What lpgrade needs to know of a downloaded sheet, whichever platform made it."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass, field

Row = list[str]


@dataclass
class Column:
    """The marks of one assignment."""

    index: int
    title: str
    maximum: str = ""
    """As the sheet spells it, or empty if the sheet does not say."""
    number: str = ""
    """The platform's id for the column."""
    refusal: str = ""
    """Why points cannot go here, with the cure."""


@dataclass
class Layout:
    """Where things are in a sheet. Numbers are indexes of columns."""

    identity: dict[str, int]
    """Any of "id" (the one in the download's file names), "username", "sid" and "email"."""
    key: int
    """The column by which the platform finds the student."""
    names: list[int]
    columns: list[Column]
    before: list[int] | None
    """The columns to upload ahead of the marks. None keeps all, in a sheet of one assignment."""
    id_prefix: str = ""
    """A pattern for what stands before each identifier."""
    end_of_line: str = ""
    """The heading of a last column that must hold "#"."""
    comment: int | None = None
    decimal: str = ""
    """The decimal mark, where the platform does not leave it to the sheet."""
    is_setting: Callable[[Row], bool] = field(default=lambda row: False)
    """Whether a row is one that the platform adds about the columns."""
    is_locked: Callable[[Row], bool] = field(default=lambda row: False)


@dataclass(frozen=True)
class Platform:
    name: str
    layout: Callable[[Row, list[Row]], Layout | None]
    """From a trimmed header and the rows under it. None if the header is not this platform's."""
    separators: str
    encodings: tuple[str, ...]
    """What its import reads without being told."""
    bounded: bool = False
    """Whether it skips a mark below zero or above the maximum."""


def find(header: Row, pattern: str) -> int | None:
    """The first column whose whole heading fits, in any case."""
    fits = re.compile(pattern, re.IGNORECASE).fullmatch
    return next((index for index, heading in enumerate(header) if fits(heading)), None)


def find_each(header: Row, **patterns: str) -> dict[str, int]:
    places = {role: find(header, pattern) for role, pattern in patterns.items()}
    return {role: index for role, index in places.items() if index is not None}


def words(text: str) -> list[str]:
    """Words and numbers, without case, accents or punctuation.

    >>> words("Übung_01: LP")
    ['ubung', '1', 'lp']
    """
    letters = unicodedata.normalize("NFKD", text.casefold())
    plain = "".join(each for each in letters if not unicodedata.combining(each))
    return re.findall(r"[^\W\d_]+|[1-9]\d*|0(?!\d)", re.sub("['’]", "", plain))
