"""What dictionaries and the revised method share: the variables, and a basis among them."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from itertools import count

from reference.errors import InputError, suggest
from reference.lp import LP, NONNEGATIVE, SIGN, distinct
from reference.rationals import ONE, Vector, dense, negated


class Basis(ABC):
    """An LP with x >= 0, seen from one basis. `basis` lists the basic variable of each row.

    Variables are numbered from 0: the LP's own, a slack per inequality, then the artificials.
    `slacks_first` changes only `index`, the order in which pivot rules see them.
    The objective is always maximised: sign * c.x, or in phase 1 minus the sum of the artificials.
    """

    def __init__(self, lp: LP, slacks_first: bool = False) -> None:
        if any(bound != NONNEGATIVE for bound in lp.bounds):
            raise InputError("a tableau needs x >= 0 as the only bounds. Use nonnegative(lp).lp.")
        self.lp, self.slacks_first = lp, slacks_first
        inequalities = [i for i, relation in enumerate(lp.relations) if relation != "="]
        self._slack = {i: lp.n + k for k, i in enumerate(inequalities)}
        self.real = lp.n + len(self._slack)
        """How many variables are not artificial."""
        # A row is negated where that makes its right side positive, or lets its slack be basic.
        self._flips = [-1 if (b, SIGN[r]) < (0, 0) else 1 for b, r in zip(lp.b, lp.relations)]
        self.artificial_rows = [i for i in range(lp.m) if SIGN[lp.relations[i]] != self._flips[i]]
        """The rows that need an artificial variable."""
        first = self._slack | {i: self.real + k for k, i in enumerate(self.artificial_rows)}
        self.basis = [first[i] for i in range(lp.m)]
        self._first_basis = tuple(self.basis)
        self.phase = 1 if self.artificial_rows else 2
        self.stalled = False
        """Whether the last pivot left the point where it was."""
        self.anchor = tuple(self.basis)
        """The basis whose rows the lexicographic rule perturbs, by e, e^2, e^3, ..."""

    @property
    @abstractmethod
    def value(self) -> Fraction:
        """The objective that is being maximised, without the LP's offset."""

    @abstractmethod
    def cost(self, variable: int) -> Fraction:
        """The reduced cost: how fast the objective rises with the variable."""

    @abstractmethod
    def entry(self, row: int, variable: int) -> Fraction:
        """How fast the row's basic variable falls as the given variable rises."""

    @abstractmethod
    def right(self, row: int) -> Fraction:
        """The value of the row's basic variable."""

    @abstractmethod
    def multipliers(self) -> Vector:
        """y for the objective being maximised, with an entry per row of the LP."""

    @abstractmethod
    def _exchange(self, row: int, entering: int) -> None:
        """The arithmetic of a pivot. `basis` is still the old one."""

    @cached_property
    def names(self) -> tuple[str, ...]:
        """After variables x1 and x2, the slacks are x3, x4, ... Row 1's artificial is a1."""
        own = self.lp.variables
        unused = (f"x{k}" for k in count(self.lp.n + 1) if f"x{k}" not in own)
        slacks = [next(unused) for _ in self._slack]
        return tuple(distinct([*own, *slacks, *(f"a{i + 1}" for i in self.artificial_rows)]))

    def variable(self, name: str) -> int:
        if name not in self.names:
            raise InputError(f'there is no variable "{name}". {suggest(name, self.names)}')
        return self.names.index(name)

    def index(self, variable: int) -> int:
        """The variable's place in the order that "lowest index" refers to."""
        moved = self.slacks_first and variable < self.real
        return (variable - self.lp.n) % self.real if moved else variable

    @property
    def nonbasic(self) -> list[int]:
        """The variables that may enter, by index. An artificial never comes back."""
        return sorted(set(range(self.real)).difference(self.basis), key=self.index)

    @property
    def feasible(self) -> bool:
        return all(self.right(row) >= 0 for row in range(len(self.basis)))

    def inverse(self) -> tuple[Vector, ...] | None:
        """The inverse of the basis matrix, for a method that works from it."""
        return None

    def improving(self) -> list[int]:
        return [variable for variable in self.nonbasic if self.cost(variable) > 0]

    def column(self, variable: int) -> Vector:
        return tuple(self.entry(row, variable) for row in range(len(self.basis)))

    def ratios(self, variable: int) -> dict[int, Fraction]:
        """The ratio test: how far each row that limits the variable lets it rise."""
        return {i: self.right(i) / a for i, a in enumerate(self.column(variable)) if a > 0}

    def pivot(self, row: int, entering: int) -> None:
        """Swap the entering variable with the row's basic variable. Their entry must not be 0."""
        self.stalled = not self.right(row)
        self._exchange(row, entering)
        self.basis[row] = entering

    def keep(self, rows: list[int]) -> None:
        """Keep only these rows, in this order."""
        self.basis = [self.basis[row] for row in rows]

    def drop(self, row: int) -> None:
        self.keep([other for other in range(len(self.basis)) if other != row])

    def end_phase_one(self) -> None:
        self.phase, self.stalled, self.anchor = 2, False, tuple(self.basis)

    def move_to(self, basis: Sequence[int | str]) -> None:
        """Go to phase 2 at the basis, feasible or not, with the rows in the order given."""
        wanted = [self.variable(each) if isinstance(each, str) else each for each in basis]
        if len(set(wanted)) < len(wanted) or not all(0 <= j < self.real for j in wanted):
            raise InputError("a basis lists variables and slacks of the LP, each of them once.")
        for j in [j for j in wanted if j not in self.basis]:
            rows = [i for i, a in enumerate(self.column(j)) if a and self.basis[i] not in wanted]
            if not rows:
                raise InputError(f"not a basis: the column of {self.names[j]} depends on the rest.")
            self.pivot(rows[0], j)
        for row, j in enumerate(self.basis):
            if j not in wanted and any(self.entry(row, k) for k in range(self.real)):
                raise InputError("not a basis: give one variable for each independent row.")
            if j not in wanted and self.right(row):
                raise InputError("there is no basis: the equations contradict each other.")
        self.keep([self.basis.index(j) for j in wanted])
        self.end_phase_one()

    def point(self) -> Vector:
        """The basic solution, over all variables but the artificials."""
        return dense(self.basis, map(self.right, range(len(self.basis))), self.real)

    def edge(self, entering: int) -> Vector:
        """How `point` moves as the entering variable rises by one."""
        return dense([*self.basis, entering], [*negated(self.column(entering)), ONE], self.real)
