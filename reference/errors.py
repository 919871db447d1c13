"""The exceptions that lpgrade raises on purpose."""

import difflib
from collections.abc import Iterable
from os import PathLike


class LpgradeError(Exception):
    """The root of them all. Its text is fit to show to a user."""


class InputError(LpgradeError, ValueError):
    """Unusable input: what is wrong, the cure, and the place where that is known."""

    def __init__(
        self, message: str, file: str | PathLike[str] | None = None, line: int | None = None
    ) -> None:
        super().__init__(message, file, line)
        self.message, self.file, self.line = message, file, line

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        return f"{place}: {self.message}" if place else self.message


class ProofError(LpgradeError):
    """An answer of our own failed the exact check. This is a bug in lpgrade."""


def nearest(word: str, choices: Iterable[str]) -> str | None:
    """The choice that the word is most likely a misspelling of, if any is close."""
    return next(iter(difflib.get_close_matches(word[:80], list(choices), n=1)), None)


def suggest(word: str, choices: Iterable[str]) -> str:
    """The cure for an unknown word: the nearest choice, or else the choices.

    >>> suggest("timout", ["points", "timeout"])
    'Did you mean "timeout"?'
    """
    known = list(choices)
    if (meant := nearest(word, known)) is not None:
        return f'Did you mean "{meant}"?'
    return f"Use one of: {', '.join(known[:20])}{', ...' if len(known) > 20 else ''}."
