"""The `solve` task: the status, an optimum if there is one, and the certificate."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import Annotated, ClassVar, Literal, NamedTuple

from msgspec import Meta

from graders.course.returns import offered, task_credit
from graders.course.settings import TaskSettings
from graders.kinds.base import Case, Finding, Kind, all_hold, lp_arguments, readable
from graders.kinds.signs import signed_checker
from problem_bank import Problem
from problem_bank.returned import Returned
from reference import Answer
from reference.answer import PROOF
from reference.rationals import ZERO, Vector, show, show_vector
from reference.tolerance import Checker


class SolveSettings(TaskSettings, frozen=True):
    duals: Annotated[
        Literal["shadow-price", "negated", "nonnegative"], Meta(description="y at an optimum.")
    ] = "shadow-price"
    farkas: Annotated[Literal["standard", "negated"], Meta(description="y if infeasible.")] = (
        "standard"
    )
    slacks: Annotated[bool, Meta(description="Whether slacks may follow x.")] = True
    index_base: Annotated[
        Annotated[int, Meta(ge=0, le=1)] | None, Meta(description="Where a dict's keys start.")
    ] = None


class Asked(NamedTuple):
    """What an answer must hold, and how its vectors are read."""

    x: bool = True
    value: bool = False
    slacks: bool = True
    index_base: int | None = None


class Solve(Kind):
    call = "solve(c, A, b)"
    credit: ClassVar = {"status": 10, "solution": 45, "certificate": 45}
    needs: ClassVar = {"solution": ("x", "value"), "certificate": ("y", "ray")}
    fields = ("status", "value", "x", "y", "ray")
    Settings = SolveSettings

    @cached_property
    def offered(self) -> set[str]:
        return offered(self)

    @cached_property
    def weights(self) -> dict[str, Fraction]:
        return task_credit(self)

    def cases(self, problem: Problem) -> Iterator[Case]:
        problem, settings = self.handed(problem), self.settings
        lp = problem.lp
        checker = signed_checker(
            lp, problem.answer, self.tolerance, settings.duals, settings.farkas
        )
        expected = {name: value for name, value in vars(checker.key).items() if value is not None}
        yield Case(problem, lp_arguments(lp), expected, checker)

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        settings, room = self.settings, self.offered
        optional = "status" not in room or settings.adapter or not self.weights["status"]
        if optional and not answer.has("status"):
            if not (answer.has("x") or answer.has("value")):
                answer.get(next((x for x in ("status", "x", "value") if x in room), "y"))
            answer = replace(answer, fields=answer.fields | {"status": "optimal"})
        value = bool(settings.returns) and "value" in room
        asked = Asked("x" in room, value, settings.slacks, settings.index_base)
        findings = judge_answer(case.key, answer, asked)
        if not self.asks_proof(case.key.key.status):
            findings.pop("certificate", None)
        return findings

    def asks_proof(self, status: str) -> bool:
        """Not where `returns` has no room for this status's certificate."""
        needed = {
            "optimal": {"y"},
            "infeasible": {"status", "y"},
            "unbounded": {"status", "x", "ray"},
        }
        return bool(self.weights["certificate"]) and needed[status] <= self.offered

    def describe(self) -> str:
        from graders.kinds.solve_words import statement

        return statement(self)


class Written(Solve):
    written = True


def judge_answer(
    checker: Checker, answer: Returned, asked: Asked | None = None
) -> dict[str, Finding]:
    key, asked = checker.key, asked or Asked()
    if (status := answer.status(PROOF)) != key.status:
        return {"status": Finding(False, f'You answered "{status}", but {_truth(key)}.')}
    findings = {"status": Finding(True)}
    if status == "optimal":
        findings["solution"] = readable(_solution, checker, answer, asked)
    findings["certificate"] = readable(_certificate, checker, answer, asked)
    return findings


def _truth(key: Answer) -> str:
    x, y, ray = (show_vector(entries or ()) for entries in (key.x, key.y, key.ray))
    if key.status == "optimal":
        return f"this LP has the optimum {show(key.value or ZERO)}, at x = {x}"
    if key.status == "infeasible":
        return f"this LP is infeasible: the rows times y = {y} add up to a contradiction"
    return f"this LP is unbounded: x = {x} is feasible, and improves for ever along {ray}"


def _best(
    judge: Callable[[Vector], Finding], name: str, checker: Checker, answer: Returned, asked: Asked
) -> Finding:
    """The finding on the vector's first reading, unless another one holds."""
    found = list(map(judge, answer.points(name, checker.lp, asked.slacks, asked.index_base)))
    return next((finding for finding in found if finding.holds), found[0])


def _solution(checker: Checker, answer: Returned, asked: Asked) -> Finding:
    if not asked.x:
        return all_hold("The value is wrong", [checker.value(answer.number("value"))])
    return _best(lambda x: _optimal(checker, answer, asked, x), "x", checker, answer, asked)


def _optimal(checker: Checker, answer: Returned, asked: Asked, x: Vector) -> Finding:
    value = [checker.value(answer.number("value"), x)] if asked.value or answer.has("value") else []
    conditions = list(checker.feasible(x))
    finding = all_hold("x is not feasible", conditions)
    if finding.holds:
        conditions.append(checker.attains(x))
        finding = all_hold("x is feasible but not optimal", conditions)
    if finding.holds:
        return all_hold("x is optimal, but the value is wrong", conditions + value)
    if value and value[0].holds:
        hint = "Your value is right, so look at how you read off x."
        return finding._replace(message=f"{finding.message} {hint}")
    return finding


def _certificate(checker: Checker, answer: Returned, asked: Asked) -> Finding:
    lp, status = checker.lp, checker.key.status
    if status == "optimal":
        y = answer.multipliers("y", lp)
        return all_hold("y does not prove the optimum", checker.dual(y))
    if status == "infeasible":
        y = answer.multipliers("y", lp)
        return all_hold("y does not prove that the LP is infeasible", checker.farkas(y))
    infeasible = "x, where the ray starts, is not feasible"
    start = _best(lambda x: all_hold(infeasible, checker.feasible(x)), "x", checker, answer, asked)
    if not start.holds:
        return start

    def judge_ray(ray: Vector) -> Finding:
        claim = "The ray does not prove that the LP is unbounded"
        return all_hold(claim, [*start.conditions, *checker.ray(ray)])

    return _best(judge_ray, "ray", checker, answer, asked)
