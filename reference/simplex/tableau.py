"""The simplex tableau, in whole numbers.

It holds the dictionary  x_B = b - A x_N  of an LP with x >= 0, as integers over one common
denominator. Every entry is a determinant of the data (Bareiss), so each division in `pivot` is
exact and no fraction is ever reduced. The methods speak in true values.
"""

from fractions import Fraction
from math import lcm

from reference.lp import LP, SIGN
from reference.rationals import ONE, ZERO, Vector, whole


class Tableau:
    """Variables are numbered: the LP's own, a slack per inequality, then the artificials.

    The objective is always maximised: sign * c.x, or in phase 1 minus the sum of the artificials.
    """

    def __init__(self, lp: LP) -> None:
        self.lp = lp
        inequalities = [i for i, relation in enumerate(lp.relations) if relation != "="]
        slack = {i: lp.n + k for k, i in enumerate(inequalities)}
        self.real = lp.n + len(slack)
        """How many variables are not artificial."""
        # A row is negated where that makes its right side positive, or lets its slack be basic.
        self._flips = [-1 if (b, SIGN[r]) < (0, 0) else 1 for b, r in zip(lp.b, lp.relations)]
        stuck = [i for i in range(lp.m) if SIGN[lp.relations[i]] != self._flips[i]]
        first = slack | {i: self.real + k for k, i in enumerate(stuck)}
        self.basis = [first[i] for i in range(lp.m)]
        self._first_basis = tuple(self.basis)
        surplus_rows = [i for i in stuck if i in slack]
        nonbasic = [*range(lp.n), *(slack[i] for i in surplus_rows)]
        self._column = {variable: k for k, variable in enumerate(nonbasic)}
        # Clearing a row's denominators rescales its basic variable; the units undo that.
        self._units = [1] * (self.real + len(stuck))
        self._rows: list[list[int]] = []
        for i, flip in enumerate(self._flips):
            surplus = [Fraction(-flip) if k == i else ZERO for k in surplus_rows]
            row, self._units[first[i]] = whole([*lp.A[i], *surplus, lp.b[i]])
            self._rows.append([flip * entry for entry in row])
        self._denominator = 1
        costs, unit = whole([*lp.c, *[ZERO] * len(surplus_rows), ZERO])
        self._objectives = [[-lp.sign * cost for cost in costs]]
        self._objective_units = [unit]
        if stuck:
            self._add_phase_one(stuck)

    def _add_phase_one(self, stuck: list[int]) -> None:
        units = [self._units[self.basis[i]] for i in stuck]
        unit = lcm(*units)
        weighted = [[unit // own * a for a in self._rows[i]] for i, own in zip(stuck, units)]
        self._objectives.append([-sum(column) for column in zip(*weighted)])
        self._objective_units.append(unit)

    @property
    def phase(self) -> int:
        return 1 if len(self._objectives) == 2 else 2

    @property
    def nonbasic(self) -> list[int]:
        """The variables that may enter, in order. An artificial never comes back."""
        return sorted(variable for variable in self._column if variable < self.real)

    @property
    def value(self) -> Fraction:
        return Fraction(self._objectives[-1][-1], self._denominator * self._objective_units[-1])

    def cost(self, variable: int) -> Fraction:
        """The reduced cost: how fast the objective rises with the variable."""
        if variable not in self._column:
            return ZERO
        entry = -self._objectives[-1][self._column[variable]] * self._units[variable]
        return Fraction(entry, self._denominator * self._objective_units[-1])

    def entry(self, row: int, variable: int) -> Fraction:
        """How fast the row's basic variable falls as the given variable rises."""
        if variable not in self._column:
            return ONE if variable == self.basis[row] else ZERO
        entry = self._rows[row][self._column[variable]] * self._units[variable]
        return Fraction(entry, self._denominator * self._units[self.basis[row]])

    def right(self, row: int) -> Fraction:
        """The value of the row's basic variable."""
        return Fraction(self._rows[row][-1], self._denominator * self._units[self.basis[row]])

    def improving(self) -> list[int]:
        objective = self._objectives[-1]
        return [variable for variable in self.nonbasic if objective[self._column[variable]] < 0]

    def ratios(self, variable: int) -> dict[int, Fraction]:
        """The ratio test: how far each row that limits the variable lets it rise."""
        k, unit = self._column[variable], self._units[variable]
        return {i: Fraction(r[-1], r[k] * unit) for i, r in enumerate(self._rows) if r[k] > 0}

    def pivot(self, row: int, entering: int) -> None:
        """Swap the entering variable with the row's basic variable."""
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
        self._column[self.basis[row]], self.basis[row] = k, entering

    def drop(self, row: int) -> None:
        del self._rows[row], self.basis[row]

    def end_phase_one(self) -> None:
        del self._objectives[1:], self._objective_units[1:]

    def point(self) -> Vector:
        """The basic solution, over all variables but the artificials."""
        values = {variable: self.right(row) for row, variable in enumerate(self.basis)}
        return tuple(values.get(variable, ZERO) for variable in range(self.real))

    def edge(self, entering: int) -> Vector:
        """How `point` moves as the entering variable rises by one."""
        steps = {variable: -self.entry(row, entering) for row, variable in enumerate(self.basis)}
        steps[entering] = ONE
        return tuple(steps.get(variable, ZERO) for variable in range(self.real))

    def multipliers(self) -> Vector:
        """y for the objective being maximised, read off the columns of the first basis."""
        return tuple(
            flip * (-int(self.phase == 1 and variable >= self.real) - self.cost(variable))
            for flip, variable in zip(self._flips, self._first_basis)
        )
