# Revised simplex: only the basis is stored, and each step solves three linear systems.
from dataclasses import dataclass

import numpy as np

eps = 1e-8


@dataclass
class Result:
    status: str
    x: object = None
    y: object = None
    ray: object = None
    value: object = None


def revised(M, b, cost, basis):
    """max cost.x with Mx = b, x >= 0, from a feasible basis, which is changed in place."""
    rows, cols = M.shape
    while True:
        B = M[:, basis]
        xB = np.linalg.solve(B, b)
        y = np.linalg.solve(B.T, cost[basis])
        x = np.zeros(cols)
        x[basis] = xB
        reduced = cost - M.T @ y
        reduced[basis] = 0
        candidates = np.flatnonzero(reduced > eps)
        if candidates.size == 0:
            return x, y, None
        q = candidates.min()  # Bland
        d = np.linalg.solve(B, M[:, q])
        blocking = d > eps
        if not blocking.any():
            ray = np.zeros(cols)
            ray[basis] = -d
            ray[q] = 1
            return x, y, ray
        theta = np.full(rows, np.inf)
        theta[blocking] = np.maximum(xB[blocking], 0) / d[blocking]
        ties = np.flatnonzero(theta <= theta.min() + eps)
        p = ties[np.argmin(basis[ties])]
        basis[p] = q


def phase_one(M, b, basis):
    """Make the basis feasible, or return a Farkas vector."""
    rows, cols = M.shape
    # a single artificial column, with -1 in the violated rows
    extra = np.where(b < 0, -1.0, 0.0)
    M1 = np.column_stack([M, extra])
    cost = np.zeros(cols + 1)
    cost[cols] = -1
    basis[np.argmin(b)] = cols
    x, y, _ = revised(M1, b, cost, basis)
    if x[cols] > eps:
        return y
    if cols in basis:
        p = list(basis).index(cols)
        unit = np.eye(rows)[p]
        row = np.linalg.solve(M1[:, basis].T, unit) @ M
        basis[p] = np.argmax(abs(row))
    return None


def solve(c, A, b):
    m, n = A.shape
    M = np.hstack([A, np.eye(m)])
    basis = np.arange(n, n + m)
    if (b < 0).any():
        farkas = phase_one(M, b, basis)
        if farkas is not None:
            return Result("infeasible", y=farkas)
    cost = np.concatenate([c, np.zeros(m)])
    x, y, ray = revised(M, b, cost, basis)
    if ray is not None:
        return Result("unbounded", x=x[:n], ray=ray[:n])
    return Result("optimal", x=x[:n], y=y, value=c @ x[:n])
