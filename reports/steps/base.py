"""The function that every kind of step is registered with."""

from collections.abc import Sequence
from functools import singledispatch
from textwrap import indent

from reference.steps import Stage


@singledispatch
def text(step: object) -> str:
    raise TypeError(f"no text is registered for {type(step).__name__}")


@text.register
def _stage(step: Stage) -> str:
    return f"\n{step.title}" + (f":\n{indent(str(step.lp), '  ')}" if step.lp else "")


def listed(items: Sequence[str], most: int, empty: str) -> str:
    return ", ".join([*items[:most], *["..."] * (len(items) > most)]) or empty
