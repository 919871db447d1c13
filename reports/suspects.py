"""A student's suspect lines, numbered for a page or written out as text."""

from collections.abc import Sequence
from textwrap import dedent
from typing import NamedTuple

from graders.results import Suspect
from reports.marks import shortened

MOST_CHARACTERS = 200


class SourceLine(NamedTuple):
    number: int
    """In a notebook, within the cell."""
    text: str
    marked: bool


def source_lines(suspect: Suspect) -> list[SourceLine]:
    """The lines, without the indentation that they all share."""
    texts = dedent("\n".join(line.expandtabs(4).rstrip() for line in suspect.source)).split("\n")
    return [
        SourceLine(k - suspect.cell_start, shortened(text, MOST_CHARACTERS), k in suspect.likeliest)
        for k, text in enumerate(texts[: len(suspect.source)], suspect.first)
    ]


def place_of(suspect: Suspect) -> str:
    return suspect.place or f"{suspect.file}, lines {suspect.first} to {suspect.last}"


def describe_suspects(suspects: Sequence[Suspect], in_full: bool = False) -> str:
    """The first with its lines. Of the others only the places, unless `in_full`."""
    if not suspects:
        return ""
    first, *others = suspects
    text = _describe("Lines to look at", first)
    if in_full:
        return "\n\n".join([text, *(_describe("Other lines", each) for each in others)])
    return f"{text}\n  Other lines: {'; '.join(map(place_of, others))}." if others else text


def _describe(title: str, suspect: Suspect) -> str:
    lines = source_lines(suspect)
    width = len(str(suspect.last - suspect.cell_start))
    code = [f"{'>' if x.marked else ' '} {x.number:{width}} | {x.text}".rstrip() for x in lines]
    body = filter(None, [*code, suspect.evidence, *suspect.values])
    return "\n  ".join([f"{title}, in {place_of(suspect)}:", *body])
