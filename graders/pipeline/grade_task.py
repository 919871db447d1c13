"""One student's run of one task."""

import math
from collections.abc import Callable, Iterable
from contextlib import closing, nullcontext

from graders.course.task import Task
from graders.feedback.candidates import Candidates
from graders.feedback.search import Search
from graders.intake.choosing import main_file, top_file
from graders.intake.submission import Submission
from graders.kinds.base import Case
from graders.marking.mark_case import Trial, mark, problem_record, run_case
from graders.marking.messages import explain, loading_notes
from graders.marking.written import AnswerSheet
from graders.pipeline.time_budget import Patience
from graders.results import CaseResult, Diagnosis, Example, TaskResult
from graders.sandbox.launcher import Launcher
from graders.sandbox.policy import Policy
from graders.sandbox.replies import Reply
from graders.sandbox.session import Program, Session
from reference.errors import InputError

OnCase = Callable[[Task, CaseResult], None]


class Attempt:
    def __init__(
        self, task: Task, submission: Submission, launcher: Launcher, on_case: OnCase | None = None
    ) -> None:
        self._on_case = on_case
        self._task = task.for_student(submission.id)
        self._results: dict[str, CaseResult] = {}
        self._trials: list[Trial] = []
        self.notes: list[str] = []
        self.flags: list[str] = []
        self._patience = Patience(task.settings.timeout)
        self._feedback: tuple[Example | None, list[Diagnosis]] | None = None
        self._error, self._session = submission.error, None
        if self._error:
            return
        try:
            if task.written:
                sheet = AnswerSheet(submission, self._task)
                self._results = {
                    x.problem.id: mark(self._task, x, sheet.reply(x)) for x in self._task.cases
                }
            else:
                self._session = Session(launcher, _program(task, submission))
        except InputError as error:
            self._error = error.message

    @property
    def slowest(self) -> float:
        """The most CPU seconds that a case has taken."""
        return self._session.slowest if self._session else 0.0

    def run(self, hidden: bool, stay: bool = False) -> None:
        """Run the public cases, or the hidden ones. With `stay`, the caller ends the worker."""
        cases = [case for case in self._task.cases if case.hidden == hidden]
        if self._error or (session := self._session) is None or (hidden and not cases):
            return
        with nullcontext() if stay else closing(session):
            avoid = list(session.avoid)
            if hidden or self._loads(session):
                self._run_cases(session, cases)
        if hidden:
            session.avoid = avoid  # A worker words these, and could put a hidden problem in them.
        else:
            self.notes = loading_notes(session.skipped, session.imitated, session.refused)
        lacks = {trial.reply.lack for trial in self._trials if _lacked(trial.reply)}
        self.flags = [f"Cases failed because {lack}." for lack in sorted(lacks)[:3]]
        if session.refused:
            self.flags.append(f"It tried to import {', '.join(sorted(session.refused))}.")
        if self._patience.exhausted:
            self.flags.append("It ran out of time so often that some cases were not run.")

    def close(self) -> None:
        if self._session:
            self._session.close()

    def _loads(self, session: Session) -> bool:
        if (reply := session.load()).outcome != "returned":
            reason = explain(reply, self._task.settings, session.program.load_timeout)
            self._error = f"{session.program.main} could not be loaded. {reason}"
            if "SyntaxError" in reply.exception and "\n" in reply.traceback:
                self._error += f" The line reads: {reply.traceback.splitlines()[-2].strip()}"
        return not self._error

    def _run_cases(self, session: Session, cases: list[Case]) -> None:
        """A worker is reused until a case fails. Only a fresh worker can fail a case."""
        reuse = True
        for case in cases:
            if self._patience.exhausted:
                return
            stale = session.used
            trial = self._try(case, session)
            reuse &= trial.result.outcome == "passed"
            if stale and not reuse:
                session.close()
                trial = self._try(case, session)
            if not reuse:
                session.close()
            self._results[case.problem.id] = trial.result
            self._trials.append(trial)
            if self._on_case:
                self._on_case(self._task, trial.result)

    def _try(self, case: Case, session: Session) -> Trial:
        limit = self._patience.limit
        trial = run_case(self._task, case, session, timeout=limit)
        self._patience.note(trial.reply)
        if trial.reply.outcome == "timeout" and limit < self._task.settings.timeout:
            why = "The limit was lowered after earlier cases ran out of time."
            trial.result.message = f"{explain(trial.reply, self._task.settings, limit)} {why}"
        return trial

    @property
    def gaps(self) -> list[str]:
        return self._session.gaps if self._session else []

    @property
    def met_hidden(self) -> bool:
        return any(trial.case.hidden for trial in self._trials)

    def look_into(self, candidates: Candidates, exposed: bool) -> None:
        """Explain the failures so far, if there are any and that has not been done."""
        if self._session and not self._feedback and any(trial.failed for trial in self._trials):
            with closing(self._session) as session:
                self._feedback = Search(
                    self._task, candidates, session, self._trials, exposed
                ).run()

    def result(self) -> TaskResult:
        settings = self._task.settings
        worth = settings.points / len(self._task.cases)
        why = self._error or "Too many earlier cases ran out of time."
        cases = [
            self._results.get(name) or CaseResult(name, "not-run", 0.0, worth, why)
            for name in (case.problem.id for case in self._task.cases)
        ]
        passed = all(case.outcome == "passed" for case in cases)
        score = settings.points if passed else total(case.score for case in cases)
        own = [problem_record(case) for case in self._task.cases if case.personal]
        result = TaskResult(settings.id, score, settings.points, None, cases, self._error, own)
        result.example, result.diagnoses = self._feedback or (None, [])
        result.counterexample = result.example.problem.lp if result.example else None
        return result


def _program(task: Task, submission: Submission) -> Program:
    settings = task.settings
    if task.adapter:
        main = top_file(submission, settings.file)
    else:
        main = main_file(submission, task.names, settings.file)
    memory = settings.memory << 20
    policy = Policy(task.confinement, tuple(settings.allow), tuple(settings.forbid))
    return Program(
        submission.files, main, task.names, settings.timeout, memory, task.adapter, policy
    )


def _lacked(reply: Reply) -> bool:
    return bool(reply.lack) and "Refused" not in reply.exception


def total(scores: Iterable[float]) -> float:
    return round(math.fsum(scores), 9)
