"""Decimal arithmetic with as many digits as a step turns out to need."""

from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal, DecimalException, localcontext
from operator import mul
from typing import TypeVar

from reference.errors import InputError
from reference.steps import Run, TooLarge

Decimals = Sequence[Decimal]
Step = TypeVar("Step")

MAX_DIGITS = 8192


@dataclass(frozen=True)
class MoreDigits:
    """Rounding errors spoiled a step, so it is repeated with this many digits."""

    digits: int


def precision(digits: int = MAX_PREC) -> AbstractContextManager[Context]:
    """A context that computes with this many digits. By default, sums and products are exact."""
    return localcontext(Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN))


@dataclass
class AdaptivePrecision:
    """The number of digits in use, which only ever grows."""

    digits: int

    def __post_init__(self) -> None:
        if not isinstance(self.digits, int) or not 1 <= self.digits <= MAX_DIGITS:
            raise InputError(f"digits is {self.digits}. Give a whole number, 1 to {MAX_DIGITS}.")

    def attempt(self, step: Callable[..., Step | None], *arguments: object) -> Run[Step]:
        """Repeat a step with twice the digits for as long as it gives None or divides by zero."""
        while self.digits <= MAX_DIGITS:
            with precision(self.digits), suppress(DecimalException):
                if (result := step(*arguments)) is not None:
                    return result
            self.digits *= 2
            yield MoreDigits(self.digits)
        raise TooLarge(f"this LP needs more than {MAX_DIGITS} digits. Use the method simplex.")


def inner(u: Decimals, v: Decimals) -> Decimal:
    return sum(map(mul, u, v), Decimal(0))


def norm(u: Decimals) -> Decimal:
    return inner(u, u).sqrt()


def along(start: Decimals, length: Decimal, direction: Decimals) -> list[Decimal]:
    return [entry + length * rate for entry, rate in zip(start, direction)]


def solve_definite(A: Sequence[Decimals], b: Decimals) -> list[Decimal]:
    """Solve Ax = b by elimination. No pivot is zero, since x'Ax > 0 for all x other than 0."""
    rest, upper = [[*row, right] for row, right in zip(A, b)], []
    while rest:
        pivot, *top = rest[0]
        upper.append(top := [entry / pivot for entry in top])
        rest = [along(row[1:], -row[0], top) if row[0] else row[1:] for row in rest[1:]]
    x: list[Decimal] = []
    for row in reversed(upper):
        x.insert(0, row[-1] - inner(row, x))
    return x
