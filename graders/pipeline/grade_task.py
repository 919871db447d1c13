"""One student's work on one task: its public cases, then its hidden ones."""

import math
from collections.abc import Callable, Iterable

from msgspec import Struct

from graders.course.runnable import RunnableTask
from graders.intake.choosing import main_file, top_file
from graders.intake.providing import Placed, place_provided
from graders.intake.submission import Submission
from graders.kinds.base import Case
from graders.marking.mark_case import CaseRun, mark_case, problem_record, run_case
from graders.marking.messages import explain, load_failure, loading_notes
from graders.marking.written import AnswerSheet
from graders.results import CaseResult, Diagnosis, Example, TaskResult
from graders.sandbox.launcher import Launcher, Policy
from graders.sandbox.session import Program, Session
from graders.worker.wire import Reply
from reference.errors import InputError

FULL_TIMEOUTS = 3
OnCase = Callable[[RunnableTask, CaseResult], None]


class TimeBudget:
    """Limits the time spent on code that never answers. It adds up limits, not measured time."""

    def __init__(self, timeout: float) -> None:
        self._timeout, self._timeouts, self._spent = timeout, 0, 0.0
        self._slowest: float | None = None

    @property
    def limit(self) -> float:
        """CPU seconds for the next case: at least ten times what the slowest answer took."""
        if self._timeouts < FULL_TIMEOUTS:
            return self._timeout
        if self._slowest is None:
            return min(self._timeout, max(self._timeout / 20, 0.1))
        return min(self._timeout, max(self._timeout / 8, 0.25, 10 * self._slowest))

    @property
    def exhausted(self) -> bool:
        return self._spent > 15 * self._timeout + 10

    def charge(self, reply: Reply) -> None:
        self._spent += reply.size // 2**20
        if reply.outcome in ("timeout", "stalled"):
            self._spent += self.limit * (1 if reply.outcome == "timeout" else 3)
            self._timeouts += 1
        elif reply.outcome in ("returned", "raised"):
            self._slowest = max(self._slowest or 0.0, reply.seconds)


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

    def run_hidden(self) -> None:
        """Mark the hidden cases. Only code has any."""

    def graded(self) -> GradedTask:
        task, points = self.task, self.task.settings.points
        why = self.error or self.why_not_run
        cases = [
            self.results.get(name) or CaseResult(name, "not-run", 0.0, task.case_points, why)
            for name in (case.problem.id for case in task.cases)
        ]
        passed = all(case.outcome == "passed" for case in cases)
        score = points if passed else total(case.score for case in cases)
        own = [problem_record(case) for case in task.cases if case.personal]
        return GradedTask(TaskResult(task.settings.id, score, points, None, cases, self.error, own))


class CodeRun(TaskRun):
    """Answers from the student's code, in a worker."""

    why_not_run = "Too many earlier cases ran out of time."

    def __init__(
        self, task: RunnableTask, session: Session, on_case: OnCase | None, placed: Placed
    ) -> None:
        super().__init__(task)
        self._placed = placed
        self.session, self._on_case = session, on_case
        self.runs: list[CaseRun] = []
        self._budget = TimeBudget(task.settings.timeout)
        self._notes: list[str] = []
        self.feedback: tuple[Example | None, list[Diagnosis]] | None = None

    def run_public(self) -> None:
        session = self.session
        if (reply := session.load()).outcome == "returned":
            self._run_cases([case for case in self.task.cases if not case.hidden])
        else:
            self.error = load_failure(reply, self.task.settings, session.program)
        self._notes = loading_notes(session.skipped, session.stand_ins, session.refused_imports)

    def run_hidden(self) -> None:
        if not self.error:
            before = list(self.session.to_skip)
            self._run_cases([case for case in self.task.cases if case.hidden])
            # A worker chooses the text of these places, and could leak a hidden problem in it.
            self.session.to_skip = before

    def graded(self) -> GradedTask:
        replies = (run.reply for run in self.runs if "Refused" not in run.reply.exception)
        causes = sorted({reply.missing_package for reply in replies} - {""})
        flags = [f"Cases failed because {cause}." for cause in causes[:3]]
        if refused := self.session.refused_imports:
            flags.append(f"It tried to import {', '.join(sorted(refused))}.")
        if self._budget.exhausted:
            flags.append("It ran out of time so often that some cases were not run.")
        result = super().graded().result
        result.example, result.diagnoses = self.feedback or (None, [])
        result.counterexample = result.example.problem.lp if result.example else None
        flags += self._placed.flags(result.score < result.max_score)
        return GradedTask(
            result, self._placed.notes() + self._notes, flags, self.session.unenforced
        )

    def _run_cases(self, cases: list[Case]) -> None:
        """A worker is reused until a case fails. A failure counts only in a fresh worker."""
        all_passed = True
        for case in cases:
            if self._budget.exhausted:
                return
            was_used = self.session.used
            run = self._run_case(case)
            all_passed = all_passed and run.result.outcome == "passed"
            if not all_passed:
                self.session.close()
                if was_used:
                    run = self._run_case(case)
                    self.session.close()
            self.results[case.problem.id] = run.result
            self.runs.append(run)
            if self._on_case:
                self._on_case(self.task, run.result)

    def _run_case(self, case: Case) -> CaseRun:
        limit, settings = self._budget.limit, self.task.settings
        run = run_case(self.task, case, self.session, limit)
        self._budget.charge(run.reply)
        if run.reply.outcome == "timeout" and limit < settings.timeout:
            why = "The limit was lowered after earlier cases ran out of time."
            run.result.message = f"{explain(run.reply, settings, limit)} {why}"
        return run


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
        placed = place_provided(submission, task.provided, lambda own: _main_file(task, own))
        run = CodeRun(task, Session(launcher, _program(task, placed)), on_case, placed)
    except InputError as error:
        return TaskRun(task, error.message)
    run.run_public()
    return run


def _main_file(task: RunnableTask, submission: Submission) -> str:
    if task.adapter:
        return top_file(submission, task.settings.file)
    return main_file(submission, task.names, task.settings.file)


def _program(task: RunnableTask, placed: Placed) -> Program:
    settings = task.settings
    memory = settings.memory << 20
    policy = Policy(task.confinement, tuple(settings.allow), tuple(settings.forbid))
    return Program(
        placed.files, placed.main, task.names, settings.timeout, memory, task.adapter, policy
    )


def total(scores: Iterable[float]) -> float:
    return round(math.fsum(scores), 9)
