"""Tasks on a yes/no oracle: a point by making rows tight, and an optimum by bisection."""

import random
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from math import ceil, floor

from graders.kinds.arguments import Array, Callback
from graders.kinds.base import Case, Kind, with_lp
from graders.kinds.ellipsoid import RegionKind, with_region
from graders.kinds.judges.bisection import BisectionJudge, BisectionKey
from graders.kinds.judges.tightening import (
    Rows,
    TighteningJudge,
    can_be_tight,
    point_with_tight,
    with_tight,
)
from graders.kinds.seeds import random_of
from problem_bank import Problem
from reference import LP, convert
from reference.lp import Sense
from reference.rationals import ONE, ZERO, Vector, dot

LARGEST_FLOAT_ENTRY = 100
"""With larger entries in A, floats cannot safely tell whether rows are dependent."""
SPARE_CALLS = 8
"""Two for the ends, four for going on to a tenth of the accuracy, and two more."""
MOST_DIGITS = 10
"""No number in a bisection is over 10 to this power times the accuracy, so floats can do it."""


class Tightening(TighteningJudge, RegionKind[Vector | None]):
    """Find a point of a region, or return `None` if it is empty. The region is Ax <= b with x
    free, except that some of the m rows must hold as equations. Only the oracle knows which.

    `feasible(tight)` takes a list of row numbers, counted from 0, which may be empty. It says
    whether the region has a point at which all those rows are tight: `A[i].x = b[i]`. You may call
    it 2m + 2 times.

    Build a list that the oracle accepts, and to which no independent row can be added. Then every
    solution `x` of its equations is in the region, so return one. They may be dependent, and there
    may be fewer of them than variables. `None` counts only after `feasible([])` says `False`.
    """

    call = "tight_point(feasible, A, b)"
    method = "the oracle to make rows tight, one at a time"

    def example(self) -> str:
        return (
            "Let `A = [[1, 0], [1, 0], [0, 1]]` and `b = [5, 2, 3]`. The oracle says `True` to "
            "`feasible([])`, `False` to `feasible([0])`, and `True` to `feasible([1])` and "
            "`feasible([1, 2])`. Rows 1 and 2 give the result `[2, 3]`."
        )

    def cases(self, problem: Problem) -> Iterator[Case[Vector | None]]:
        if (lp := self.region_of(problem)) is None:
            return
        largest = max(abs(entry) for row in lp.A for entry in row)
        if self.settings.numbers != "fraction" and largest > LARGEST_FLOAT_ENTRY:
            return
        x = point_with_tight(lp, frozenset())
        if x is not None:
            rng = random_of(lp)
            rows = rng.sample(range(lp.m), lp.m)
            kept, x = _made_tight(lp, rows, x)
            equations = [i for i in rows if i in kept][: rng.randint(1, lp.n)]
            lp = with_tight(lp, frozenset(equations))
        arguments = {
            "feasible": Callback(partial(can_be_tight, lp), ("tight",), 2 * lp.m + 2),
            "A": Array(lp.A, (lp.m, lp.n)),
            "b": Array(lp.b, (lp.m,)),
            "m": lp.m,
            "n": lp.n,
        }
        yield Case(with_region(problem, lp), arguments, {"x": x or "empty"}, x)


def _made_tight(lp: LP, rows: list[int], x: Vector) -> tuple[Rows, Vector]:
    """The rows that are kept when they are tried in this order, and a point that has them tight."""
    kept: Rows = frozenset()
    for i in rows:
        if found := x if dot(lp.A[i], x) == lp.b[i] else point_with_tight(lp, kept | {i}):
            kept, x = kept | {i}, found
    return kept, x


class Bisection(BisectionJudge, Kind[BisectionKey]):
    call = "bisect_value(feasible, low, high, accuracy)"
    method = "bisection on the objective"

    def describe(self) -> str:
        goal, relation = ("largest", ">=") if self.sense == "max" else ("least", "<=")
        return (
            f"Find the {goal} value of c.x in an LP that you see only through an oracle. "
            f"`feasible(t)` says whether some feasible x has `c.x {relation} t`. If the LP has an "
            "optimum, it lies strictly between `low` and `high`.\n\n"
            'Return a number within `accuracy` of the optimum, or `"infeasible"` or `"unbounded"`. '
            "Your answer counts only if the oracle's replies prove it, so also ask about `low` and "
            "`high` themselves. You may call the oracle "
            f"k + {SPARE_CALLS} times, where k is log2((high - low) / accuracy), rounded up."
        )

    def example(self) -> str:
        at_low, at_high = (True, False) if self.sense == "max" else (False, True)
        return (
            "Let `low = 0`, `high = 8` and `accuracy = 1`, and let the optimum be 5.3. Then "
            f"`feasible(t)` is `{at_low}` for t = 0, 4 and 5, and `{at_high}` for t = 8 and 6. "
            "After these five calls, any result from `5` to `6` is right."
        )

    @property
    def sense(self) -> Sense:
        """The student never sees the LP, so the direction cannot differ from case to case."""
        return "max" if super().sense == "max" else "min"

    def cases(self, problem: Problem) -> Iterator[Case[BisectionKey]]:
        problem = with_lp(problem, lp := convert(problem.lp, self.form, self.sense).lp)
        best, rng = problem.answer, random_of(lp)
        value = best.value if best.status == "optimal" else None
        if abs(value or ZERO) > 10 ** (MOST_DIGITS - 1):
            return
        inside = Fraction(rng.randint(-50, 50)) if value is None else value
        accuracy = ONE if self.settings.numbers == "int" else _accuracy(inside, rng)
        low, high = _interval(inside, accuracy, rng)
        key = BisectionKey(lp.sign, best.status, value, low, high, accuracy)
        halvings = (int((high - low) / accuracy) - 1).bit_length()
        given = {"low": low, "high": high, "accuracy": accuracy}
        arguments = {"feasible": Callback(key.reaches, ("t",), halvings + SPARE_CALLS)} | given
        yield Case(
            problem, arguments, {"value": best.status if value is None else value}, key, given
        )


def _accuracy(value: Fraction, rng: random.Random) -> Fraction:
    """From 1 to 1e-4: no fixed accuracy suits all cases, and each is far above any epsilon."""
    accuracy = Fraction(1, 10 ** rng.randint(0, 4))
    while abs(value) > accuracy * 10 ** (MOST_DIGITS - 1):
        accuracy *= 10
    return accuracy


def _interval(value: Fraction, accuracy: Fraction, rng: random.Random) -> tuple[Fraction, Fraction]:
    """Multiples of the accuracy around the value, which may be next to an end or in the middle."""
    steps = 2 ** rng.randint(4, 22)
    steps += rng.choice([0, rng.randrange(steps), rng.randrange(steps)])
    below = rng.choice([0, steps, steps // 2, *(rng.randrange(steps) for _ in range(3))])
    first, last = ceil(value / accuracy) - 1 - below, floor(value / accuracy) + 1 + steps - below
    return first * accuracy, last * accuracy
