"""The `pivot` task: one step of the simplex method, from a given dictionary."""

import dataclasses
from collections.abc import Iterator
from typing import Annotated, Any, ClassVar

from msgspec import Meta

from graders.kinds.base import Case, Finding, readable
from graders.kinds.simplex.pivoting import ENDS, PivotingKind, after
from graders.kinds.simplex.points import lot
from problem_bank import Problem
from problem_bank.returned import Malformed, Returned
from reference import InputError
from reference.allowance import Allowance
from reference.rationals import show_apart, sparse
from reference.simplex.tableau import Tableau

MAX_PATH = 50


class Pivot(PivotingKind):
    call = "pivot(basis, nonbasic, rhs, coefficients, costs, value)"
    credit: ClassVar = {"pivot": 80, "value": 20}
    fields = ("status", "entering", "leaving", "value")
    returns = ("entering", "leaving", "value")

    class Settings(PivotingKind.Settings, frozen=True):
        dictionaries: Annotated[int, Meta(ge=1, description="The most from one problem.")] = 4

    def __init__(self, settings: Any) -> None:
        super().__init__(settings)
        if self.rule.entering == "default":
            raise InputError('the rule "default" depends on the pivot before. Use "bland".')
        self.needs_value = bool(settings.credit.get("value")) or "value" in settings.returns

    def describe(self) -> str:
        return (
            f"Make one pivot. {self.pivoting_words()}\n\n"
            "Return `(entering, leaving, value)`: the numbers of the two variables, and z after "
            f"the pivot{'' if self.needs_value else ' (which you may leave out)'}. If nothing "
            "limits the entering variable, return `(entering, None)`. If the dictionary is "
            "optimal, return `(None, None)`. A dict with these names will do too, and may give "
            'the `status` "optimal" or "unbounded" instead.'
        )

    def cases(self, problem: Problem) -> Iterator[Case]:
        problem = self.handed(problem)
        path = self._path(self.start(problem.lp))
        steps = [k for k, each in enumerate(path) if self.can_hand(each) and self.fair(each)]
        # With every optimal dictionary set, always answering "optimal" would pay.
        if len(steps) > 1 and not self.moves(path[steps[-1]]) and lot(problem.lp) % 3:
            steps.pop()
        steps.sort(key=lambda k: -self._interest(path[k]))
        for k in sorted(steps[: self.settings.dictionaries]):
            tableau, own = path[k], dataclasses.replace(problem, id=f"{problem.id}-step{k + 1}")
            expected = self._expected(tableau)
            yield Case(own, self.arguments(tableau), expected, tableau, self.given(tableau))

    def _path(self, tableau: Tableau | None) -> list[Tableau]:
        """The dictionaries of a run, until it ends or is back at a basis."""
        path: dict[frozenset[int], Tableau] = {}
        while tableau and frozenset(tableau.basis) not in path and len(path) < MAX_PATH:
            path[frozenset(tableau.basis)] = tableau
            entering, row = (self.moves(tableau) or [(0, None)])[0]
            tableau = None if row is None else after(tableau, entering, row)
        return list(path.values())

    def _interest(self, tableau: Tableau) -> int:
        """Ends, ties and zero ratios come first, as most mistakes show there."""
        entering, row = (self.moves(tableau) or [(0, None)])[0]
        if row is None:
            return 3
        ratios = list(tableau.ratios(entering).values())
        return (ratios.count(min(ratios)) > 1) + (min(ratios) == 0)

    def _expected(self, tableau: Tableau) -> dict[str, Any]:
        if not (moves := self.moves(tableau)):
            return {"status": "optimal"}
        entering, row = moves[0]
        if row is None:
            return {"status": "unbounded", "entering": entering + self.base}
        value = tableau.lp.sign * after(tableau, entering, row).value
        return dict(zip(self.returns, (*self.pair(tableau, entering, row), value)))

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        tableau: Tableau = case.key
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
            answer.get(name)  # Only a None that is spelt out claims an end.
    return implied
