"""The `solve` and `written` tasks: their cases, and their statement in a handout."""

from collections.abc import Iterator

from graders.kinds.arguments import lp_arguments
from graders.kinds.base import Case, Kind
from graders.kinds.credit import tuple_parts
from graders.kinds.judges.solve import SolveJudge, signed_checker
from graders.kinds.statuses import Statuses
from problem_bank import Problem
from problem_bank.returned import TWINS
from reference.answer import Status
from reference.tolerance import Checker

_RAY = (
    "For an unbounded LP, `x` is feasible, x + t `ray` stays feasible for all t >= 0, and the "
    "objective improves along `ray`."
)
_SIZES = (
    "A problem may take many steps and have large numbers, so do not stop after a fixed number of "
    "steps, or let a fixed large number stand for infinity."
)


class Solve(SolveJudge, Kind[Checker]):
    call = "solve(c, A, b)"

    def cases(self, problem: Problem) -> Iterator[Case[Checker]]:
        problem, settings = self.handed(problem), self.settings
        lp = problem.lp
        checker = signed_checker(
            lp, problem.answer, self.tolerance, settings.duals, settings.farkas
        )
        expected = {name: value for name, value in vars(checker.key).items() if value is not None}
        yield Case(problem, lp_arguments(lp), expected, checker)

    def describe(self) -> str:
        settings = self.settings
        proofs = [status for status in self._outcomes() if self.asks_proof(status)]
        sizes = []
        if "x" in self.answer_fields:
            sizes.append("`x` has one entry per variable.")
            if settings.slacks and self.form != "standard":
                sizes.append("Its slacks may follow, and then any artificials.")
        if "optimal" in proofs or "infeasible" in proofs:
            sizes.append("`y` has one entry per row.")
        conventions = {
            "optimal": _dual_words(self.form, self.sense, settings.duals),
            "infeasible": _farkas_words(self.form, settings.farkas),
            "unbounded": _RAY,
        }
        paragraphs = [
            f"Solve the LP: {self.form_words()}.",
            self._shape_words(),
            self._table(),
            " ".join([*sizes, "Where several answers are right, any of them will do."]),
            *(conventions[status] for status in proofs),
        ]
        if not (self.written or settings.written):
            paragraphs.append(_SIZES)
        return "\n\n".join(paragraphs)

    def _outcomes(self) -> list[Status]:
        if "status" in self.answer_fields or self.settings.statuses:
            return ["optimal", "infeasible", "unbounded"]
        return ["optimal"]

    def _shape_words(self) -> str:
        if self.written or self.settings.written:
            y = "  y: [1/2, 0, 2]\n" if self.asks_proof("optimal") else ""
            return (
                "Work by hand, and write your answers in `answers.yaml`, each under the name of "
                "its problem. Fractions such as 39/2 are exact. The layout, with made-up numbers:"
                f"\n\n```yaml\nname-of-the-problem:\n  status: optimal\n  x: [0, 3/2]\n{y}```"
            )
        if self.settings.adapter:
            return "Give these, in the format that your course has set:"
        parts = [" or ".join(x) or "_" for x in tuple_parts(self.settings.returns, self.fields)]
        if len(parts) > 1:
            names = ", ".join(parts)
            return f"Return the tuple `({names})`, with None for a part that does not apply."
        if parts:
            return f"Return `{parts[0]}`."
        return "Return a dict, or an object, with these names:"

    def _table(self) -> str:
        spelled, fields = Statuses.read(self.settings.statuses).spelled, self.answer_fields
        proofs = {"optimal": ["`y`"], "infeasible": ["`y`"], "unbounded": ["`x`", "`ray`"]}
        lines = ["| The LP | `status` | Also give |", "|---|---|---|"]
        for status in self._outcomes():
            own = [word for word, meant in spelled.items() if status in (meant, TWINS.get(meant))]
            words = " or ".join(f"`{word}`".replace("|", "\\|") for word in own)
            words = words or (f'`"{status}"`' if "status" in fields else "none")
            names = proofs[status] if self.asks_proof(status) else []
            if status == "optimal" and self.weights["solution"]:
                if "x" in fields:
                    names.insert(0, "`x`")
                if "value" in fields:
                    names.append("`value`" if self.settings.returns else "optionally `value`")
            outcome = "has an optimum" if status == "optimal" else f"is {status}"
            lines.append(f"| {outcome} | {words} | {', '.join(names) or 'nothing'} |")
        return "\n".join(lines)


class Written(Solve):
    written = True


def _dual_words(form: str, sense: str | None, duals: str) -> str:
    meaning = {
        "shadow-price": "the shadow price of its row, d(value)/db",
        "negated": "minus the shadow price of its row, -d(value)/db",
        "nonnegative": "the size of its row's shadow price d(value)/db (on an `=` row, the "
        "shadow price itself)",
    }[duals]
    start = f"At an optimum, each entry of `y` is {meaning}."
    if form == "general" or sense is None:
        if duals == "nonnegative":
            return start
        signs = (">=", "<=") if duals == "shadow-price" else ("<=", ">=")
        rows = "y {} 0 on `<=` rows and y {} 0 on `>=` rows".format(*signs)
        return f"{start} For a maximum, {rows}; for a minimum, the other way round."
    negated = duals == "negated" or (
        duals == "nonnegative" and sense == "min" and form != "standard"
    )
    minus = "-" if negated else ""
    bound = "y >= 0" if (sense == "max") != negated else "y <= 0"
    sign = "y is free" if form == "standard" else bound
    relation = "=" if form == "inequality" else ">=" if sense == "max" else "<="
    return f"{start} So {sign}, {minus}A'y {relation} c and {minus}b.y is the optimum."


def _farkas_words(form: str, farkas: str) -> str:
    more, less = (">", "<") if farkas == "standard" else ("<", ">")
    proof = {
        "standard": f"A'y {more}= 0 and b.y {less} 0",
        "canonical": f"y {more}= 0, A'y {more}= 0 and b.y {less} 0",
        "inequality": f"y {more}= 0, A'y = 0 and b.y {less} 0",
        "general": f"y {more}= 0 on `<=` rows, y {less}= 0 on `>=` rows, and b.y {less} (A'y).x "
        "for every x within the bounds",
    }[form]
    return f"For an infeasible LP, `y` is a Farkas vector, at any positive scale: {proof}."
