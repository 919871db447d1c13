"""Assignments, running student code apart, and marks.

The public names are `read_assignment`, `find_submissions` and `grade`; see docs/python.md.
"""

from graders.classroom import grade
from graders.course.assignment import read_assignment
from graders.intake.finding import find_submissions

__all__ = ["find_submissions", "grade", "read_assignment"]
