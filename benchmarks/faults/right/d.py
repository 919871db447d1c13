"""Two-phase tableau simplex with Bland's rule."""
import numpy as np

EPS = 1e-9


def pivot(T, basis, row, col):
    T[row] = T[row] / T[row, col]
    for i in range(T.shape[0]):
        if i != row:
            T[i] -= T[i, col] * T[row]
    basis[row] = col


def ratio_test(T, basis, col):
    rows = [i for i in range(len(basis)) if T[i, col] > EPS]
    if not rows:
        return None
    ratios = [T[i, -1] / T[i, col] for i in rows]
    smallest = min(ratios)
    tied = [i for i, r in zip(rows, ratios) if r <= smallest + EPS]
    return min(tied, key=lambda i: basis[i])


def run_simplex(T, basis, ncols):
    """Pivot until optimal (returns None) or unbounded (returns the column)."""
    while True:
        candidates = np.where(T[-1, :ncols] < -EPS)[0]
        if len(candidates) == 0:
            return None
        col = candidates[0]
        row = ratio_test(T, basis, col)
        if row is None:
            return col
        pivot(T, basis, row, col)


def set_objective(T, basis, cost):
    # the last row holds z - cost.x = 0, with the basic variables eliminated
    T[-1, :] = 0.0
    T[-1, :len(cost)] = -cost
    for i, j in enumerate(basis):
        T[-1] -= T[-1, j] * T[i]


def solve(c, A, b):
    m, n = A.shape
    negative = [i for i in range(m) if b[i] < 0]
    k = len(negative)
    T = np.zeros((m + 1, n + m + k + 1))
    T[:m, :n] = A
    T[:m, n:n + m] = np.eye(m)
    T[:m, -1] = b
    basis = list(range(n, n + m))
    for a, i in enumerate(negative):
        T[i] *= -1
        T[i, n + m + a] = 1.0
        basis[i] = n + m + a

    # Phase 1: maximize minus the sum of the artificials
    if k > 0:
        cost = np.zeros(n + m + k)
        cost[n + m:] = -1.0
        set_objective(T, basis, cost)
        run_simplex(T, basis, n + m + k)
        if T[-1, -1] < -1e-7:
            return {"status": "infeasible", "y": T[-1, n:n + m]}
        for i in range(m):
            if basis[i] >= n + m:
                col = np.argmax(np.abs(T[i, :n + m]))
                pivot(T, basis, i, col)

    # Phase 2: the artificials may not enter again
    set_objective(T, basis, c)
    col = run_simplex(T, basis, n + m)
    x = np.zeros(n + m)
    x[basis] = T[:m, -1]
    if col is not None:
        ray = np.zeros(n + m)
        ray[col] = 1.0
        ray[basis] = -T[:m, col]
        return {"status": "unbounded", "x": x[:n], "ray": ray[:n]}
    y = T[-1, n:n + m]
    return {"status": "optimal", "x": x[:n], "y": y, "value": T[-1, -1]}
