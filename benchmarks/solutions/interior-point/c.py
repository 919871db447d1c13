"""One big Newton matrix, backtracking, adaptive centring; solve uses the self-dual embedding."""

from types import SimpleNamespace

import numpy as np

EPS = 1e-9


def jacobian(A, x, s):
    m, n = A.shape
    return np.block(
        [
            [A, np.zeros((m, m)), np.zeros((m, n))],
            [np.zeros((n, n)), A.T, np.eye(n)],
            [np.diag(s), np.zeros((n, m)), np.diag(x)],
        ]
    )


def backtrack(v, dv):
    length = 1.0
    while np.any(v + length * dv < 0.05 * v):
        length *= 0.8
    return length


def centring(length):
    """Aim low after a long step, and near the present mean after a short one."""
    return max(0.1, 0.8 * (1 - length) ** 2)


def size(v):
    return np.abs(v).max(initial=0.0)


def solve(c, A, b):
    m, n = A.shape
    # The last entries of x and s are the embedding's tau and kappa.
    x = np.ones(n + 1)
    s = np.ones(n + 1)
    y = np.zeros(m)
    b_unit = 1 + size(b)
    c_unit = 1 + size(c)
    b = b / b_unit
    c = c / c_unit
    wide = np.column_stack([A, -b])
    skew = np.zeros((n + 1, n + 1))
    skew[:n, n] = -c
    skew[n, :n] = c
    length = 0.5
    while True:
        primal = -wide @ x
        dual = -wide.T @ y - skew @ x - s
        tau = x[n]
        worth = tau / (b_unit * c_unit) + abs(c @ x[:n]) + np.abs(c) @ x[:n] / 1000
        gap = x[:n] @ s[:n] / (tau * worth)
        if max(size(primal) / tau, size(dual[:n]) / tau, gap) < EPS:
            return SimpleNamespace(status="optimal", x=x[:n] * b_unit / tau, y=y * c_unit / tau)
        sigma = centring(length)
        matrix = jacobian(wide, x, s)
        matrix[m : m + n + 1, : n + 1] = skew
        right = [(1 - sigma) * primal, (1 - sigma) * dual, sigma * np.mean(x * s) - x * s]
        dx, dy, ds = np.split(np.linalg.solve(matrix, np.concatenate(right)), [n + 1, n + 1 + m])
        length = min(backtrack(x, dx), backtrack(s, ds))
        x = x + length * dx
        y = y + length * dy
        s = s + length * ds


def iterates(c, A, b, x, y, s):
    m, n = A.shape
    points = []
    p = d = 0.5
    while len(points) < 500:
        t = centring(min(p, d)) * np.mean(x * s)
        right = np.concatenate([b - A @ x, c - A.T @ y - s, t - x * s])
        dx, dy, ds = np.split(np.linalg.solve(jacobian(A, x, s), right), [n, n + m])
        p = backtrack(x, dx)
        d = backtrack(s, ds)
        x = x + p * dx
        y = y + d * dy
        s = s + d * ds
        points.append((x, y, s))
        if max(x @ s, size(b - A @ x), size(c - A.T @ y - s)) < 1e-6:
            break
    return points
