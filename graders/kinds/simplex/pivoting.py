"""What one pivot and a sequence share: the rule, the dictionary, and why a step is illegal."""

from copy import deepcopy
from fractions import Fraction
from itertools import pairwise
from typing import Annotated, Any

from msgspec import Meta

from graders.kinds.base import Array, lp_arguments
from graders.kinds.simplex.numbering import NumberedKind, feasible_tableau
from reference import LP
from reference.rationals import show, show_sum
from reference.simplex.rules import parse_rule, pivot_flaw
from reference.simplex.tableau import Tableau

ENDS = ("optimal", "unbounded")
LEAST_GAP = Fraction(1, 10**6)
ENTERING_WORDS = {
    "largest-coefficient": "the one whose reduced cost is largest in size",
    "largest-increase": "the one whose pivot improves the objective most (no limit beats all)",
    "steepest-edge": "the one with the best gain per unit of length along its edge, "
    "measured over all variables, slacks included",
    "lowest-index": "the one with the lowest index",
    "random": "any one",
    "default": "the one whose reduced cost is largest in size, but the one with the lowest index "
    "straight after a degenerate pivot",
}
LEAVING_WORDS = {
    "lowest-index": "the one with the lowest index",
    "top-row": "the one in the top row (an entering variable takes the row of the one that leaves)",
    "bottom-row": "the one in the bottom row (an entering variable takes the row of the one "
    "that leaves)",
    "largest-pivot": "the one that falls fastest",
    "lexicographic": "the one with the least ratio had e, e^2, ... been added to the right sides "
    "of the dictionary of the basis `start`, for a tiny e > 0",
    "random": "any one",
    "any": "any one",
}


class PivotingKind(NumberedKind):
    class Settings(NumberedKind.Settings, frozen=True):
        rule: Annotated[str, Meta(description='A pivot rule, or "any".')] = "bland"
        slacks_first: Annotated[bool, Meta(description="Slacks have the lowest indices.")] = False

    def __init__(self, settings: Any) -> None:
        super().__init__(settings)
        first, slash, second = settings.rule.lower().partition("/")
        self.rule = parse_rule(
            f"random{slash}{second}" if first.strip() == "any" else settings.rule
        )

    def start(self, lp: LP) -> Tableau | None:
        """The first dictionary of phase 2, if there is one with a row for each row of A."""
        tableau = feasible_tableau(lp)
        if tableau is None or not 0 < len(tableau.basis) == lp.m < tableau.real:
            return None
        tableau.slacks_first = self.settings.slacks_first
        tableau.names = self.names(range(tableau.real))
        return tableau

    def moves(self, tableau: Tableau) -> list[tuple[int, int | None]]:
        """Each entering variable and leaving row that the rule allows. None is no limit."""
        moves: list[tuple[int, int | None]] = []
        for j in self.rule.entering_choices(tableau):
            rows = self.rule.leaving_choices(tableau, j)
            moves += [(j, row) for row in rows] if rows else [(j, None)]
        return moves

    def pair(self, tableau: Tableau, entering: int, row: int | None) -> tuple[int, int | None]:
        """A move, as a student writes it."""
        return entering + self.base, None if row is None else tableau.basis[row] + self.base

    def arguments(self, tableau: Tableau) -> dict[str, Any]:
        lp, rows, free = tableau.lp, range(tableau.lp.m), sorted(tableau.nonbasic)
        coefficients = [[-tableau.entry(i, j) for j in free] for i in rows]
        return lp_arguments(lp) | {
            "basis": self.numbers(tableau.basis),
            "nonbasic": self.numbers(free),
            "rhs": Array([tableau.right(i) for i in rows], (lp.m,)),
            "coefficients": Array(coefficients, (lp.m, len(free))),
            "costs": Array([lp.sign * tableau.cost(j) for j in free], (len(free),)),
            "value": lp.sign * tableau.value,
            "start": self.numbers(tableau.anchor),
        }

    def given(self, tableau: Tableau) -> dict[str, Any]:
        shown: dict[str, Any] = {"basis": self.numbers(tableau.basis)}
        if self.rule.leaving == "lexicographic":
            shown["start"] = self.numbers(tableau.anchor)
        return shown | dictionary(tableau)

    def can_hand(self, tableau: Tableau) -> bool:
        return self.settings.numbers != "int" or all(x.denominator == 1 for x in _numbers(tableau))

    def fair(self, tableau: Tableau) -> bool:
        """Whether floats can tell each zero and each tie that decides the next pivot."""
        if self.settings.numbers == "fraction":
            return True
        compared = [[tableau.cost(j) for j in tableau.improving()]]
        compared += [[*tableau.ratios(j).values()] for j in self.rule.entering_choices(tableau)]
        return all(not x or abs(x) >= LEAST_GAP for x in _numbers(tableau)) and all(
            high - low >= LEAST_GAP * max(high, Fraction(1))
            for numbers in compared
            for low, high in pairwise(sorted(set(numbers)))
        )

    def flaw(self, tableau: Tableau, entering: int, leaving: int | None) -> str | None:
        """Why the rule forbids this step. Without `leaving`, it claims that there is no limit."""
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

    def pivoting_words(self) -> str:
        sense = self.settings.sense or ("max" if self.form == "canonical" else "min")
        order = "Slacks count as lower than all other variables. " * self.settings.slacks_first
        return (
            f"The LP is {self.form_words()}. {self.numbering_words()} `basis` lists the basic "
            "variable of each row of a feasible dictionary, and `nonbasic` the others:\n\n"
            "    x[basis[i]] = rhs[i] + sum of coefficients[i][k] * x[nonbasic[k]]\n"
            "              z = value  + sum of costs[k] * x[nonbasic[k]]\n\n"
            "A variable improves z if its reduced cost, in `costs`, is "
            f"{'positive' if sense == 'max' else 'negative'}. Of the improving variables, "
            f"{ENTERING_WORDS[self.rule.entering]} enters. Of the basic variables that reach 0 "
            f"first as it rises, {LEAVING_WORDS[self.rule.leaving]} leaves. {order}Where that "
            "leaves a choice, each is right. In floats, count numbers within 1e-9 as equal."
        )


def after(tableau: Tableau, entering: int, row: int) -> Tableau:
    """The next dictionary. The given one is left as it is."""
    copy = deepcopy(tableau, {id(tableau.lp): tableau.lp})
    copy.pivot(row, entering)
    return copy


def dictionary(tableau: Tableau) -> dict[str, str]:
    """The right side of each line, by its left side."""
    free, sign = sorted(tableau.nonbasic), tableau.lp.sign
    names = ["", *(tableau.names[j] for j in free)]
    lines = {
        tableau.names[basic]: [tableau.right(i), *(-tableau.entry(i, j) for j in free)]
        for i, basic in enumerate(tableau.basis)
    }
    lines["z"] = [sign * tableau.value, *(sign * tableau.cost(j) for j in free)]
    return {left: show_sum(zip(numbers, names)) for left, numbers in lines.items()}


def _numbers(tableau: Tableau) -> list[Fraction]:
    columns = [x for j in tableau.nonbasic for x in (tableau.cost(j), *tableau.column(j))]
    return [tableau.value, *tableau.point(), *columns]
