"""The assertion that a solver's answer is right."""

from collections.abc import Iterable, Iterator
from typing import Any

from problem_bank.returned import Malformed, Returned
from reference import LP, InputError, solve
from reference.answer import ANSWER_FIELDS, PROOF
from reference.conditions import Condition
from reference.rationals import Number, Vector, exact
from reference.tolerance import DEFAULT_TOLERANCE, Checker


def assert_solves(
    lp: LP, answer: Any, tolerance: Number = DEFAULT_TOLERANCE, *, certificate: bool = True
) -> None:
    """Raise AssertionError, naming each condition that fails, unless the answer is right.

    `answer` has status, x, y, ray and optionally value, as keys or attributes. Without
    `certificate`, only the status and an optimum's x and value are checked.

    >>> lp = LP(sense="max", c=[1], A=[[2]], b=[1])
    >>> assert_solves(lp, {"status": "optimal", "x": [0.5], "y": [0.5]})
    """
    __tracebackhide__ = True  # pytest shows the caller's line.
    if not 0 <= (room := exact(tolerance)) < 1:
        raise InputError(f"the tolerance is {tolerance}. Give at least 0 and less than 1.")
    checker = Checker(lp, solve(lp), room)
    try:
        faults = list(_faults(checker, Returned.of(answer, ANSWER_FIELDS), certificate))
    except Malformed as error:
        faults = [str(error)]
    if faults:
        raise AssertionError("\n".join([*faults, f"The LP is\n{lp}"]))


def _faults(checker: Checker, answer: Returned, certificate: bool) -> Iterator[str]:
    lp, status = checker.lp, checker.key.status
    if (claimed := answer.status(PROOF)) != status:
        yield f'The status is "{claimed}", but should be "{status}".'
        return
    if status == "optimal":
        yield from _fewest(_optimum_faults(checker, answer, x) for x in answer.points("x", lp))
    if not certificate:
        return
    if status == "unbounded":
        starts, rays = answer.points("x", lp), answer.points("ray", lp)
        yield from _fewest(_failing("x is not feasible", checker.feasible(x)) for x in starts)
        yield from _fewest(_failing("The ray is no proof", checker.ray(ray)) for ray in rays)
    else:
        check = checker.dual if status == "optimal" else checker.farkas
        yield from _failing("y is no proof", check(answer.multipliers("y", lp)))


def _optimum_faults(checker: Checker, answer: Returned, x: Vector) -> list[str]:
    faults = _failing("x is not feasible", checker.feasible(x))
    faults += _failing("x is not optimal", [checker.attains(x)])
    if answer.has("value"):
        faults += _failing("The value is wrong", [checker.value(answer.number("value"), x)])
    return faults


def _fewest(readings: Iterable[list[str]]) -> list[str]:
    """A vector may have two readings (keys from 0 or from 1). Take the one with fewer faults."""
    return min(readings, key=len)


def _failing(claim: str, conditions: Iterable[Condition]) -> list[str]:
    return [f"{claim}: {each.describe()}." for each in conditions if not each.holds]
