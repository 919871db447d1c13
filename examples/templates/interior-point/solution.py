"""Primal-dual path following for min c.x subject to Ax = b, x >= 0.

The dual is max b.y subject to A'y + s = c, s >= 0. The iterates keep x and s strictly positive, but
meet the equations only in the limit, so no feasible start is needed.
"""

import numpy as np

ACCURACY = 1e-8
CENTRING = 0.2


def solve(c, A, b):
    m, n = A.shape
    size = 10 * max(1.0, np.abs(b).max(), np.abs(c).max())
    x, y, s = np.full(n, size), np.zeros(m), np.full(n, size)
    x, y, s = iterates(c, A, b, x, y, s)[-1]
    return {"status": "optimal", "value": c @ x, "x": x, "y": y}


def iterates(c, A, b, x, y, s):
    """The start, and the point after each step."""
    points = [(x, y, s)]
    for _ in range(200):
        primal, dual = b - A @ x, c - A.T @ y - s
        if max(np.abs(primal).max(), np.abs(dual).max(), x @ s) < ACCURACY:
            break
        dx, dy, ds = newton_step(A, x, s, primal, dual)
        length = min(step_length(x, dx), step_length(s, ds))
        x, y, s = x + length * dx, y + length * dy, s + length * ds
        points.append((x, y, s))
    return points


def newton_step(A, x, s, primal, dual):
    """Towards the point of the central path where each x[j] s[j] is a share of today's mean."""
    m, n = A.shape
    system = np.block(
        [
            [A, np.zeros((m, m)), np.zeros((m, n))],
            [np.zeros((n, n)), A.T, np.eye(n)],
            [np.diag(s), np.zeros((n, m)), np.diag(x)],
        ]
    )
    target = CENTRING * (x @ s) / n
    step = np.linalg.solve(system, np.concatenate([primal, dual, target - x * s]))
    return np.split(step, [n, n + m])


def step_length(values, change):
    """A full step, or most of the way to where an entry would reach 0."""
    falling = change < 0
    return min(1.0, 0.9 * np.min(-values[falling] / change[falling], initial=np.inf))
