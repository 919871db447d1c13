"""The revised simplex method: it keeps the inverse of the basis matrix B, and no dictionary."""

from fractions import Fraction
from functools import partial

from reference.lp import LP, SIGN
from reference.rationals import ONE, ZERO, Sparse, Vector, dense, dot
from reference.simplex.basis import Basis
from reference.simplex.two_phase import simplex_steps


class InverseBasis(Basis):
    """x_B = B^-1 b, the prices are y = c_B B^-1, and the reduced cost of x_j is c_j - y.A_j.

    >>> basis = InverseBasis(LP(sense="max", c=[3, 1], A=[[2, 1]], b=[4]))
    >>> basis.pivot(0, 0)
    >>> print(basis.right(0), *basis.multipliers(), basis.cost(1))
    2 3/2 -1/2
    """

    def __init__(self, lp: LP, slacks_first: bool = False) -> None:
        super().__init__(lp, slacks_first)
        self._columns: list[Sparse] = [
            *lp.columns,
            *({i: Fraction(SIGN[lp.relations[i]])} for i in self._slack),
            *({i: Fraction(self._flips[i])} for i in self.artificial_rows),
        ]
        self._inverse = [dense([i], [Fraction(flip)], lp.m) for i, flip in enumerate(self._flips)]
        self._y: Vector | None = None

    def _c(self, variable: int) -> Fraction:
        if self.phase == 1:
            return -ONE if variable >= self.real else ZERO
        return self.lp.sign * self.lp.c[variable] if variable < self.lp.n else ZERO

    def multipliers(self) -> Vector:
        if self._y is None:
            c_B = [self._c(variable) for variable in self.basis]
            self._y = tuple(dot(c_B, [row[k] for row in self._inverse]) for k in range(self.lp.m))
        return self._y

    @property
    def value(self) -> Fraction:
        return dot(self.multipliers(), self.lp.b)

    def cost(self, variable: int) -> Fraction:
        return self._c(variable) - dot(self._columns[variable], self.multipliers())

    def entry(self, row: int, variable: int) -> Fraction:
        return dot(self._columns[variable], self._inverse[row])

    def right(self, row: int) -> Fraction:
        return dot(self._inverse[row], self.lp.b)

    def inverse(self) -> tuple[Vector, ...]:
        return tuple(self._inverse)

    def _exchange(self, row: int, entering: int) -> None:
        """The row operations that make d = B^-1 A_j a unit vector also give the new inverse."""
        d = self.column(entering)
        source = tuple(entry / d[row] for entry in self._inverse[row])
        self._inverse = [
            tuple(a - factor * s if s else a for a, s in zip(target, source)) if factor else target
            for target, factor in zip(self._inverse, d)
        ]
        self._inverse[row], self._y = source, None

    def keep(self, rows: list[int]) -> None:
        super().keep(rows)
        self._inverse, self._y = [self._inverse[row] for row in rows], None

    def end_phase_one(self) -> None:
        super().end_phase_one()
        self._y = None


steps = partial(simplex_steps, InverseBasis)
