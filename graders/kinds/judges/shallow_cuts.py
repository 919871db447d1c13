"""A separation oracle whose cuts are valid, but help a search as little as they can."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

import numpy as np

from graders.kinds.arguments import Array
from problem_bank.returned import Returned
from reference.ellipsoid.oracles import Cut
from reference.rationals import Vector, dot

LARGEST = 10**100


class ShallowOracle:
    """Each cut is planned for one point. Of those that x breaks, it gives the one planned nearest.

    The limit is moved out until x breaks it by under two `margin`s, so a deep cut gains nothing.
    The oracle keeps no state, and the region is the set of points that meet all its cuts.
    """

    def __init__(self, cuts: Sequence[Cut], points: Sequence[Sequence[float]], margin: Fraction):
        self._cuts, self._points, self._margin = cuts, np.array(points), margin
        self._normals = np.array([cut.normal for cut in cuts], dtype=float)
        self._limits = np.array([cut.limit for cut in cuts], dtype=float)

    def __call__(self, arguments: Returned) -> tuple[Array, Fraction] | None:
        x = arguments.vector("x", len(self._cuts[0].normal))
        is_huge = any(abs(entry) > LARGEST for entry in x)
        for normal, limit in self._cuts if is_huge else self._likely_broken(x):
            if (at_x := dot(normal, x)) > limit:
                moved = limit if is_huge else (at_x // self._margin - 1) * self._margin
                return Array(normal, (len(x),)), max(limit, moved)
        return None

    def _likely_broken(self, x: Vector) -> Iterator[Cut]:
        """Nearest first. Floats only rule out the cuts that x meets with room to spare."""
        point = np.array(x, dtype=float)
        room = 1e-9 * (np.abs(self._normals) @ np.abs(point) + np.abs(self._limits))
        [likely] = np.nonzero(self._normals @ point >= self._limits - room)
        distances = np.square(self._points[likely] - point).sum(axis=1)
        return (self._cuts[k] for k in likely[np.argsort(distances, kind="stable")])
