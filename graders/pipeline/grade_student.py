"""One student's work on all the tasks."""

from collections.abc import Sequence

from graders.course.task import Task
from graders.feedback.problems.candidates import Candidates
from graders.intake.submission import Submission
from graders.pipeline.add_feedback import add_feedback
from graders.pipeline.add_fixes import add_fixes
from graders.pipeline.grade_task import GradedTask, OnCase, grade_task
from graders.results import SubmissionResult, TaskResult
from graders.sandbox.launcher import Launcher
from graders.scoring import total


def grade_student(
    tasks: Sequence[Task],
    submission: Submission,
    launcher: Launcher,
    candidates: Sequence[Candidates] = (),
    on_case: OnCase | None = None,
    hidden: bool = True,
) -> list[GradedTask]:
    """Grade tasks that already have this student's own problems, from `Task.for_student`.

    `candidates` has one entry for each task, or none for marks without feedback.

    All public cases and their feedback come before any hidden case, so that nothing which the code
    prints for the student can hold a hidden problem. Without `hidden`, those are not run, and
    nothing is sought that only the instructor would see.
    """
    try:
        runs = [grade_task(task, submission, launcher, on_case) for task in tasks]
        lines = hidden or any(task.line_hints for task in tasks)
        repairs = add_feedback(tasks, runs, candidates, lines)
        if not hidden:
            return [run.graded() for run in runs]
        for run in runs:
            run.run_hidden()
        repairs |= add_feedback(tasks, runs, candidates)
        graded = [run.graded() for run in runs]
        results = [each.result for each in graded]
        add_fixes(tasks, runs, results, candidates, repairs, submission, launcher)
        return graded
    finally:
        launcher.end_worker()


def submission_result(submission: Submission, graded: Sequence[GradedTask]) -> SubmissionResult:
    tasks = [each.result for each in graded]
    score, most = total(task.score for task in tasks), total(task.max_score for task in tasks)
    notes = list(dict.fromkeys([*submission.notes, *(x for each in graded for x in each.notes)]))
    found = (flag for each in graded for flag in (*_flags(each.result), *each.flags))
    flags = list(dict.fromkeys([*submission.flags, *found]))
    return SubmissionResult(
        submission.id, score, most, tasks, notes, flags, submission.sources(), submission.origin
    )


def _flags(task: TaskResult) -> list[str]:
    unjudged = [f"{x.problem} could not be judged." for x in task.cases if x.outcome == "unjudged"]
    return [task.error] if task.error else unjudged[:3]
