"""Tasks on the steps of the simplex method: `phase-one`, `pivot` and `pivot-sequence`."""

import dataclasses
from collections.abc import Hashable, Iterator
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import Any

from graders.kinds.arguments import Array, lp_arguments
from graders.kinds.base import Case, Key, with_lp
from graders.kinds.credit import task_credit
from graders.kinds.judges.bases import NumberedJudge, NumberedSettings, PhaseOneJudge, PhaseOneKey
from graders.kinds.judges.pivots import (
    ENTERING_WORDS,
    LEAVING_WORDS,
    Order,
    PivotJudge,
    PivotSequenceJudge,
    PivotSettings,
    RuleJudge,
    after,
    dictionary,
    natural_order,
)
from graders.kinds.narrowing import NarrowedKind, paragraphs, sentences
from graders.kinds.seeds import derive_seed, seed_of
from graders.kinds.settings import Sweep
from problem_bank import Problem
from problem_bank.generators.seeded_random import SeededRandom
from reference import LP, Answer, InputError
from reference.forms import convert, nonnegative
from reference.simplex.choosing import Chooser
from reference.simplex.phases import Simplex
from reference.simplex.tableau import Tableau
from reference.steps import finish

LEAST_GAP = Fraction(1, 10**6)
MAX_PATH = 50
MAX_DICTIONARIES = 1100
_INEXACT_UNITS = (Fraction(3, 10), Fraction(7, 10), Fraction(11, 10), Fraction(13, 10))
_RULE_NAMES = {
    "lowest-index/lowest-index": "Bland's rule",
    "largest-coefficient/lexicographic": "the lexicographic rule",
    "largest-coefficient": "the largest-coefficient rule",
    "largest-increase": "the largest-increase rule",
    "steepest-edge": "the steepest-edge rule",
}


class NumberedKind(NumberedJudge[Key], NarrowedKind[Key]):
    def __init__(self, settings: NumberedSettings) -> None:
        super().__init__(settings)
        if self.form not in ("standard", "canonical"):
            raise InputError('a basis needs x >= 0. Use the form "standard" or "canonical".')

    def handed(self, problem: Problem) -> Problem:
        problem = super().handed(problem)
        lp = problem.lp.replace(variables=self.names(range(problem.lp.n)))
        return dataclasses.replace(problem, lp=lp)

    def tiny_problem(self, sweep: Sweep, rng: SeededRandom) -> Problem:
        """Half have their rows in units that floats round, to catch code without an epsilon."""
        problem = super().tiny_problem(sweep, rng)
        if sweep.kind or not sweep.scales or self.settings.numbers != "float" or rng.one_in(2):
            return problem
        lp = problem.lp
        units = [rng.pick(_INEXACT_UNITS) for _ in lp.rows]
        A = [[unit * entry for entry in row] for unit, row in zip(units, lp.A)]
        return with_lp(problem, lp.replace(A=A, b=[unit * b for unit, b in zip(units, lp.b)]))

    def numbering_words(self) -> str:
        words = f"Variables are numbered from {self.base}, in the order of the columns of A"
        if self.form == "standard":
            return f"{words}."
        return (
            f"{words}. The slacks b - Ax follow, row by row: with n columns, the first row's slack "
            f"has the number {'n + 1' if self.base else 'n'}."
        )


class PhaseOne(PhaseOneJudge, NumberedKind[PhaseOneKey]):
    call = "phase_one(A, b)"
    method = "phase 1 of the simplex method"

    def describe(self) -> str:
        relation = "<=" if self.form == "canonical" else "="
        dependent = "" if self.form == "canonical" else "The rows of A may be dependent."
        return paragraphs(
            sentences(
                f"Find a feasible basis of Ax {relation} b, x >= 0.",
                "" if "negative b" in self.excluded else "b may have negative entries.",
                "" if "dependent rows" in self.excluded else dependent,
            ),
            self.numbering_words(),
            "Give the `basis` as a list of variable numbers, in any order. It has one variable for "
            "each independent row, its columns are independent, and its basic solution has no "
            "negative entry. No artificial variable may be left in it. Make sure that your pivots "
            "cannot cycle.",
            "" if "infeasible" in self.excluded else self._infeasible_words(),
        )

    def _infeasible_words(self) -> str:
        answer = 'give the `status` "infeasible"'
        if not task_credit(self)["certificate"]:
            answer = 'return `"infeasible"`' if self.has_default_result else answer
            return f"If no x is feasible, {answer}."
        if self.has_default_result:
            answer = 'return `{"status": "infeasible", "y": y}`'
        signs = "y >= 0, " if self.form == "canonical" else ""
        return (
            f"If no x is feasible, {answer}. The certificate `y` has one entry per row, with "
            f"{signs}A'y >= 0 and b.y < 0."
        )

    def tiny_problem(self, sweep: Sweep, rng: SeededRandom) -> Problem:
        """With no objective, so that every feasible system counts as "feasible"."""
        problem = super().tiny_problem(sweep, rng)
        return with_lp(problem, problem.lp.replace(c=[0] * problem.lp.n))

    def cases(self, problem: Problem) -> Iterator[Case[PhaseOneKey]]:
        problem = self.handed(problem)
        lp, tableau = problem.lp, _feasible_tableau(problem.lp)
        if tableau is None:
            answer = problem.answer
            expected: dict[str, Any] = {"status": "infeasible", "y": answer.y}
        elif tableau.basis:
            answer = Answer("optimal", x=tableau.point()[: lp.n])
            expected = {"status": "feasible", "basis": sorted(self.numbers(tableau.basis))}
        else:
            return
        key = PhaseOneKey(convert(lp, "standard").lp, answer)
        yield Case(problem, lp_arguments(lp), expected, key)


class RuleKind(RuleJudge, NumberedKind[Tableau]):
    """What the two tasks on pivots share: the dictionary that is handed over."""

    @property
    def method(self) -> str:  # type: ignore[override]
        name = _RULE_NAMES.get(str(self.rule)) or _RULE_NAMES.get(self.rule.entering)
        return f"the simplex method with {name}" if name else "the simplex method"

    def start(self, lp: LP) -> Tableau | None:
        """The first dictionary of phase 2, if there is one with a row for each row of A."""
        tableau = _feasible_tableau(lp)
        if tableau is None or not 0 < len(tableau.basis) == lp.m < tableau.real:
            return None
        tableau.slacks_first = self.settings.slacks_first
        tableau.names = self.names(range(tableau.real))
        return tableau

    def as_pair(self, tableau: Tableau, entering: int, row: int | None) -> tuple[int, int | None]:
        """A move, as a student writes it."""
        return entering + self.base, None if row is None else tableau.basis[row] + self.base

    def order(self, tableau: Tableau) -> Order:
        return natural_order(tableau)

    def arguments(self, tableau: Tableau) -> dict[str, Any]:
        lp, (rows, free) = tableau.lp, self.order(tableau)
        coefficients = [[-tableau.entry(i, j) for j in free] for i in rows]
        return lp_arguments(lp) | {
            "basis": self.numbers(tableau.basis[i] for i in rows),
            "nonbasic": self.numbers(free),
            "rhs": Array([tableau.right(i) for i in rows], (lp.m,)),
            "coefficients": Array(coefficients, (lp.m, len(free))),
            "costs": Array([lp.sign * tableau.cost(j) for j in free], (len(free),)),
            "value": lp.sign * tableau.value,
            "start": self.numbers(tableau.anchor),
        }

    def given(self, tableau: Tableau) -> dict[str, Any]:
        order = self.order(tableau)
        shown: dict[str, Any] = {"basis": self.numbers(tableau.basis[i] for i in order.rows)}
        if order.nonbasic != sorted(order.nonbasic):
            shown["nonbasic"] = self.numbers(order.nonbasic)
        if self.rule.leaving == "lexicographic":
            shown["start"] = self.numbers(tableau.anchor)
        return shown | dictionary(tableau, order)

    def fits_type(self, tableau: Tableau) -> bool:
        return self.settings.numbers != "int" or all(x.denominator == 1 for x in _numbers(tableau))

    def float_safe(self, tableau: Tableau) -> bool:
        """Whether rounding cannot create or hide a zero or a tie that decides the pivot."""
        if self.settings.numbers == "fraction":
            return True
        compared = [[tableau.cost(j) for j in tableau.improving()]]
        compared += [[*tableau.ratios(j).values()] for j in self.rule.entering_choices(tableau)]
        return all(not x or abs(x) >= LEAST_GAP for x in _numbers(tableau)) and all(
            high - low >= LEAST_GAP * max(high, Fraction(1))
            for numbers in compared
            for low, high in pairwise(sorted(set(numbers)))
        )

    def given_words(self) -> str:
        """What the student gets: the LP with a basis, or a dictionary, or both."""
        lp = sentences(f"The LP is {self.form_words()}.", self.numbering_words())
        basis = "`basis` lists the basic variable of each row of a feasible dictionary"
        if not self.passes("coefficients"):
            return f"{lp} {basis}."
        goal = "maximise" if self.sense == "max" else "minimise"
        return paragraphs(
            lp if self.passes("A") else "",
            f"{basis}, and `nonbasic` lists the other variables. Both hold the variables' numbers"
            f"{'' if self.passes('A') else f', which start at {self.base}'}. The goal is to "
            f"{goal} z:",
            "    x[basis[i]] = rhs[i] + sum of coefficients[i][k] * x[nonbasic[k]]\n"
            "              z = value  + sum of costs[k] * x[nonbasic[k]]",
        )

    def rule_words(self) -> str:
        sign = "positive" if self.sense == "max" else "negative"
        entering, leaving = self.rule.entering, self.rule.leaving
        may_tie = entering != "lowest-index" or leaving == "largest-pivot"
        return sentences(
            f"A nonbasic variable improves the objective z if its reduced cost (its coefficient "
            f"in z) is {sign}. Of those that improve z, {ENTERING_WORDS[entering]} enters.",
            "Of the basic variables that reach 0 first as it rises, "
            f"{LEAVING_WORDS[leaving]} leaves.",
            "Slacks count as lower than all other variables." if self.settings.slacks_first else "",
            "Break any other tie as you like." if may_tie else "",
            self.rounding_words("count numbers within 1e-9 as equal"),
        )


class OnePivot(PivotJudge, RuleKind):
    call = "pivot(basis, nonbasic, rhs, coefficients, costs, value)"

    def __init__(self, settings: PivotSettings) -> None:
        super().__init__(settings)
        if self.rule.entering == "default":
            raise InputError('the rule "default" depends on the pivot before. Use "bland".')

    def describe(self) -> str:
        unsorted = "The lists are not sorted, so a variable's place in them is not its number."
        return paragraphs(
            "Choose the next pivot: the variable that enters, and the one that leaves.",
            self.given_words(),
            sentences(self.rule_words(), unsorted if self.settings.shuffled else ""),
            self._answer_words(),
        )

    def _answer_words(self) -> str:
        rows = [
            ("there is a pivot", "`(entering, leaving, value)`", "`entering`, `leaving`, `value`"),
            ("no variable improves z", "`(None, None)`", 'the `status` "optimal"'),
        ]
        if "unbounded" not in self.excluded:
            unlimited = "nothing limits the entering variable"
            rows.append((unlimited, "`(entering, None)`", 'the `status` "unbounded"'))
        bare = self.has_default_result
        table = [f"| If | {'Return' if bare else 'Give'} |", "| --- | --- |"]
        table += [f"| {when} | {plain if bare else named} |" for when, plain, named in rows]
        optional = "You may leave it out, and then the pivot earns the whole case."
        return paragraphs(
            "\n".join(table),
            sentences(
                "`entering` and `leaving` are variable numbers. `value` is z after the pivot, and "
                "counts only if the pivot is right.",
                "" if self.needs_value else optional,
            ),
        )

    def cases(self, problem: Problem) -> Iterator[Case[Tableau]]:
        problem = self.handed(problem)
        path = self._path(self.start(problem.lp))
        steps = [k for k, each in enumerate(path) if self.fits_type(each) and self.float_safe(each)]
        # Most optimal dictionaries are left out, or always answering "optimal" would earn much.
        if len(steps) > 1 and not self.moves(path[steps[-1]]) and seed_of(problem.lp) % 3:
            steps.pop()
        steps.sort(key=lambda k: -self._priority(path[k]))
        for k in sorted(steps[: self.settings.dictionaries]):
            tableau, own = path[k], dataclasses.replace(problem, id=f"{problem.id}-step{k + 1}")
            expected = self._expected(tableau)
            yield Case(own, self.arguments(tableau), expected, tableau, self.given(tableau))

    def order(self, tableau: Tableau) -> Order:
        """With `shuffled`, the first variable in a list is often not the lowest."""
        rows, free = natural_order(tableau)
        if self.settings.shuffled:
            seed = seed_of(tableau.lp, *tableau.basis)
            free.sort(key=lambda j: derive_seed(seed, "column", j))
            if self.rule.leaving not in ("top-row", "bottom-row"):
                rows.sort(key=lambda i: derive_seed(seed, "row", i))
        return Order(rows, free)

    def _path(self, tableau: Tableau | None) -> list[Tableau]:
        """The dictionaries of a run, until it ends or is back at a basis."""
        path: dict[frozenset[int], Tableau] = {}
        while tableau and frozenset(tableau.basis) not in path and len(path) < MAX_PATH:
            path[frozenset(tableau.basis)] = tableau
            entering, row = (self.moves(tableau) or [(0, None)])[0]
            tableau = None if row is None else after(tableau, entering, row)
        return list(path.values())

    def _priority(self, tableau: Tableau) -> int:
        """Ends, ties and zero ratios come first, as most mistakes show there."""
        entering, row = (self.moves(tableau) or [(0, None)])[0]
        if row is None:
            return 3
        ratios = list(tableau.ratios(entering).values())
        tied, degenerate = ratios.count(min(ratios)) > 1, min(ratios) == 0
        return [tied, degenerate].count(True)

    def _expected(self, tableau: Tableau) -> dict[str, Any]:
        if not (moves := self.moves(tableau)):
            return {"status": "optimal"}
        entering, row = moves[0]
        if row is None:
            return {"status": "unbounded", "entering": entering + self.base}
        value = tableau.lp.sign * after(tableau, entering, row).value
        return dict(zip(self.returns, (*self.as_pair(tableau, entering, row), value)))


class PivotSequence(PivotSequenceJudge, RuleKind):
    call = "pivot_sequence(c, A, b, basis)"

    def describe(self) -> str:
        start = "Here `start` is `basis`." if self.rule.leaving == "lexicographic" else ""
        unbounded = "If nothing limits the entering variable, end with `(entering, None)`."
        return paragraphs(
            "Pivot from `basis` until the method ends, and list your pivots.",
            self.given_words(),
            sentences(self.rule_words(), start),
            sentences(
                "Return the list" if self.has_default_result else "`pivots` is the list",
                "of your pivots in order, each a pair `(entering, leaving)` of variable numbers. "
                "Stop when no variable improves z.",
                "" if "unbounded" in self.excluded else unbounded,
            ),
        )

    def cases(self, problem: Problem) -> Iterator[Case[Tableau]]:
        problem = self.handed(problem)
        tableau = self.start(problem.lp)
        if tableau is None or self.may_stop(tableau) or not self.fits_type(tableau):
            return
        if self._every_run_ends(tableau):
            expected = self._expected(tableau)
            yield Case(problem, self.arguments(tableau), expected, tableau, self.given(tableau))

    def _state(self, tableau: Tableau) -> Hashable:
        """All that the rule's choices depend on."""
        by_row = self.rule.leaving in ("top-row", "bottom-row")
        stalled = self.rule.entering == "default" and tableau.stalled
        return tuple(tableau.basis if by_row else sorted(tableau.basis)), stalled

    def _every_run_ends(self, start: Tableau) -> bool:
        """Whether no choice that the rule allows leads to a cycle, or to a near tie."""
        graph: dict[Hashable, list[Hashable]] = {}
        waiting = [start]
        while waiting:
            tableau = waiting.pop()
            if (state := self._state(tableau)) in graph:
                continue
            if len(graph) == MAX_DICTIONARIES or not self.float_safe(tableau):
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
            pivots.append(self.as_pair(tableau, entering, row))
            if row is None:
                return {"pivots": pivots, "status": "unbounded"}
            tableau = after(tableau, entering, row)
        return {"pivots": pivots, "status": "optimal"}


def _feasible_tableau(lp: LP) -> Tableau | None:
    """Where phase 1 ends, for an LP with x >= 0. That is the slack basis if it is feasible."""
    tableau = Tableau(lp)
    run = Simplex(tableau, Chooser(), nonnegative(lp), detail=False)
    return tableau if finish(run.phase_one()) else None


def _numbers(tableau: Tableau) -> list[Fraction]:
    columns = [x for j in tableau.nonbasic for x in (tableau.cost(j), *tableau.column(j))]
    return [tableau.value, *tableau.point(), *columns]
