"""Small pieces of Markdown."""

import re
from collections.abc import Iterable


def escaped(words: str) -> str:
    return re.sub(r"([\\`*_<>\[\]&#|])", r"\\\1", " ".join(words.split()))


def listed(words: Iterable[str], last: str = "and") -> str:
    """Such as "a, b and c"."""
    *others, final = words
    return f"{', '.join(others)} {last} {final}" if others else final


def code_names(names: Iterable[str]) -> str:
    return listed(f"`{name}`" for name in names)


def bullets(lines: Iterable[str]) -> str:
    return "\n".join(f"- {line}" for line in lines)


def fenced(text: str, language: str) -> str:
    return f"```{language}\n{text}\n```"
