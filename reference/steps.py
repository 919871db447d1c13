"""Algorithms as runs: generators that yield their steps as frozen records and return a result."""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import TypeVar

from reference.errors import LpgradeError
from reference.lp import LP

Result = TypeVar("Result")
Run = Generator[object, None, Result]


class TooLarge(LpgradeError):
    """A method refuses an LP that would take it too long. The text names one that fits."""


@dataclass(frozen=True)
class Stage:
    """The start of a part of an algorithm, with the LP that it works on if that is a new one."""

    title: str
    lp: LP | None = None


def finish(run: Run[Result], watch: Callable[[object], None] | None = None) -> Result:
    """The result of a run. `watch` is shown each step as it comes."""
    while True:
        try:
            step = next(run)
        except StopIteration as end:
            result: Result = end.value
            return result
        if watch:
            watch(step)


def record(run: Run[Result]) -> tuple[list[object], Result]:
    """All the steps of a run, and its result."""
    steps: list[object] = []
    return steps, finish(run, steps.append)
