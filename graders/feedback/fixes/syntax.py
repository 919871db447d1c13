"""Copies of a submission in which one obvious edit has mended a syntax error."""

import re
from collections.abc import Iterator
from copy import deepcopy
from itertools import islice
from typing import NamedTuple

from graders.feedback.fixes.syntax_errors.search import MAX_CHARACTERS, mended_sources
from graders.intake.cells import commented, is_python, translate
from graders.intake.submission import Submission

__all__ = ["Mended", "mended_sources", "mended_submissions"]

MAX_MENDED = 6
MAX_LINES_SHOWN = 8
_MAX_SEARCHED = 30
"""How many broken files, and how many skipped cells."""
_IPYTHON_LINE = re.compile(
    r"(?m)^([ \t]*)(?:(?:\w+ *= *)?(?:!|%%?)[a-zA-Z].*|(?:pip3?|conda) +install .*|[\w.]+\?\??)$"
)


class Mended(NamedTuple):
    submission: Submission
    """A copy, with the one file changed."""
    file: str
    line: int
    """The first changed line in that file."""
    old: str
    """The changed lines, as the student wrote them."""
    new: str


def mended_submissions(submission: Submission) -> Iterator[Mended]:
    """The most obvious edit of each file or cell comes before the second edit of any."""
    names = (name for name, content in submission.files.items() if _is_broken(name, content))
    searches = [_mended_cell(submission, x) for x in submission.broken_cells[:_MAX_SEARCHED]]
    searches += [_mended_file(submission, name) for name in islice(names, _MAX_SEARCHED)]
    return islice(_in_turn(searches), MAX_MENDED)


def _is_broken(name: str, content: bytes) -> bool:
    if not name.lower().endswith(".py") or len(content) > MAX_CHARACTERS:
        return False
    return not is_python(content.decode(errors="replace"))


def _in_turn(searches: list[Iterator[Mended]]) -> Iterator[Mended]:
    while searches:
        search = searches.pop(0)
        if mended := next(search, None):
            yield mended
            searches.append(search)


def _mended_file(submission: Submission, name: str) -> Iterator[Mended]:
    source = submission.files[name].decode(errors="replace")
    if name in submission.notebooks:
        versions = _mended_with_magics(source)
    else:
        versions = ((version, version) for version in mended_sources(source))
    for version, code in versions:
        yield Mended(_with_file(submission, name, code), name, *_difference(source, version, 0))


def _mended_cell(submission: Submission, broken: tuple[str, str]) -> Iterator[Mended]:
    source, reason = broken[0].rstrip(), broken[1]
    skipped = commented(source).split("\n")
    for name, cells in submission.notebooks.items():
        for heading in (line for line, label in cells if f" in {label}, line " in reason):
            lines = submission.files[name].decode(errors="replace").split("\n")
            end = heading + len(skipped)
            if lines[heading:end] != skipped:
                continue
            for version, code in _mended_with_magics(source):
                text = "\n".join([*lines[:heading], code, *lines[end:]])
                copy = _with_file(submission, name, text)
                copy.broken_cells.remove(broken)
                copy.notes = [note for note in copy.notes if not note.startswith(reason)]
                yield Mended(copy, name, *_difference(source, version, heading))


def _mended_with_magics(source: str) -> Iterator[tuple[str, str]]:
    """Each version as the student would write it, and as Python. A magic is never edited."""
    masked = _IPYTHON_LINE.sub(r"\1pass", source)
    for version in mended_sources(masked, top_level_await=True):
        lines = zip(source.split("\n"), masked.split("\n"), version.split("\n"))
        text = "\n".join(_with_magic_restored(*line) for line in lines)
        cell = translate(text, {})
        if text != source and not cell.error and cell.code.count("\n") <= source.count("\n"):
            yield text, cell.code + "\n" * (source.count("\n") - cell.code.count("\n"))


def _with_magic_restored(original: str, masked: str, mended: str) -> str:
    return mended if original == masked else mended.replace("pass", original.lstrip(), 1)


def _with_file(submission: Submission, name: str, text: str) -> Submission:
    copy = deepcopy(submission)
    copy.files[name] = text.encode("utf-8", "replace")
    return copy


def _difference(before: str, after: str, lines_above: int) -> tuple[int, str, str]:
    """The number of the first changed line, and the changed lines before and after."""
    old, new = before.split("\n"), after.split("\n")
    changed = [k for k in range(len(old)) if old[k] != new[k]][:MAX_LINES_SHOWN]
    return (
        lines_above + changed[0] + 1,
        "\n".join(old[k] for k in changed),
        "\n".join(new[k] for k in changed),
    )
