"""Reading an LP whose numbers are rounded floats as the LP that was meant."""

from collections.abc import Iterator
from fractions import Fraction

from graders.kinds.judges.regions import boxed
from reference import LP, solve
from reference.rationals import ONE, ZERO, Sparse, dense, sparse
from reference.tolerance import max_norm

MAX_DENOMINATOR = 10**4
"""Of a simple fraction. Any other number may have been rounded."""
NOISE = Fraction(1, 10**8)
"""The relative error of a number that is given to nine digits."""
RESIDUE = Fraction(1, 10**13)
"""An entry this much smaller than the largest in its row is what rounding left of 0."""
WIDENING = 100


def is_rounded(lp: LP) -> bool:
    return not all(map(_is_simple, _numbers(lp)))


def unscaled(lp: LP, size: int) -> LP:
    """Scale the objective and each row so that simple fractions show, and restore those.

    The entries of the first `size` variables decide the scale of a row.

    >>> root = 5**0.5
    >>> print(unscaled(LP(sense="max", c=[1, 1], A=[[1 / root, 2 / root]], b=[3 / root]), 2))
    max x1 + x2
      x1 + 2 x2 <= 3
      x1, x2 >= 0
    """
    costs, _ = _unscaled_row(sparse(lp.c), ZERO, lp.n)
    rows = [_unscaled_row(row, b, size) for row, b in zip(lp.rows, lp.b)]
    return lp.replace(
        c=dense(costs, costs.values(), lp.n),
        A=[row for row, _ in rows],
        b=[b for _, b in rows],
        bounds=[[end and _simple(end) for end in bound] for bound in lp.bounds],
    )


def without_noise(lp: LP) -> LP:
    """Replace each number by a simple fraction, if one agrees with it to eight decimal places."""

    def simple(number: Fraction) -> Fraction:
        return _simple(number, least_size=ONE)

    return lp.replace(
        c=map(simple, lp.c),
        A=[{j: simple(entry) for j, entry in row.items()} for row in lp.rows],
        b=map(simple, lp.b),
        bounds=[[end and simple(end) for end in bound] for bound in lp.bounds],
    )


def within_reach(lp: LP, size: int, scale: Fraction) -> LP:
    """The LP with its first `size` variables in a box, outside which it gains only by rounding.

    Far enough along a flat face, an error of 1e-16 in a row outweighs the data. An LP that really
    is unbounded or infeasible has no such box, and is returned as it is.
    """
    inner = solve(boxed(lp, size, WIDENING * scale)).value
    for power in range(2, 6):
        reach = WIDENING**power * scale
        outer = solve(box := boxed(lp, size, reach)).value
        flat = NOISE / 10 * max_norm(lp.c) * reach
        if inner is not None and outer is not None and abs(outer - inner) <= flat:
            return box
        inner = outer
    return lp


def _unscaled_row(row: Sparse, b: Fraction, size: int) -> tuple[Sparse, Fraction]:
    largest = max_norm(row.values())
    kept = {j: entry for j, entry in row.items() if abs(entry) > RESIDUE * largest}
    deciding = [abs(entry) for j, entry in kept.items() if j < size]
    unit = ONE if all(map(_is_simple, deciding)) else min(deciding)
    return {j: _simple(entry / unit) for j, entry in kept.items()}, _simple(b / unit)


def _simple(number: Fraction, least_size: Fraction = ZERO) -> Fraction:
    near = number.limit_denominator(MAX_DENOMINATOR)
    return near if abs(near - number) <= NOISE * max(least_size, abs(number)) else number


def _is_simple(number: Fraction) -> bool:
    return number.denominator <= MAX_DENOMINATOR


def _numbers(lp: LP) -> Iterator[Fraction]:
    yield from (*lp.c, *lp.b)
    yield from (entry for row in lp.rows for entry in row.values())
    yield from (end for bound in lp.bounds for end in bound if end)
