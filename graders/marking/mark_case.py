"""From a worker's reply to the mark for one case."""

import dataclasses
import traceback
from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from msgspec import to_builtins

from graders.course.runnable import RunnableTask
from graders.kinds.base import Case, Finding, Unread
from graders.marking.messages import explain
from graders.marking.requests import CallbackServer, build_request
from graders.results import CaseResult, Check, ProblemRecord
from graders.sandbox.session import Session
from graders.worker.wire import CallRequest, Reply
from problem_bank.answer_values import Absent, NoValue
from problem_bank.returned import Call, Malformed, Returned, as_text
from reference.rationals import plain

MAX_CHECKS = 40
MAX_KEPT = 2**17
MAX_PICTURED = 40
_OUTCOMES = {
    "timeout": "timeout",
    "stalled": "timeout",
    "memory": "memory",
    "overfull": "memory",
    "crash": "crash",
    "oversized": "malformed",
    "refused": "malformed",
}


class CaseRun(NamedTuple):
    """One run of a student's code on one case."""

    case: Case
    reply: Reply
    result: CaseResult
    calls: Sequence[Call]
    unreadable: str = ""
    """Why a part of the answer could not be read, if it may have been right."""

    @property
    def obstacle(self) -> str:
        """What the grading machine refused or lacked, if the case then lost points."""
        return "" if self.result.outcome == "passed" else self.reply.obstacle

    @property
    def failed(self) -> bool:
        """Whether the code is at fault, rather than the kind or the grading machine."""
        return self.result.outcome not in ("passed", "unjudged") and not self.obstacle


def only_certificate_lost(run: CaseRun) -> bool:
    return [part for part, holds in run.result.parts.items() if not holds] == ["certificate"]


def run_case(task: RunnableTask, case: Case, session: Session, timeout: float = 0) -> CaseRun:
    """Call the student's code and mark its reply. `timeout` replaces the task's own."""
    request = build_request(task, case)
    request = request._replace(timeout=timeout or request.timeout)
    return marked_run(task, case, *call_case(task, case, session, request))


def call_case(
    task: RunnableTask,
    case: Case,
    session: Session,
    request: CallRequest,
    following: Sequence[CallRequest] = (),
) -> tuple[Reply, CallbackServer]:
    """`following` are the requests that will come next, if none of them has a callback."""
    callbacks = CallbackServer(case, task.settings)
    if (reply := session.call(request, callbacks.answer, following)).outcome == "spoiled":
        return call_case(task, case, session, request)
    return reply, callbacks


def marked_run(task: RunnableTask, case: Case, reply: Reply, callbacks: CallbackServer) -> CaseRun:
    result, errors = _mark(task, case, reply, callbacks.calls)
    if callbacks.fault:
        _leave_unjudged(result, callbacks.fault)
    unreadable = next((str(x) for x in errors if _may_be_right(x, reply)), "")
    if reply.outcome == "refused" and task.adapter:
        unreadable = reply.message
    if reply.size > MAX_KEPT:  # Runs are kept for feedback, and huge answers would fill the memory.
        reply.fields, callbacks.calls = {}, []
    return CaseRun(case, reply, result, callbacks.calls, unreadable)


def _may_be_right(error: Malformed, reply: Reply) -> bool:
    """An absent field may be there under another name."""
    return reply.other_keys if isinstance(error, Absent) else not isinstance(error, NoValue)


def mark_case(
    task: RunnableTask, case: Case, reply: Reply, calls: Sequence[Call] = ()
) -> CaseResult:
    return _mark(task, case, reply, calls)[0]


def passed(task: RunnableTask, case: Case) -> CaseResult:
    points = task.points_of(case)
    return CaseResult(case.problem.id, "passed", points, points, "", skill=case.skill)


def not_run(task: RunnableTask, case: Case, why: str) -> CaseResult:
    return CaseResult(case.problem.id, "not-run", 0.0, task.points_of(case), why, skill=case.skill)


def _mark(
    task: RunnableTask, case: Case, reply: Reply, calls: Sequence[Call]
) -> tuple[CaseResult, list[Malformed]]:
    """The result, and why any parts that lost points could not be read."""
    result = CaseResult(case.problem.id, "passed", 0.0, task.points_of(case), "", skill=case.skill)
    errors = []
    if "status" in task.kind.fields:
        reply = with_standard_status(task, case, reply)
    if reply.outcome != "returned":
        result.outcome = _OUTCOMES.get(reply.outcome, "error")
        result.message, result.traceback = explain(reply, task.settings), reply.traceback
    else:
        try:
            answer = Returned(
                reply.fields, reply.shape, calls, task.statuses.spelled, reply.is_none
            )
            _credit(result, task, findings := task.kind.judge(case, answer))
            lost = (findings[part] for part, holds in result.parts.items() if not holds)
            errors = [x.error for x in lost if isinstance(x, Unread) and x.error]
        except Malformed as error:
            result.outcome, result.message, errors = "malformed", str(error), [error]
        except Exception as error:
            _leave_unjudged(result, error)
    if result.outcome != "passed":
        result.answer, result.output = as_text(reply.fields), reply.output
        result.vectors = _vectors(reply.fields)
    return result, errors


def _leave_unjudged(result: CaseResult, error: Exception) -> None:
    """A bug in a kind must not stop the grading of the class."""
    result.outcome = "unjudged"
    result.message = "The grader could not judge this answer. Tell your instructor."
    result.traceback = "".join(traceback.format_exception_only(error))[:2000]


def with_standard_status(task: RunnableTask, case: Case, reply: Reply) -> Reply:
    """Replace the course's own word, code or exception for a status by our word."""
    if reply.outcome == "returned":
        fields = task.statuses.translate(reply.fields, case.expected.get("value"))
        return reply if fields == reply.fields else dataclasses.replace(reply, fields=fields)
    if reply.outcome == "raised" and (
        status := task.statuses.of_exception(reply.message, reply.exception)
    ):
        shape = f"nothing, but raised {reply.exception_name}"
        return Reply("returned", {"status": status}, shape, output=reply.output)
    return reply


def problem_record(case: Case) -> ProblemRecord:
    problem, expected = case.problem, as_text(case.expected)
    return ProblemRecord(
        problem.id,
        problem.lp.to_data(),
        expected,
        problem.title,
        list(problem.tags),
        case.hidden,
        as_text(case.given),
        problem.model,
        to_builtins(problem.data or {}, enc_hook=plain),
        len(case.instances),
    )


def _vectors(fields: dict[str, object]) -> dict[str, list[int | str]]:
    found = {}
    for name, value in fields.items():
        if isinstance(value, list) and len(value) <= MAX_PICTURED:
            with suppress(Malformed):
                entries = Returned(fields).vector(name)
                if all(abs(entry) < 10**100 for entry in entries):
                    found[name] = [plain(entry.limit_denominator(10**9)) for entry in entries]
    return found


def _credit(result: CaseResult, task: RunnableTask, findings: dict[str, Finding]) -> None:
    """Parts that do not apply, or are not asked for, drop out; the rest share the case."""
    asked = {part: finding for part, finding in findings.items() if task.credit[part]}
    if not (status := findings.get("status", Finding(True))).holds:
        asked = {"status": status}
    if all(finding.holds for finding in asked.values()):
        result.score = result.max_score
        return
    earned = sum((task.credit[part] for part in asked if asked[part].holds), Fraction(0))
    if earned:
        result.score = result.max_score * float(earned / sum(task.credit[x] for x in asked))
    result.outcome = "partial" if earned else "wrong"
    result.parts = {part: finding.holds for part, finding in asked.items()}
    failed = [finding for finding in asked.values() if not finding.holds]
    result.message = " ".join(dict.fromkeys(finding.message for finding in failed))
    conditions = [condition for finding in failed for condition in finding.conditions]
    if len(conditions) > MAX_CHECKS:
        conditions = [condition for condition in conditions if not condition.holds][:MAX_CHECKS]
    result.checks = [Check(*describe(), holds) for holds, describe in conditions]
