"""Judging the smaller LP that is left on the boundary of an LP's last row.

It may be written in any coordinates of the boundary. Its rows are compared with the true ones in
those coordinates, so no LP is solved.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from graders.kinds.base import Finding
from graders.kinds.judges.returned_lp import check_lengths, returned_lp
from problem_bank.returned import Malformed, Returned, display
from reference.lp import LP, numbered
from reference.rationals import ONE, ZERO, Vector, dense, dot, show, show_sum, show_vector
from reference.tolerance import max_norm

PARTS = ("c", "A", "b", "origin", "directions")
RESIDUE = Fraction(1, 10**4)
"""What rounding may leave of a 0, as a share of the tolerance times the LP's largest number."""


class Coordinates(NamedTuple):
    """The boundary is all x = origin + z[0] directions[0] + z[1] directions[1] + ..."""

    origin: Vector
    directions: Sequence[Vector]
    names: Sequence[str]
    """The names of the z."""
    description: str

    def coefficients(self, a: Vector) -> Vector:
        return tuple(dot(a, direction) for direction in self.directions)

    def row(self, a: Vector, b: Fraction) -> "Row":
        return Row(self.coefficients(a), b - dot(a, self.origin))

    def show_sum(self, a: Vector) -> str:
        return show_sum(zip(a, self.names))

    def show_row(self, row: "Row") -> str:
        return f"{self.show_sum(row.a)} <= {show(row.b)}"


class Row(NamedTuple):
    """a.z <= b."""

    a: Vector
    b: Fraction

    def normalised(self) -> "Row":
        size = max_norm(self.a) or ONE
        return self if size == 1 else Row(tuple(entry / size for entry in self.a), self.b / size)

    def implies(self, other: "Row", tolerance: Fraction) -> bool:
        """Whether the other row is parallel and no tighter. Both are normalised."""
        if not _close(self.a, other.a, tolerance):
            return False
        return self.b <= other.b or self.b - other.b <= tolerance * (1 + abs(self.b))


def eliminating(lp: LP, k: int, keep_column: bool = False) -> Coordinates:
    """The coordinates in which the last row, as an equation, is solved for variable k."""
    a, n = lp.A[-1], lp.n
    columns = [j for j in range(n) if j != k or keep_column]
    directions = [(ZERO,) * n if j == k else dense((j, k), (ONE, -a[j] / a[k]), n) for j in columns]
    origin, names = dense([k], [lp.b[-1] / a[k]], n), [lp.variables[j] for j in columns]
    value = show_sum([(origin[k], ""), *zip((each[k] for each in directions), names)])
    return Coordinates(origin, directions, names, f"{lp.variables[k]} = {value}")


def judge_boundary_lp(lp: LP, answer: Returned, tolerance: Fraction) -> Finding:
    """The answer's `smaller` must be the LP on the boundary, which must have a feasible point."""
    parts = _parts(answer.get("smaller"))
    smaller = returned_lp(parts, sense=lp.sense, relations="<=", bounds="free")
    if parts.has("origin") or parts.has("directions"):
        own = _own_coordinates(parts, lp.n)
        if flaw := _coordinates_flaw(lp, own, tolerance):
            return Finding(False, f"{flaw} Look at how you describe the boundary.")
        choices = [own]
    else:
        choices = [eliminating(lp, k, smaller.n == lp.n) for k in lp.rows[-1]]
    if smaller.n != len(choices[0].directions):
        sizes = f"c of the smaller LP has {smaller.n} entries, but needs {lp.n - 1}"
        raise Malformed(f"{sizes}: one for each variable that is left.")
    failures = []
    for coordinates in choices:
        if not (flaws := list(_flaws(lp, smaller, coordinates, tolerance))):
            return Finding(True)
        failures.append((len(flaws), f"With {coordinates.description}, {flaws[0]}"))
    nearest = min(failures, key=lambda failure: failure[0])[1]
    return Finding(False, f"The smaller LP is not the LP on the new row's boundary. {nearest}")


def _parts(given: object) -> Returned:
    if isinstance(given, dict):
        return Returned({name: given[name] for name in PARTS if name in given}, "a dict without it")
    if isinstance(given, list) and len(given) in (3, len(PARTS)):
        return Returned(dict(zip(PARTS, given)))
    raise Malformed(f"The smaller LP is {display(given)}, but needs to be (c, A, b).")


def _own_coordinates(parts: Returned, n: int) -> Coordinates:
    origin = parts.vector("origin", n)
    directions = [parts.vector("directions", n)] if n == 2 else parts.matrix("directions", n)
    if len(directions) != n - 1:
        raise Malformed(f"There are {len(directions)} directions, but the boundary has {n - 1}.")
    check_lengths([origin, *directions])
    names = numbered("z", n - 1)
    terms = [f"{name} {show_vector(direction)}" for name, direction in zip(names, directions)]
    description = f"x = {' + '.join([show_vector(origin), *terms])}"
    return Coordinates(origin, directions, names, description)


def _coordinates_flaw(lp: LP, own: Coordinates, tolerance: Fraction) -> str:
    a, b = lp.A[-1], lp.b[-1]
    room = tolerance * max_norm(a)
    if abs((left := dot(a, own.origin)) - b) > room * (1 + max_norm(own.origin)):
        found = f"origin = {show_vector(own.origin)} gives {show(left)}"
        return f"The origin needs row.origin = {show(b)}, but {found}."
    for direction in own.directions:
        if abs(slope := dot(a, direction)) > room * max_norm(direction):
            found = f"{show_vector(direction)} gives {show(slope)}"
            return f"Each direction needs row.direction = 0, but {found}."
    units = np.array([_unit(each) for each in own.directions], dtype=float)
    if np.linalg.matrix_rank(units) < len(units):
        return f"The directions are not independent: {own.description} misses part of the boundary."
    return ""


def _flaws(lp: LP, smaller: LP, coordinates: Coordinates, tolerance: Fraction) -> Iterator[str]:
    """Each way in which the smaller LP differs from the true one in these coordinates."""
    residue = RESIDUE * tolerance * max(max_norm(row) for row in (lp.c, *lp.A))
    limit_residue = max(residue, RESIDUE * tolerance * max_norm(lp.b))
    # A row that is parallel to the boundary holds all over it, since it holds at some point.
    true = {
        i: coordinates.row(a, b)
        for i, (a, b) in enumerate(zip(lp.A, lp.b))
        if not _parallel(a, lp.A[-1])
    }
    given = list(map(Row, smaller.A, smaller.b))
    true_units = {i: row.normalised() for i, row in true.items()}
    given_units = [row.normalised() for row in given]
    for i, unit in true_units.items():
        if not any(other.implies(unit, tolerance) for other in given_units):
            change = f"{lp.row_label(i)} becomes {coordinates.show_row(true[i])}"
            yield f"{change}, which your rows lack. Look at how you substitute into a row."
    for i, (row, unit) in enumerate(zip(given, given_units), 1):
        always_holds = max_norm(row.a) <= residue and row.b >= -limit_residue
        if not (always_holds or any(x.implies(unit, tolerance) for x in true_units.values())):
            extra = f"no row of A becomes your row {i}, {coordinates.show_row(row)}"
            yield f"{extra}. Look at where that row comes from."
    if _parallel(lp.c, lp.A[-1]):
        costs, same = (ZERO,) * smaller.n, max_norm(smaller.c) <= residue
    else:
        costs = coordinates.coefficients(lp.c)
        same = _close(_unit(costs), _unit(smaller.c), tolerance)
    if not same:
        yield (
            f"the objective becomes {coordinates.show_sum(costs)} plus a constant, but yours is "
            f"{coordinates.show_sum(smaller.c)}. Look at how you substitute into c."
        )


def _unit(entries: Vector) -> Vector:
    return Row(entries, ZERO).normalised().a


def _parallel(first: Vector, second: Vector) -> bool:
    """Whether the first is a multiple of the second, which is not zero."""
    k = next(j for j, entry in enumerate(second) if entry)
    return all(p * second[k] == q * first[k] for p, q in zip(first, second))


def _close(first: Vector, second: Vector, tolerance: Fraction) -> bool:
    return all(p == q or abs(p - q) <= tolerance for p, q in zip(first, second))
