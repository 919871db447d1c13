"""The steps of a simplex run. Variables are given by name.

Objectives have their usual signs: z is the LP's own, and phase 1 minimises w, the sum of the
artificials. A `point` covers variables and slacks; an `x` is in the variables of the LP as given.
"""

from dataclasses import dataclass
from fractions import Fraction

from reference.forms import Conversion
from reference.layout import PLAIN, Equation, Notation, dictionary_layout
from reference.rationals import Vector
from reference.simplex.basis import Basis

VariableNames = tuple[str, ...]


@dataclass(frozen=True)
class Snapshot:
    """The state at one basis: basic = values, and the objective is value + costs.nonbasic."""

    phase: int
    basic: VariableNames
    nonbasic: VariableNames
    values: Vector
    value: Fraction
    costs: Vector
    point: Vector
    x: Vector

    @property
    def objective_name(self) -> str:
        return "w" if self.phase == 1 else "z"


@dataclass(frozen=True)
class Dictionary(Snapshot):
    """basic[i] = values[i] + rows[i].nonbasic."""

    rows: tuple[Vector, ...]

    def layout(
        self, notation: Notation = PLAIN, following: object = None, most: int | None = None
    ) -> list[Equation]:
        """At most `most` rows and columns. If the `following` step is a pivot, it is marked."""
        lines = [*zip(self.basic, self.values, self.rows)][:most]
        lines.append((self.objective_name, self.value, self.costs))
        pivot = None
        if isinstance(following, Pivot):
            pivot = self.basic.index(following.leaving), self.nonbasic.index(following.entering)
        return dictionary_layout(self.nonbasic[:most], lines, notation, pivot)


@dataclass(frozen=True)
class Pricing(Snapshot):
    """The revised method's view: values = inverse b, y = c_B inverse, and costs = c - y'A."""

    inverse: tuple[Vector, ...]
    y: Vector


@dataclass(frozen=True)
class Pivot:
    """The ratio test is (basic variable, its value, its rate of fall) for each row that limits."""

    phase: int
    entering: str
    leaving: str
    ratio_test: tuple[tuple[str, Fraction, Fraction], ...]
    step: Fraction
    point: Vector
    x: Vector


@dataclass(frozen=True)
class NoLimit:
    """The entering variable improves the objective for ever, along `ray` from `x`."""

    entering: str
    x: Vector
    ray: Vector


@dataclass(frozen=True)
class Optimum:
    """No variable improves the phase's objective. Phase 1 finds a feasible point if it is 0."""

    phase: int
    value: Fraction


@dataclass(frozen=True)
class ArtificialOut:
    """An artificial that is basic at zero is replaced by a real variable."""

    artificial: str
    entering: str


@dataclass(frozen=True)
class RowDropped:
    """An artificial's row (counted from 0) is dropped, as it is a combination of the others."""

    artificial: str
    row: int


@dataclass(frozen=True)
class Restored:
    """The last basis of a perturbed run, with the true b."""

    basic: VariableNames
    values: Vector
    feasible: bool


def named(tableau: Basis, variables: list[int]) -> VariableNames:
    return tuple(tableau.names[j] for j in variables)


def basic_values(tableau: Basis) -> Vector:
    return tuple(map(tableau.right, range(len(tableau.basis))))


def objective(tableau: Basis) -> Fraction:
    lp = tableau.lp
    return -tableau.value if tableau.phase == 1 else lp.sign * tableau.value + lp.offset


def snapshot(tableau: Basis, conversion: Conversion) -> Snapshot:
    sign, point = -1 if tableau.phase == 1 else tableau.lp.sign, tableau.point()
    nonbasic = tableau.nonbasic
    shared = (
        tableau.phase,
        named(tableau, tableau.basis),
        named(tableau, nonbasic),
        basic_values(tableau),
        objective(tableau),
        tuple(sign * tableau.cost(j) for j in nonbasic),
        point,
        conversion.point_back(point),
    )
    if (inverse := tableau.inverse()) is not None:
        return Pricing(*shared, inverse, tuple(sign * entry for entry in tableau.multipliers()))
    rows = (tuple(-tableau.entry(i, j) for j in nonbasic) for i in range(len(tableau.basis)))
    return Dictionary(*shared, tuple(rows))


def move(tableau: Basis, conversion: Conversion, entering: int, row: int | None) -> Pivot | NoLimit:
    """The record of a move that is about to be made, with the point that it leads to."""
    names, start, edge = tableau.names, tableau.point(), tableau.edge(entering)
    if row is None:
        return NoLimit(names[entering], conversion.point_back(start), conversion.ray_back(edge))
    ratios, basic = tableau.ratios(entering), named(tableau, tableau.basis)
    test = tuple((basic[i], tableau.right(i), tableau.entry(i, entering)) for i in ratios)
    point = tuple(here + ratios[row] * rate for here, rate in zip(start, edge))
    x = conversion.point_back(point)
    return Pivot(tableau.phase, names[entering], basic[row], test, ratios[row], point, x)
