"""Numpy tableaus, phase 1 with an artificial in every row, and null vectors from the SVD."""

import numpy as np

EPS = 1e-9


def leaving_row(column, rhs, basis):
    rows = np.flatnonzero(column > EPS)
    if len(rows) == 0:
        return None
    ratios = rhs[rows] / column[rows]
    tied = rows[ratios <= ratios.min() + EPS]
    return min(tied, key=lambda i: basis[i])


def eliminate(T, row, col):
    T[row] /= T[row, col]
    for i in range(len(T)):
        if i != row:
            T[i] -= T[i, col] * T[row]


def pivot(basis, nonbasic, rhs, coefficients, costs, value):
    improving = [k for k in range(len(nonbasic)) if costs[k] > EPS]
    if not improving:
        return None, None
    k = min(improving, key=lambda j: nonbasic[j])
    row = leaving_row(-coefficients[:, k], rhs, basis)
    if row is None:
        return nonbasic[k], None
    return nonbasic[k], basis[row], value - costs[k] * rhs[row] / coefficients[row, k]


def pivot_sequence(c, A, b, basis):
    m, n = A.shape
    basis = [j - 1 for j in basis]
    body = np.column_stack([A, np.eye(m), b])
    body = np.linalg.solve(body[:, basis], body)
    z = np.concatenate([c, np.zeros(m + 1)])
    T = np.vstack([body, z - z[basis] @ body])
    pivots = []
    while T[-1, :-1].max() > EPS:
        col = int(np.argmax(T[-1, :-1]))
        row = leaving_row(T[:-1, col], T[:-1, -1], basis)
        if row is None:
            pivots.append((col + 1, None))
            break
        pivots.append((col + 1, basis[row] + 1))
        eliminate(T, row, col)
        basis[row] = col
    return pivots


def phase_one(A, b):
    m, n = A.shape
    signs = np.where(b < 0, -1.0, 1.0)
    body = np.column_stack([A * signs[:, None], np.eye(m), b * signs])
    T = np.vstack([body, body.sum(axis=0)])
    T[-1, n : n + m] = 0.0
    basis = list(range(n, n + m))
    while True:
        improving = np.flatnonzero(T[-1, :-1] > EPS)
        if len(improving) == 0:
            break
        col = int(improving[0])
        row = leaving_row(T[:-1, col], T[:-1, -1], basis)
        eliminate(T, row, col)
        basis[row] = col
    if T[-1, -1] > EPS:
        return {"status": "infeasible", "y": -(T[-1, n : n + m] + 1) * signs}
    for i in range(m):
        if basis[i] >= n:
            col = int(np.argmax(np.abs(T[i, :n])))
            if abs(T[i, col]) > EPS:
                eliminate(T, i, col)
                basis[i] = col
    return [j + 1 for j in basis if j < n]


def null_vector(M):
    if M.shape[1] == 0:
        return None
    _, values, vt = np.linalg.svd(M)
    if np.sum(values > EPS) == M.shape[1]:
        return None
    return vt[-1]


def is_vertex(A, b, x):
    if np.any(x < -EPS) or np.any(np.abs(A @ x - b) > EPS):
        return False
    return null_vector(A[:, x > EPS]) is None


def to_vertex(c, A, b, x):
    x = x.copy()
    while True:
        support = x > EPS
        part = null_vector(A[:, support])
        if part is None:
            return x
        d = np.zeros(len(x))
        d[support] = part
        if c @ d > 0:
            d = -d
        if np.all(d >= -EPS):
            if c @ d < -EPS:
                return {"ray": d}
            d = -d
        falling = d < -EPS
        x += np.min(x[falling] / -d[falling]) * d
        x[x < EPS] = 0.0
