"""Deciding whether two LPs are equivalent.

`given` is equivalent to `wanted` if an affine map carries its region onto that of `wanted`, and its
objective to that of `wanted`, up to a positive factor and a constant. The map may ignore lines and
rays along which the objective is constant. Apart from those it must be one to one.

All empty regions are alike. So if `wanted` is infeasible, the map must carry a row to each row.
"""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from reference.answer import Status
from reference.equivalence.matching import matches, move_origin
from reference.equivalence.reducing import projections, reduce
from reference.equivalence.slacks import Budget, Slacks, Undecided
from reference.lp import LP

OPERATIONS = 20_000_000
"""The most work for one comparison."""
MAX_EXACT_ENTRIES = 200
"""A larger A is reduced in floats, since exact numbers would grow too long."""
FLOAT_NOISE = 1e-10
"""Enough for the rounding errors of a few steps in floats."""
DOUBT = 100
"""LPs that agree within this many times the tolerance are not called different."""


class Reduced(NamedTuple):
    slacks: Slacks
    status: Status


class Verdict(NamedTuple):
    equivalent: bool
    wanted_status: Status
    given_status: Status
    is_certain: bool = True
    """False if both are infeasible: what such rows reduce to can depend on their order."""


def compare(wanted: Sequence[LP], given: Sequence[LP], tolerance: Fraction) -> Verdict:
    """Each side lists one or more ways to write its LP. Raises `Undecided` if it cannot tell.

    >>> free = LP(sense="min", c=[1, 2], A=[[-1, -1], [0, -1]], b=[-1, 0], bounds="free")
    >>> shifted = LP(sense="max", c=[-1, -2, 3], A=[[-1, -1, 2], [0, -1, 1]], b=[-1, 0])
    >>> compare([free], [shifted], Fraction(0)).equivalent
    True
    >>> compare([free], [shifted.replace(c=[-1, -2, 2])], Fraction(0)).equivalent
    False
    """
    budget = Budget(OPERATIONS)
    ours = [_reduced_once(lp) for lp in wanted]
    status, statuses = ours[0].status, []
    for noise in _noise_levels(given[0], tolerance):
        for lp in given:
            theirs = _reduced(lp, noise, budget)
            if any(_agree(each, theirs) for each in ours):
                if noise > max(float(tolerance), FLOAT_NOISE):
                    raise Undecided("the LPs differ by little more than the tolerance.")
                return Verdict(True, status, status)
            statuses.append(theirs.status)
    found = status if status in statuses else statuses[-1]
    are_both_empty = status == found == "infeasible"
    is_certain = not are_both_empty or all(_is_too_small(given[0], x.slacks) for x in ours)
    return Verdict(False, status, found, is_certain)


def first_equivalent(candidates: Sequence[LP], given: LP) -> int | None:
    """The position of a candidate that `given` is equivalent to. It is quick, and may miss one."""
    budget = Budget(OPERATIONS // 100)
    with suppress(Undecided):
        theirs = _reduced(given, FLOAT_NOISE, budget)
        # Without a feasible point, or with few rows, too many LPs are alike to point at one.
        if theirs.status != "infeasible" and theirs.slacks.rows:
            for k, lp in enumerate(candidates):
                if _agree(_reduced(lp, FLOAT_NOISE, budget), theirs):
                    return k
    return None


def _noise_levels(lp: LP, tolerance: Fraction) -> list[float]:
    """Rounding hides that rows depend on each other, and too much allowance invents it."""
    if not tolerance:
        return [0.0]
    ends = [end for bound in lp.bounds for end in bound if end is not None]
    numbers = [*lp.c, *lp.b, *ends, *(entry for row in lp.rows for entry in row.values())]
    # A number that was rounded within the tolerance has more digits than these.
    if all(x.denominator * DOUBT * tolerance <= 1 and abs(x) < 2**53 for x in numbers):
        return [_least_noise(lp)]
    allowed = max(float(tolerance), FLOAT_NOISE)
    return sorted({FLOAT_NOISE, allowed, max(allowed, min(DOUBT * allowed, 0.01))})


def _least_noise(lp: LP) -> float:
    return 0.0 if lp.m * lp.n <= MAX_EXACT_ENTRIES else FLOAT_NOISE


def _reduced(lp: LP, noise: float, budget: Budget) -> Reduced:
    slacks = Slacks(lp, noise, budget)
    reduce(slacks)
    return Reduced(slacks, move_origin(slacks))


@lru_cache(maxsize=4096)
def _reduced_once(lp: LP) -> Reduced:
    """A whole class is compared with the same LPs."""
    return _reduced(lp, _least_noise(lp), Budget(OPERATIONS))


def _agree(wanted: Reduced, given: Reduced) -> bool:
    if wanted.status != given.status:
        return False
    if wanted.status != "infeasible":
        return _has_map(wanted, given.slacks, given.slacks.budget)
    # Without a vertex to start from the search is long, and its failure proves little.
    with suppress(Undecided):
        return _has_map(wanted, given.slacks, Budget(OPERATIONS // 40))
    return False


def _has_map(wanted: Reduced, given: Slacks, budget: Budget) -> bool:
    ours, theirs = wanted.slacks.copy(), given.copy()
    ours.budget = theirs.budget = budget
    candidates = projections(theirs, ours.rank, len(ours.names))
    return any(matches(ours, each, wanted.status) for each in candidates)


def _is_too_small(given: LP, wanted: Slacks) -> bool:
    ends = sum(end is not None for bound in given.bounds for end in bound)
    inequalities = ends + given.m + given.relations.count("=")
    return given.n < wanted.dimension or inequalities < len(wanted.names)
