"""Two-phase numpy tableau with one artificial per negative row and Bland's rule."""

import numpy as np

EPS = 1e-9


def pivot(T, basis, row, col):
    T[row] /= T[row, col]
    factors = T[:, col].copy()
    factors[row] = 0.0
    T -= np.outer(factors, T[row])
    basis[row] = col


def set_objective(T, basis, costs):
    T[-1] = costs[basis] @ T[:-1]
    T[-1, :-1] -= costs


def run(T, basis, width):
    """Pivot on the first `width` columns. Return an unbounded column, or None."""
    while True:
        improving = np.flatnonzero(T[-1, :width] < -EPS)
        if len(improving) == 0:
            return None
        col = improving[0]
        rows = np.flatnonzero(T[:-1, col] > EPS)
        if len(rows) == 0:
            return col
        ratios = T[rows, -1] / T[rows, col]
        tied = rows[ratios <= ratios.min() + EPS]
        row = min(tied, key=lambda i: basis[i])
        pivot(T, basis, row, col)


def solve(c, A, b):
    m, n = A.shape
    negative = [i for i in range(m) if b[i] < 0]
    total = n + m + len(negative)
    T = np.zeros((m + 1, total + 1))
    T[:m, :n] = A
    T[:m, n : n + m] = np.eye(m)
    T[:m, -1] = b
    basis = list(range(n, n + m))
    for k, i in enumerate(negative):
        T[i] *= -1
        T[i, n + m + k] = 1.0
        basis[i] = n + m + k

    if negative:
        costs = np.zeros(total)
        costs[n + m :] = -1.0
        set_objective(T, basis, costs)
        run(T, basis, n + m)
        left_over = sum(T[i, -1] for i in range(m) if basis[i] >= n + m)
        if left_over > EPS:
            return {"status": "infeasible", "y": T[-1, n : n + m]}
        for i in range(m):
            if basis[i] >= n + m:
                pivot(T, basis, i, int(np.argmax(np.abs(T[i, : n + m]))))

    costs = np.zeros(total)
    costs[:n] = c
    set_objective(T, basis, costs)
    col = run(T, basis, n + m)
    x = np.zeros(total)
    x[basis] = T[:m, -1]
    if col is not None:
        ray = np.zeros(total)
        ray[basis] = -T[:m, col]
        ray[col] = 1.0
        return {"status": "unbounded", "x": x[:n], "ray": ray[:n]}
    return {"status": "optimal", "x": x[:n], "y": T[-1, n : n + m], "value": T[-1, -1]}
