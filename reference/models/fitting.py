"""Fitting a function h(p) = a.features(p) + b to points: L1 lines and classifiers.

The variables are a, then b, both free, and then the margin or the errors.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations_with_replacement
from math import comb, prod

from reference.errors import InputError
from reference.forms import Row
from reference.lp import FREE, LP, NONNEGATIVE, Bound, numbered
from reference.models.data import DataError, as_list, as_number, assemble, first_entries
from reference.rationals import ONE, ZERO, Number, Vector, dot, show

Point = Number | Sequence[Number]
_Rows = list[dict[int, Fraction]]
MAX_DEGREE, MAX_FEATURES = 20, 1000


@dataclass(frozen=True)
class Function:
    """h(p) = a.features(p, degree) + b. A classifier's verdict is its sign."""

    a: Vector
    b: Fraction
    degree: int = 1

    def __call__(self, point: Point) -> Fraction:
        if len(lifted := features(point, self.degree)) != len(self.a):
            raise InputError("the point has another dimension. Give one like the fitted points.")
        return dot(self.a, lifted) + self.b


def features(point: Point, degree: int = 1) -> Vector:
    """The feature map: every product of 1 to `degree` coordinates, lowest degree first.

    >>> print(*features([2, 3], degree=2))
    2 3 4 6 9
    """
    if type(degree) is not int or not 1 <= degree <= MAX_DEGREE:
        cure = f"Give a whole number from 1 to {MAX_DEGREE}."
        raise DataError(f"degree is {degree!r:.40}. {cure}", "degree")
    coordinates = _coordinates(point, "a point")
    if comb(len(coordinates) + degree, degree) - 1 > MAX_FEATURES:
        raise DataError(f"there are more than {MAX_FEATURES} features. Lower the degree.", "degree")
    return tuple(
        prod(factors, start=ONE)
        for size in range(1, degree + 1)
        for factors in combinations_with_replacement(coordinates, size)
    )


def line_fit(*, points: Iterable[Point], labels: Iterable[Number], degree: int = 1) -> LP:
    """Minimise the sum of |h(point) - label|, with a variable z for each error."""
    h, targets = _sample(points, labels, degree)
    width, rows = len(h[0]), []
    for i, (row, target) in enumerate(zip(h, targets)):
        rows.append(Row(f"above_{i + 1}", row | {width + i: -ONE}, "<=", target))
        rows.append(Row(f"below_{i + 1}", row | {width + i: ONE}, ">=", target))
    return _program("min", width, numbered("z", len(h)), NONNEGATIVE, rows)


def separable_classifier(
    *, points: Iterable[Point], labels: Iterable[Number], degree: int = 1
) -> LP:
    """The widest margin up to 1. The optimum is 1 if the points can be separated, or else 0.

    >>> print(separable_classifier(points=[2, 5], labels=[-1, 1]))
    max margin
      2 a1 + b + margin <= 0
      5 a1 + b - margin >= 0
      a1, b free
      margin <= 1
    """
    h, signs = _classes(points, labels, degree)
    rows = [
        Row(f"point_{i}", row | {len(row): -sign}, ">=" if sign > 0 else "<=", ZERO)
        for i, (row, sign) in enumerate(zip(h, signs), 1)
    ]
    return _program("max", len(h[0]), ["margin"], Bound(None, ONE), rows)


def hinge_classifier(*, points: Iterable[Point], labels: Iterable[Number], degree: int = 1) -> LP:
    """The least total error e, where h + e >= 1 at label 1 and h - e <= -1 at label -1."""
    h, signs = _classes(points, labels, degree)
    rows = [
        Row(f"point_{i + 1}", row | {len(row) + i: sign}, ">=" if sign > 0 else "<=", sign)
        for i, (row, sign) in enumerate(zip(h, signs))
    ]
    return _program("min", len(h[0]), numbered("e", len(h)), NONNEGATIVE, rows)


def read_function(
    x: Sequence[Number], *, points: Iterable[Point], labels: Iterable[Number], degree: int = 1
) -> Function:
    """The line or the classifier that the solution x describes."""
    h, _ = _sample(points, labels, degree)
    *a, b = first_entries(x, len(h[0]))
    return Function(tuple(a), b, degree)


def _program(sense: str, width: int, extra: Sequence[str], bound: Bound, rows: list[Row]) -> LP:
    """Optimise the sum of the extra variables, which follow the `width` coefficients of h."""
    names = [*numbered("a", width - 1), "b", *extra]
    bounds = [FREE] * width + [bound] * len(extra)
    return assemble(sense, [0] * width + [1] * len(extra), names, rows, bounds=bounds)


def _sample(points: object, labels: object, degree: int) -> tuple[_Rows, Vector]:
    """For each point, h(point) as a row in the variables a and b; and the labels."""
    given = [_coordinates(p, f"point {i}") for i, p in enumerate(as_list(points, "points"), 1)]
    targets = tuple(as_number(y, f"label {i}") for i, y in enumerate(as_list(labels, "labels"), 1))
    if not given or len(given) != len(targets):
        found = f"there are {len(given)} points and {len(targets)} labels."
        raise DataError(f"{found} Give at least one point, and a label for each.", "points")
    for i, point in enumerate(given, 1):
        if len(point) != len(given[0]):
            message = f"point {i} has {len(point)} coordinates. Give {len(given[0])}."
            raise DataError(message, "points", i - 1)
    return [dict(enumerate([*features(point, degree), ONE])) for point in given], targets


def _classes(points: object, labels: object, degree: int) -> tuple[_Rows, Vector]:
    h, signs = _sample(points, labels, degree)
    for i, sign in enumerate(signs, 1):
        if abs(sign) != 1:
            raise DataError(f"label {i} is {show(sign)}. Use 1 or -1.", "labels", i - 1)
    return h, signs


def _coordinates(point: object, what: str) -> Vector:
    single = isinstance(point, str) or not isinstance(point, Iterable)
    return tuple(as_number(entry, what) for entry in ([point] if single else as_list(point, what)))
