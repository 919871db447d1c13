"""Explaining a student's lost points. The kit uses this file too."""

from collections.abc import Sequence

from graders.course.runnable import RunnableTask
from graders.feedback.pool import Pool
from graders.feedback.search import FeedbackSearch
from graders.pipeline.grade_task import CodeRun, TaskRun
from graders.results import Feedback


def add_feedback(
    tasks: Sequence[RunnableTask],
    runs: list[TaskRun],
    candidates: Sequence[Pool],
    lines: bool = True,
) -> None:
    """For each task that has a failure, and no feedback yet. `lines` also seeks suspects."""
    saw_hidden = any(x.case.hidden for run in runs if isinstance(run, CodeRun) for x in run.runs)
    for task, run, own in zip(tasks, runs, candidates):
        if isinstance(run, CodeRun) and run.needs_feedback:
            if saw_hidden:
                run.session.close()
            found = FeedbackSearch(task, own, run.session, run.runs, saw_hidden).find()
            run.feedback = Feedback(found.example, found.diagnoses)
