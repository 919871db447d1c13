"""How far a rounded answer may miss a condition. docs/marking.md gives the formula."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from reference.rationals import ONE, ZERO, Sparse, Vector, dot

MAX_REACH = Fraction(10**6)


class RowAllowance(NamedTuple):
    """The error allowed in one linear condition. It grows with the student's numbers."""

    least: Fraction
    """The error allowed whatever the size of the student's numbers."""
    terms: Fraction
    """The sum of the sizes of the terms at the proven answer, up to a cap."""
    sizes: Sparse
    allowance: "Allowance"

    @property
    def usual(self) -> Fraction:
        return self.least + self.allowance.tolerance * self.terms

    def admits(self, miss: Fraction, entries: Vector) -> bool:
        if miss <= self.least:
            return True
        # Larger terms than the proven answer's count for only 1%, and entries are capped.
        own = dot(self.sizes, [min(abs(entry), self.allowance.reach) for entry in entries])
        return miss <= self.least + self.allowance.tolerance * (min(own, self.terms) + own / 100)


@dataclass(frozen=True)
class Allowance:
    """The errors allowed in one vector. `known` is a vector that is exactly right."""

    known: Vector
    tolerance: Fraction
    data: tuple[Fraction, ...] = ()
    """Numbers of the problem that tell how large another right vector may be."""

    @cached_property
    def _sizes(self) -> Vector:
        return tuple(map(abs, self.known))

    @cached_property
    def reach(self) -> Fraction:
        return max(max_norm(self.known), min(10 * max_norm(self.data), MAX_REACH))

    @cached_property
    def _unit(self) -> Fraction:
        return min(ONE, max_norm(self.known) or ONE)

    def room(self, row: Sparse, right: Fraction = ZERO) -> RowAllowance:
        """The error allowed in row.x = right: a share of `right`, the terms and the coefficients.

        The last share is capped, so that one huge coefficient cannot hide other errors.
        """
        sizes = {j: abs(entry) for j, entry in row.items()}
        terms, width, right = dot(sizes, self._sizes), sum(sizes.values(), ZERO), abs(right)
        scale = right + terms or self._unit * min(sizes.values(), default=ZERO)
        cap = scale * min(1000 * self.tolerance, Fraction(1, 100))
        least = self.tolerance * right + min(self.tolerance * width, cap)
        return RowAllowance(least, min(terms, 1000 * (right + width)), sizes, self)

    def row(self, row: Sparse) -> Fraction:
        """The error allowed in this row for a vector of the same size as the known one."""
        return self.room(row).usual

    @cached_property
    def entries(self) -> Vector:
        """How far each entry may be on the wrong side of 0."""
        return tuple(self.tolerance * (1 + size) for size in self._sizes)


def max_norm(entries: Iterable[Fraction]) -> Fraction:
    return max(map(abs, entries), default=ZERO)
