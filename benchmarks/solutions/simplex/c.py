"""Revised simplex with the lexicographic ratio test; phase 1 uses one artificial column."""

from types import SimpleNamespace

import numpy as np

EPS = 1e-9


def revised(M, b, cost, basis):
    """Maximise cost.x over Mx = b, x >= 0. Changes basis, and returns x, y and a ray or None."""
    start = M[:, basis]
    while True:
        inverse = np.linalg.inv(M[:, basis])
        x = np.zeros(len(cost))
        x[basis] = inverse @ b
        y = cost[basis] @ inverse
        reduced = cost - y @ M
        reduced[basis] = 0.0
        entering = int(np.argmax(reduced))
        if reduced[entering] <= EPS:
            return x, y, None
        u = inverse @ M[:, entering]
        rows = np.flatnonzero(u > EPS)
        if rows.size == 0:
            ray = np.zeros(len(cost))
            ray[entering] = 1.0
            ray[basis] = -u
            return x, y, ray
        for column in [b, *start.T]:
            ratios = inverse[rows] @ column / u[rows]
            rows = rows[ratios <= ratios.min() + EPS]
            if rows.size == 1:
                break
        basis[rows[0]] = entering


def solve(c, A, b):
    m, n = A.shape
    M = np.hstack([A, np.eye(m)])
    basis = list(range(n, n + m))
    if np.any(b < 0):
        artificial = n + m
        wide = np.column_stack([M, np.where(b < 0, -1.0, 0.0)])
        cost = np.zeros(n + m + 1)
        cost[artificial] = -1.0
        basis[int(np.argmin(b))] = artificial
        x, y, _ = revised(wide, b, cost, basis)
        if x[artificial] > EPS:
            return SimpleNamespace(status="infeasible", y=y)
        if artificial in basis:
            place = basis.index(artificial)
            row = np.linalg.inv(wide[:, basis])[place] @ M
            basis[place] = int(np.argmax(np.abs(row)))
    x, y, ray = revised(M, b, np.concatenate([c, np.zeros(m)]), basis)
    if ray is not None:
        return SimpleNamespace(status="unbounded", x=x, ray=ray[:n])
    return SimpleNamespace(status="optimal", x=x, y=y)
