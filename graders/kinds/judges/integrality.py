"""Judging an instance's integrality ratio, and the two optima that it compares."""

from fractions import Fraction
from typing import ClassVar, NamedTuple

from graders.kinds.base import Case, Finding, Judge, readable
from problem_bank.returned import Returned
from reference.rationals import Vector, show, show_apart, show_vector


class Optimum(NamedTuple):
    value: Fraction
    x: Vector


class Optima(NamedTuple):
    """Both values are above 0."""

    relaxed: Optimum
    integer: Optimum

    @property
    def ratio(self) -> Fraction:
        values = self.relaxed.value, self.integer.value
        return max(values) / min(values)


class IntegralityJudge(Judge[Optima]):
    credit: ClassVar = {"relaxed": 25, "integer": 25, "ratio": 50}
    fields = returns = ("relaxed", "integer", "ratio")

    def judge(self, case: Case[Optima], answer: Returned) -> dict[str, Finding]:
        key = case.key
        findings = {
            "relaxed": readable(self._value, answer, "relaxed", key.relaxed, "of the relaxation"),
            "integer": readable(self._value, answer, "integer", key.integer, "with a whole x"),
        }
        ratio = self._ratio(answer.number("ratio"), key)
        # A ratio such as 1 is easy to guess, so it needs the values that it comes from. Not so if
        # the task has its own weights: it may not ask for them.
        wrong = next((each for each in findings.values() if not each.holds), None)
        return findings | {"ratio": ratio if wrong is None or self.settings.credit else wrong}

    def _value(self, answer: Returned, name: str, best: Optimum, words: str) -> Finding:
        if self._is_close(given := answer.number(name), best.value):
            return Finding(True)
        yours, ours = show_apart(given, best.value)
        found = f"the optimum {words} is {ours}, at x = {show_vector(best.x)}"
        return Finding(False, f"You give {name} = {yours}, but {found}.")

    def _ratio(self, given: Fraction, key: Optima) -> Finding:
        if self._is_close(given, key.ratio):
            return Finding(True)
        yours, ours = show_apart(given, key.ratio)
        smaller, larger = map(show, sorted((key.relaxed.value, key.integer.value)))
        return Finding(
            False,
            f"You give ratio = {yours}, but it is {ours}. Divide the larger optimum, {larger}, by "
            f"the smaller one, {smaller}.",
        )

    def _is_close(self, given: Fraction, right: Fraction) -> bool:
        return abs(given - right) <= self.tolerance * right
