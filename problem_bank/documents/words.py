"""Comparing words as people spell them, and quoting them back."""

import re
from functools import lru_cache
from unicodedata import normalize


@lru_cache(maxsize=1024)
def fold(word: str) -> str:
    """A key that is the same for any case, any separators, and British or American spelling.

    >>> fold("Subject To") == fold("subject_to"), fold("Maximise") == fold("maximize")
    (True, True)
    """
    joined = re.sub(r"(?<=\w)[\s_-]+(?=\w)", "", normalize("NFKC", word).strip().casefold())
    return re.sub(r"(?<=\w{3})is(?=e|ation|ing)", "iz", re.sub(r"(?<=\w{3})our", "or", joined))


def quote(value: object) -> str:
    """A value from a file, short and with no control characters, for a message."""
    if isinstance(value, list | dict):
        return "a list" if isinstance(value, list) else "a mapping"
    if value is None:
        return "empty"
    text = str(value)
    shown = "".join(letter if letter.isprintable() else " " for letter in text[:60])
    return f'"{shown}..."' if len(text) > 60 else f'"{shown}"'


def counted(number: int, noun: str) -> str:
    """A number with its noun.

    >>> counted(1, "row"), counted(0, "row")
    ('1 row', '0 rows')
    """
    return f"1 {noun}" if number == 1 else f"{number} {noun}s"
