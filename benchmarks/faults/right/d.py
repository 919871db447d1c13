"""Two-phase simplex on a numpy tableau, with Bland's rule."""
import numpy as np

EPS = 1e-9


def pivot(T, basis, row, col):
    T[row] = T[row] / T[row, col]
    for i in range(T.shape[0]):
        if i != row:
            T[i] = T[i] - T[i, col] * T[row]
    basis[row] = col


def leaving_row(T, basis, col):
    rows = [i for i in range(len(basis)) if T[i, col] > EPS]
    if not rows:
        return None
    ratios = [T[i, -1] / T[i, col] for i in rows]
    smallest = min(ratios)
    tied = [i for i, r in zip(rows, ratios) if r <= smallest + EPS]
    return min(tied, key=lambda i: basis[i])


def run_simplex(T, basis, ncols):
    """Return None at an optimum, or the column that shows unboundedness."""
    while True:
        negative = np.where(T[-1, :ncols] < -EPS)[0]
        if len(negative) == 0:
            return None
        col = negative[0]
        row = leaving_row(T, basis, col)
        if row is None:
            return col
        pivot(T, basis, row, col)


def set_objective(T, basis, cost):
    T[-1] = 0.0
    T[-1, :len(cost)] = -cost
    for i, j in enumerate(basis):
        T[-1] = T[-1] - T[-1, j] * T[i]


def solve(c, A, b):
    m, n = A.shape
    bad_rows = [i for i in range(m) if b[i] < 0]
    total = n + m + len(bad_rows)
    T = np.zeros((m + 1, total + 1))
    T[:m, :n] = A
    T[:m, n:n + m] = np.eye(m)
    T[:m, -1] = b
    basis = list(range(n, n + m))
    for k, i in enumerate(bad_rows):
        T[i] = -T[i]
        T[i, n + m + k] = 1.0
        basis[i] = n + m + k

    # Phase 1: maximise minus the sum of the artificials
    if bad_rows:
        cost = np.zeros(total)
        cost[n + m:] = -1.0
        set_objective(T, basis, cost)
        run_simplex(T, basis, n + m)
        if sum(T[i, -1] for i in range(m) if basis[i] >= n + m) > 1e-7:
            return {"status": "infeasible", "y": T[-1, n:n + m]}
        for i in range(m):
            if basis[i] >= n + m:
                j = np.argmax(np.abs(T[i, :n + m]))
                pivot(T, basis, i, j)

    # Phase 2
    set_objective(T, basis, c)
    col = run_simplex(T, basis, n + m)
    x = np.zeros(total)
    x[basis] = T[:m, -1]
    if col is not None:
        ray = np.zeros(total)
        ray[col] = 1.0
        ray[basis] = -T[:m, col]
        return {"status": "unbounded", "x": x[:n], "ray": ray[:n]}
    y = T[-1, n:n + m]
    return {"status": "optimal", "x": x[:n], "y": y, "value": T[-1, -1]}
