"""The steps of each algorithm as text. Each module's `describe` gives None for other steps."""

from textwrap import indent

from reference.steps import Stage
from reports.steps import geometry, integer, numerical, simplex


def describe_step(step: object) -> str:
    """One step as plain text, of one line or several."""
    if isinstance(step, Stage):
        return f"\n{step.title}" + (f":\n{indent(str(step.lp), '  ')}" if step.lp else "")
    for describe in simplex.describe, geometry.describe, integer.describe, numerical.describe:
        if text := describe(step):
            return text
    raise TypeError(f"there is no text for {type(step).__name__}")
