"""Canvas: NAME[_LATE]_USER_ATTACHMENT_FILE, all in one folder."""

import re
from collections import defaultdict

from graders.intake.entries import Entry
from graders.intake.platforms.base import Delivery, Listing, renamed
from graders.intake.submission import MAX_BYTES
from graders.results import Origin
from reference.errors import InputError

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
_CLASH = re.compile(r"(?:-\d\d?|-[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})+(?=\.\w+$)")


def canvas(listing: Listing) -> list[Delivery]:
    students: dict[str, list[re.Match[str]]] = defaultdict(list)
    for top in listing:
        if found := next(filter(None, (pattern.fullmatch(top) for pattern in _NAMES)), None):
            students[found["id"]].append(found)
    # A number that several names share, such as a year, is no user id.
    sure = [own for own in students.values() if len({found["name"] for found in own}) == 1]
    marked = any(x["late"] or len(x["number"] or "") > 4 for own in sure for x in own)
    if sum(map(len, sure)) * (4 if marked else 2) < max(len(listing), 1):
        return []
    return [_delivery(own, listing) for own in sure]


def _delivery(own: list[re.Match[str]], listing: Listing) -> Delivery:
    """With the -1 that Canvas adds to a name taken off, and the latest of each name kept."""
    own.sort(key=lambda found: -int(found["number"] or 0))
    files: dict[str, list[Entry]] = {}
    for found in own:
        entries, name = listing.pop(found.string), _CLASH.sub("", found["file"])
        if name in files and _unrelated(entries[0], files[name][0]):
            name = found["file"] if found["file"] not in files else f"earlier_{name}"
        files.setdefault(name, renamed(entries, name))
    origin = Origin("canvas", own[0]["name"] or "", late=bool(own[0]["late"]))
    return Delivery(own[0]["id"], [x for entries in files.values() for x in entries], origin)


def _unrelated(first: Entry, second: Entry) -> bool:
    """part-1.py and part-2.py are not two versions of a file if they define different things."""
    earlier, later = _functions(first), _functions(second)
    return bool(earlier and later and not earlier & later)


def _functions(entry: Entry) -> set[bytes]:
    try:
        source = entry.read() if entry.read and not entry.fault and entry.size < MAX_BYTES else b""
    except InputError:
        return set()
    return set(re.findall(rb'(?m)(?:^|")(?:def|class) +(\w+)', source))
