"""The exceptions that lpgrade raises on purpose."""

import difflib
from collections.abc import Iterable
from os import PathLike


class LpgradeError(Exception):
    """The base class of lpgrade's errors. Its text can be shown to a user.

    Example:
        try:
            answer = solve(read_problem("diet.yaml").lp, "seidel")
        except LpgradeError as error:
            print(error)
    """


class InputError(LpgradeError, ValueError):
    """Bad input. The message says what is wrong and how to fix it.

    >>> print(InputError("b has 2 entries. Give 3.", "diet.yaml", 7))
    diet.yaml:7: b has 2 entries. Give 3.
    """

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
    """Advice for an unknown word: the nearest choice, or else a list of the choices.

    >>> suggest("timout", ["points", "timeout"])
    'Did you mean "timeout"?'
    """
    known = list(choices)
    if (meant := nearest(word, known)) is not None:
        return f'Did you mean "{meant}"?'
    return f"Use one of: {', '.join(known[:20])}{', ...' if len(known) > 20 else ''}."
