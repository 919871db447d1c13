"""The `pivot-sequence` task: every pivot of a run under a named rule."""

from collections.abc import Hashable, Iterator
from graphlib import CycleError, TopologicalSorter
from typing import Any, ClassVar

from graders.kinds.base import Case, Finding
from graders.kinds.simplex.pivoting import ENDS, PivotingKind, after, dictionary
from problem_bank import Problem
from problem_bank.returned import Malformed, Returned, display
from reference.simplex.tableau import Tableau

MAX_DICTIONARIES = 1100


class PivotSequence(PivotingKind):
    call = "pivot_sequence(c, A, b, basis)"
    credit: ClassVar = {"sequence": 100}
    fields = ("pivots", "status")
    returns = ("pivots",)

    def describe(self) -> str:
        start = " Here `start` is `basis`." * (self.rule.leaving == "lexicographic")
        return (
            f"Run the simplex method from `basis` to its end. {self.pivoting_words()}{start}\n\n"
            "Return the list of your pivots in order, each a pair `(entering, leaving)` of "
            "variable numbers. Stop at an optimal dictionary, or with `(entering, None)` when "
            "nothing limits the entering variable. A dict with the list as `pivots` will do too, "
            'and may give the `status` "optimal" or "unbounded".'
        )

    def cases(self, problem: Problem) -> Iterator[Case]:
        problem = self.handed(problem)
        tableau = self.start(problem.lp)
        if tableau is None or self._may_stop(tableau) or not self.can_hand(tableau):
            return
        if self._every_run_ends(tableau):
            expected = self._expected(tableau)
            yield Case(problem, self.arguments(tableau), expected, tableau, self.given(tableau))

    def _may_stop(self, tableau: Tableau) -> bool:
        return not all(self.end_flaw(tableau, status) for status in ENDS)

    def _state(self, tableau: Tableau) -> Hashable:
        """All that the rule's choices depend on."""
        by_row = self.rule.leaving in ("top-row", "bottom-row")
        stalled = self.rule.entering == "default" and tableau.stalled
        return tuple(tableau.basis if by_row else sorted(tableau.basis)), stalled

    def _every_run_ends(self, start: Tableau) -> bool:
        """Whether no choice that the rule allows leads to a cycle, or to a call too close."""
        graph: dict[Hashable, list[Hashable]] = {}
        waiting = [start]
        while waiting:
            tableau = waiting.pop()
            if (state := self._state(tableau)) in graph:
                continue
            if len(graph) == MAX_DICTIONARIES or not self.fair(tableau):
                return False
            reached = [after(tableau, j, row) for j, row in self.moves(tableau) if row is not None]
            graph[state] = [self._state(each) for each in reached]
            waiting += reached
        try:
            TopologicalSorter(graph).prepare()
        except CycleError:
            return False
        return True

    def _expected(self, tableau: Tableau) -> dict[str, Any]:
        pivots = []
        while moves := self.moves(tableau):
            entering, row = moves[0]
            pivots.append(self.pair(tableau, entering, row))
            if row is None:
                return {"pivots": pivots, "status": "unbounded"}
            tableau = after(tableau, entering, row)
        return {"pivots": pivots, "status": "optimal"}

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        steps = answer.get("pivots")
        if not isinstance(steps, list):
            raise Malformed(f"pivots is {display(steps)}, but needs to be a list of pairs.")
        status = answer.status(ENDS) if answer.has("status") else None
        message = self._first_flaw(case.key, steps, status)
        return {"sequence": Finding(not message, message)}

    def _first_flaw(self, tableau: Tableau, steps: list[Any], status: str | None) -> str:
        """No legal run is longer than `MAX_DICTIONARIES`, so a long list costs nothing."""
        for k, step in enumerate(steps, 1):
            entering, leaving = self._step(step, k, tableau.real)
            if flaw := self.flaw(tableau, entering, leaving):
                return f"Step {k}, {display(step, 60)}, is illegal: {flaw} {_where(tableau)}"
            if leaving is not None:
                tableau = after(tableau, entering, tableau.basis.index(leaving))
            elif k < len(steps):
                return f"Step {k + 1} is one too many: step {k} shows that the LP is unbounded."
        if not self._may_stop(tableau):
            flaw = self.end_flaw(tableau, status or "optimal")
            return (
                f"The sequence stops early, before step {len(steps) + 1}: {flaw} {_where(tableau)}"
            )
        if status and (flaw := self.end_flaw(tableau, status)):
            return f'Each pivot is legal. You answered "{status}", but {flaw} {_where(tableau)}'
        return ""

    def _step(self, step: Any, k: int, count: int) -> tuple[int, int | None]:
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
