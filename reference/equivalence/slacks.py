"""An LP without its variables: only the slacks of its inequalities, and how they are related.

Shifting, scaling or substituting variables, and adding equations to other rows, leave these
relations as they are. Some slacks serve as coordinates, and the others are written in them.
"""

from collections.abc import Sequence
from copy import copy
from fractions import Fraction

from reference.answer import Status
from reference.errors import LpgradeError
from reference.lp import LP
from reference.rationals import ONE, ZERO, Vector, unit_vector

Entry = Fraction | float
Affine = Sequence[Entry]
"""A coefficient for each coordinate, and then a constant."""
_RESIDUE = 1e-4
"""An entry that is given as less than this share of the noise in the largest one is taken for 0."""


class Undecided(LpgradeError):
    """Two LPs could be shown neither equivalent nor different."""


class Budget:
    """Work that is left, in operations on floats. It counts no time, so every run ends alike."""

    def __init__(self, operations: int) -> None:
        self._left = operations

    def spend(self, operations: int) -> None:
        self._left -= operations
        if self._left < 0:
            raise Undecided("comparing the two LPs takes too long.")


class Slacks:
    """Maximise `objective`, with each of `coordinates` and of `rows` at least 0.

    Slacks are known by numbers. With `noise` at 0 all is exact. Otherwise the entries are floats,
    and a sum counts as 0 if it is at most `noise` times its terms.
    """

    def __init__(self, lp: LP, noise: float, budget: Budget) -> None:
        self.noise, self.budget = noise, budget
        self.has_free_gain = False
        """Whether the objective changes along a line that no row limits. It is then left at 0."""
        budget.spend(100 * (lp.m + lp.n) * lp.n)
        limits = _limits(lp)
        rows = [*(row for row, _ in limits), (*(lp.sign * cost for cost in lp.c), ZERO)]
        forms: Sequence[Affine] = _in_floats(rows, noise) if noise else rows
        self.rows, self.objective = dict(enumerate(forms[:-1])), forms[-1]
        # The variables have negative numbers, until the slacks replace them.
        self.coordinates = list(range(-lp.n, 0))
        for k, (_, is_equation) in enumerate(limits):
            if is_equation:
                self.fix(k)
        for variable in range(-lp.n, 0):
            if variable in self.names:
                self.release(variable)

    @property
    def names(self) -> list[int]:
        return [*self.coordinates, *self.rows]

    @property
    def dimension(self) -> int:
        return len(self.coordinates)

    @property
    def rank(self) -> int:
        """The number of independent directions that change a slack or the objective."""
        return self.dimension + self.has_free_gain

    def affine(self, name: int) -> Affine:
        """Any slack, in terms of the coordinates."""
        if name in self.rows:
            return self.rows[name]
        unit = unit_vector(self.coordinates.index(name), self.dimension + 1)
        return list(map(float, unit)) if self.noise else unit

    def copy(self) -> "Slacks":
        other = copy(self)
        other.coordinates, other.rows = list(self.coordinates), dict(self.rows)
        return other

    def add(self, first: Entry, second: Entry) -> Entry:
        total = first + second
        return 0.0 if self.noise and _size(total) <= self.noise * _size(first) else total

    def combine(self, row: Affine, factor: Entry, other: Affine) -> Affine:
        """row + factor * other."""
        self.budget.spend(len(row) * _cost(factor))
        return [self.add(p, factor * q) if q else p for p, q in zip(row, other)]

    def exchange(self, name: int, j: int) -> None:
        """Make the slack of this row coordinate j."""
        row = self.rows.pop(name)
        solved = [
            1 / row[j] if k == j else entry and -entry / row[j] for k, entry in enumerate(row)
        ]
        self.budget.spend(len(row) * (_cost(row[j]) + len(self.rows)))

        def substituted(old: Affine) -> Affine:
            if not (factor := old[j]):
                return old
            return self.combine([*old[:j], 0 * factor, *old[j + 1 :]], factor, solved)

        self.rows = {k: substituted(old) for k, old in self.rows.items()}
        self.objective = substituted(self.objective)
        self.rows[self.coordinates[j]], self.coordinates[j] = solved, name

    def fix(self, name: int) -> None:
        """Make this slack 0, which removes a dimension."""
        if name in self.rows:
            *entries, constant = self.rows[name]
            if not any(entries):
                del self.rows[name]
                if constant:
                    self.rows[name] = [*entries, -_size(constant)]  # A row that no point meets.
                return
            self.exchange(name, max(range(self.dimension), key=lambda j: _size(entries[j])))
        self._drop_coordinate(self.coordinates.index(name))

    def release(self, name: int) -> None:
        """Let this slack have any sign, which removes its inequality."""
        if name not in self.rows:
            j = self.coordinates.index(name)
            self.budget.spend(len(self.rows) * self.dimension)
            shares = {
                k: _size(x[j]) / max(map(_size, x[:-1])) for k, x in self.rows.items() if x[j]
            }
            if not shares:
                if self.objective[j]:
                    self.has_free_gain = True
                    self.objective = [0 * entry for entry in self.objective]
                self._drop_coordinate(j)
                return
            self.exchange(max(shares, key=shares.__getitem__), j)
        del self.rows[name]

    def _drop_coordinate(self, j: int) -> None:
        del self.coordinates[j]
        self.rows = {k: [*row[:j], *row[j + 1 :]] for k, row in self.rows.items()}
        self.objective = [*self.objective[:j], *self.objective[j + 1 :]]

    def find_point(self) -> bool:
        """Change coordinates until their origin is feasible. False if no point is."""
        # Mending the worst row is quick, but might go on for ever.
        for _ in range(3 * len(self.names)):
            if not (broken := {k: row for k, row in self.rows.items() if row[-1] < 0}):
                return True
            if any(max(row) <= 0 for row in broken.values()):
                return False
            worst = min(broken, key=lambda k: broken[k][-1] / max(broken[k]))
            self.exchange(worst, max(range(self.dimension), key=broken[worst].__getitem__))
        return self._criss_cross(optimize=False) != "infeasible"

    def can_be_positive(self, form: Affine, without: int | None = None) -> bool:
        """Whether `form` is positive at some point of a feasible LP, perhaps without one slack.

        Write the point as z / t. Then all rows are homogeneous in (z, t), and form >= 1 will do.
        """
        cone, t = self.copy(), max(self.names) + 1
        zero = 0 * form[-1]
        cone.coordinates.append(t)
        cone.rows = {name: [*row, zero] for name, row in self.rows.items()}
        cone.rows[t + 1], cone.objective = [*form, zero - 1], [zero] * (len(form) + 1)
        if without is not None:
            cone.release(without)
        return cone.find_point()

    def optimize(self) -> bool:
        """For a feasible LP: until the origin is optimal. False if the objective has no limit."""
        return self._criss_cross(optimize=True) == "optimal" and not self.has_free_gain

    def _criss_cross(self, optimize: bool) -> Status:
        """The least-index criss-cross method, which the course does not teach."""
        while True:
            broken = [name for name, row in self.rows.items() if row[-1] < 0]
            gaining = [name for name, cost in zip(self.coordinates, self.objective) if cost > 0]
            if not (wrong := broken + gaining if optimize else broken):
                return "optimal"
            if (least := min(wrong)) in self.rows:
                if not (raising := [j for j, x in enumerate(self.rows[least][:-1]) if x > 0]):
                    return "infeasible"
                self.exchange(least, min(raising, key=self.coordinates.__getitem__))
            else:
                j = self.coordinates.index(least)
                if not (falling := [name for name, row in self.rows.items() if row[j] < 0]):
                    return "unbounded"
                self.exchange(min(falling), j)


def _limits(lp: LP) -> list[tuple[Vector, bool]]:
    """The slack of each bound and row in terms of x, and whether it must be 0."""
    limits = []
    for j, (lower, upper) in enumerate(lp.bounds):
        unit = unit_vector(j, lp.n)
        limits += [(unit, x, end) for x, end in ((">=", lower), ("<=", upper)) if end is not None]
    limits += zip(lp.A, lp.relations, lp.b)
    return [
        ((*a, -b) if relation == ">=" else (*(x and -x for x in a), b), relation == "=")
        for a, relation, b in limits
    ]


def _in_floats(rows: list[Vector], noise: float) -> list[Affine]:
    """With largest entry 1 in each row. What was left of a sum that cancelled becomes 0."""
    sizes = [max(map(abs, row)) or ONE for row in rows]
    least = max(sizes) * Fraction(noise * _RESIDUE)
    return [
        [float(entry / size) if entry and abs(entry) > least else 0.0 for entry in row]
        for row, size in zip(rows, sizes)
    ]


def _size(entry: Entry) -> Entry:
    return -entry if entry < 0 else entry


def _cost(entry: Entry) -> int:
    """Of one operation on numbers like this one."""
    if isinstance(entry, float):
        return 1
    words = (entry.numerator.bit_length() + entry.denominator.bit_length()) // 64
    return 8 + 2 * words + words**2 // 16
