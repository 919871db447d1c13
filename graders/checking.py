"""Running only the public cases: `lpgrade check`, and `public_cases` for a student's tests."""

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from graders.course.assignment import Assignment, read_assignment
from graders.feedback.candidates import Candidates
from graders.pipeline.check_student import public_part, read_own_files
from graders.pipeline.grade_student import grade_student
from graders.results import PublicCase, TaskCheck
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
    checks = check(read_assignment(assignment), [Path(file)], student)
    return [case for each in checks for case in each.cases]


def check(
    assignment: Assignment, files: Sequence[Path], student: str | None, feedback: bool = False
) -> list[TaskCheck]:
    """Without a `student`, a sample replaces the per-student problems."""
    submission, tasks = read_own_files(files, student or ""), assignment.tasks
    candidates = [Candidates(task) for task in tasks] if feedback else []
    with closing(Launcher()) as launcher:
        graded = grade_student(tasks, submission, launcher, candidates, hidden=False)
    own = (task.for_student(submission.id) for task in tasks)
    return [public_part(task, each, submission) for task, each in zip(own, graded)]
