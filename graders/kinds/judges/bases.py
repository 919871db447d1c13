"""Judging a basis, and reading the numbers of variables."""

import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Annotated, Any, ClassVar, NamedTuple

from msgspec import Meta

from graders.kinds.base import Case, Finding, Judge, Key, all_hold, readable
from graders.kinds.settings import TaskSettings
from problem_bank.returned import Malformed, Returned, display
from reference import LP, Answer
from reference.algebra.gauss import independent_rows, solve_equations
from reference.rationals import show, show_vector
from reference.tolerance import Checker

STATUSES = ("feasible", "infeasible")


class NumberedSettings(TaskSettings, frozen=True):
    index_base: Annotated[int, Meta(ge=0, le=1, description="The first variable's number.")] = 1


class NumberedJudge(Judge[Key]):
    """Variable number k is called xk in all that a student reads, whatever its own name."""

    Settings: ClassVar[type[TaskSettings]] = NumberedSettings

    def __init__(self, settings: NumberedSettings) -> None:
        super().__init__(settings)
        self.base = settings.index_base

    def names(self, variables: Iterable[int]) -> tuple[str, ...]:
        return tuple(f"x{number}" for number in self.numbers(variables))

    def numbers(self, variables: Iterable[int]) -> list[int]:
        return [j + self.base for j in variables]

    def variable(self, value: Any, what: str, count: int) -> int:
        """The column that a number, or a name such as "x3", stands for."""
        number = value
        if isinstance(value, str) and (match := re.fullmatch(r"\s*[xX]?_?([0-9]{1,9})\s*", value)):
            number = Fraction(match[1])
        whole = isinstance(number, Fraction) and number.denominator == 1
        if whole and 0 <= number - self.base < count:
            return int(number) - self.base
        raise Malformed(
            f"{what} is {display(value, 60)}, but needs to be the number of a variable, "
            f"from {self.base} to {count - 1 + self.base}."
        )


class PhaseOneKey(NamedTuple):
    standard: LP
    """The LP with its slacks, whose columns a basis lists."""
    answer: Answer
    """A feasible x, or a Farkas vector."""


class PhaseOneJudge(NumberedJudge[PhaseOneKey]):
    credit: ClassVar = {"status": 10, "basis": 90, "certificate": 90}
    fields = ("status", "basis", "y")
    returns = ("basis",)
    default_form = "standard"

    def judge(self, case: Case[PhaseOneKey], answer: Returned) -> dict[str, Finding]:
        lp, truth = case.problem.lp, case.expected["status"]
        if (status := self._status(answer)) != truth:
            if truth == "feasible":
                why = f"x = {show_vector(case.key.answer.x or ())} is feasible"
            else:
                y = show_vector(case.key.answer.y or ())
                why = f"the rows times y = {y} add up to a contradiction"
            claim = 'answered "infeasible"' if status == "infeasible" else "claim a feasible basis"
            hint = "Look at the sum of the artificial variables where phase 1 ends."
            return {"status": Finding(False, f"You {claim}, but {why}. {hint}")}
        if status == "infeasible":
            return {"status": Finding(True), "certificate": readable(self._farkas, case, answer)}
        flaw = self._flaw(case.key.standard, self._basis(lp, answer), len(case.expected["basis"]))
        return {"status": Finding(True), "basis": Finding(not flaw, flaw)}

    def _status(self, answer: Returned) -> str:
        if answer.has("status"):
            return answer.status(STATUSES)
        if isinstance(word := answer.fields.get("basis"), str):
            return Returned({"status": word}).status(STATUSES)
        # An empty function also returns None, so None counts only if `returns` has "basis".
        meant = answer.has("y") or "basis" in self.settings.returns
        if meant and not answer.has("basis"):
            return "infeasible"
        answer.get("basis")  # Raises if there is none.
        return "feasible"

    def _farkas(self, case: Case[PhaseOneKey], answer: Returned) -> Finding:
        lp, proven = case.problem.lp, case.key.answer
        conditions = Checker(lp, proven, self.tolerance).farkas(answer.multipliers("y", lp))
        return all_hold("y does not prove that the LP is infeasible", conditions)

    def _basis(self, lp: LP, answer: Returned) -> list[int]:
        given = answer.get("basis")
        count = lp.n + lp.m if self.form == "canonical" else lp.n
        if not isinstance(given, list) or len(given) > count + lp.m:
            raise Malformed(f"basis is {display(given)}, but needs to list the basic variables.")
        try:
            return [self.variable(x, f"Entry {k} of basis", count) for k, x in enumerate(given, 1)]
        except Malformed as error:
            if not any(isinstance(x, Fraction) and x - self.base >= count for x in given):
                raise
            hint = "If that is an artificial variable, pivot it out, or drop its row of zeros."
            raise Malformed(f"{error} {hint}") from None

    def _flaw(self, lp: LP, basis: list[int], size: int) -> str:
        names = self.names(basis)
        subject = f"{{{', '.join(names)}}}"
        if len(basis) != size:
            rows = f"the {lp.m} rows have rank {size}" if size < lp.m else "one per row"
            return (
                f"{subject} is no basis: it has {len(basis)} variables, but needs {size} ({rows})."
            )
        kept = independent_rows([[row[j] for row in lp.A] for j in basis])
        if len(kept) < size:
            name = next(name for k, name in enumerate(names) if k not in kept)
            return f"{subject} is no basis: the column of {name} depends on those before it."
        x = solve_equations([[row[j] for j in basis] for row in lp.A], lp.b, size).x
        for name, entry in zip(names, x or ()):
            if entry < 0:
                return (
                    f"The basis {subject} is not feasible: it gives {name} = {show(entry)} < 0. "
                    "Look at your ratio test, and at the rows with a negative b."
                )
        return ""
