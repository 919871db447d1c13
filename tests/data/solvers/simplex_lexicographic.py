"""A tableau with an artificial in every row, the largest coefficient, and lexicographic ties."""

import numpy as np

EPS = 1e-9


def exchange(T, basis, r, k):
    T[r] /= T[r, k]
    for i in range(len(T)):
        if i != r:
            T[i] -= T[i, k] * T[r]
    basis[r] = k


def run(T, basis, usable):
    order = [-1, *basis]
    while True:
        k = int(np.argmin(T[-1, :usable]))
        if T[-1, k] >= -EPS:
            return None
        rows = [i for i in range(len(basis)) if T[i, k] > EPS]
        if not rows:
            return k
        for j in order:
            least = min(T[i, j] / T[i, k] for i in rows)
            rows = [i for i in rows if T[i, j] / T[i, k] <= least + EPS]
        exchange(T, basis, rows[0], k)


def solve(c, A, b):
    m, n = A.shape
    T = np.zeros((m + 1, n + 2 * m + 1))
    for i in range(m):
        T[i, :n], T[i, n + i], T[i, -1] = A[i], 1, b[i]
        if b[i] < 0:
            T[i] *= -1
        T[-1] -= T[i]
        T[i, n + m + i] = 1
    basis = list(range(n + m, n + 2 * m))
    run(T, basis, n + m)
    if sum(T[i, -1] for i in range(m) if basis[i] >= n + m) > EPS:
        return {"status": "infeasible", "y": T[-1, n : n + m]}
    for i in range(m):
        if basis[i] >= n + m:
            exchange(T, basis, i, int(np.argmax(abs(T[i, : n + m]))))
    T[-1] = 0
    T[-1, :n] = -c
    for i in range(m):
        T[-1] -= T[-1, basis[i]] * T[i]
    k = run(T, basis, n + m)
    z = np.zeros(n + m)
    z[basis] = T[:m, -1]
    if k is None:
        return {"status": "optimal", "x": z[:n], "y": T[-1, n : n + m], "value": T[-1, -1]}
    ray = np.zeros(n + m)
    ray[basis], ray[k] = -T[:m, k], 1
    return {"status": "unbounded", "x": z[:n], "ray": ray[:n]}
