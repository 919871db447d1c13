"""Telling whose each entry of a download is, from the way that its platform names things."""

from graders.intake.entries import Entry
from graders.intake.platforms.base import Delivery, Listing, by_top, plain
from graders.intake.platforms.canvas import canvas
from graders.intake.platforms.gradescope import gradescope
from graders.intake.platforms.named import blackboard, brightspace, github, moodle

_STRAY = "Its name is not like the rest of the download, so it was taken for a student of its own."


def deliveries(entries: list[Entry], folder: str, zipped: bool) -> list[Delivery]:
    """Every attempt of every student. `folder` is the name of what holds the entries."""
    levels = [by_top(entries)]
    while True:
        for recognise in (gradescope, moodle, blackboard, brightspace, canvas):
            rest = dict(levels[-1])
            if found := recognise(rest):
                return found + plain(rest, _STRAY)
        rest = dict(levels[-1])
        if found := github(rest, folder):
            return found + plain(rest, _STRAY)
        if not (wrapped := _unwrapped(levels[-1])):
            return plain(levels[min(zipped, len(levels) - 1)])
        folder, inside = wrapped
        levels.append(inside)


def _unwrapped(listing: Listing) -> tuple[str, Listing] | None:
    """The one folder that holds everything, and what it holds. Refused entries have no say."""
    tops = [top for top, entries in listing.items() if not all(x.fault for x in entries)]
    if len(tops) != 1 or not all(len(x.parts) > 1 or x.is_folder for x in listing[tops[0]]):
        return None
    inside = [x.under(*x.parts[1:]) for x in listing[tops[0]] if len(x.parts) > 1]
    outside = [x for top, entries in listing.items() if top != tops[0] for x in entries]
    return (tops[0], by_top(inside + outside)) if inside else None
