"""Brightspace. A download has "NUMBER-NUMBER - NAME - Mar 2, 2026 905 PM" for each attempt.

Those numbers are not in its sheet, so students are usually matched by name.
"""

import re

from graders.platforms.base import GradeColumn, Layout, Platform, Upload, find_column, find_columns
from graders.platforms.entries import Listing, matching_names, renamed
from graders.platforms.times import iso_time
from graders.results import Origin

_NAME = re.compile(
    r"(?P<id>\d+)-\d+ ?- ?(?P<name>.+?) ?- ?"
    r"(?P<time>(?:\w+\.? \d\d?|\d\d? \w+\.?),? \d{4},? \d[^-]*?|\d{4}-\d\d-\d\d \d[^-]*?)"
    r"(?: ?- ?(?P<file>.+))?"
)
_ITEM = re.compile(r"(.*) Points Grade(?: ?<(.*)>)?", re.IGNORECASE)
_MAXIMUM = re.compile(r"Max[ _]?Points: ?([\d.,]+)", re.IGNORECASE)
_END = "End-of-Line Indicator"


def take_uploads(listing: Listing, folder: str) -> list[Upload]:
    uploads = []
    for found in matching_names(listing, _NAME):
        username, _, name = found["name"].rpartition(" - ")
        origin = Origin("brightspace", name, username=username, submitted=iso_time(found["time"]))
        entries = renamed(listing.pop(found.string), found["file"])
        uploads.append(Upload(found["id"], entries, origin, found["time"]))
        listing.pop("index.html", None)
    return uploads


def find_layout(header: list[str], rows: list[list[str]]) -> Layout | None:
    keys = find_columns(header, sid="Org ?Defined ?Id", username="Username")
    columns = []
    for index, heading in enumerate(header):
        if item := _ITEM.fullmatch(heading):
            maximum = _MAXIMUM.search(item[2] or "")
            columns.append(GradeColumn(index, item[1], maximum[1] if maximum else ""))
    if not keys or not (columns or find_column(header, _END)):
        return None
    key = next(iter(keys.values()))
    return Layout(keys, key, columns, sorted(keys.values()), text_marker="#", end_of_line=_END)


PLATFORM = Platform(
    "brightspace", "Brightspace", take_uploads, find_layout=find_layout, separators=",\t"
)
