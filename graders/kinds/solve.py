"""The `solve` and `written` tasks: their cases, and their statement in a handout."""

from collections.abc import Iterator

from graders.kinds.arguments import lp_arguments
from graders.kinds.base import Case
from graders.kinds.credit import tuple_parts
from graders.kinds.judges.solve import SolveJudge, signed_checker
from graders.kinds.narrowing import NarrowedKind, paragraphs, sentences
from graders.kinds.statuses import Statuses
from problem_bank import Problem
from problem_bank.returned import TWINS
from reference.answer import PROOF, Status
from reference.tolerance import Checker

_RAY = (
    "If the LP is unbounded, `x` is a feasible point and `ray` a direction from it: x + t `ray` is "
    "feasible for all t >= 0, and the objective improves as t grows."
)
_PITFALLS = {
    "simplex": "The LP may be degenerate, so use a pivot rule that cannot cycle.",
    "seidel": "Rows may be parallel or all zero. Make the box symbolic, or size it from the data.",
    "interior": "There may be no feasible point with x > 0, and b or c may be 0. So start from any "
    "x > 0, and stop only when the residuals and the duality gap are all small.",
}
"""By a word of the task's `method`."""
_SIZES = (
    "A problem may take many steps and have large numbers. So do not stop after a fixed number of "
    "steps, and do not let a fixed large number stand for infinity."
)


class Solve(SolveJudge, NarrowedKind[Checker]):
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
        conventions = {
            "optimal": _dual_words(self.form, self.sense, settings.duals),
            "infeasible": _farkas_words(self.form, settings.farkas),
            "unbounded": _RAY,
        }
        return paragraphs(
            sentences(f"Solve the LP: {self.form_words()}.", *self._pitfalls()),
            self._shape_words(),
            self._table(),
            self._entry_words(proofs),
            *(conventions[status] for status in proofs),
            "" if self.by_hand else _SIZES,
        )

    def _pitfalls(self) -> Iterator[str]:
        """What the task's method needs beyond its first lecture."""
        method = "" if self.by_hand else (self.settings.method or "").lower()
        if "simplex" in method and self.form == "canonical" and "negative b" not in self.excluded:
            yield "b may have negative entries, so x = 0 need not be feasible."
        yield from (words for name, words in _PITFALLS.items() if name in method)

    def _outcomes(self) -> list[Status]:
        if "status" not in self.answer_fields and not self.settings.statuses:
            return ["optimal"]
        return [status for status in PROOF if status not in self.excluded]

    def _shape_words(self) -> str:
        if self.by_hand:
            return (
                "Work by hand. Write a vector as [0, 3/2], and put each answer in `answers.yaml`, "
                "under the name of its problem:"
            )
        if self.settings.adapter:
            return "Give these, in the format that your course has set:"
        parts = [" or ".join(x) or "_" for x in tuple_parts(self.settings.returns, self.fields)]
        if len(parts) > 1:
            unused = ", with None for a part that does not apply" if self._outcomes()[1:] else ""
            return f"Return the tuple `({', '.join(parts)})`{unused}:"
        if parts:
            return f"Return `{parts[0]}`:"
        return "Return a dict, or an object, with these names:"

    def _table(self) -> str:
        """A row for each outcome, and a column for each part that is asked for."""
        proofs = {"optimal": "`y`", "infeasible": "`y`", "unbounded": "`x` and `ray`"}
        rows = [
            {
                "If the LP": "has an optimum" if status == "optimal" else f"is {status}",
                "`status`": self._status_words(status),
                "Solution": self._solution_words() if status == "optimal" else "",
                "Certificate": proofs[status] if self.asks_proof(status) else "",
            }
            for status in self._outcomes()
        ]
        heads = [head for head in rows[0] if any(row[head] for row in rows)]
        lines = [heads, ["---"] * len(heads), *([row[x] or "none" for x in heads] for row in rows)]
        return "\n".join(f"| {' | '.join(line)} |" for line in lines)

    def _status_words(self, status: Status) -> str:
        spelled = Statuses.read(self.settings.statuses).spelled
        own = [word for word, meant in spelled.items() if status in (meant, TWINS.get(meant))]
        words = " or ".join(f"`{word}`".replace("|", "\\|") for word in own)
        if "status" in self.answer_fields:
            return words or f'`"{status}"`'
        if all(word.isidentifier() and word.endswith(("Error", "Exception")) for word in own):
            return words and f"raise {words}"
        return words

    def _solution_words(self) -> str:
        names = [f"`{x}`" for x in ("x", "value") if x in self.answer_fields]
        if not self.weights["solution"]:
            return ""
        return (" and " if self.settings.returns else ", and optionally ").join(names)

    def _entry_words(self, proofs: list[Status]) -> str:
        solution = self._solution_words()
        has_x = "`x`" in solution or "unbounded" in proofs
        may_add = has_x and self.settings.slacks and self.form == "canonical" and not self.by_hand
        return sentences(
            "`x` has one entry per variable." if has_x else "",
            "You may leave the slacks, and then any artificials, at its end." if may_add else "",
            "`value` is c.x at the optimum." if "`value`" in solution else "",
            "`y` has one entry per row." if {"optimal", "infeasible"} & set(proofs) else "",
        )


class Written(Solve):
    written = True


def _dual_words(form: str, sense: str | None, duals: str) -> str:
    meaning = {
        "shadow-price": "the shadow price of its row",
        "negated": "minus the shadow price of its row",
        "nonnegative": "the size of its row's shadow price (on an `=` row, the price itself)",
    }[duals]
    start = (
        f"If there is an optimum, `y` is any optimum of the dual LP. Each entry is {meaning}, and "
        "such a price tells how the optimum changes with the row's b."
    )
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
    return f"If the LP is infeasible, `y` is a Farkas vector, at any positive scale: {proof}."
