"""Grading one file with a launcher of its own, which sees the test's path and environment."""

from graders import find_submissions, grade, read_assignment
from tests.support.classes import assignment_file, write


def grade_one(folder, source, confinement="auto", **keys):
    assignment = read_assignment(assignment_file(folder, "[{bank: dictionaries}]", **keys))
    student = find_submissions(write(folder / "s01.py", source))
    return grade(assignment, student, feedback=False, confinement=confinement).submissions[0]
