"""The simplex tableau, in whole numbers.

It holds the dictionary  x_B = b - A x_N  of an LP with x >= 0, as integers over one common
denominator. Every entry is a determinant of the data (Bareiss), so each division in a pivot is
exact and no fraction is ever reduced. The public methods return the true values as fractions.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

from reference.lp import LP
from reference.rationals import ONE, ZERO, Vector, whole
from reference.simplex.basis import Basis


class Tableau(Basis):
    """The dictionary of the first basis, or of `basis`: a name or a number for each row.

    >>> lp = LP(sense="max", c=[1, 1], A=[[-1, 1], [1, 0], [0, 1]], b=[1, 3, 2])
    >>> print(*Tableau(lp, basis=["x2", "x4", "x1"]).point())
    1 2 0 2 0
    """

    def __init__(
        self, lp: LP, slacks_first: bool = False, basis: Sequence[int | str] | None = None
    ) -> None:
        super().__init__(lp, slacks_first)
        artificial_rows, slack, first = self.artificial_rows, self._slack, self._first_basis
        surplus_rows = [i for i in artificial_rows if i in slack]
        nonbasic = [*range(lp.n), *(slack[i] for i in surplus_rows)]
        self._column = {variable: k for k, variable in enumerate(nonbasic)}
        # Clearing a row's denominators rescales its basic variable; the units undo that.
        self._units = [1] * (self.real + len(artificial_rows))
        self._rows: list[list[int]] = []
        for i, flip in enumerate(self._flips):
            surplus = [Fraction(-flip) if k == i else ZERO for k in surplus_rows]
            row, self._units[first[i]] = whole([*lp.A[i], *surplus, lp.b[i]])
            self._rows.append([flip * entry for entry in row])
        self._denominator = 1
        costs, unit = whole([*lp.c, *[ZERO] * len(surplus_rows), ZERO])
        self._objectives = [[-lp.sign * cost for cost in costs]]
        self._objective_units = [unit]
        if artificial_rows:
            self._add_phase_one(artificial_rows)
        if basis is not None:
            self.move_to(basis)

    def _add_phase_one(self, rows: list[int]) -> None:
        units = [self._units[self.basis[i]] for i in rows]
        unit = lcm(*units)
        weighted = [[unit // own * a for a in self._rows[i]] for i, own in zip(rows, units)]
        self._objectives.append([-sum(column) for column in zip(*weighted)])
        self._objective_units.append(unit)

    @property
    def value(self) -> Fraction:
        return Fraction(self._objectives[-1][-1], self._denominator * self._objective_units[-1])

    def cost(self, variable: int) -> Fraction:
        if variable not in self._column:
            return ZERO
        entry = -self._objectives[-1][self._column[variable]] * self._units[variable]
        return Fraction(entry, self._denominator * self._objective_units[-1])

    def entry(self, row: int, variable: int) -> Fraction:
        if variable not in self._column:
            return ONE if variable == self.basis[row] else ZERO
        entry = self._rows[row][self._column[variable]] * self._units[variable]
        return Fraction(entry, self._denominator * self._units[self.basis[row]])

    def right(self, row: int) -> Fraction:
        return Fraction(self._rows[row][-1], self._denominator * self._units[self.basis[row]])

    def improving(self) -> list[int]:
        objective = self._objectives[-1]
        return [variable for variable in self.nonbasic if objective[self._column[variable]] < 0]

    def ratios(self, variable: int) -> dict[int, Fraction]:
        k, unit = self._column[variable], self._units[variable]
        return {i: Fraction(r[-1], r[k] * unit) for i, r in enumerate(self._rows) if r[k] > 0}

    def _exchange(self, row: int, entering: int) -> None:
        k = self._column.pop(entering)
        source, old = self._rows[row], self._denominator
        sign = 1 if source[k] > 0 else -1  # It keeps the denominator positive.
        source[:] = [sign * entry for entry in source]
        new = source[k]
        for target in (*self._rows, *self._objectives):
            if target is not source:
                factor = target[k]
                target[:] = [(a * new - factor * b) // old for a, b in zip(target, source)]
                target[k] = -sign * factor
        source[k], self._denominator = sign * old, new
        self._column[self.basis[row]] = k

    def keep(self, rows: list[int]) -> None:
        super().keep(rows)
        self._rows = [self._rows[row] for row in rows]

    def end_phase_one(self) -> None:
        super().end_phase_one()
        del self._objectives[1:], self._objective_units[1:]

    def multipliers(self) -> Vector:
        """y for the objective being maximised, read off the columns of the first basis."""
        return tuple(
            flip * (-int(self.phase == 1 and variable >= self.real) - self.cost(variable))
            for flip, variable in zip(self._flips, self._first_basis)
        )
