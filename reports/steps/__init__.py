"""Algorithms' steps as a lecturer would write them.

A record from `reference.PACKAGE` is written by a function in the module of that name here,
registered with `@text.register`.
"""

from importlib import import_module

from reports.steps.base import text


def describe_step(step: object) -> str:
    """One step as plain text, of one line or several."""
    package, _, inner = type(step).__module__.removeprefix("reference.").partition(".")
    if inner:
        import_module(f"reports.steps.{package}")
    return text(step)
