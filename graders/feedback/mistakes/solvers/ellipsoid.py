"""The ellipsoid method with central cuts."""

import math
from typing import Any

import numpy as np

Array = Any


def update(centre: Array, matrix: Array, normal: Array) -> tuple[Array, Array]:
    n = len(centre)
    step = matrix @ normal / math.sqrt(normal @ matrix @ normal)
    if n == 1:
        return centre - step / 2, matrix / 4
    growth = n * n / (n * n - 1)
    return centre - step / (n + 1), growth * (matrix - 2 / (n + 1) * np.outer(step, step))


def separate(A: Array, b: Array, x: Array) -> tuple[Array, float] | None:
    worst = np.argmax(A @ x - b)
    return (A[worst], b[worst]) if A[worst] @ x > b[worst] else None


def find_point(oracle: Any, n: int, R: float, r: float) -> Array:
    centre, matrix = np.zeros(n), R * R * np.eye(n)
    for _ in range(math.ceil(2 * n * (n + 1) * math.log(R / r))):
        cut = oracle(centre)
        if cut is None:
            return centre
        centre, matrix = update(centre, matrix, cut[0])
    return None
