"""One student's work on one task: its public cases, then its hidden ones."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial

from msgspec import Struct

from graders.course.runnable import RunnableTask
from graders.intake.choosing import main_file, top_file
from graders.intake.providing import Placed, place_provided
from graders.intake.submission import Submission
from graders.marking.case_runner import CaseRunner
from graders.marking.doubts import doubts
from graders.marking.mark_case import CaseRun, mark_case, not_run, problem_record
from graders.marking.messages import load_failure, loading_notes
from graders.marking.other_versions import Version, better_version
from graders.marking.public_only import only_public_passed
from graders.marking.written import AnswerSheet
from graders.results import CaseResult, Feedback, SkillResult, TaskResult
from graders.sandbox.launcher import Launcher, Policy
from graders.sandbox.session import Program, Session
from graders.scoring import scored_skills, scored_together, total
from reference.errors import InputError, LpgradeError

OnCase = Callable[[RunnableTask, CaseResult], None]
_OUT_OF_BUDGET = "The code ran out of time so often that some cases did not get their full time."
_ONLY_HIDDEN = "On hidden cases, the cause of the lost points may lie with the grader."


class GradedTask(Struct):
    """A task's result, with what it adds to the student's notes and the instructor's flags."""

    result: TaskResult
    notes: list[str] = []
    flags: list[str] = []
    unenforced: list[str] = []


class TaskRun:
    """The marks so far. Used directly for written answers, and for work that cannot be run."""

    why_not_run = ""

    def __init__(self, task: RunnableTask, error: str = "") -> None:
        self.task, self.error = task, error
        self.results: dict[str, CaseResult] = {}
        self._waiting: set[str] = set()
        """The hidden cases, until they are run. A student's own check never runs them."""

    def run_hidden(self) -> None:
        """Mark the hidden cases. Only code has any."""

    def graded(self) -> GradedTask:
        task, points = self.task, self.task.settings.points
        why = self.error or self.why_not_run
        cases = [self.results.get(x.problem.id) or not_run(task, x, why) for x in task.cases]
        unscored = (SkillResult(x.name, 0.0, x.points, x.scoring) for x in task.skills)
        skills = scored_skills(unscored, cases, self._waiting)
        cases = [scored_together(case, skills) for case in cases]
        passed = all(case.outcome == "passed" for case in cases)
        score = points if passed else total(case.score for case in cases)
        own = [problem_record(case) for case in task.cases if case.personal]
        result = TaskResult(task.settings.id, score, points, None, cases, self.error, own)
        result.skills = skills
        return GradedTask(result)


class CodeRun(TaskRun):
    """Answers from the student's code, in a worker."""

    why_not_run = "Other cases ran out of time so often that this one did not get its full time."

    def __init__(
        self, task: RunnableTask, session: Session, placed: Placed, on_case: OnCase | None
    ) -> None:
        super().__init__(task)
        self.session, self._placed, self._on_case = session, placed, on_case
        self._runner = CaseRunner(task, session)
        self.notes = placed.notes()
        self._waiting = {case.problem.id for case in task.cases if case.hidden}
        self._asked = 0
        """How many cases were to be run so far."""
        self._public_doubts: list[str] = []
        self.better_version: Version | None = None
        self.feedback: Feedback | None = None

    @property
    def runs(self) -> list[CaseRun]:
        return self._runner.runs

    @property
    def needs_feedback(self) -> bool:
        """Not if another version does better: the advice would be about the wrong code."""
        return not (self.feedback or self.better_version) and any(x.failed for x in self.runs)

    @contextmanager
    def searching(self, what: str) -> Iterator[None]:
        """No mark depends on a search, so an error in ours only becomes a note."""
        try:
            yield
        except (LpgradeError, OSError):
            raise
        except Exception as error:
            self.notes.append(f"The search for {what} stopped with {type(error).__name__}.")
            self.session.launcher.end_worker()

    def run_public(self) -> None:
        session = self.session
        if (reply := session.load()).outcome == "returned":
            self._run_cases(hidden=False)
            self._public_doubts = self._doubts()
        else:
            self.error = load_failure(reply, self.task.settings, session.program)
            if reply.stopped_by_obstacle:
                self._public_doubts = [f"The code could not be loaded because {reply.obstacle}."]
        self.notes += loading_notes(session.workarounds, session.program)

    def run_hidden(self) -> None:
        self._waiting = set()
        if not self.error and any(case.hidden for case in self.task.cases):
            before = list(self.session.to_skip)
            self._run_cases(hidden=True)
            # A worker chooses the text of these places, and could leak a hidden problem in it.
            self.session.to_skip = before

    def graded(self) -> GradedTask:
        result = super().graded().result
        if found := self.feedback:
            result.example, result.diagnoses = found.example, found.diagnoses
            result.suspects = found.suspects
        result.counterexample = result.example.problem.lp if result.example else None
        flags = self._doubts()
        if self.error:
            result.review = " ".join(self._public_doubts)
        elif flags:  # What the code says of a hidden case is not for the student.
            result.review = " ".join(self._public_doubts) or _ONLY_HIDDEN
        flags += self._placed.flags(lost_points=result.score < result.max_score)
        flags += self._runner.flags + only_public_passed(self.task, result.cases)
        if refused := self.session.workarounds.refused_imports:
            flags.append(f"It tried to import {', '.join(sorted(refused))}.")
        return GradedTask(result, self.notes, flags, self.session.unenforced)

    def _run_cases(self, hidden: bool) -> None:
        cases = [case for case in self.task.cases if case.hidden == hidden]
        self._asked += len(cases)
        self._runner.run(cases, self._record)
        self.results = {run.case.problem.id: run.result for run in self.runs}
        if cases and not self.better_version:
            self.better_version = better_version(self.task, self.session, self.runs)

    def _record(self, run: CaseRun) -> None:
        if self._on_case:
            self._on_case(self.task, run.result)

    def _doubts(self) -> list[str]:
        if self.better_version:
            return [self.better_version.words]
        found = doubts(self.runs, self.session.workarounds)
        return [*found, _OUT_OF_BUDGET] if len(self.runs) < self._asked else found


def grade_task(
    task: RunnableTask, submission: Submission, launcher: Launcher, on_case: OnCase | None = None
) -> TaskRun:
    """Find the student's work for the task, and mark its public cases.

    The hidden ones wait for `run_hidden`, so that feedback can be found in between.
    """
    if submission.error:
        return TaskRun(task, submission.error)
    try:
        if task.written:
            sheet, written = AnswerSheet(submission, task), TaskRun(task)
            for case in task.cases:
                written.results[case.problem.id] = mark_case(task, case, sheet.reply(case))
            return written
        placed = place_provided(submission, task.provided, partial(_main_file, task))
    except InputError as error:
        return TaskRun(task, error.message)
    run = CodeRun(task, Session(launcher, _program(task, placed, submission)), placed, on_case)
    run.run_public()
    # The public cases choose the file, and how to run it. Only a human may leave code out.
    if (better := run.better_version) and not better.program.left_out:
        run = CodeRun(task, Session(launcher, better.program), placed, on_case)
        run.notes.append(f"{better.words} So that is what was marked.")
        run.run_public()
    return run


def _main_file(task: RunnableTask, submission: Submission) -> str:
    if task.adapter:
        return top_file(submission, task.settings.file, task.adapter)
    return main_file(submission, task.names, task.settings.file)


def _program(task: RunnableTask, placed: Placed, submission: Submission) -> Program:
    settings = task.settings
    return Program(
        placed.files,
        placed.main,
        task.names,
        settings.timeout,
        settings.memory << 20,
        task.adapter,
        Policy(task.confinement, tuple(settings.allow), tuple(settings.forbid)),
        submission.notebooks,
    )
