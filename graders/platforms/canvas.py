"""Canvas. A download is one folder of files named NAME[_LATE]_USER_ATTACHMENT_FILE."""

import re

from graders.platforms.base import GradeColumn, Layout, Platform, Upload, find_column, find_columns
from graders.platforms.entries import Entry, Listing, renamed
from graders.results import Origin

_WHO = r"(?:(?P<name>\w*?)_)??(?:(?P<late>LATE|late)_)?"
# Names may hold digits and underscores, so numbers of a likely length are looked for first.
_NAMES = [
    re.compile(_WHO + rest)
    for rest in (
        r"anon_(?P<id>[^\W_]+)_(?:(?P<number>\d+)_|(?=(?:text|link)\.html))(?P<file>.+)",
        r"(?<=_)(?P<id>[1-9]\d+)_(?P<number>[1-9]\d{4,})_(?P<file>.+)",
        r"(?<=_)(?P<id>[1-9]\d*)_(?P<number>)(?P<file>(?:text|link)\.html)",
        r"(?<=_)(?P<id>[1-9]\d*)_(?P<number>[1-9]\d*)_(?P<file>.+)",
    )
]
_COPY_SUFFIX = re.compile(r"(?:-\d\d?|-[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})+(?=\.\w+$)")
_DEFINITION = re.compile(rb'(?m)(?:^|")(?:def|class) +(\w+)')
_MAX_COMPARED = 20 * 2**20
_ASSIGNMENT = re.compile(r"(.*?) ?\((\d+)\)")
_POSTING = re.compile(r"(Muted|Manual Posting.*)?", re.IGNORECASE)
_TOTAL = re.compile(r"(Current|Final|Override) (Score|Points|Grade)", re.IGNORECASE)


def take_uploads(listing: Listing, folder: str) -> list[Upload]:
    students: dict[str, list[re.Match[str]]] = {}
    for top in listing:
        if found := next(filter(None, (pattern.fullmatch(top) for pattern in _NAMES)), None):
            students.setdefault(found["id"], []).append(found)
    # A number that several names share, such as a year, is no user id.
    sure = [own for own in students.values() if len({found["name"] for found in own}) == 1]
    # A quarter of the names is enough if some are clearly from Canvas. Otherwise half must fit.
    is_clear = any(x["late"] or len(x["number"] or "") > 4 for own in sure for x in own)
    if sum(map(len, sure)) * (4 if is_clear else 2) < max(len(listing), 1):
        return []
    return [_upload(own, listing) for own in sure]


def _upload(own: list[re.Match[str]], listing: Listing) -> Upload:
    """Remove the -1 that Canvas adds to a repeated file name, and keep the latest such file."""
    own.sort(key=lambda found: -int(found["number"] or 0))
    files: dict[str, list[Entry]] = {}
    for found in own:
        entries, name = listing.pop(found.string), _COPY_SUFFIX.sub("", found["file"])
        if name in files and _unrelated(entries[0], files[name][0]):
            name = found["file"] if found["file"] not in files else f"earlier_{name}"
        files.setdefault(name, renamed(entries, name))
    origin = Origin("canvas", own[0]["name"] or "", late=bool(own[0]["late"]))
    return Upload(own[0]["id"], [x for entries in files.values() for x in entries], origin)


def _unrelated(first: Entry, second: Entry) -> bool:
    """part-1.py and part-2.py are not two versions of a file if they define different things."""
    one, other = (set(_DEFINITION.findall(x.read_if_small(_MAX_COMPARED))) for x in (first, second))
    return bool(one and other and not one & other)


def find_layout(header: list[str], rows: list[list[str]]) -> Layout | None:
    names = find_columns(header, name="Student", last="LastName", first="FirstName")
    ids = find_columns(header, id="ID", sid="SIS User ID", username="SIS Login ID")
    section = find_column(header, "Section")
    if not names or "id" not in ids or section is None:
        return None
    more = find_columns(header, integration="Integration ID", account="Root Account")
    kept = [*names.values(), *ids.values(), *more.values(), section]

    def is_maximum(row: list[str]) -> bool:
        return "points possible" in row[kept[0]].lower()

    def is_setting(row: list[str]) -> bool:
        return is_maximum(row) or all(map(_POSTING.fullmatch, row))

    maxima = next(filter(is_maximum, rows), [""] * len(header))
    columns = []
    for index, heading in enumerate(header):
        if index in kept or _TOTAL.search(heading) or "read only" in maxima[index].lower():
            continue
        if found := _ASSIGNMENT.fullmatch(heading):
            columns.append(GradeColumn(index, found[1], maxima[index], found[2]))
        elif heading and maxima[index]:
            columns.append(GradeColumn(index, heading, maxima[index]))
    return Layout(ids, ids["id"], columns, kept, is_setting=is_setting)


def own_id(header: list[str], cells: dict[str, str]) -> str:
    return cells["id"] if {"ID", "Section"} <= set(header) and "name" in cells else ""


PLATFORM = Platform(
    "canvas",
    "Canvas",
    take_uploads,
    labels_late_work=True,
    find_layout=find_layout,
    own_id=own_id,
    separators=",;",
)
