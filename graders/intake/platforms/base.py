"""What all platforms share. Each takes the names that it knows out of a listing."""

import re
from dataclasses import dataclass, field

from graders.intake.entries import Entry
from graders.intake.gathering import stem
from graders.results import Origin

Listing = dict[str, list[Entry]]
"""Entries, by the first part of their path."""


@dataclass
class Delivery:
    """Some or all of the files of one attempt."""

    id: str
    entries: list[Entry]
    origin: Origin = field(default_factory=Origin)
    attempt: str = ""
    """The same for all the files of an attempt."""
    flag: str = ""


def by_top(entries: list[Entry]) -> Listing:
    listing: Listing = {}
    for entry in entries:
        listing.setdefault(entry.parts[0], []).append(entry)
    return listing


def matches(listing: Listing, pattern: re.Pattern[str]) -> list[re.Match[str]]:
    return [found for top in listing if (found := pattern.fullmatch(top))]


def renamed(entries: list[Entry], name: str | None) -> list[Entry]:
    """With the platform's name for them replaced by the student's own, if there is one."""
    return [
        x.under(name, *x.parts[1:]) if name else x.under(*x.parts[1:] or x.parts) for x in entries
    ]


def plain(listing: Listing, flag: str = "") -> list[Delivery]:
    """Each file or folder is one student."""
    found = []
    for top, entries in listing.items():
        is_file = all(len(x.parts) == 1 and not x.is_folder for x in entries)
        found.append(Delivery(stem(top) if is_file else top, renamed(entries, None), flag=flag))
    return found
