"""The `integer` task: any optimum among the whole points of an LP."""

import dataclasses
from collections.abc import Iterator
from fractions import Fraction
from math import ceil, floor
from typing import ClassVar

from graders.kinds.base import Case, Finding, Kind, all_hold, lp_arguments
from graders.kinds.modelling.statements import given_of
from problem_bank import Problem
from problem_bank.returned import Returned
from reference import LP, Answer
from reference.certificate import point_flaw
from reference.conditions import Condition, Wording, condition
from reference.integer.branching import solve_integer
from reference.rationals import ZERO, Vector, show_apart, vector
from reference.steps import TooLarge
from reference.tolerance import Checker

MAX_NODES = 300
"""A problem that takes our own branch and bound longer is no homework."""
HALF = Fraction(1, 2)


class Integer(Kind):
    call = "integer_optimum(c, A, b)"
    credit: ClassVar = {"solution": 100}
    fields = ("x", "value")
    returns = ("x",)

    def describe(self) -> str:
        return (
            f"Solve {self.form_words()}, with every entry of x a whole number. There is an "
            "optimum, and any will do. Return `x`, or a mapping with `x` and optionally `value`."
        )

    def cases(self, problem: Problem) -> Iterator[Case]:
        if 0 < len(problem.lp.integer) < problem.lp.n or problem.answer.status != "optimal":
            return
        lp = self.handed(problem).lp
        lp = lp.replace(integer=range(lp.n))
        try:
            best = solve_integer(lp, max_nodes=MAX_NODES)
        except TooLarge:
            return
        if best.x is None or ("generated" in problem.tags and _easy(lp, best.relaxation, best.x)):
            return
        key = Answer("optimal", x=best.x, value=best.value)
        problem = dataclasses.replace(problem, lp=lp, expected=best.relaxation)
        expected = {"x": best.x, "value": best.value}
        checkers = Checker(lp, key, ZERO), Checker(lp, key, self.tolerance)
        yield Case(problem, lp_arguments(lp), expected, checkers, given_of(problem, {}))

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        exact, tolerant = case.key
        given = answer.vector("x", exact.lp.n, "variable")
        x = vector(map(round, given))  # Whole numbers have no rounding error, so x is exact.
        value = [tolerant.value(answer.number("value"))] if answer.has("value") else []
        for claim, conditions in (
            ("x is not whole", wholeness("x", given, self.tolerance)),
            ("x is not feasible", exact.feasible(x)),
            ("x is whole and feasible, but not the best such point", [exact.attains(x)]),
            ("x is optimal, but the value is wrong", value),
        ):
            if not (finding := all_hold(claim, conditions)).holds:
                hint = "Rounding the relaxation is not enough: branch, and search both sides."
                message = finding.message if conditions is value else f"{finding.message} {hint}"
                return {"solution": finding._replace(message=message)}
        return {"solution": Finding(True)}


def wholeness(name: str, entries: Vector, tolerance: Fraction) -> Iterator[Condition]:
    for k, entry in enumerate(entries, 1):
        nearest = Fraction(round(entry))
        holds = abs(entry - nearest) <= min(tolerance * (1 + abs(nearest)), Fraction(1, 10))
        found = f"it is {show_apart(entry, nearest)[0]}"
        yield condition(holds, Wording, f"entry {k} of {name}", "to be a whole number", found)


def _easy(lp: LP, relaxation: Answer, best: Vector) -> bool:
    """Whether 0, or the relaxation's optimum rounded in some usual way, is an integer optimum."""
    x = relaxation.x or ()
    guesses = [map(floor, x), map(ceil, x), map(round, x), (floor(e + HALF) for e in x), [0] * lp.n]
    return any(
        lp.objective(guess) == lp.objective(best) and not point_flaw(lp, guess)
        for guess in map(vector, guesses)
    )
