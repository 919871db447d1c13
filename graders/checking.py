"""The public cases of an assignment, for use in a student's own tests."""

from contextlib import closing
from pathlib import Path

from graders.course.assignment import read_assignment
from graders.pipeline.check_student import PublicCase, check
from graders.sandbox.launcher import Launcher
from problem_bank.files import FilePath

__all__ = ["public_cases"]


def public_cases(
    assignment: FilePath, file: FilePath, student: str | None = None
) -> list[PublicCase]:
    """Run the file on the public cases. Each has `passed` and `message`, and prints as its name.

    Example:
        for case in public_cases("assignment.yaml", "my_file.py"):
            assert case.passed, case.message
    """
    with closing(Launcher()) as launcher:
        checks = check(read_assignment(assignment).tasks, [Path(file)], launcher, student)
    return [case for each in checks for case in each.cases]
