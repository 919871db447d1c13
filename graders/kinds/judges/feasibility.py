"""Judging a point of a system, or a proof that it has none."""

from typing import Annotated, ClassVar, Literal

from msgspec import Meta

from graders.kinds.base import Case, Finding, Judge, all_hold, readable
from graders.kinds.settings import TaskSettings
from problem_bank.returned import Malformed, Returned
from reference.conditions import Condition, Wording, column_words, condition, sign_words
from reference.lp import LP, NONNEGATIVE
from reference.rationals import ZERO, Vector, dot, negated, show, show_vector
from reference.tolerance import Checker


class FeasibilitySettings(TaskSettings, frozen=True):
    relation: Annotated[Literal["<=", ">="], Meta(description="Of every row.")] = "<="
    few_rows: Annotated[bool, Meta(description="y may use at most n + 1 rows.")] = False


class EquationsSettings(TaskSettings, frozen=True):
    twins: Annotated[bool, Meta(description="Set each matrix with both outcomes.")] = True
    independent_rows: Annotated[
        bool, Meta(description="Beside the twins, set independent rows as they are.")
    ] = False


class PointOrProofJudge(Judge[Checker]):
    credit: ClassVar = {"status": 10, "certificate": 90}
    fields = ("status", "feasible", "x", "y", "vector")
    returns = ("status", "vector")

    def judge(self, case: Case[Checker], answer: Returned) -> dict[str, Finding]:
        checker = case.key
        key = checker.key
        feasible = key.status != "infeasible"
        if _says_feasible(answer) != feasible:
            x, y = show_vector(key.x or ()), show_vector(key.y or ())
            if feasible:
                message = f'You answered "infeasible", but x = {x} meets every row.'
            else:
                sum_of_rows = f"the rows times y = {y} add up to a contradiction"
                message = f'You answered "feasible", but {sum_of_rows}.'
            return {"status": Finding(False, message)}
        name = "x" if feasible else "y"
        if not answer.has(name) and "vector" in answer.fields:
            answer = Returned({name: answer.fields["vector"]}, answer.shape)
        if feasible:
            return {"status": Finding(True), "certificate": readable(self._point, case, answer)}
        return {"status": Finding(True)} | self.refutation(case, answer)

    def refutation(self, case: Case[Checker], answer: Returned) -> dict[str, Finding]:
        return {"certificate": readable(self._farkas, case, answer)}

    def farkas(self, case: Case[Checker], y: Vector) -> list[Condition]:
        return list(case.key.farkas(y))

    def _point(self, case: Case[Checker], answer: Returned) -> Finding:
        lp, proven = case.problem.lp, case.key.key
        checker = Checker(lp, proven, self.tolerance)  # On the rows as they were handed over.
        return all_hold("x is not feasible", checker.feasible(answer.vector("x", lp.n)))

    def _farkas(self, case: Case[Checker], answer: Returned) -> Finding:
        y = answer.multipliers("y", case.problem.lp)
        finding = all_hold("y does not prove that there is no solution", self.farkas(case, y))
        if not finding.holds and all(x.holds for x in self.farkas(case, negated(y))):
            return finding.with_hint("-y would do: check your signs.")
        return finding


class FeasibilityJudge(PointOrProofJudge):
    credit: ClassVar = {"status": 10, "certificate": 90, "support": 50}
    default_form = "inequality"
    Settings = FeasibilitySettings
    settings: FeasibilitySettings

    def farkas(self, case: Case[Checker], y: Vector) -> list[Condition]:
        conditions, lp = super().farkas(case, y), case.problem.lp
        if self.settings.relation == "<=":
            return conditions
        # y was judged on -Ax <= -b. The messages speak of Ax >= b, as the student was given it.
        signs = [
            condition(each.holds, sign_words, lp, i, NONNEGATIVE, y[i])
            for i, each in enumerate(conditions[: lp.m])
        ]
        return signs + reworded(conditions[lp.m :], lp, y, ">")

    def refutation(self, case: Case[Checker], answer: Returned) -> dict[str, Finding]:
        findings = super().refutation(case, answer)
        if self.settings.few_rows:
            proof = findings["certificate"]
            findings["support"] = self._support(case, answer) if proof.holds else proof
        return findings

    def _support(self, case: Case[Checker], answer: Returned) -> Finding:
        lp = case.problem.lp
        y = answer.multipliers("y", lp)
        shares = [abs(y[i]) * max(map(abs, (*lp.A[i], lp.b[i]))) for i in range(lp.m)]
        noise = self.tolerance * max(shares, default=ZERO)
        kept = tuple(entry if share > noise else ZERO for entry, share in zip(y, shares))
        if not all(each.holds for each in self.farkas(case, kept)):
            kept = y  # Entries that the proof needs are not noise, however small.
        if (used := sum(map(bool, kept))) <= lp.n + 1:
            return Finding(True)
        return Finding(
            False,
            f"y is a proof, but it uses {used} rows, and at most n + 1 = {lp.n + 1} are allowed. "
            "Keep only the rows that meet in the contradiction.",
        )


class EquationsJudge(PointOrProofJudge):
    default_form = "general"
    Settings = EquationsSettings
    settings: EquationsSettings

    def farkas(self, case: Case[Checker], y: Vector) -> list[Condition]:
        lp = case.problem.lp
        return reworded(super().farkas(case, negated(y) if dot(lp.b, y) > 0 else y), lp, y, "!=")


def reworded(conditions: list[Condition], lp: LP, y: Vector, relation: str) -> list[Condition]:
    """The same conditions on the columns and on b.y, worded for b.y > 0 or b.y != 0."""
    *columns, last = conditions
    found = f"y = {show_vector(y)} gives {show(dot(lp.b, y))}"
    return [
        *(
            condition(each.holds, column_words, lp, j, -1, ZERO, y, dot(lp.columns[j], y))
            for j, each in enumerate(columns)
        ),
        condition(last.holds, Wording, "the contradiction", f"b.y {relation} 0", found),
    ]


def _says_feasible(answer: Returned) -> bool:
    if answer.has("feasible") and not answer.has("status"):
        return answer.truth("feasible")
    try:
        return answer.truth("status")
    except Malformed:
        return answer.status(("feasible", "infeasible", "optimal")) != "infeasible"
