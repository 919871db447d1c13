"""The record that describes a platform, and helpers for the platforms' files."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from graders.platforms.entries import Entry, Listing
from graders.results import Origin


@dataclass
class Upload:
    """Files that a student handed in. One attempt can consist of several uploads."""

    id: str
    entries: list[Entry]
    origin: Origin = field(default_factory=Origin)
    attempt: str = ""
    """A label that is the same for all the uploads of one attempt."""
    flag: str = ""


@dataclass
class GradeColumn:
    """The column of a sheet that belongs to one assignment."""

    index: int
    title: str
    maximum: str = ""
    """As it is written in the sheet, or empty if the sheet does not say."""
    number: str = ""
    """The platform's id for the column."""
    refusal: str = ""
    """Why points cannot be entered here, and what to do about it."""


@dataclass
class Layout:
    """Where things are in a sheet. All numbers are indexes of columns."""

    ids: dict[str, int]
    """The ids that its import reads: any of "id" (its own number), "sid", "username", "email"."""
    key: int
    """The column by which the platform finds the student."""
    columns: list[GradeColumn] = field(default_factory=list)
    kept: list[int] | None = None
    """The columns to upload before the assignment's own. None uploads every column."""
    names: dict[str, int] = field(default_factory=dict)
    """Where "name", "first" or "last" is if its heading is in an unknown language."""
    key_prefix: str = ""
    """A pattern for the text before the id in the key column, such as "Participant "."""
    text_marker: str = ""
    """What the platform puts before each id, so that a spreadsheet leaves it alone."""
    end_of_line: str = ""
    """The heading of a last column that must hold "#"."""
    comment: int | None = None
    decimal: str = ""
    """The decimal mark, if the platform accepts only one."""
    is_setting: Callable[[list[str]], bool] = field(default=lambda row: False)
    """Whether a row describes the columns, as "Points Possible" does. Such rows are uploaded."""
    is_locked: Callable[[list[str]], bool] = field(default=lambda row: False)

    def without_prefix(self, column: int, cell: str) -> str:
        return re.sub(f"^{self.key_prefix}", "", cell) if column == self.key else cell


@dataclass(frozen=True)
class Platform:
    """All that we know of a platform. `name` is for results.json, and `title` for messages."""

    name: str
    title: str
    take_uploads: Callable[[Listing, str], list[Upload]]
    """Removes the names that it recognises from a listing. It also gets the folder's name."""
    id_field: Literal["id", "sid", "username"] = "id"
    """What identifies a student in a download. "id" is a number that only this platform uses."""
    labels_late_work: bool = False
    """Whether a download says so for every submission that was late."""
    find_layout: Callable[[list[str], list[list[str]]], Layout | None] | None = None
    """Gets a header and the rows under it, and returns None if they are not its grade sheet."""
    own_id: Callable[[list[str], dict[str, str]], str] | None = None
    """Finds the platform's id in a row's cells, in a roster that has only part of its sheet."""
    sheet_name: str = ""
    """What to download, if that is not the gradebook."""
    separators: str = ","
    encodings: tuple[str, ...] = ("utf-8",)
    """The separators and encodings that its import reads by default."""
    checks_range: bool = False
    """Whether its import skips a number below zero or above the maximum."""
    feedback_name: str = ""
    """The name that it needs for a feedback page, with {name} and {id} to fill in."""


NO_PLATFORM = Platform("", "", lambda listing, folder: [])
"""The platform of a plain roster."""


def find_column(header: list[str], pattern: str) -> int | None:
    """The first column whose whole heading matches, in upper or lower case."""
    fits = re.compile(pattern, re.IGNORECASE).fullmatch
    return next((index for index, heading in enumerate(header) if fits(heading)), None)


def find_columns(header: list[str], **patterns: str) -> dict[str, int]:
    places = {role: find_column(header, pattern) for role, pattern in patterns.items()}
    return {role: index for role, index in places.items() if index is not None}
