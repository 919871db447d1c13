"""How far a rounded answer may miss a condition. docs/marking.md gives the formula."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from reference.rationals import ONE, ZERO, Sparse, Vector, dot

MAX_REACH = Fraction(10**6)


class RowAllowance(NamedTuple):
    """For one linear condition. A vector with small entries gets less of it than the most."""

    least: Fraction
    """What any vector gets."""
    terms: Fraction
    """The size of the proven vector's terms, as far as they count at the full tolerance."""
    sizes: Sparse
    allowance: "Allowance"

    @property
    def usual(self) -> Fraction:
        return self.least + self.allowance.tolerance * self.terms

    def admits(self, miss: Fraction, entries: Vector) -> bool:
        if miss <= self.least:
            return True
        # Terms that cancel count only for their ninth digit, and only up to the data's reach.
        own = dot(self.sizes, [min(abs(entry), self.allowance.reach) for entry in entries])
        return miss <= self.least + self.allowance.tolerance * (min(own, self.terms) + own / 100)


@dataclass(frozen=True)
class Allowance:
    """The rooms for the conditions on one vector, given a `known` one that meets them exactly."""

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
        """A share of the right side and of the terms, and room for each entry to be a little off.

        That last is capped, or a huge coefficient would swamp the rest of its row.
        """
        sizes = {j: abs(entry) for j, entry in row.items()}
        terms, width, right = dot(sizes, self._sizes), sum(sizes.values(), ZERO), abs(right)
        scale = right + terms or self._unit * min(sizes.values(), default=ZERO)
        cap = scale * min(1000 * self.tolerance, Fraction(1, 100))
        least = self.tolerance * right + min(self.tolerance * width, cap)
        return RowAllowance(least, min(terms, 1000 * (right + width)), sizes, self)

    def row(self, row: Sparse, right: Fraction = ZERO) -> Fraction:
        """The room for a vector like the known one."""
        return self.room(row, right).usual

    @cached_property
    def entries(self) -> Vector:
        """For each entry's own sign."""
        return tuple(self.tolerance * (1 + size) for size in self._sizes)


def max_norm(entries: Iterable[Fraction]) -> Fraction:
    return max(map(abs, entries), default=ZERO)
