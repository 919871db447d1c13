"""Reading assignments, running student code in a sandbox, and marking it.

The public names are `read_assignment`, `find_submissions` and `grade`; see docs/python.md.
"""

from typing import TYPE_CHECKING

from reference.lazy import lazy_names

if TYPE_CHECKING:
    from graders.course.assignment import read_assignment
    from graders.intake.finding import find_submissions
    from graders.pipeline.grade_class import grade
else:
    __getattr__ = lazy_names(
        __name__,
        find_submissions="intake.finding",
        grade="pipeline.grade_class",
        read_assignment="course.assignment",
    )

__all__ = ["find_submissions", "grade", "read_assignment"]
