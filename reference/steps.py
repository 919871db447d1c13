"""Algorithms as runs: generators that yield their steps as frozen records and return a result."""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import TypeVar

from reference.errors import LpgradeError
from reference.lp import LP

Result = TypeVar("Result")
Run = Generator[object, None, Result]


class TooLarge(LpgradeError):
    """The LP would take this method too long. The message names a method that can solve it.

    Example:
        try:
            answer = solve(lp, "vertices")
        except TooLarge:
            answer = solve(lp)
    """


@dataclass(frozen=True)
class Stage:
    """The start of a part of an algorithm, with the LP that it works on if that is a new one."""

    title: str
    lp: LP | None = None


def finish(run: Run[Result], watch: Callable[[object], None] | None = None) -> Result:
    """Run to the end and return the result. `watch` is called with each step.

    Example:
        answer = finish(solve_steps(lp), watch=print)
    """
    while True:
        try:
            step = next(run)
        except StopIteration as end:
            result: Result = end.value
            return result
        if watch:
            watch(step)


def record(run: Run[Result]) -> tuple[list[object], Result]:
    """All the steps of a run, and its result.

    Example:
        steps, answer = record(solve_steps(lp, "simplex"))
    """
    steps: list[object] = []
    return steps, finish(run, steps.append)
