"""Running only the public cases: `lpgrade check`, and `public_cases` for a student's tests."""

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path

from graders.course.assignment import read_for_check
from graders.feedback.problems.candidates import Candidates
from graders.intake.nearby_files import read_own_files
from graders.pipeline.check_student import provided_names, public_part
from graders.pipeline.grade_student import grade_student
from graders.results import ConfinementMode, PublicCase, TaskCheck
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
    checks = check(assignment, [Path(file)], student)
    return [case for each in checks for case in each.cases]


def check(
    assignment: FilePath,
    files: Sequence[Path],
    student: str | None,
    confinement: ConfinementMode = "auto",
    feedback: bool = False,
) -> list[TaskCheck]:
    """Without a `student`, a sample replaces the problems that each student gets alone."""
    with closing(Launcher()) as launcher:  # It starts up while the assignment is read.
        tasks = read_for_check(assignment).confined(confinement).tasks
        submission = read_own_files(files, student or "", provided_names(tasks))
        candidates = [Candidates(task) for task in tasks] if feedback else []
        own = [task.for_student(submission.id) for task in tasks]
        graded = grade_student(own, submission, launcher, candidates, hidden=False)
    return [public_part(task, each, submission) for task, each in zip(own, graded)]
