"""The keys of an assignment file."""

from fractions import Fraction
from typing import Annotated, Any

from msgspec import Meta, Struct

from graders.kinds.settings import Allow, Forbid, Provided, TaskSettings
from graders.results import LatePolicy
from reference.tolerance import DEFAULT_TOLERANCE

__all__ = ["FORMAT", "AssignmentSettings", "TaskSettings"]  # TaskSettings is public from here.

FORMAT = 1


class AssignmentSettings(Struct, frozen=True):
    tasks: Annotated[list[Any], Meta(min_length=1)]
    """Each is read as the `Settings` of its kind."""
    format: int = FORMAT
    title: str = "Homework"
    seed: int = 0
    tolerance: Annotated[Fraction, Meta(description="0 demands exactness.")] = DEFAULT_TOLERANCE
    late: LatePolicy | None = None
    allow: Allow = []
    forbid: Forbid = []
    provided: Provided = []
    line_hints: Annotated[bool, Meta(description="Show students their suspect lines.")] = True
