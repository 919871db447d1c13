"""Tries every basis and never pivots. Its answers are right, but it is not the simplex method."""

from itertools import combinations
from types import SimpleNamespace

import numpy as np

EPS = 1e-9


def best_basis(M, b, cost, basis):
    """Maximise cost.x over Mx = b, x >= 0. Changes basis, and returns x, y and a ray or None."""
    for columns in combinations(range(len(cost)), len(b)):
        basis[:] = columns
        if np.linalg.matrix_rank(M[:, basis]) < len(b):
            continue
        inverse = np.linalg.inv(M[:, basis])
        x = np.zeros(len(cost))
        x[basis] = inverse @ b
        if x.min() < -EPS:
            continue
        y = cost[basis] @ inverse
        improving = np.flatnonzero(cost - y @ M > EPS)
        if improving.size == 0:
            return x, y, None
        for j in improving:
            ray = np.zeros(len(cost))
            ray[j] = 1.0
            ray[basis] = -inverse @ M[:, j]
            if ray.min() >= -EPS:
                return x, y, ray
    return None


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
        x, y, _ = best_basis(wide, b, cost, basis)
        if x[artificial] > EPS:
            return SimpleNamespace(status="infeasible", y=y)
        if artificial in basis:
            place = basis.index(artificial)
            row = np.linalg.inv(wide[:, basis])[place] @ M
            basis[place] = int(np.argmax(np.abs(row)))
    x, y, ray = best_basis(M, b, np.concatenate([c, np.zeros(m)]), basis)
    if ray is not None:
        return SimpleNamespace(status="unbounded", x=x, ray=ray[:n])
    return SimpleNamespace(status="optimal", x=x, y=y)
