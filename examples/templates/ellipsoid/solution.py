"""The ellipsoid method, with central cuts."""

import math

import numpy as np


def update(centre, matrix, normal):
    """The smallest ellipsoid around the half where normal.x <= normal.centre."""
    n = len(centre)
    step = matrix @ normal / math.sqrt(normal @ matrix @ normal)
    if n == 1:
        return centre - step / 2, matrix / 4
    narrowed = matrix - 2 / (n + 1) * np.outer(step, step)
    return centre - step / (n + 1), n**2 / (n**2 - 1) * narrowed


def separate(A, b, x):
    """The first row that x breaks, or None."""
    for row, limit in zip(A, b):
        if row @ x > limit:
            return row, limit
    return None


def find_point(oracle, n, R, r):
    """A point of the region, or None once the ellipsoid is too small for a ball of radius r."""
    centre, matrix = np.zeros(n), R**2 * np.eye(n)
    for _ in range(math.ceil(2 * n * (n + 1) * math.log(R / r))):
        cut = oracle(centre)
        if cut is None:
            return centre
        centre, matrix = update(centre, matrix, cut[0])
    return None
