"""The worst case against the smoothed case: Klee-Minty cubes, plain and perturbed."""

from fractions import Fraction
from random import Random
from statistics import NormalDist

from reference.errors import InputError
from reference.lp import LP
from reference.rationals import Number, exact
from reference.simplex.records import Pivot
from reference.simplex.two_phase import steps


def klee_minty(n: int, noise: Number = 0, seed: int = 0) -> LP:
    """The cube on which the largest-coefficient rule visits all 2^n vertices.

    With `noise`, every entry of A gets a Gaussian error of that size relative to the largest entry
    in its row, and every entry of b relative to itself.

    >>> print(klee_minty(2))
    max 10 x1 + x2
      x1 <= 1
      20 x1 + x2 <= 100
      x1, x2 >= 0
    """
    if n < 1:
        raise InputError(f"a cube cannot have {n} dimensions. Give 1 or more.")
    random, size = Random(seed), exact(noise)

    def blur(entry: int, scale: int) -> Fraction:
        error = NormalDist().inv_cdf(random.random())
        return entry + size * scale * Fraction(round(1000 * error), 1000)

    A = [[2 * 10 ** (i - j) if j < i else int(j == i) for j in range(n)] for i in range(n)]
    return LP(
        sense="max",
        c=[10 ** (n - 1 - j) for j in range(n)],
        A=[[blur(entry, max(row)) for entry in row] for row in A],
        b=[blur(100**i, 100**i) for i in range(n)],
    )


def count_pivots(lp: LP, rule: str = "largest-coefficient", seed: int = 0) -> int:
    """How many pivots the rule chooses, over both phases.

    >>> count_pivots(klee_minty(4)), count_pivots(klee_minty(4), "largest-increase")
    (15, 1)
    """
    return sum(isinstance(step, Pivot) for step in steps(lp, rule=rule, seed=seed))
