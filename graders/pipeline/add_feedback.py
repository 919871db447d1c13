"""Explaining a student's lost points. The kit uses this file too."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from graders.course.runnable import RunnableTask
from graders.feedback.pool import Pool
from graders.feedback.search import FeedbackSearch
from graders.pipeline.grade_task import CodeRun, TaskRun
from graders.results import Feedback

if TYPE_CHECKING:
    from graders.feedback.lines.edits import Edit


def add_feedback(
    tasks: Sequence[RunnableTask],
    runs: list[TaskRun],
    candidates: Sequence[Pool],
    lines: bool = True,
) -> "dict[str, list[Edit]]":
    """For each task that has a failure, and no feedback yet. `lines` also seeks suspects.

    Returns, by task, the edits that made its small failures pass.
    """
    saw_hidden = any(x.case.hidden for run in runs if isinstance(run, CodeRun) for x in run.runs)
    repairs = {}
    for task, run, own in zip(tasks, runs, candidates):
        if isinstance(run, CodeRun) and run.needs_feedback:
            if saw_hidden:
                run.session.close()
            found = FeedbackSearch(task, own, run.session, run.runs, saw_hidden).find()
            run.feedback = Feedback(found.example, found.diagnoses)
            if lines:
                from graders.feedback.lines.locating import locate  # A kit may lack it.

                may_quote = not (saw_hidden and run.session.unenforced)
                with run.searching("the faulty lines"):
                    located = locate(task, run.session, found, run.runs, may_quote)
                    run.feedback.suspects, repairs[task.settings.id] = located
    return repairs
