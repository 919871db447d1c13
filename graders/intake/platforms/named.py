"""Moodle, Blackboard, Brightspace and GitHub Classroom, whose names say who and often when."""

import re

from graders.intake.entries import Entry
from graders.intake.platforms.base import Delivery, Listing, matches, renamed
from graders.intake.submission import as_utf8
from graders.intake.times import read_time
from graders.results import Origin
from reference.errors import InputError

_MOODLE = re.compile(r"(?P<name>.*?)_(?P<id>\d+)_assignsubmission_[a-z]+_?(?P<file>.*)")
_BLACKBOARD = re.compile(
    r"(?P<head>.+?_.+?)_(?i:attempt|poging|versuch|tentative|tentativa|intento)"
    r"_(?P<time>\d{4}(?:-\d\d){5})(?:\.txt|_(?P<file>.+))"
)
_BRIGHTSPACE = re.compile(
    r"(?P<id>\d+)-\d+ ?- ?(?P<name>.+?) ?- ?"
    r"(?P<time>(?:\w+\.? \d\d?|\d\d? \w+\.?),? \d{4},? \d[^-]*?|\d{4}-\d\d-\d\d \d[^-]*?)"
    r"(?: ?- ?(?P<file>.+))?"
)
_RECEIPT_NAME = re.compile(r"\A\s*[^:\n]+: *(.*) \((.+)\) *$", re.MULTILINE)
_RECEIPT_FILE = re.compile(r"Original filename: *(.+?) *\n\s*Filename: *(.+?) *$", re.MULTILINE)
_MAX_RECEIPT = 2**20


def moodle(listing: Listing) -> list[Delivery]:
    return [
        Delivery(x["id"], renamed(listing.pop(x.string), x["file"]), Origin("moodle", x["name"]))
        for x in matches(listing, _MOODLE)
    ]


def brightspace(listing: Listing) -> list[Delivery]:
    deliveries = []
    for found in matches(listing, _BRIGHTSPACE):
        username, _, name = found["name"].rpartition(" - ")
        origin = Origin("brightspace", name, username=username, submitted=read_time(found["time"]))
        entries = renamed(listing.pop(found.string), found["file"])
        deliveries.append(Delivery(found["id"], entries, origin, found["time"]))
        listing.pop("index.html", None)
    return deliveries


def blackboard(listing: Listing) -> list[Delivery]:
    names = matches(listing, _BLACKBOARD)
    people: dict[str, tuple[str, str]] = {}
    originals: dict[str, str] = {}
    for receipt in (found for found in names if not found["file"]):
        text = _text(listing[receipt.string][0])
        originals |= {stored: name for name, stored in _RECEIPT_FILE.findall(text)}
        if (who := _RECEIPT_NAME.match(text)) and receipt["head"].endswith(f"_{who[2]}"):
            people[receipt["head"]] = who[1], who[2]
    # The title and a username may both hold underscores, but all students share the title.
    titles = {head.removesuffix(username) for head, (_, username) in people.items()}
    titles |= {found["head"].rpartition("_")[0] + "_" for found in names}
    deliveries = []
    for found in names:
        title = min(filter(found["head"].startswith, titles), key=len)
        name, username = people.get(found["head"], ("", found["head"].removeprefix(title)))
        origin = Origin("blackboard", name, username=username, submitted=read_time(found["time"]))
        entries = listing.pop(found.string)
        file = re.split(r"[\\/]", originals.get(found.string, ""))[-1] or found["file"]
        own = renamed(entries, file) if found["file"] else []
        deliveries.append(Delivery(username, own, origin, found["time"]))
    return deliveries


def _text(entry: Entry) -> str:
    """A receipt only adds detail, so one that cannot be read is no loss."""
    if not entry.read or entry.fault or entry.size > _MAX_RECEIPT:
        return ""
    try:
        return as_utf8(entry.read()).decode()
    except InputError:
        return ""


def github(listing: Listing, folder: str) -> list[Delivery]:
    """SLUG-submissions/SLUG-LOGIN/, as Classroom clones an assignment."""
    if not folder.endswith("-submissions"):
        return []
    pattern = re.compile(re.escape(folder.removesuffix("submissions")) + r"([\w-]+)")
    return [
        Delivery(x[1], renamed(listing.pop(x.string), None), Origin("github", username=x[1]))
        for x in matches(listing, pattern)
    ]
