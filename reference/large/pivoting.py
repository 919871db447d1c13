"""The revised simplex method with bounds, exact, from any basis at all."""

from fractions import Fraction
from random import Random

from reference.answer import Answer
from reference.large.basis import BoundedBasis, Guess
from reference.large.elimination import ScaledVector, WholeRow
from reference.lp import LP
from reference.rationals import ZERO, Vector


def solve_from(lp: LP, guess: Guess) -> Answer:
    """Minimise the violations while there are any, and then the objective.

    >>> lp = LP(sense="max", c=[1, 1], A=[[1, 2]], b=[4], bounds=[(0, 3), (0, None)])
    >>> print(*solve_from(lp, Guess()).x)
    3 1/2
    """
    if any(bound.empty for bound in lp.bounds):
        return Answer("infeasible", y=(ZERO,) * lp.m)
    basis, ties = BoundedBasis(lp, guess), TieBreaker()
    values, denominator = basis.point()
    hint = guess.entering
    while True:
        violations = basis.violations(values, denominator)
        costs = violations or basis.costs
        y = basis.multipliers(costs)
        if not (improving := basis.improving(costs, y)):
            break
        entering = hint if hint in improving else max(improving, key=lambda k: abs(improving[k]))
        hint = None
        rates, _ = basis.extend({entering: 1 if improving[entering] < 0 else -1})
        step, stops = ratio_test(basis, values, denominator, rates, violations)
        if not stops:  # Never in phase 1, where some violation shrinks until it is gone.
            x = _fractions(values[: lp.n], denominator * basis.unit)
            return Answer("unbounded", x=x, ray=_fractions(rates[: lp.n], abs(rates[entering])))
        leaving = ties.leaving(basis, rates, entering, step, stops)
        del basis.nonbasic[entering]
        basis.nonbasic[leaving] = stops[leaving]
        if step:
            values, denominator = basis.point()
    if violations:
        return Answer("infeasible", y=_prices(basis, y, -1))
    x = _fractions(values[: lp.n], denominator * basis.unit)
    return Answer("optimal", x, _prices(basis, y, -lp.sign * basis.cost_scale), lp.objective(x))


def ratio_test(
    basis: BoundedBasis, values: list[int], denominator: int, rates: list[int], violations: WholeRow
) -> tuple[int, WholeRow]:
    """The step's numerator, and the variables that first meet a bound, each with that bound."""
    least, fastest = 0, 0
    stops: WholeRow = {}
    for k, rate in enumerate(rates):
        if not rate or violations.get(k, 0) * rate > 0:
            continue
        end = (basis.upper if (rate > 0) != (k in violations) else basis.lower)[k]
        if end is not None:
            room = abs(end * denominator - values[k])
            difference = room * fastest - least * abs(rate)
            if difference < 0 or not stops:
                least, fastest, stops = room, abs(rate), {k: end}
            elif difference == 0:
                stops[k] = end
    return least, stops


class TieBreaker:
    """Chooses the leaving variable as if each one at a bound were a random epsilon inside it.

    The objective then falls by a multiple of epsilon in a degenerate pivot, so no basis returns.
    Bland's rule would promise the same, but stalls for far longer.
    """

    def __init__(self) -> None:
        self.random = Random(0)
        self.margins: dict[int, Fraction] = {}

    def leaving(
        self, basis: BoundedBasis, rates: list[int], entering: int, step: int, stops: WholeRow
    ) -> int:
        margins = self.margins
        # A fixed variable cannot be perturbed. Let it leave: it never enters again.
        fixed = [k for k in stops if basis.lower[k] == basis.upper[k]]
        if step or fixed:
            margins.clear()
            return min(fixed or stops)
        for k in stops:
            margins[k] = margins.get(k) or Fraction(self.random.randrange(2**60, 2**61))
        leaving = min(stops, key=lambda k: margins[k] / abs(rates[k]))
        length = margins.pop(leaving) / abs(rates[leaving])
        for k in margins:
            if rates[k]:
                margins[k] += length * (-abs(rates[k]) if k in stops else abs(rates[k]))
        margins[entering] = length * abs(rates[entering])
        return leaving


def _fractions(numerators: list[int], denominator: int) -> Vector:
    return tuple(Fraction(top, denominator) if top else ZERO for top in numerators)


def _prices(basis: BoundedBasis, y: ScaledVector, divisor: int) -> Vector:
    numerators = [y.numerators.get(i, 0) * scale for i, scale in enumerate(basis.scales)]
    return _fractions(numerators, y.denominator * divisor)
