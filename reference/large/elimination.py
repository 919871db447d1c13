"""Sparse Gaussian elimination in integers, with pivots chosen to keep the rows short."""

from heapq import heapify, heappop, heappush
from math import gcd
from typing import NamedTuple

from reference.large.lifting import solve_dense

WholeRow = dict[int, int]
"""The nonzero entries of a row, a column or a vector, by index."""

DENSE = 24
"""When every remaining column has this many entries, Dixon's method is quicker than elimination."""


class Singular(Exception):
    """There is no unique solution. `pivots` has the (row, column) pairs of a nonsingular part."""

    def __init__(self, pivots: list[tuple[int, int]]) -> None:
        self.pivots = pivots


class ScaledVector(NamedTuple):
    """Numerators by column, over one positive denominator."""

    numerators: WholeRow
    denominator: int


def solve_system(rows: dict[int, WholeRow], right: WholeRow, columns: list[int]) -> ScaledVector:
    """Solve rows[i].x = right[i] for the given columns. This changes `rows` and `right`.

    >>> solve_system({0: {0: 2, 1: 1}, 1: {1: 3}}, {0: 1, 1: 1}, [0, 1])
    ScaledVector(numerators={0: 1, 1: 1}, denominator=3)
    """
    system, size = _System(rows, right, columns), len(columns)
    may_lift = square = len(rows) == size
    while pivot := system.choose():
        i, j = pivot
        if may_lift and len(rows[i]) >= DENSE and len(system.rows_using[j]) >= DENSE:
            if rest := solve_dense(rows, right, list(system.rows_using)):
                return system.substitute(*rest)
            may_lift = False
        system.eliminate(i, j)
    if not square or len(system.done) < size:
        raise Singular([(i, j) for i, j, _ in system.done])
    return system.substitute({}, 1)


class _System:
    """The rows still to be eliminated, and the triangle of those that are done."""

    def __init__(self, rows: dict[int, WholeRow], right: WholeRow, columns: list[int]) -> None:
        self.rows, self.right = rows, right
        self.rows_using: dict[int, set[int]] = {j: set() for j in columns}
        for i, row in rows.items():
            for j in row:
                self.rows_using[j].add(i)
        self.singles = [i for i, row in rows.items() if len(row) == 1]
        self.counts = [(len(rows_using), j) for j, rows_using in self.rows_using.items()]
        heapify(self.counts)
        self.done: list[tuple[int, int, WholeRow]] = []

    def choose(self) -> tuple[int, int] | None:
        """The next pivot: a row with one entry, or else the shortest row of the shortest column."""
        rows = self.rows
        while self.singles:
            if len(rows.get(i := self.singles.pop(), ())) == 1:
                return i, next(iter(rows[i]))
        while self.counts:
            count, j = heappop(self.counts)
            if count and count == len(self.rows_using.get(j, ())):  # Skip old counts.
                return min(self.rows_using[j], key=lambda i: len(rows[i])), j
        return None

    def eliminate(self, i: int, j: int) -> None:
        """Clear column j from every other row, by means of row i."""
        row, rows_using = self.rows.pop(i), self.rows_using
        self.done.append((i, j, row))
        rest = [(column, entry) for column, entry in row.items() if column != j]
        for other in rows_using.pop(j):
            if other != i:
                self._subtract(other, j, row[j], rest, self.right[i])
        for column, _ in rest:
            rows_using[column].discard(i)
            heappush(self.counts, (len(rows_using[column]), column))

    def _subtract(self, i: int, j: int, pivot: int, rest: list[tuple[int, int]], end: int) -> None:
        row = self.rows[i]
        entry = row.pop(j)
        if rest or end:
            common = gcd(pivot, entry) if pivot > 0 else -gcd(pivot, entry)
            keep, take = pivot // common, entry // common
            if keep != 1:
                row = {column: keep * old for column, old in row.items()}
            for column, entry in rest:
                if column not in row:
                    row[column] = -take * entry
                    self.rows_using[column].add(i)
                elif new := row[column] - take * entry:
                    row[column] = new
                else:
                    del row[column]
                    self.rows_using[column].remove(i)
            right = keep * self.right[i] - take * end
            # Without its common factor, a row is no larger than in Bareiss's method.
            if (common := gcd(right, *row.values())) > 1:
                row = {column: old // common for column, old in row.items()}
                right //= common
            self.rows[i], self.right[i] = row, right
        if len(row) == 1:
            self.singles.append(i)

    def substitute(self, numerators: WholeRow, denominator: int) -> ScaledVector:
        """Back substitution, from the columns that are known. Zeros are left out."""
        for i, j, row in reversed(self.done):
            top = self.right[i] * denominator
            for column, entry in row.items():
                if column in numerators:
                    top -= entry * numerators[column]
            if top:
                common = gcd(row[j], top) if row[j] > 0 else -gcd(row[j], top)
                if (factor := row[j] // common) != 1:
                    numerators = {column: factor * old for column, old in numerators.items()}
                    denominator *= factor
                numerators[j] = top // common
        return ScaledVector(numerators, denominator)
