"""Regions and cuts that keep the ellipsoid method searching for as long as we can.

An ordinary region is found in a third of the steps that the bound allows, so it cannot show that a
search stops too early. Here each cut passes through the centre and almost touches the ball that
the region holds. Of such cuts, the one is taken that leaves the ellipsoid roundest, which also
keeps a run in floats accurate.
"""

import random
from collections.abc import Iterator
from fractions import Fraction
from math import isqrt, sqrt
from typing import NamedTuple

import numpy as np

from graders.kinds.judges.ellipsoid_update import Floats
from graders.kinds.judges.shallow_cuts import ShallowOracle
from reference.ellipsoid.oracles import Cut
from reference.rationals import Vector, dot, negated, unit_vector, vector

RATIO = 10**5
"""R/r. The larger it is, the larger the share of the step bound that a run needs."""
NORMAL_LENGTH = 1000
"""Normals are whole numbers, of about this length."""
DIRECTIONS = 8


class LongRun(NamedTuple):
    rows: list[Cut]
    """The region, which holds the ball of radius r at `centre`."""
    centre: Vector
    oracle: ShallowOracle


def long_run(n: int, r: Fraction, margin: Fraction, rng: random.Random) -> LongRun:
    """The region is the cube around the ball, less the corners that the last cuts take off."""
    direction = _direction(n, rng)
    target = np.round(direction * RATIO * (0.9 + 0.09 * rng.random()))
    centre = tuple(r * int(entry) for entry in target)
    axes = [axis for j in range(n) for axis in (unit_vector(j, n), negated(unit_vector(j, n)))]
    rows = [Cut(axis, dot(axis, centre) + r) for axis in axes]
    cuts, points = list(rows), [(float(r) * target).tolist()] * len(rows)
    for point, whole_normal in _planned_cuts(target, rng) if n > 1 else ():
        normal, to_corner = vector(whole_normal), sum(map(abs, whole_normal))
        to_ball = isqrt(sum(entry**2 for entry in whole_normal)) + 1
        takes_corner = (point - target) @ whole_normal < 1.01 * to_corner
        cuts.append(Cut(normal, dot(normal, centre) + r * (to_ball if takes_corner else to_corner)))
        points.append((float(r) * point).tolist())
        if takes_corner:
            rows.append(cuts[-1])
    return LongRun(rows, centre, ShallowOracle(cuts, points, margin))


def _planned_cuts(target: Floats, rng: random.Random) -> Iterator[tuple[Floats, list[int]]]:
    """Each centre of the textbook run towards the ball of radius 1 at `target`, and its normal."""
    n = len(target)
    centre, matrix = np.zeros(n), float(RATIO) ** 2 * np.eye(n)
    directions = np.array([_direction(n, rng) for _ in range(DIRECTIONS)])
    directions = np.vstack([directions, -directions])
    while (cosine := _cosine(distance := _length(centre - target), n)) < 1:
        away = (centre - target) / distance
        across = directions - np.outer(directions @ away, away)
        across /= np.linalg.norm(across, axis=1)[:, None]
        normals = np.round(NORMAL_LENGTH * (cosine * away + sqrt(1 - cosine**2) * across))
        steps = normals @ matrix
        steps /= np.sqrt((steps * normals).sum(axis=1))[:, None]
        # The longest step leaves the least trace. Rounding makes ties fall alike on any machine.
        best = np.round(np.square(steps).sum(axis=1) / matrix.trace(), 6).argmax()
        yield centre, [int(entry) for entry in normals[best]]
        centre = centre - steps[best] / (n + 1)
        matrix = n**2 / (n**2 - 1) * (matrix - 2 / (n + 1) * np.outer(steps[best], steps[best]))


def _cosine(distance: float, n: int) -> float:
    """Of the angle between a normal and the line from the ball, with room for rounding the normal.

    From far away a cut also misses the cube around the ball, so that the region has few rows.
    """
    radius = sqrt(n) if distance > n else 1
    return 1.02 * radius / distance + 2 / NORMAL_LENGTH


def _direction(n: int, rng: random.Random) -> Floats:
    entries: Floats = np.array([rng.random() - 0.5 for _ in range(n)])
    return entries / _length(entries)


def _length(entries: Floats) -> float:
    return sqrt(entries @ entries)
