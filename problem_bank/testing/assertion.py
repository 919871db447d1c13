"""The assertion that a solver's answer is right."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from reference import LP, InputError, solve
from reference.answer import PROOF
from reference.conditions import Condition
from reference.rationals import Number, Vector, exact, vector
from reference.tolerance import DEFAULT_TOLERANCE, Checker


def assert_solves(
    lp: LP, answer: Any, tolerance: Number = DEFAULT_TOLERANCE, *, certificate: bool = True
) -> None:
    """Raise AssertionError, naming each condition that fails, unless the answer is right.

    `answer` has status, x, y, ray and optionally value, as keys or attributes. Without
    `certificate`, only the status and an optimum's x and value are checked.
    """
    __tracebackhide__ = True  # pytest shows the caller's line.
    if not 0 <= (room := exact(tolerance)) < 1:
        raise InputError(f"the tolerance is {tolerance}. Give at least 0 and less than 1.")
    try:
        faults = list(_faults(Checker(lp, solve(lp), room), _Given(answer), certificate))
    except _Unreadable as error:
        faults = [str(error)]
    if faults:
        raise AssertionError("\n".join([*faults, f"The LP is\n{lp}"]))


class _Unreadable(Exception):
    """A field of the answer is missing, or is not the numbers that it should be."""


@dataclass(frozen=True)
class _Given:
    answer: Any

    def get(self, name: str) -> Any:
        if isinstance(self.answer, Mapping):
            return self.answer.get(name)
        return getattr(self.answer, name, None)

    def status(self) -> str:
        status = self.get("status")
        word = str(getattr(status, "name", status)).strip().lower()
        if word not in PROOF:
            raise _Unreadable(f'The "status" is {status!r}. Use one of: {", ".join(PROOF)}.')
        return word

    def numbers(self, name: str, size: int) -> Vector:
        if (given := self.get(name)) is None:
            if size:
                raise _Unreadable(f'The answer has no "{name}".')
            return ()
        try:
            entries = vector(np.array(given, dtype=object).ravel())
        except (ValueError, TypeError):
            raise _Unreadable(f"{name} is {given!r}, but needs finite numbers.") from None
        if len(entries) != size:
            raise _Unreadable(f"{name} has {len(entries)} entries, but needs {size}.")
        return entries


def _faults(checker: Checker, given: _Given, certificate: bool) -> Iterator[str]:
    lp, status = checker.lp, checker.key.status
    if given.status() != status:
        yield f'The status is "{given.status()}", but should be "{status}".'
        return
    if status == "optimal":
        x = given.numbers("x", lp.n)
        yield from _failing("x is not feasible", checker.feasible(x))
        yield from _failing("x is not optimal", [checker.attains(x)])
        if given.get("value") is not None:
            [value] = given.numbers("value", 1)
            yield from _failing("The value is wrong", [checker.value(value, x)])
    if not certificate:
        return
    if status == "unbounded":
        yield from _failing("x is not feasible", checker.feasible(given.numbers("x", lp.n)))
        yield from _failing("The ray is no proof", checker.ray(given.numbers("ray", lp.n)))
    else:
        check = checker.dual if status == "optimal" else checker.farkas
        yield from _failing("y is no proof", check(given.numbers("y", lp.m)))


def _failing(claim: str, conditions: Iterable[Condition]) -> list[str]:
    return [f"{claim}: {each.describe()}." for each in conditions if not each.holds]
