"""Judging one step of Seidel's algorithm: the test of the row, the smaller LP and the optimum."""

from fractions import Fraction
from typing import ClassVar

from graders.kinds.base import Case, Finding, Judge, all_hold, readable
from graders.kinds.judges.boundary_lp import judge_boundary_lp
from problem_bank.returned import Returned
from reference.rationals import dot, show_apart, show_vector
from reference.tolerance import Checker

STATUSES = ("kept", "moved", "infeasible")


class SeidelStepJudge(Judge[Checker]):
    """A case's LP has the new row last. The key's has it as an equation, if x violates it."""

    credit: ClassVar = {"status": 5, "smaller": 70, "optimum": 25}
    needs: ClassVar = {"smaller": ("smaller",), "optimum": ("x",)}
    fields = returns = ("status", "x", "smaller")
    default_form = "inequality"

    def judge(self, case: Case[Checker], answer: Returned) -> dict[str, Finding]:
        lp, truth = case.problem.lp, case.expected["status"]
        if (status := answer.status(STATUSES)) != truth:
            return {"status": Finding(False, f'You answered "{status}", but {_reason(case)}')}
        findings = {"status": Finding(True)}
        if status == "moved" and lp.n > 1:
            findings["smaller"] = readable(judge_boundary_lp, lp, answer, self.tolerance)
        if status != "infeasible":
            findings["optimum"] = readable(_optimum, case.key, answer)
        return findings


def _reason(case: Case[Checker]) -> str:
    """Why the status is what it is."""
    lp, key, status = case.problem.lp, case.key.key, case.expected["status"]
    old: tuple[Fraction, ...] = case.given["x"]
    left = show_apart(dot(lp.A[-1], old), lp.b[-1])[0]
    test = f"the new row needs {lp.show_row(lp.m - 1)}, and x = {show_vector(old)} gives {left}"
    if status == "kept":
        return f"{test}, so x is still optimal. Look at how you test the row."
    if status == "moved":
        new = show_vector(key.x or ())
        return f"{test}. The optimum moves to {new}, which is on its boundary and meets every row."
    if not any(lp.A[-1]):
        return f"{test}, as does every x. Look at how you treat a row of zeros."
    rows = [str(i) for i, weight in enumerate((key.y or ())[:-1], 1) if weight]
    named = f"row {rows[0]}" if len(rows) == 1 else f"all of the rows {', '.join(rows)}"
    return f"{test}. No point of its boundary meets {named}, so the LP is infeasible."


def _optimum(checker: Checker, answer: Returned) -> Finding:
    x = answer.vector("x", checker.lp.n)
    finding = all_hold("x is not the new optimum", [*checker.feasible(x), checker.attains(x)])
    if checker.lp.relations[-1] != "=":
        return finding.with_hint("The x that you were given is still optimal.")
    *_, on_boundary = checker.feasible(x)
    if on_boundary.holds:
        return finding
    return finding.with_hint("Look at how you get x back from the smaller LP's optimum.")
