"""Tiny integer programs for sweeps. A seed must keep giving the same problems."""

from dataclasses import replace
from fractions import Fraction

from problem_bank.generators.seeded_random import SeededRandom
from problem_bank.generators.tiny import tiny_size
from problem_bank.generators.tiny_models import model_problem
from problem_bank.problem import Problem
from reference.answer import Answer
from reference.lp import LP, Sense, numbered
from reference.rationals import ONE, vector

_UNITS = vector(("1/2", "1/8", "1/8", "1/8", 10))


def tiny_integer_program(rng: SeededRandom, rows: int, cols: int, scales: bool = True) -> LP:
    """Max c.x with Ax <= b and x >= 0, or a covering program. It has a whole feasible point.

    Only finitely many whole points are as good as that one, so a search for the best ends.

    >>> lp = tiny_integer_program(SeededRandom(1), 2, 3)
    >>> lp.m <= 2, len(lp.integer) == lp.n <= 3
    (True, True)
    """
    if rng.one_in(4):
        return tiny_packing_or_covering(rng, rng.pick(("max", "min")), rows, cols, scales)
    m, n = tiny_size(rng, rows), tiny_size(rng, cols)
    point = rng.several(n, 0, 2)
    A = [rng.several(n, 1, 4), *(rng.several(n, -4, 4) for _ in range(m - 1))]
    if n <= 2 and rng.one_in(3):  # One variable is large, but there are still few whole points.
        j = rng.between(0, n - 1)
        point[j] = rng.between(10, 110)
        A[0] = [1 if k == j else rng.between(7, 15) for k in range(n)]
    b = [sum(a * x for a, x in zip(row, point)) + rng.between(0, 3) for row in A]
    if m > 2 and rng.one_in(5):  # An equation, as two rows.
        b[1] = sum(a * x for a, x in zip(A[1], point))
        A[2], b[2] = [-a for a in A[1]], -b[1]
    order = rng.sample(range(m), m)
    c = rng.several(n, *rng.pick(((1, 7), (-4, 7), (-5, 0))))
    lp = LP(sense="max", c=c, A=[A[i] for i in order], b=[b[i] for i in order], integer=range(n))
    return _in_other_units(rng, lp) if scales else lp


def tiny_packing_or_covering(
    rng: SeededRandom, sense: Sense, rows: int, cols: int, scales: bool = True
) -> LP:
    """Max c.x with Ax <= b, or min c.x with Ax >= b, where x, A >= 0 and b, c > 0."""
    m, n, largest = tiny_size(rng, rows), tiny_size(rng, cols), rng.pick((1, 3, 5))
    A = [rng.several(n, 0, largest) for _ in range(m)]
    for k in range(max(m, n)):  # No row or column is all zero.
        A[k % m][k % n] = rng.between(1, largest)
    lp = LP(
        sense=sense,
        c=rng.several(n, 1, rng.pick((1, 7))),
        A=A,
        relations="<=" if sense == "max" else ">=",
        b=rng.several(m, 1, 3 * largest - 2),
        integer=range(n),
    )
    return _in_other_units(rng, lp) if scales else lp


def _in_other_units(rng: SeededRandom, lp: LP) -> LP:
    """Sometimes the objective and the first row are scaled, so that values need not be whole."""
    cost_unit, row_unit = (rng.pick(_UNITS) if rng.one_in(odds) else ONE for odds in (2, 4))
    return lp.replace(
        c=[cost_unit * cost for cost in lp.c],
        A=[[row_unit * entry for entry in lp.A[0]], *lp.A[1:]],
        b=[row_unit * lp.b[0], *lp.b[1:]],
    )


def tiny_cover(rng: SeededRandom, rows: int, cols: int) -> Problem:
    """A set cover with a fractional optimum as its answer, and often with other optima.

    Each element is in at most f sets, and one is in f sets that all have the share 1/f. The costs
    follow from prices on the tight rows, so that the shares are optimal by complementary slackness.
    """
    m, n = tiny_size(rng, rows, 2), tiny_size(rng, cols, 3)
    f = min(rng.pick((2, 2, 3, 3, 4, 5)), max(n - 1, 1))
    order = rng.sample(range(n), n)
    shares = dict.fromkeys(order[:f], 1) | {j: rng.pick((0, 0, 1, f - 1, f)) for j in order[f:]}
    drawn = (rng.sample(range(n), rng.between(1, f)) for _ in range(6 * m))
    tight = [order[:f], *(row for row in drawn if sum(shares[j] for j in row) == f)][:m]
    x = [Fraction(shares[j] if any(j in row for row in tight) else 0, f) for j in range(n)]
    drawn = (rng.sample(range(n), f) for _ in range(m - len(tight)))
    holders = [*tight, *(row for row in drawn if sum(x[j] for j in row) >= 1)]
    holders = rng.sample(holders, len(holders))
    y = [rng.pick((1, 1, 2, 3)) if row in tight else 0 for row in holders]
    sets, costs = {}, {}
    for j, name in enumerate(numbered("set", n)):
        sets[name] = [i for i, row in enumerate(holders) if j in row]
        price = sum(y[i] for i in sets[name])
        costs[name] = price if x[j] else max(1, price + rng.pick((0, 0, 1, 9)))
    data = {"sets": sets, "universe": list(range(len(holders))), "costs": costs}
    answer = Answer("optimal", x=tuple(x), y=vector(y))
    return replace(model_problem("set-cover", data), expected=answer)
