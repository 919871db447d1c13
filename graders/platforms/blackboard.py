"""Blackboard. A download has TITLE_USERNAME_attempt_2026-03-02-21-05-00_FILE, and receipts.

Its sheet is the one that the Grade Center gives under Work Offline.
"""

import re

from graders.platforms.base import GradeColumn, Layout, Platform, Upload, find_columns
from graders.platforms.entries import Entry, Listing, matching_names, renamed
from graders.platforms.times import iso_time
from graders.results import Origin
from problem_bank.files import decode
from reference.errors import InputError

_NAME = re.compile(
    r"(?P<head>.+?_.+?)_(?i:attempt|poging|versuch|tentative|tentativa|intento)"
    r"_(?P<time>\d{4}(?:-\d\d){5})(?:\.txt|_(?P<file>.+))"
)
_RECEIPT_NAME = re.compile(r"\A\s*[^:\n]+: *(.*) \((.+)\) *$", re.MULTILINE)
_RECEIPT_FILE = re.compile(r"Original filename: *(.+?) *\n\s*Filename: *(.+?) *$", re.MULTILINE)
_MAX_RECEIPT = 2**20
# The words inside the brackets are translated; the punctuation is not.
_COLUMN = re.compile(r"(.*?) ?(?:\[[^\[\]:]*: ?([^\[\]\d]*)([\d.,]+) ?([^\[\]]*)\])? ?\| ?(\d+)")
_NOT_POINTS = re.compile(r"percentage|letter|text|complete/incomplete", re.IGNORECASE)


def take_uploads(listing: Listing, folder: str) -> list[Upload]:
    names = matching_names(listing, _NAME)
    people: dict[str, tuple[str, str]] = {}
    originals: dict[str, str] = {}
    for receipt in (found for found in names if not found["file"]):
        text = _receipt_text(listing[receipt.string][0])
        originals |= {stored: name for name, stored in _RECEIPT_FILE.findall(text)}
        if (who := _RECEIPT_NAME.match(text)) and receipt["head"].endswith(f"_{who[2]}"):
            people[receipt["head"]] = who[1], who[2]
    # The title and a username may both hold underscores, but all students share the title.
    titles = {head.removesuffix(username) for head, (_, username) in people.items()}
    titles |= {found["head"].rpartition("_")[0] + "_" for found in names}
    uploads = []
    for found in names:
        title = min(filter(found["head"].startswith, titles), key=len)
        name, username = people.get(found["head"], ("", found["head"].removeprefix(title)))
        origin = Origin("blackboard", name, username=username, submitted=iso_time(found["time"]))
        entries = listing.pop(found.string)
        file = re.split(r"[\\/]", originals.get(found.string, ""))[-1] or found["file"]
        own = renamed(entries, file) if found["file"] else []
        uploads.append(Upload(username, own, origin, found["time"]))
    return uploads


def _receipt_text(entry: Entry) -> str:
    data = entry.read_if_small(_MAX_RECEIPT)
    try:
        return decode(data)
    except InputError:  # A student's comment can hold control characters.
        return "\n".join(data.decode("utf-8-sig", "replace").splitlines())


def find_layout(header: list[str], rows: list[list[str]]) -> Layout | None:
    found = {index: fit for index, cell in enumerate(header) if (fit := _COLUMN.fullmatch(cell))}
    if not found:
        return None
    ids = find_columns(header, username="User ?name", sid="Student ID")
    names = find_columns(header, last="Last Name", first="First Name")
    if not ids and not names and min(found) >= 3:
        names, ids = {"last": 0, "first": 1}, {"username": 2}  # The order in every language.
    if "username" not in ids:
        return None
    # A calculated column's maximum is "up to" a number.
    columns = [_column(index, fit) for index, fit in found.items() if not fit[2]]
    more = find_columns(header, access="Last Access", available="Availability")
    kept = sorted([*names.values(), *ids.values(), *more.values()])
    return Layout(ids, ids["username"], columns, kept, names)


def _column(index: int, heading: re.Match[str]) -> GradeColumn:
    cure = "Set its primary display to Score, and download it again."
    refusal = f"is shown as {heading[4]}. {cure}" if _NOT_POINTS.fullmatch(heading[4] or "") else ""
    return GradeColumn(index, heading[1], heading[3] or "", heading[5], refusal)


PLATFORM = Platform(
    "blackboard",
    "Blackboard",
    take_uploads,
    id_field="username",
    find_layout=find_layout,
    separators=",\t",
    encodings=("utf-8", "utf-16-le"),
)
