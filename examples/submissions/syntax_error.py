import numpy as np

E = 1e-9


def step(t, heads, i, j):
    t[i] /= t[i, j]
    for k in range(len(t)):
        if k != i
            t[k] -= t[k, j] * t[i]
    heads[i] = j


def column(t, heads, j):
    v = np.zeros(t.shape[1] - 1)
    v[heads] = t[:-1, j]
    return v


def solve(c, A, b):
    m, n = A.shape
    t = np.r_[np.c_[A, np.eye(m), b], [np.r_[-c, np.zeros(m + 1)]]]
    heads = list(range(n, n + m))

    # feasibility first
    while any(t[:-1, -1] < -E):
        i = heads.index(np.argmax(column(t, heads, -1) < -E))
        if all(t[i, :-1] >= -E):
            return {"status": "infeasible", "y": t[i, n:-1]}
        step(t, heads, i, np.argmax(t[i] < -E))

    # then optimality
    while any(t[-1, :-1] < -E):
        j = np.argmax(t[-1] < -E)
        ratios = [(round(t[i, -1] / t[i, j], 9), heads[i], i) for i in range(m) if t[i, j] > E]
        if not ratios:
            ray = -column(t, heads, j)
            ray[j] = 1
            return {"status": "unbounded", "x": column(t, heads, -1)[:n], "ray": ray[:n]}
        step(t, heads, min(ratios)[2], j)

    x = column(t, heads, -1)[:n]
    return {"status": "optimal", "x": x, "y": t[-1, n:-1], "value": c @ x}
