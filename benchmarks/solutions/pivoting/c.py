"""Revised simplex with lexicographic ties, and moves along the projected cost vector."""

import numpy as np

EPS = 1e-9


def pivot(basis, nonbasic, rhs, coefficients, costs, value):
    options = sorted((var, k) for k, var in enumerate(nonbasic) if costs[k] > EPS)
    if not options:
        return None, None
    entering, k = options[0]
    limits = {var: r / -a for var, r, a in zip(basis, rhs, coefficients[:, k]) if a < -EPS}
    if not limits:
        return entering, None
    step = min(limits.values())
    return entering, min(var for var in limits if limits[var] - step < EPS)


def revised(M, b, cost, basis):
    """Yield the pivots that maximise cost.x, and keep basis up to date."""
    keys = np.column_stack([b, M[:, basis]])
    while True:
        B = M[:, basis]
        reduced = cost - np.linalg.solve(B.T, cost[basis]) @ M
        reduced[basis] = 0.0
        entering = int(reduced.argmax())
        if reduced[entering] <= EPS:
            return
        u = np.linalg.solve(B, M[:, entering])
        rows = np.flatnonzero(u > EPS)
        if rows.size == 0:
            yield entering + 1, None
            return
        for key in np.linalg.solve(B, keys).T:
            ratios = key[rows] / u[rows]
            rows = rows[ratios < ratios.min() + EPS]
        yield entering + 1, basis[rows[0]] + 1
        basis[rows[0]] = entering


def pivot_sequence(c, A, b, basis):
    M = np.hstack([A, np.eye(len(b))])
    cost = np.append(c, np.zeros(len(b)))
    return list(revised(M, b, cost, [var - 1 for var in basis]))


def rank(M):
    return np.linalg.matrix_rank(M, tol=EPS) if M.size else 0


def phase_one(A, b):
    m, n = A.shape
    M = np.hstack([A, np.diag(np.where(b < 0, -1.0, 1.0))])
    cost = np.append(np.zeros(n), -np.ones(m))
    basis = list(range(n, n + m))
    list(revised(M, b, cost, basis))
    if cost[basis] @ np.linalg.solve(M[:, basis], b) < -EPS:
        return {"status": "infeasible", "y": np.linalg.solve(M[:, basis].T, cost[basis])}
    # The artificials are all 0, so any independent columns can take their places.
    chosen = [j for j in basis if j < n]
    for j in range(n):
        if j not in chosen and rank(A[:, chosen + [j]]) > len(chosen):
            chosen.append(j)
    return sorted(j + 1 for j in chosen)


def is_vertex(A, b, x):
    feasible = np.allclose(A @ x, b, rtol=0, atol=EPS) and x.min() >= -EPS
    # The rows that are tight at a vertex span the whole space.
    tight = np.vstack([A, np.eye(len(x))[x <= EPS]])
    return feasible and rank(tight) == len(x)


def to_vertex(c, A, b, x):
    free = np.flatnonzero(x > EPS)
    columns = A[:, free]
    if rank(columns) == len(free):
        return x
    kernel = np.linalg.svd(columns)[2][rank(columns) :]
    slope = kernel @ c[free]
    d = np.zeros(len(x))
    if np.linalg.norm(slope) > EPS:
        d[free] = -(slope @ kernel) / np.linalg.norm(slope)
        if d.min() >= -EPS:
            return {"ray": d}
    else:
        d[free] = kernel[0] if kernel[0].min() < -EPS else -kernel[0]
    step, blocked = min((x[j] / -d[j], j) for j in free if d[j] < -EPS)
    moved = x + step * d
    moved[blocked] = 0.0
    return to_vertex(c, A, b, moved)
