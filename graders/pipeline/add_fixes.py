"""Finding, for the instructor, one edit that would raise a task's mark. No mark is changed."""

from collections.abc import Mapping, Sequence
from itertools import islice

from msgspec.structs import replace

from graders.course.task import Task
from graders.feedback.fixes.syntax import Mended, mended_submissions
from graders.feedback.fixes.verifying import MAX_EDITS, survived_sweep, verified_fix
from graders.feedback.lines.edits import Edit
from graders.feedback.lines.ranges import Range
from graders.feedback.lines.suspects import suspect_at
from graders.feedback.problems.candidates import Candidates
from graders.intake.submission import Submission
from graders.pipeline.grade_task import CodeRun, TaskRun, grade_task
from graders.results import Fix, TaskResult
from graders.sandbox.launcher import Launcher

_UNREADABLE = "Python cannot read the code as it is, and one small change to line {} mends that."


def add_fixes(
    tasks: Sequence[Task],
    runs: Sequence[TaskRun],
    results: Sequence[TaskResult],
    candidates: Sequence[Candidates],
    repairs: Mapping[str, list[Edit]],
    submission: Submission,
    launcher: Launcher,
) -> None:
    """Edited code is run on the hidden cases, so this comes after all that a student is shown."""
    mended = None
    for task, run, result, own in zip(tasks, runs, results, candidates):
        if task.written or result.score >= result.max_score:
            continue
        if mended is None:
            mended = list(islice(mended_submissions(submission), MAX_EDITS))
        for version in mended:
            _try_mended(task, result, own, version, launcher)
        if isinstance(run, CodeRun) and (edits := repairs.get(result.id)) and not result.fix:
            with run.searching("an edit that mends the code"):
                result.fix = verified_fix(task, own, run.session, run.runs, edits)


def _try_mended(
    task: Task, result: TaskResult, candidates: Candidates, mended: Mended, launcher: Launcher
) -> None:
    """Keep a version without its syntax error if it earns the most so far."""
    best = result.fix.score if result.fix else result.score
    if best >= result.max_score:
        return
    run = grade_task(task, mended.submission, launcher)
    run.run_hidden()
    score = run.graded().result.score
    if score <= best or not isinstance(run, CodeRun):
        return
    program, file, line = run.session.program, mended.file, mended.line
    if file not in program.files:
        return
    swept = survived_sweep(candidates, run.session) if score >= result.max_score else 0
    suspect = suspect_at(program, Range(file, line, line), line)
    result.fix = Fix(file, line, suspect.place, mended.old, mended.new, score, swept)
    evidence = _UNREADABLE.format(line - suspect.cell_start)
    result.suspects = [replace(suspect, source=mended.old.split("\n")[:1], evidence=evidence)]
