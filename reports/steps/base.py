"""The function that every kind of step is registered with."""

from functools import singledispatch
from textwrap import indent

from reference.steps import Stage


@singledispatch
def text(step: object) -> str:
    raise TypeError(f"no text is registered for {type(step).__name__}")


@text.register
def _stage(step: Stage) -> str:
    return f"\n{step.title}" + (f":\n{indent(str(step.lp), '  ')}" if step.lp else "")
