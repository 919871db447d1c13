"""The `model` task: build an LP from data. Its optima are judged on the original data."""

from collections.abc import Iterator
from typing import Annotated, Any, ClassVar

from msgspec import Meta

from graders.course.settings import TaskSettings
from graders.kinds.base import Case, Finding, Kind
from graders.kinds.modelling import regions
from graders.kinds.modelling.goals import Goal, goal_of
from graders.kinds.modelling.statements import STATEMENTS, arguments_of, as_modelled, given_of
from graders.kinds.returned_lp import LP_FIELDS, LP_WORDS, read_lp
from problem_bank import Problem, select
from problem_bank.documents import fold
from problem_bank.generators.kinds import kind_name
from problem_bank.returned import Malformed, Returned
from reference import LP, Answer, InputError, solve
from reference.errors import suggest
from reference.rationals import Vector, show_vector

_HINTS = {
    "feasible": "Look for a missing or reversed constraint, and at the order of your variables.",
    "optimal": "Look at your objective and its sense, and for a row or bound that is too tight: "
    "variables are >= 0 unless you say otherwise.",
}


class Model(Kind):
    credit: ClassVar = {"feasible": 20, "optimal": 80}
    fields = LP_FIELDS

    class Settings(TaskSettings, frozen=True):
        model: Annotated[str | None, Meta(description="By default, that of the problems.")] = None

    def __init__(self, settings: Any) -> None:
        super().__init__(settings)
        self.model = _named(settings.model) if settings.model else _inferred(settings)
        self.statement = STATEMENTS[self.model]
        name = self.model.replace("-", "_")
        self.call = f"{name}_lp({self.statement.parameters})"

    def describe(self) -> str:
        return (
            f"{self.statement.task}\n\nBuild an LP for this, and do not solve it. Return "
            f"{LP_WORDS}.\n\nYour first variables must be, in the order of the data, "
            f"{self.statement.decision}. Others may follow. Indices start at 0. Every optimum of "
            "your LP must be a right decision."
        )

    def cases(self, problem: Problem) -> Iterator[Case]:
        if problem.model != self.model:
            return
        problem = as_modelled(problem)
        if goal := goal_of(problem, self.tolerance):
            arguments, lp = arguments_of(problem), problem.lp
            expected = {name: getattr(lp, name) for name in LP_FIELDS if hasattr(lp, name)}
            yield Case(problem, arguments, expected, goal, given_of(problem, arguments))

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        goal, lp = case.key, read_lp(answer)
        if lp.n < goal.size:
            raise Malformed(
                f"Your LP has {lp.n} variables, but needs at least {goal.size}: "
                f"{self.statement.decision}."
            )
        if _bulk(lp) > 50_000 + 200 * _bulk(goal.lp):
            raise Malformed("Your LP is too large to check. A far smaller one will do.")
        findings = _judge(lp, goal)
        # Rounding alone can make an LP infeasible, so a failure gets a second reading.
        if self.tolerance and not findings["optimal"].holds:
            clean = regions.without_noise(lp)
            if clean != lp and (second := _judge(clean, goal))["optimal"].holds:
                return second
        return findings


def _judge(lp: LP, goal: Goal) -> dict[str, Finding]:
    answer = solve(lp)
    if answer.status != "optimal":
        return _nothing(_no_optimum(answer))
    decision = (answer.x or ())[: goal.size]
    findings = _worst(lp, answer, goal)
    if findings["optimal"].holds:
        return _nothing(fault) if (fault := _pinned(lp, goal, decision)) else findings
    # Doing nothing is often feasible, and so is one fixed point: neither shows a model.
    if _held(findings) and not (any(decision) and regions.leaves_choice(lp, decision)):
        return dict.fromkeys(findings, findings["optimal"])
    return findings


def _worst(lp: LP, answer: Answer, goal: Goal) -> dict[str, Finding]:
    """The findings on the worst of the LP's optima, so that no tie-break decides the mark."""
    findings = _verdict(goal, (answer.x or ())[: goal.size], "An optimum of your LP")
    others = regions.extremes(regions.optimal_face(lp, answer), goal.limits())
    while _held(findings) and (x := next(others, None)):
        tied = _verdict(goal, x[: goal.size], "Your LP has several optima, and one of them")
        findings = min(findings, tied, key=_held)
    return findings


def _held(findings: dict[str, Finding]) -> int:
    return sum(finding.holds for finding in findings.values())


def _verdict(goal: Goal, decision: Vector, subject: str) -> dict[str, Finding]:
    findings = goal.judge(decision)
    for part, finding in findings.items():
        if not finding.holds:
            message = f"{subject}, read as {goal.names}, {finding.message} {_HINTS[part]}"
            failed = finding._replace(message=message)
            return {name: each if each.holds else failed for name, each in findings.items()}
    return findings


def _pinned(lp: LP, goal: Goal, decision: Vector) -> str:
    """Why the LP holds an answer and not the problem; nothing, if it holds the problem."""
    if goal.rivals:
        if any(regions.admits(lp, rival) for rival in goal.rivals):
            return ""
        fault = f"rules out the feasible decision {goal.names} = {show_vector(goal.rivals[0])}"
    elif regions.leaves_choice(lp, decision) or not regions.leaves_choice(goal.lp, decision):
        return ""
    else:
        fault = f"allows no decision but {goal.names} = {show_vector(decision)}"
    return f"Your LP {fault}. State the problem's own constraints, and let the objective choose."


def _no_optimum(answer: Answer) -> str:
    if answer.status == "infeasible":
        return (
            "Your LP is infeasible, but the problem has a solution: your rows times "
            f"y = {show_vector(answer.y or ())} add up to a contradiction. Look at their "
            "directions, and at your bounds."
        )
    return (
        "Your LP is unbounded, so it names no decision: it improves for ever along "
        f"{show_vector(answer.ray or ())}. Look at its sense, and for a missing row or bound."
    )


def _nothing(message: str) -> dict[str, Finding]:
    return dict.fromkeys(Model.credit, Finding(False, message))


def _bulk(lp: LP) -> int:
    """The bits of its nonzero numbers, on which the work of solving it exactly depends."""
    numbers = [*lp.c, *lp.b, *(entry for row in lp.rows for entry in row.values())]
    return sum((x.numerator * x.denominator).bit_length() for x in numbers)


def _named(word: str) -> str:
    for name in STATEMENTS:
        if fold(name) == fold(word):
            return name
    raise InputError(f'unknown model "{word[:80]}". {suggest(word.lower(), STATEMENTS)}')


def _inferred(settings: TaskSettings) -> str:
    found: set[str] = set()
    for source in settings.problems:
        found.update(problem.model for problem in (select(source.bank) if source.bank else []))
        if source.generate:
            found.add(kind_name(source.generate.kind))
    if len(models := sorted(found.intersection(STATEMENTS))) != 1:
        choices = ", ".join(models or STATEMENTS)
        raise InputError(f'a task asks for one model. Add "model" with one of: {choices}.')
    return models[0]
