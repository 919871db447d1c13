"""One step of Fourier-Motzkin elimination, and the pruning that keeps a series of them small."""

from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from functools import reduce
from math import gcd, inf
from operator import and_
from typing import NamedTuple

from reference.geometry.constraints import Constraint, cancel

MOST_WAYS = 200


class Traced(NamedTuple):
    """A row, and its history: for each way to derive it, the inequalities used, as bits."""

    row: Constraint
    history: set[int]


def trace(rows: Iterable[Constraint]) -> list[Traced]:
    return [Traced(row, {0 if row.equation else 1 << i}) for i, row in enumerate(rows)]


def equation_for(system: list[Traced], column: int) -> Constraint | None:
    return next((row for row, _ in system if row.equation and row.a[column]), None)


def without(system: list[Traced], column: int, most: float = inf) -> Iterator[Traced]:
    """The rows that hold exactly where some value of the variable satisfies the system.

    With `most`, a pair that rests on more than so many inequalities is left out. Chernikov's
    rule is that after k pairings, a row that rests on more than k + 1 follows from the others.
    """
    if equation := equation_for(system, column):
        for row, history in system:
            if row is not equation:
                yield Traced(cancel(row, equation, column), history)
        return
    lowers = [each for each in system if each.row.a[column] < 0]
    uppers = [each for each in system if each.row.a[column] > 0]
    for upper, above in uppers:
        for lower, below in lowers:
            history = {u | v for u in above for v in below if (u | v).bit_count() <= most}
            if history:
                yield Traced(cancel(upper, lower, column), history)
    yield from (each for each in system if not each.row.a[column])


def pruned(system: Iterable[Traced]) -> list[Traced]:
    """Without rows that always hold, and with only the strongest of parallel inequalities.

    The survivor stands in for the others, so it inherits their histories.
    With its own alone, Chernikov's rule could later drop a row that is needed.
    """
    equations = []
    strongest: dict[tuple[int, ...], tuple[Fraction, Constraint, set[int]]] = {}
    for row, history in system:
        if row.absurd:
            return [Traced(row, history)]
        if not (scale := gcd(*row.a)):
            continue
        if row.equation:
            equations.append(Traced(row, history))
            continue
        direction, limit = tuple(entry // scale for entry in row.a), Fraction(row.b, scale)
        least, best, ways = strongest.get(direction, (limit, row, set()))
        ways |= history
        strongest[direction] = min(limit, least), row if limit < least else best, ways
    return equations + [Traced(row, _minimal(ways)) for _, row, ways in strongest.values()]


def _minimal(history: set[int]) -> set[int]:
    """Without the ways that use all that another does, and more."""
    if len(history) > MOST_WAYS:
        # What all the ways share is as safe a history as they are, and far quicker to pair.
        return {reduce(and_, history)}
    kept: set[int] = set()
    for way in sorted(history):
        if not any(other & way == other for other in kept):
            kept.add(way)
    return kept


def cheapest(system: list[Traced], columns: Collection[int]) -> int:
    """A variable that an equation gives, or else the one whose elimination adds fewest rows."""

    def growth(column: int) -> int:
        uppers = sum(row.a[column] > 0 for row, _ in system)
        lowers = sum(row.a[column] < 0 for row, _ in system)
        return uppers * lowers - uppers - lowers

    given = [column for column in columns if equation_for(system, column)]
    return given[0] if given else min(columns, key=growth)
