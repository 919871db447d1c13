"""Assignments, running student code apart, and marks.

The public names are `read_assignment`, `find_submissions` and `grade`; see docs/python.md.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from graders.classroom import grade
    from graders.course.assignment import read_assignment
    from graders.intake.finding import find_submissions

__all__ = ["find_submissions", "grade", "read_assignment"]

_HOMES = {
    "find_submissions": "intake.finding",
    "grade": "classroom",
    "read_assignment": "course.assignment",
}


def __getattr__(name: str) -> Any:
    """On first use, so that a launcher can start loading numpy before the rest is imported."""
    if name not in _HOMES:
        raise AttributeError(f"module 'graders' has no attribute {name!r}")
    return getattr(import_module(f"graders.{_HOMES[name]}"), name)
