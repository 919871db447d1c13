"""An LP in integers, and a basis of it.

Variable j < n is x[j], and variable n + i is the left side of row i, so a row is just one more
variable with bounds. Only the basic columns of the tight rows ever need to be eliminated.
"""

from dataclasses import dataclass
from fractions import Fraction
from math import lcm

from reference.large.elimination import ScaledVector, Singular, WholeRow, solve_system
from reference.lp import LP
from reference.rationals import ONE, Vector, whole


@dataclass(frozen=True)
class Guess:
    """The basis to start from. Any guess works; a poor one only needs more pivots."""

    basic: frozenset[int] = frozenset()
    at_upper: frozenset[int] = frozenset()
    entering: int | None = None
    weights: Vector = ()
    """The cost in phase 1 of violating each row by 1. Empty means that every cost is 1."""


class BoundedBasis:
    """A basis for min costs.x. Row i is scaled by `scales[i]`, and variables by `unit`."""

    def __init__(self, lp: LP, guess: Guess) -> None:
        self.n, self.weights = lp.n, guess.weights or (ONE,) * lp.m
        self.rows: list[WholeRow] = []
        self.columns: list[WholeRow] = [{} for _ in lp.c]
        self.scales: list[int] = []
        ends: list[tuple[Fraction | None, Fraction | None]] = list(lp.bounds)
        for i, (row, relation, b) in enumerate(zip(lp.rows, lp.relations, lp.b)):
            entries, scale = whole([*row.values(), b])
            end = Fraction(entries.pop())
            ends.append((None if relation == "<=" else end, None if relation == ">=" else end))
            self.scales.append(scale)
            self.rows.append(dict(zip(row, entries)))
            for j, entry in zip(row, entries):
                self.columns[j][i] = entry
        self.unit = lcm(*(end.denominator for pair in lp.bounds for end in pair if end is not None))
        self.lower = [self._whole(end) for end, _ in ends]
        self.upper = [self._whole(end) for _, end in ends]
        costs, self.cost_scale = whole(lp.c)
        self.costs = {j: -lp.sign * cost for j, cost in enumerate(costs) if cost}
        self.nonbasic: WholeRow = {}
        """The nonbasic variables, with their values."""
        for k in range(len(ends)):
            if k not in guess.basic:
                self._make_nonbasic(k, k in guess.at_upper)

    def _whole(self, end: Fraction | None) -> int | None:
        return None if end is None else end.numerator * (self.unit // end.denominator)

    def _make_nonbasic(self, k: int, at_upper: bool) -> None:
        """Make k nonbasic: at the bound asked for, or else at its other one, or else at 0."""
        first, second = self.lower[k], self.upper[k]
        if at_upper:
            first, second = second, first
        self.nonbasic[k] = first if first is not None else second or 0

    def _kernel(self) -> tuple[list[int], list[int]]:
        """The tight rows and the basic columns."""
        n, nonbasic = self.n, self.nonbasic
        return [k - n for k in nonbasic if k >= n], [j for j in range(n) if j not in nonbasic]

    def point(self) -> tuple[list[int], int]:
        """The basic solution, after slacks have replaced any columns that make it singular."""
        try:
            return self.extend(self.nonbasic)
        except Singular as singular:
            tight, basic = self._kernel()
            for i in set(tight) - {i for i, _ in singular.pivots}:
                del self.nonbasic[self.n + i]
            for j in set(basic) - {j for _, j in singular.pivots}:
                self._make_nonbasic(j, at_upper=False)
            return self.extend(self.nonbasic)

    def extend(self, given: WholeRow) -> tuple[list[int], int]:
        """All variables, as numerators and a denominator. Nonbasic ones are as given, or 0."""
        n, nonbasic, (tight, basic) = self.n, self.nonbasic, self._kernel()
        known = {j: value for j, value in given.items() if value and j < n}
        left = _combine(self.columns, known, len(self.rows))
        numerators, denominator = solve_system(
            {i: {j: a for j, a in self.rows[i].items() if j not in nonbasic} for i in tight},
            {i: given.get(n + i, 0) - left[i] for i in tight},
            basic,
        )
        numerators |= {j: value * denominator for j, value in known.items()}
        x = [numerators.get(j, 0) for j in range(n)]
        return x + _combine(self.columns, numerators, len(self.rows)), denominator

    def multipliers(self, costs: WholeRow) -> ScaledVector:
        """The y, by row, that gives every basic variable a reduced cost of 0."""
        n, nonbasic, (tight, basic) = self.n, self.nonbasic, self._kernel()
        known = {k - n: -cost for k, cost in costs.items() if k >= n}
        left = _combine(self.rows, known, n)
        numerators, denominator = solve_system(
            {j: {i: a for i, a in self.columns[j].items() if n + i in nonbasic} for j in basic},
            {j: costs.get(j, 0) - left[j] for j in basic},
            tight,
        )
        numerators |= {i: value * denominator for i, value in known.items()}
        return ScaledVector(numerators, denominator)

    def improving(self, costs: WholeRow, y: ScaledVector) -> WholeRow:
        """The reduced cost of each nonbasic variable that can move to improve the objective."""
        n, priced, found = self.n, _combine(self.rows, y.numerators, self.n), {}
        for k, value in self.nonbasic.items():
            if k < n:
                reduced = costs.get(k, 0) * y.denominator - priced[k]
            else:
                reduced = y.numerators.get(k - n, 0) * self.scales[k - n]
            if reduced and value != (self.upper if reduced < 0 else self.lower)[k]:
                found[k] = reduced
        return found

    def violations(self, values: list[int], denominator: int) -> WholeRow:
        """The costs of phase 1, which minimises the total violation of the rows and bounds."""
        signs = {}
        for k, (value, lower, upper) in enumerate(zip(values, self.lower, self.upper)):
            if lower is not None and value < lower * denominator:
                signs[k] = -1
            elif upper is not None and value > upper * denominator:
                signs[k] = 1
        n = self.n
        weights, _ = whole(
            [self.weights[k - n] / self.scales[k - n] if k >= n else ONE for k in signs]
        )
        return {k: sign * weight for (k, sign), weight in zip(signs.items(), weights)}


def _combine(lines: list[WholeRow], weights: WholeRow, size: int) -> list[int]:
    """The weighted sum of some rows, or of some columns."""
    total = [0] * size
    for index, weight in weights.items():
        for place, entry in lines[index].items():
            total[place] += entry * weight
    return total
