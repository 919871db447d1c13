"""A course's own signs for y. Its y is our y for the LP with some of the rows negated."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any

from reference import LP, Answer
from reference.conditions import Condition, Wording, condition, contradiction_words, sign_words
from reference.lp import SIGN
from reference.rationals import Vector, show_apart, show_vector
from reference.tolerance import Checker

_TURNED = {"<=": ">=", ">=": "<=", "=": "="}


class SignedChecker(Checker):
    """Takes y, and words its conditions, with each entry times its factor, 1 or -1."""

    def __init__(self, lp: LP, key: Answer, tolerance: Fraction, factors: list[int]) -> None:
        key = replace(key, y=tuple(k * entry for k, entry in zip(factors, key.y or ())))
        turned = lp.replace(
            A=[{j: k * entry for j, entry in row.items()} for k, row in zip(factors, lp.rows)],
            b=[k * entry for k, entry in zip(factors, lp.b)],
            relations=[x if k > 0 else _TURNED[x] for k, x in zip(factors, lp.relations)],
        )
        super().__init__(lp, key, tolerance)
        self._turned = Checker(turned, key, tolerance)

    def dual(self, y: Vector) -> Iterator[Condition]:
        return map(self._reworded, self._turned.dual(y))

    def farkas(self, y: Vector) -> Iterator[Condition]:
        return map(self._reworded, self._turned.farkas(y))

    def _reworded(self, line: Condition) -> Condition:
        """Rows, and b, are to be spoken of as the student has them."""
        describe: Any = line.describe
        if describe.func is sign_words:
            return condition(line.holds, sign_words, self.lp, *describe.args[1:])
        if describe.func is contradiction_words:
            return condition(line.holds, _negated_contradiction, *describe.args)
        return line


def _negated_contradiction(y: Vector, least: Fraction, right: Fraction) -> Wording:
    above, found = show_apart(-least, -right)
    needs = f"b.y > {above}" + (", the most that (A'y).x can be" if least else "")
    return Wording("the contradiction", needs, f"y = {show_vector(y)} gives {found}")


def signed_checker(lp: LP, key: Answer, tolerance: Fraction, duals: str, farkas: str) -> Checker:
    convention = {"optimal": duals, "infeasible": farkas}.get(key.status)
    if convention == "nonnegative":
        factors = [lp.sign * SIGN[relation] or 1 for relation in lp.relations]
    else:
        factors = [-1 if convention == "negated" else 1] * lp.m
    if -1 in factors:
        return SignedChecker(lp, key, tolerance, factors)
    return Checker(lp, key, tolerance)


def dual_words(form: str, sense: str | None, duals: str) -> str:
    """For the handout. `sense` is None where it differs from problem to problem."""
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
    minus = "-" * negated
    sign = (
        "y is free"
        if form == "standard"
        else f"y {'>=' if (sense == 'max') != negated else '<='} 0"
    )
    relation = "=" if form == "inequality" else ">=" if sense == "max" else "<="
    return f"{start} So {sign}, {minus}A'y {relation} c and {minus}b.y is the optimum."


def farkas_words(form: str, farkas: str) -> str:
    more, less = (">", "<") if farkas == "standard" else ("<", ">")
    proof = {
        "standard": f"A'y {more}= 0 and b.y {less} 0",
        "canonical": f"y {more}= 0, A'y {more}= 0 and b.y {less} 0",
        "inequality": f"y {more}= 0, A'y = 0 and b.y {less} 0",
        "general": f"y {more}= 0 on `<=` rows, y {less}= 0 on `>=` rows, and b.y {less} (A'y).x "
        "for every x within the bounds",
    }[form]
    return f"For an infeasible LP, `y` is a Farkas vector, at any positive scale: {proof}."
