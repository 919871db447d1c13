"""The ellipsoid method against any separation oracle."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, lgamma, log, pi

from reference.ellipsoid.oracles import Cut, Oracle
from reference.ellipsoid.update import Ellipsoid, ball, update, volume_ratio
from reference.errors import InputError
from reference.rationals import ONE, ZERO, Number, Vector, dot, exact, vector, whole
from reference.steps import Run, TooLarge

MOST_WORK = 200_000_000
"""A search is refused if it may take more multiplications than this, which is several seconds."""


@dataclass(frozen=True)
class Iteration:
    """An ellipsoid, numbered from 0, and the cut that halves it. Without a cut, the search is over.

    If the centre is `feasible`, the cut is by the objective. `log_volume` is a natural logarithm.
    """

    number: int
    ellipsoid: Ellipsoid
    log_volume: float
    feasible: bool
    cut: Cut | None


@dataclass(frozen=True)
class SearchEnd:
    """The search called the oracle `calls` times, out of at most `bound`. Its best point is x."""

    calls: int
    bound: int
    x: Vector | None


def step_bound(n: int, R: Number, r: Number) -> int:
    """2(n+1) ln(V/v) rounded up, for the volumes V and v of balls of radius R and r.

    >>> step_bound(2, 10, 1)
    28
    """
    if not 0 < exact(r) <= exact(R):
        raise InputError(f"the radii are R = {R} and r = {r}. Give 0 < r <= R.")
    return max(1, ceil(2 * (n + 1) * n * _log(exact(R) / exact(r))))


def feasibility_steps(oracle: Oracle, n: int, R: Number, r: Number) -> Run[Vector | None]:
    """A point of the region, or None if it holds no ball of radius r within R of the origin."""
    return minimum_steps(oracle, [ZERO] * n, R, r)


def minimum_steps(oracle: Oracle, c: Sequence[Number], R: Number, r: Number) -> Run[Vector | None]:
    """Like `feasibility_steps`, but it continues from each feasible centre to find a lower c.x.

    Every ball of radius r in the region, within R of the origin, has a point that costs at least
    as much as the result.
    """
    cost, n, r = vector(c), len(c), exact(r)
    bound = step_bound(n, R, r)
    E = ball([ZERO] * n, R, _bits(n, exact(R), r, bound))
    log_volume = n * (log(pi) / 2 + _log(exact(R))) - lgamma(n / 2 + 1)
    shrink = log(volume_ratio(n)) if n else 0.0
    best = None
    for number in range(bound):
        x = E.centre
        cut = oracle(x)
        if feasible := cut is None:
            best = x if best is None or dot(cost, x) < dot(cost, best) else best
            cut = Cut(cost, dot(cost, best)) if any(cost) else None
        yield Iteration(number, E, log_volume + number * shrink, feasible, cut)
        if cut is None or E.thinner_than(r, whole(vector(cut.normal))[0]):
            break
        E = update(E, cut.normal)
    yield SearchEnd(number + 1, bound, best)
    return best


def sampled_steps(run: Run[Vector | None]) -> Run[Vector | None]:
    """Yield only iterations 0 to 20, then 30, 40, ... 100, 200, ... and the last one."""
    skipped = None
    while True:
        step = next(run)
        if isinstance(step, SearchEnd):
            yield from [step] if skipped is None else [skipped, step]
            return step.x
        assert isinstance(step, Iteration)
        if step.number <= 20 or len(str(step.number).rstrip("0")) == 1:
            skipped = None
            yield step
        else:
            skipped = step


def _bits(n: int, R: Fraction, r: Fraction, bound: int) -> int:
    """The bits needed to keep all rounding errors far below r. No axis exceeds R (R/r)^2."""
    bits = ceil((2 * _log(R / r) + _log(max(R, ONE) / r)) / log(2)) + 64
    if bound * (5 * n * n + 200) * (1 + (bits / 350) ** 1.7) > MOST_WORK:
        raise TooLarge(
            f"the ellipsoid method would need up to {bound} steps with {bits}-bit numbers in "
            f'{n} dimensions. Use the method "simplex".'
        )
    return bits


def _log(number: Fraction) -> float:
    """The logarithm of a number that may be past the range of a float."""
    return log(number.numerator) - log(number.denominator)
