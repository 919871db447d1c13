"""Kinds whose answers name variables: how those are numbered, read and described."""

import dataclasses
import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Annotated, Any

from msgspec import Meta

from graders.course.settings import TaskSettings
from graders.kinds.base import Kind
from problem_bank import Problem
from problem_bank.returned import Malformed, display
from reference import LP, InputError
from reference.forms import nonnegative
from reference.simplex.choosing import Chooser
from reference.simplex.phases import Simplex
from reference.simplex.tableau import Tableau
from reference.steps import finish


class NumberedKind(Kind):
    """Variable number k is called xk in all that a student reads, whatever its own name."""

    class Settings(TaskSettings, frozen=True):
        index_base: Annotated[int, Meta(ge=0, le=1, description="The first variable's number.")] = 1

    def __init__(self, settings: Any) -> None:
        super().__init__(settings)
        self.base: int = settings.index_base
        if self.form not in ("standard", "canonical"):
            raise InputError('a basis needs x >= 0. Use the form "standard" or "canonical".')

    def handed(self, problem: Problem) -> Problem:
        problem = super().handed(problem)
        lp = problem.lp.replace(variables=self.names(range(problem.lp.n)))
        return dataclasses.replace(problem, lp=lp)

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

    def numbering_words(self) -> str:
        words = f"Variables are numbered from {self.base}, in the order of the columns of A"
        if self.form == "standard":
            return f"{words}."
        return (
            f"{words}. The slacks b - Ax follow, row by row: with n columns, the first row's slack "
            f"has the number {'n + 1' if self.base else 'n'}."
        )


def feasible_tableau(lp: LP) -> Tableau | None:
    """Where phase 1 ends, for an LP with x >= 0. That is the slack basis if it is feasible."""
    tableau = Tableau(lp)
    run = Simplex(tableau, Chooser(), nonnegative(lp), detail=False)
    return tableau if finish(run.phase_one()) else None
