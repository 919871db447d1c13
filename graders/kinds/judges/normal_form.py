"""A normal form of an LP, which is the same however the LP was written.

The objective is maximised. Each row is a range, with largest entry 1 in size. Slacks are gone,
split variables are whole again, parallel rows are one, and a row in one variable is a bound.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import combinations

from reference.lp import FREE, LP, Bound
from reference.rationals import ONE, ZERO

Entries = dict[int, Fraction]


@dataclass
class Range:
    entries: Entries
    limits: Bound
    sources: list[int]
    """The rows of the LP that it stands for."""


class NormalForm:
    """Variables keep their columns in the LP as keys."""

    def __init__(self, lp: LP, tolerance: Fraction) -> None:
        self.lp, self.tolerance = lp, tolerance
        self.costs = {j: lp.sign * cost for j, cost in enumerate(lp.c)}
        self.bounds = dict(enumerate(lp.bounds))
        self.rows = [
            Range(dict(row), Bound(None if sign == "<=" else b, None if sign == ">=" else b), [i])
            for i, (row, sign, b) in enumerate(zip(lp.rows, lp.relations, lp.b))
        ]
        while True:
            before = len(self.rows), len(self.costs)
            self._drop_slacks()
            self._tidy_rows()
            self._join_rows()
            self._join_columns()
            if before == (len(self.rows), len(self.costs)):
                return

    @property
    def trivial(self) -> bool:
        """Whether no row has two variables, so that the task would be too easy."""
        return not any(row.entries for row in self.rows)

    def close(self, first: Fraction, second: Fraction, size: Fraction = ZERO) -> bool:
        """Equal apart from rounding. `size` is the size of any terms that were added up."""
        if first == second:
            return True
        return abs(first - second) <= self.tolerance * (abs(first) + size + Fraction(1, 100))

    def _is_empty(self, limits: Bound) -> bool:
        return limits.empty and not self.close(limits.lower or ZERO, limits.upper or ZERO)

    def _drop_slacks(self) -> None:
        """A variable without cost, in one row at most, only widens that row."""
        for j in [j for j, cost in self.costs.items() if not cost]:
            rows = [row for row in self.rows if j in row.entries]
            intervals = [self.bounds[j], *(row.limits for row in rows)]
            if len(rows) < 2 and not any(map(self._is_empty, intervals)):
                for row in rows:
                    row.limits = added(row.limits, scaled(self.bounds[j], -row.entries.pop(j)))
                del self.costs[j], self.bounds[j]

    def _tidy_rows(self) -> None:
        kept = []
        for row in self.rows:
            if size := max(map(abs, row.entries.values()), default=ZERO):
                noise = size * self.tolerance / 10**6
                row.entries = {j: x / size for j, x in row.entries.items() if abs(x) > noise}
                row.limits = scaled(row.limits, 1 / size)
            if len(row.entries) == 1:
                [(j, sign)] = row.entries.items()
                self.bounds[j] = _common(self.bounds[j], scaled(row.limits, sign))
            elif not row.entries:
                if self._is_empty(_common(row.limits, Bound(ZERO, ZERO))):
                    kept.append(Range({}, Bound(None, Fraction(-1)), row.sources))
            elif row.limits != FREE:
                kept.append(row)
        self.rows = kept

    def _join_rows(self) -> None:
        kept: list[Range] = []
        for row in self.rows:
            for other in kept:
                if sign := self._parallel(other.entries, row.entries):
                    other.limits = _common(other.limits, scaled(row.limits, sign))
                    other.sources += row.sources
                    break
            else:
                kept.append(row)
        self.rows = kept

    def _join_columns(self) -> None:
        """Merge two variables that occur only as their sum, or their difference."""
        columns = {
            j: {i: row.entries[j] for i, row in enumerate(self.rows) if j in row.entries} | {-1: c}
            for j, c in self.costs.items()
        }
        for j, k in combinations(columns, 2):
            if not (j in self.costs and k in self.costs):
                continue
            sign = self._parallel(columns[j], columns[k])
            if sign and not (self._is_empty(self.bounds[j]) or self._is_empty(self.bounds[k])):
                self.bounds[j] = added(self.bounds[j], scaled(self.bounds.pop(k), sign))
                del self.costs[k]
                for row in self.rows:
                    row.entries.pop(k, None)

    def _parallel(self, first: Entries, second: Entries) -> int:
        """1 if they are equal, -1 if they are opposite, and otherwise 0."""
        if first.keys() == second.keys():
            for sign in (1, -1):
                if all(self.close(entry, sign * second[j]) for j, entry in first.items()):
                    return sign
        return 0


@lru_cache(maxsize=4096)
def known_form(lp: LP, tolerance: Fraction) -> NormalForm:
    """For an LP of ours, which is compared with many answers."""
    return NormalForm(lp, tolerance)


def simplified(lp: LP, tolerance: Fraction) -> LP:
    """The normal form as an LP, with parallel columns joined at any scale."""
    sizes = [max(map(abs, [cost, *x.values()])) or ONE for cost, x in zip(lp.c, lp.columns)]
    unit_columns = lp.replace(
        c=[cost / size for cost, size in zip(lp.c, sizes)],
        A=[{j: entry / sizes[j] for j, entry in row.items()} for row in lp.rows],
        bounds=map(scaled, lp.bounds, sizes),
    )
    form = NormalForm(unit_columns, tolerance)
    rows = [
        ([row.entries.get(j, ZERO) for j in form.costs], relation, end)
        for row in form.rows
        for relation, end in zip((">=", "<="), row.limits)
        if end is not None
    ]
    return LP(
        sense="max",
        c=form.costs.values(),
        A=[entries for entries, _, _ in rows],
        relations=[relation for _, relation, _ in rows],
        b=[end for _, _, end in rows],
        bounds=form.bounds.values(),
    )


def scaled(bound: Bound, factor: Fraction | int) -> Bound:
    ends = [None if end is None else end * factor for end in bound]
    return Bound(*(ends if factor > 0 else reversed(ends)))


def added(first: Bound, second: Bound) -> Bound:
    return Bound(*(None if p is None or q is None else p + q for p, q in zip(first, second)))


def _common(first: Bound, second: Bound) -> Bound:
    lowers, uppers = ([end for end in ends if end is not None] for ends in zip(first, second))
    return Bound(max(lowers, default=None), min(uppers, default=None))
