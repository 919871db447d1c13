"""Judging one pivot, or every pivot of a run, by a named rule."""

from copy import deepcopy
from fractions import Fraction
from typing import Annotated, ClassVar, NamedTuple

from msgspec import Meta

from graders.kinds.base import Case, Finding, readable
from graders.kinds.judges.bases import NumberedJudge, NumberedSettings
from graders.kinds.settings import TaskSettings
from problem_bank.returned import Malformed, Returned, display
from reference.layout import dictionary_layout
from reference.rationals import show, show_apart, sparse
from reference.simplex.rules import parse_rule, pivot_flaw
from reference.simplex.tableau import Tableau
from reference.tolerance import Allowance

ENDS = ("optimal", "unbounded")
ENTERING_WORDS = {
    "largest-coefficient": "the one whose reduced cost is largest in size",
    "largest-increase": "the one whose pivot improves the objective most (no limit beats all)",
    "steepest-edge": "the one with the best gain per unit of length along its edge, "
    "measured over all variables, slacks included",
    "lowest-index": "the one with the lowest number",
    "random": "any one",
    "default": "the one whose reduced cost is largest in size, but the one with the lowest number "
    "straight after a degenerate pivot",
}
LEAVING_WORDS = {
    "lowest-index": "the one with the lowest number",
    "top-row": "the one in the top row (an entering variable takes the row of the one that leaves)",
    "bottom-row": "the one in the bottom row (an entering variable takes the row of the one "
    "that leaves)",
    "largest-pivot": "the one that falls fastest",
    "lexicographic": "the one with the least ratio had e, e^2, ... been added to the right sides "
    "of the dictionary of the basis `start`, for a tiny e > 0",
    "random": "any one",
    "any": "any one",
}


class Order(NamedTuple):
    """The order in which a dictionary is written."""

    rows: list[int]
    nonbasic: list[int]


class RuleSettings(NumberedSettings, frozen=True):
    rule: Annotated[str, Meta(description='A pivot rule, or "any".')] = "bland"
    slacks_first: Annotated[bool, Meta(description="Slacks have the lowest indices.")] = False


class PivotSettings(RuleSettings, frozen=True):
    dictionaries: Annotated[int, Meta(ge=1, description="The most from one problem.")] = 4
    shuffled: Annotated[bool, Meta(description="The variables are listed in any order.")] = False


class RuleJudge(NumberedJudge[Tableau]):
    """Knows which steps the task's rule allows. A case's key is the tableau that it starts at."""

    Settings: ClassVar[type[TaskSettings]] = RuleSettings
    settings: RuleSettings

    def __init__(self, settings: RuleSettings) -> None:
        super().__init__(settings)
        first, slash, second = settings.rule.lower().partition("/")
        name = f"random{slash}{second}" if first.strip() == "any" else settings.rule
        self.rule = parse_rule(name)

    def moves(self, tableau: Tableau) -> list[tuple[int, int | None]]:
        """Each entering variable and leaving row that the rule allows. None is unbounded."""
        moves: list[tuple[int, int | None]] = []
        for j in self.rule.entering_choices(tableau):
            rows = self.rule.leaving_choices(tableau, j)
            moves += [(j, row) for row in rows] if rows else [(j, None)]
        return moves

    def flaw(self, tableau: Tableau, entering: int, leaving: int | None) -> str | None:
        """Why the rule forbids this step. No `leaving` claims that the LP is unbounded."""
        names, name = tableau.names, tableau.names[entering]
        allowed = self.rule.entering_choices(tableau)
        if entering not in allowed:
            objective = f"The objective is z = {dictionary(tableau)['z']}"
            if not allowed:
                return f"no variable improves the objective, so none enters. {objective}."
            why = "improves the objective, but is not the rule's choice"
            if entering not in tableau.improving():
                why = "is basic already" if entering in tableau.basis else "does not improve z"
            choices = " or ".join(names[j] for j in allowed)
            words = ENTERING_WORDS[self.rule.entering]
            return (
                f"{name} {why}. {objective}; of those that improve it, {words} enters: {choices}."
            )
        rows = self.rule.leaving_choices(tableau, entering)
        choices = " or ".join(names[tableau.basis[row]] for row in rows)
        if leaving is None:
            least = show(min(tableau.ratios(entering).values(), default=Fraction(0)))
            return f"{name} cannot rise for ever: {choices} stops it at {least}." if rows else None
        if leaving in (tableau.basis[row] for row in rows):
            return None
        if flaw := pivot_flaw(tableau, entering, leaving):
            why = flaw.reason
            return f"{why}. Let {choices} leave." if rows else f"{why}: the LP is unbounded."
        words = LEAVING_WORDS[self.rule.leaving]
        return f"{names[leaving]} ties in the ratio test, but the tie goes to {words}: {choices}."

    def end_flaw(self, tableau: Tableau, status: str) -> str | None:
        """Why the method may not stop here with this status."""
        moves = self.moves(tableau)
        if not moves:
            return None if status == "optimal" else "no variable improves z, so it is optimal."
        if status == "optimal":
            name, objective = tableau.names[moves[0][0]], dictionary(tableau)["z"]
            return f"raising {name} still improves z = {objective}."
        if any(row is None for _, row in moves):
            return None
        return f"the rule's entering variable {self.flaw(tableau, moves[0][0], None)}"

    def may_stop(self, tableau: Tableau) -> bool:
        return not all(self.end_flaw(tableau, status) for status in ENDS)


class PivotJudge(RuleJudge):
    credit: ClassVar = {"pivot": 80, "value": 20}
    fields = ("status", "entering", "leaving", "value")
    returns = ("entering", "leaving", "value")
    Settings = PivotSettings
    settings: PivotSettings

    @property
    def needs_value(self) -> bool:
        return bool(self.settings.credit.get("value")) or "value" in self.settings.returns

    def judge(self, case: Case[Tableau], answer: Returned) -> dict[str, Finding]:
        tableau = case.key
        entering, leaving = (
            self.variable(answer.get(name), name, tableau.real) if answer.has(name) else None
            for name in ("entering", "leaving")
        )
        status = _status(answer, entering, leaving)
        if entering is None:
            flaw = self.end_flaw(tableau, status)
        else:
            flaw = self.flaw(tableau, entering, leaving)
        if flaw:
            claim = f'You answered "{status}", but' if status in ENDS else "The pivot is illegal:"
            return dict.fromkeys(self.credit, Finding(False, f"{claim} {flaw}"))
        findings = {"pivot": Finding(True)}
        if entering is not None and leaving is not None:
            if self.needs_value or answer.has("value"):
                reached = after(tableau, entering, tableau.basis.index(leaving))
                findings["value"] = readable(self._value, reached, answer)
        elif status == "optimal" and answer.has("value"):
            findings["value"] = readable(self._value, tableau, answer)
        return findings

    def _value(self, tableau: Tableau, answer: Returned) -> Finding:
        lp, given = tableau.lp, answer.number("value")
        value = lp.sign * tableau.value
        if abs(given - value) <= Allowance(tableau.point(), self.tolerance).row(sparse(lp.c)):
            return Finding(True)
        yours, right = show_apart(given, value)
        return Finding(
            False,
            f"The step is right, but the value after it is {right}, not {yours}. A pivot adds the "
            "entering variable's reduced cost times the least ratio.",
        )


def _status(answer: Returned, entering: int | None, leaving: int | None) -> str:
    """What the answer claims, by its word or else by the variables that it leaves out."""
    if entering is None and leaving is not None:
        raise Malformed("Your answer has a leaving variable, but no entering one. Give both.")
    implied = "optimal" if entering is None else "unbounded" if leaving is None else "pivot"
    if answer.has("status"):
        status = answer.status((*ENDS, "pivot"))
        if status != implied and (entering is not None or status == "pivot"):
            raise Malformed(f'The status is "{status}", but entering and leaving say "{implied}".')
        return status
    for name in ("entering", "leaving"):
        if name not in answer.fields:
            answer.get(name)  # Raises: only an explicit None says that the method ends.
    return implied


class PivotSequenceJudge(RuleJudge):
    credit: ClassVar = {"sequence": 100}
    fields = ("pivots", "status")
    returns = ("pivots",)

    def judge(self, case: Case[Tableau], answer: Returned) -> dict[str, Finding]:
        steps = answer.get("pivots")
        if not isinstance(steps, list):
            raise Malformed(f"pivots is {display(steps)}, but needs to be a list of pairs.")
        status = answer.status(ENDS) if answer.has("status") else None
        message = self._first_flaw(case.key, steps, status)
        return {"sequence": Finding(not message, message)}

    def _first_flaw(self, tableau: Tableau, steps: list[object], status: str | None) -> str:
        """It stops at the first illegal step, so even a very long list is quick to judge."""
        for k, step in enumerate(steps, 1):
            entering, leaving = self._step(step, k, tableau.real)
            if flaw := self.flaw(tableau, entering, leaving):
                return f"Step {k}, {display(step, 60)}, is illegal: {flaw} {_where(tableau)}"
            if leaving is not None:
                tableau = after(tableau, entering, tableau.basis.index(leaving))
            elif k < len(steps):
                return f"Step {k + 1} is one too many: step {k} shows that the LP is unbounded."
        if not self.may_stop(tableau):
            flaw = self.end_flaw(tableau, status or "optimal")
            return (
                f"The sequence stops early, before step {len(steps) + 1}: {flaw} {_where(tableau)}"
            )
        if status and (flaw := self.end_flaw(tableau, status)):
            return f'Each pivot is legal. You answered "{status}", but {flaw} {_where(tableau)}'
        return ""

    def _step(self, step: object, k: int, count: int) -> tuple[int, int | None]:
        if isinstance(step, dict) and "entering" in step:
            step = [step["entering"], step.get("leaving")]
        if not isinstance(step, list) or len(step) != 2:
            raise Malformed(
                f"Step {k} is {display(step, 60)}, but needs to be (entering, leaving)."
            )
        entering = self.variable(step[0], f"In step {k}, entering", count)
        if step[1] is None:
            return entering, None
        return entering, self.variable(step[1], f"In step {k}, leaving", count)


def _where(tableau: Tableau) -> str:
    lines = "; ".join(f"{left} = {right}" for left, right in dictionary(tableau).items())
    if len(lines) <= 400:
        return f"The dictionary there is {lines}."
    return f"The basis there is {', '.join(tableau.names[j] for j in tableau.basis)}."


def after(tableau: Tableau, entering: int, row: int) -> Tableau:
    """The next dictionary. The given one is left as it is."""
    copy = deepcopy(tableau, {id(tableau.lp): tableau.lp})
    copy.pivot(row, entering)
    return copy


def natural_order(tableau: Tableau) -> Order:
    return Order(list(range(len(tableau.basis))), sorted(tableau.nonbasic))


def dictionary(tableau: Tableau, order: Order | None = None) -> dict[str, str]:
    """The right side of each line, by its left side."""
    (rows, free), sign, names = order or natural_order(tableau), tableau.lp.sign, tableau.names
    lines = [
        (names[tableau.basis[i]], tableau.right(i), [-tableau.entry(i, j) for j in free])
        for i in rows
    ]
    lines.append(("z", sign * tableau.value, [sign * tableau.cost(j) for j in free]))
    return {x.name: x.right_side() for x in dictionary_layout([names[j] for j in free], lines)}
