"""The `feasibility` task: a point, or a Farkas vector."""

import dataclasses
from collections.abc import Iterator
from typing import Annotated, Any, ClassVar, Literal

from msgspec import Meta

from graders.course.settings import TaskSettings
from graders.kinds.base import Case, Finding, Kind, all_hold, lp_arguments, readable
from problem_bank import Problem
from problem_bank.returned import Malformed, Returned
from reference import LP, Answer, InputError, solve
from reference import conditions as words
from reference.conditions import Condition, Wording, condition
from reference.lp import NONNEGATIVE
from reference.rationals import ZERO, Vector, dot, negated, show, show_vector
from reference.tolerance import Checker

RESULT_WORDS = (
    'Return the pair `("feasible", x)` or `("infeasible", y)`, or a mapping with `status` and `x` '
    "or `y`. True and False may stand for the statuses. y has one entry per row, at any scale."
)
_STATEMENTS = {
    ("inequality", "<="): ("Ax <= b, with x free", "y >= 0, y'A = 0 and y'b < 0"),
    ("inequality", ">="): ("Ax >= b, with x free", "y >= 0, y'A = 0 and y'b > 0"),
    ("canonical", "<="): ("Ax <= b, x >= 0", "y >= 0, y'A >= 0 and y'b < 0"),
    ("canonical", ">="): ("Ax >= b, x >= 0", "y >= 0, y'A <= 0 and y'b > 0"),
    ("standard", "<="): ("Ax = b, x >= 0", "y'A >= 0 and y'b < 0"),
    ("general", "<="): (
        "`A[i].x relations[i] b[i]` within `bounds`, a (lower, upper) pair per variable with None "
        "for no limit",
        "y >= 0 on <= rows, y <= 0 on >= rows, and y'Ax > y'b for every x within the bounds",
    ),
}


class Alternative(Kind):
    """What the kinds share that ask for a point or for a proof that there is none."""

    credit: ClassVar = {"status": 10, "certificate": 90}
    fields = ("status", "feasible", "x", "y", "vector")
    returns = ("status", "vector")

    def case(self, problem: Problem, system: LP, key: Answer, judged: LP | None = None) -> Case:
        """`judged` is the system as `key` speaks of it, if that is not as it is handed over."""
        expected: dict[str, Any] = {"status": "infeasible", "y": key.y}
        if key.status != "infeasible":
            expected = {"status": "feasible", "x": key.x}
            key = Answer("optimal", x=key.x, y=(ZERO,) * system.m)
        problem = dataclasses.replace(problem, lp=system, expected=None)
        checker = Checker(judged or system, key, self.tolerance)
        return Case(problem, lp_arguments(system), expected, checker)

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        key = case.key.key
        feasible = key.status != "infeasible"
        if _says_feasible(answer) != feasible:
            message = (
                f'You answered "infeasible", but x = {show_vector(key.x)} meets every row.'
                if feasible
                else f'You answered "feasible", but the rows times y = {show_vector(key.y)} add up '
                "to a contradiction."
            )
            return {"status": Finding(False, message)}
        name = "x" if feasible else "y"
        if not answer.has(name) and "vector" in answer.fields:
            answer = Returned({name: answer.fields["vector"]}, answer.shape)
        if feasible:
            return {"status": Finding(True), "certificate": readable(self._point, case, answer)}
        return {"status": Finding(True)} | self.refutation(case, answer)

    def refutation(self, case: Case, answer: Returned) -> dict[str, Finding]:
        return {"certificate": readable(self._farkas, case, answer)}

    def farkas(self, case: Case, y: Vector) -> list[Condition]:
        return list(case.key.farkas(y))

    def _point(self, case: Case, answer: Returned) -> Finding:
        lp = case.problem.lp
        checker = Checker(lp, case.key.key, self.tolerance)
        return all_hold("x is not feasible", checker.feasible(answer.vector("x", lp.n)))

    def _farkas(self, case: Case, answer: Returned) -> Finding:
        y = answer.vector("y", case.problem.lp.m, "row")
        finding = all_hold("y does not prove that there is no solution", self.farkas(case, y))
        if not finding.holds and all(x.holds for x in self.farkas(case, negated(y))):
            return finding._replace(message=f"{finding.message} -y would do: check your signs.")
        return finding


class Feasibility(Alternative):
    call = "feasible(A, b)"
    credit: ClassVar = {"status": 10, "certificate": 90, "support": 50}
    default_form = "inequality"

    class Settings(TaskSettings, frozen=True):
        relation: Annotated[Literal["<=", ">="], Meta(description="Of every row.")] = "<="
        few_rows: Annotated[bool, Meta(description="y may use at most n + 1 rows.")] = False

    def __init__(self, settings: Any) -> None:
        super().__init__(settings)
        if (self.form, settings.relation) not in _STATEMENTS:
            raise InputError('the relation ">=" needs the form "inequality" or "canonical".')
        if self.form == "general":
            self.call = "feasible(A, b, relations, bounds)"

    def describe(self) -> str:
        system, proof = _STATEMENTS[self.form, self.settings.relation]
        text = f"Find an x with {system}, or prove that there is none by a y with {proof}."
        if self.settings.few_rows:
            text += " With n variables, at most n + 1 entries of y may be nonzero."
        return f"{text}\n\n{RESULT_WORDS}"

    def cases(self, problem: Problem) -> Iterator[Case]:
        problem = self.handed(problem)
        system = lp = problem.lp.replace(c=[0] * problem.lp.n)
        key = problem.answer
        if self.settings.few_rows and key.status == "infeasible":
            key = _on_few_rows(lp, key)
        if self.settings.relation == ">=":
            system = lp.replace(A=map(negated, lp.A), b=negated(lp.b), relations=">=")
        yield self.case(problem, system, key, lp)

    def farkas(self, case: Case, y: Vector) -> list[Condition]:
        conditions, lp = super().farkas(case, y), case.problem.lp
        if self.settings.relation == "<=":
            return conditions
        # The same y serves -Ax <= -b, on which it was judged. Students read of their own rows.
        signs = [
            condition(each.holds, words.sign_words, lp, i, NONNEGATIVE, y[i])
            for i, each in enumerate(conditions[: lp.m])
        ]
        return signs + reworded(conditions[lp.m :], lp, y, ">")

    def refutation(self, case: Case, answer: Returned) -> dict[str, Finding]:
        findings = super().refutation(case, answer)
        if self.settings.few_rows:
            proof = findings["certificate"]
            findings["support"] = self._support(case, answer) if proof.holds else proof
        return findings

    def _support(self, case: Case, answer: Returned) -> Finding:
        lp = case.problem.lp
        y = answer.vector("y", lp.m, "row")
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


def reworded(conditions: list[Condition], lp: LP, y: Vector, relation: str) -> list[Condition]:
    """The verdicts on each column and on b.y, in words for a proof with b.y (relation) 0."""
    *columns, last = conditions
    found = f"y = {show_vector(y)} gives {show(dot(lp.b, y))}"
    return [
        *(
            condition(each.holds, words.column_words, lp, j, -1, ZERO, y, dot(lp.columns[j], y))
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


def _on_few_rows(lp: LP, key: Answer) -> Answer:
    """Leave out each row that the contradiction can spare. By Helly's theorem, n + 1 remain."""
    y = key.y or ()
    for spared in range(lp.m):
        if y[spared] and sum(map(bool, y)) > lp.n + 1:
            kept = [i != spared and bool(entry) for i, entry in enumerate(y)]
            rows = [row if keep else {} for row, keep in zip(lp.rows, kept)]
            found = solve(lp.replace(A=rows, b=[b * keep for b, keep in zip(lp.b, kept)]))
            if found.status == "infeasible":
                y = tuple(entry * keep for entry, keep in zip(found.y or (), kept))
    return Answer("infeasible", y=y)
