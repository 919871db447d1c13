"""The `solve` task: the status, an optimum if there is one, and the certificate."""

from collections.abc import Iterator
from typing import ClassVar

from graders.kinds.base import Case, Finding, Kind, all_hold, lp_arguments, readable
from graders.kinds.returned import Returned
from problem_bank import Problem
from reference import Answer
from reference.answer import PROOF
from reference.rationals import ZERO, show, show_vector
from reference.tolerance import Checker


class Solve(Kind):
    call = "solve(c, A, b)"
    credit: ClassVar = {"status": 10, "solution": 45, "certificate": 45}
    fields = ("status", "value", "x", "y", "ray")

    def cases(self, problem: Problem) -> Iterator[Case]:
        problem = self.handed(problem)
        lp, key = problem.lp, problem.answer
        expected = {name: value for name, value in vars(key).items() if value is not None}
        yield Case(problem, lp_arguments(lp), expected, Checker(lp, key, self.tolerance))

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        return judge_answer(case.key, answer)


class Written(Solve):
    written = True


def judge_answer(checker: Checker, answer: Returned) -> dict[str, Finding]:
    key = checker.key
    if (status := answer.status(PROOF)) != key.status:
        return {"status": Finding(False, f'You answered "{status}", but {_truth(key)}.')}
    findings = {"status": Finding(True)}
    if status == "optimal":
        findings["solution"] = readable(_solution, checker, answer)
    findings["certificate"] = readable(_certificate, checker, answer)
    return findings


def _truth(key: Answer) -> str:
    x, y, ray = (show_vector(entries or ()) for entries in (key.x, key.y, key.ray))
    if key.status == "optimal":
        return f"this LP has the optimum {show(key.value or ZERO)}, at x = {x}"
    if key.status == "infeasible":
        return f"this LP is infeasible: the rows times y = {y} add up to a contradiction"
    return f"this LP is unbounded: x = {x} is feasible, and improves for ever along {ray}"


def _solution(checker: Checker, answer: Returned) -> Finding:
    x = answer.vector("x", checker.lp.n, "variable")
    value = [checker.value(answer.number("value"))] if answer.has("value") else []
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


def _certificate(checker: Checker, answer: Returned) -> Finding:
    lp, status = checker.lp, checker.key.status
    if status == "optimal":
        y = answer.vector("y", lp.m, "row")
        return all_hold("y does not prove the optimum", checker.dual(y))
    if status == "infeasible":
        y = answer.vector("y", lp.m, "row")
        return all_hold("y does not prove that the LP is infeasible", checker.farkas(y))
    x, ray = (answer.vector(name, lp.n, "variable") for name in ("x", "ray"))
    start = all_hold("x, where the ray starts, is not feasible", checker.feasible(x))
    if not start.holds:
        return start
    claim = "The ray does not prove that the LP is unbounded"
    return all_hold(claim, [*start.conditions, *checker.ray(ray)])
