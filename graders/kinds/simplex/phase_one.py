"""The `phase-one` task: any feasible basis, or the proof that there is none."""

from collections.abc import Iterator
from typing import Any, ClassVar

from graders.kinds.base import Case, Finding, all_hold, lp_arguments, readable
from graders.kinds.simplex.numbering import NumberedKind, feasible_tableau
from problem_bank import Problem
from problem_bank.returned import Malformed, Returned, display
from reference import LP, convert
from reference.algebra.gauss import independent_rows
from reference.geometry.vertices import basic_solution
from reference.rationals import show, show_vector
from reference.tolerance import Checker

STATUSES = ("feasible", "infeasible")


class PhaseOne(NumberedKind):
    call = "phase_one(A, b)"
    credit: ClassVar = {"status": 10, "basis": 90, "certificate": 90}
    fields = ("status", "basis", "y")
    returns = ("basis",)
    default_form = "standard"

    def describe(self) -> str:
        credit = self.settings.credit
        signs = "y >= 0, " * (self.form == "canonical")
        proof = f'`{{"status": "infeasible", "y": y}}`, where {signs}A\'y >= 0 and b.y < 0'
        if not credit.get("certificate", not any(credit.values())):
            proof = '`"infeasible"`'
        return (
            f"The LP is {self.form_words()}; b may have either sign. {self.numbering_words()} "
            "Return any feasible basis, as a list of variable numbers in any order: independent "
            "columns, one for each independent row, whose basic solution has no negative entry. "
            f"No artificial variable may be left in it. If there is none, return {proof}."
        )

    def cases(self, problem: Problem) -> Iterator[Case]:
        problem = self.handed(problem)
        lp, tableau = problem.lp, feasible_tableau(problem.lp)
        if tableau is None:
            expected: dict[str, Any] = {"status": "infeasible", "y": problem.answer.y}
            yield Case(problem, lp_arguments(lp), expected, problem.answer)
        elif tableau.basis:
            expected = {"status": "feasible", "basis": sorted(self.numbers(tableau.basis))}
            yield Case(problem, lp_arguments(lp), expected, tableau.point())

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        lp, truth = case.problem.lp, case.expected["status"]
        if (status := self._status(answer)) != truth:
            if truth == "feasible":
                why = f"x = {show_vector(case.key[: lp.n])} is feasible"
            else:
                why = f"the rows times y = {show_vector(case.key.y)} add up to a contradiction"
            claim = 'answered "infeasible"' if status == "infeasible" else "claim a feasible basis"
            hint = "Look at the sum of the artificial variables where phase 1 ends."
            return {"status": Finding(False, f"You {claim}, but {why}. {hint}")}
        if status == "infeasible":
            return {"status": Finding(True), "certificate": readable(self._farkas, case, answer)}
        flaw = self._flaw(lp, self._basis(lp, answer), len(case.expected["basis"]))
        return {"status": Finding(True), "basis": Finding(not flaw, flaw)}

    def _status(self, answer: Returned) -> str:
        if answer.has("status"):
            return answer.status(STATUSES)
        if isinstance(word := answer.fields.get("basis"), str):
            return Returned({"status": word}).status(STATUSES)
        # A bare None is what an empty function returns, so only the task's `returns` admits it.
        meant = answer.has("y") or "basis" in self.settings.returns
        if meant and not answer.has("basis"):
            return "infeasible"
        answer.get("basis")
        return "feasible"

    def _farkas(self, case: Case, answer: Returned) -> Finding:
        lp = case.problem.lp
        conditions = Checker(lp, case.key, self.tolerance).farkas(answer.vector("y", lp.m, "row"))
        return all_hold("y does not prove that the LP is infeasible", conditions)

    def _basis(self, lp: LP, answer: Returned) -> list[int]:
        given, count = answer.get("basis"), lp.n + lp.m * (self.form == "canonical")
        if not isinstance(given, list) or len(given) > count + lp.m:
            raise Malformed(f"basis is {display(given)}, but needs to list the basic variables.")
        try:
            return [self.variable(x, f"Entry {k} of basis", count) for k, x in enumerate(given, 1)]
        except Malformed as error:
            hint = "Pivot out an artificial variable that is left, or drop its row if it is all 0."
            raise Malformed(f"{error} {hint}") from None

    def _flaw(self, lp: LP, basis: list[int], size: int) -> str:
        names = self.names(basis)
        subject = f"{{{', '.join(names)}}}"
        if len(basis) != size:
            rows = f"the {lp.m} rows have rank {size}" if size < lp.m else "one per row"
            return (
                f"{subject} is no basis: it has {len(basis)} variables, but needs {size} ({rows})."
            )
        if (x := basic_solution(lp, basis)) is None:
            A = convert(lp, "standard").lp.A
            kept = independent_rows([[row[j] for row in A] for j in basis])
            name = next(name for k, name in enumerate(names) if k not in kept)
            return f"{subject} is no basis: the column of {name} depends on those before it."
        for name, j in zip(names, basis):
            if x[j] < 0:
                return (
                    f"The basis {subject} is not feasible: it gives {name} = {show(x[j])} < 0. "
                    "Look at your ratio test, and at the rows with a negative b."
                )
        return ""
