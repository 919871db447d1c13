"""Primal-dual path following by the normal equations, for min c.x, Ax = b, x >= 0."""

from typing import Any

import numpy as np

Array = Any
ACCURACY = 1e-7


def step_length(values: Array, change: Array) -> float:
    limits = [-value / rate for value, rate in zip(values, change) if rate < 0]
    return float(min([1.0] + [0.95 * limit for limit in limits]))


def solve(c: Array, A: Array, b: Array) -> dict[str, Any]:
    m, n = A.shape
    x, y, s = np.full(n, 100.0), np.zeros(m), np.full(n, 100.0)
    x, y, s = iterates(c, A, b, x, y, s)[-1]
    return {"status": "optimal", "value": c @ x, "x": x, "y": y}


def iterates(c: Array, A: Array, b: Array, x: Array, y: Array, s: Array) -> list[Array]:
    n, points = len(x), [(x, y, s)]
    for _ in range(200):
        primal, dual = b - A @ x, c - A.T @ y - s
        if max(np.linalg.norm(primal), np.linalg.norm(dual), x @ s) < ACCURACY:
            break
        centring = 0.3 * (x @ s) / n - x * s
        dy = np.linalg.solve(A * (x / s) @ A.T, primal - A @ ((centring - x * dual) / s))
        ds = dual - A.T @ dy
        dx = (centring - x * ds) / s
        length = min(step_length(x, dx), step_length(s, ds))
        x, y, s = x + length * dx, y + length * dy, s + length * ds
        points.append((x, y, s))
    return points
