"""The pivoting homework in matrix form: each step solves with the basis matrix afresh."""

import numpy as np

EPS = 1e-9


def pivot(basis, nonbasic, rhs, coefficients, costs, value):
    for entering in sorted(nonbasic):
        k = nonbasic.index(entering)
        if costs[k] > EPS:
            break
    else:
        return {"status": "optimal"}
    leaving, best = None, np.inf
    for i in np.argsort(basis):
        if coefficients[i, k] < -EPS:
            ratio = -rhs[i] / coefficients[i, k]
            if ratio < best - EPS:
                leaving, best = basis[i], ratio
    if leaving is None:
        return entering, None
    return entering, leaving, value + best * costs[k]


def ratio_test(x, d, basis):
    """The row that leaves, with ties to the lowest variable. None if no row limits the step."""
    rows = np.flatnonzero(d > EPS)
    if rows.size == 0:
        return None
    ratios = x[rows] / d[rows]
    return min(rows[ratios < ratios.min() + EPS], key=lambda i: basis[i])


def pivot_sequence(c, A, b, basis):
    m = A.shape[0]
    A, c = np.hstack([A, np.eye(m)]), np.append(c, np.zeros(m))
    basis, pivots = [j - 1 for j in basis], []
    while True:
        inverse = np.linalg.inv(A[:, basis])
        reduced = c - c[basis] @ inverse @ A
        j = int(reduced.argmax())
        if reduced[j] < EPS:
            return pivots
        i = ratio_test(inverse @ b, inverse @ A[:, j], basis)
        if i is None:
            pivots.append((j + 1, None))
            return pivots
        pivots.append((j + 1, basis[i] + 1))
        basis[i] = j


def phase_one(A, b):
    m, n = A.shape
    wide = np.hstack([A, np.diag([1.0 if entry >= 0 else -1.0 for entry in b])])
    cost = np.append(np.zeros(n), np.ones(m))
    basis = list(range(n, n + m))
    while True:
        inverse = np.linalg.inv(wide[:, basis])
        y = cost[basis] @ inverse
        reduced = cost - y @ wide
        entering = [j for j in range(n + m) if j not in basis and reduced[j] < -EPS]
        if not entering:
            break
        j = entering[0]
        basis[ratio_test(inverse @ b, inverse @ wide[:, j], basis)] = j
    if y @ b > EPS:
        return {"status": "infeasible", "y": -y}
    chosen = [j for j in basis if j < n]
    for j in range(n):
        if np.linalg.matrix_rank(A[:, [*chosen, j]]) > len(chosen):
            chosen.append(j)
    return [j + 1 for j in chosen]


def is_vertex(A, b, x):
    if x.min() < -EPS or np.abs(A @ x - b).max() > EPS:
        return False
    tight = np.vstack([A, np.eye(len(x))[x < EPS]])
    return np.linalg.matrix_rank(tight) == len(x)


def to_vertex(c, A, b, x):
    """Follow the projection of -c onto the face, or any direction of the face if that is 0."""
    while True:
        tight = np.vstack([A, np.eye(len(x))[x < EPS]])
        _, sizes, rows = np.linalg.svd(tight)
        face = rows[np.sum(sizes > EPS) :]
        if len(face) == 0:
            return x
        d = -face.T @ (face @ c)
        if np.linalg.norm(d) > EPS:
            d = d / np.linalg.norm(d)
        elif face[0].min() < -EPS:
            d = face[0]
        else:
            d = -face[0]
        steps = [-x[j] / d[j] for j in range(len(x)) if d[j] < -EPS and x[j] >= EPS]
        if not steps:
            return {"ray": d}
        x = x + min(steps) * d
