import numpy as np

DELTA = 1e-9


def needed_rows(A, b):
    """Of several parallel constraints only the tightest one matters."""
    norms = np.linalg.norm(A, axis=1)
    norms[norms == 0] = 1
    U = A / norms[:, None]
    kept = []
    for i in np.argsort(b / norms, kind="stable"):
        if not any(abs(U[i] @ U[k]) > 1 - 1e-14 for k in kept):
            kept.append(i)
    return sorted(kept)


def descend(G, h, f, basis, free):
    while True:
        tableau = np.linalg.solve(G[:, basis], np.c_[G, h])
        reduced = f - f[basis] @ tableau[:, :-1]
        reduced[basis] = 0
        v = np.zeros(len(f))
        v[basis] = tableau[:, -1]
        down = np.where(reduced[:free] < -1e-8)[0]
        if len(down) == 0:
            return v, reduced, None
        col = tableau[:, down[0]]
        if col.max() <= DELTA:
            d = np.zeros(len(f))
            d[basis] = -col
            d[down[0]] = 1
            return v, reduced, d
        ranking = [(round(v[j] / a, 9), j) for j, a in zip(basis, col) if a > DELTA]
        basis[basis.index(min(ranking)[1])] = down[0]


def solve(c, A, b):
    kept = needed_rows(A, b)
    m, n = len(kept), len(c)
    G = np.c_[A[kept], np.eye(m), -np.eye(m)]
    h = b[kept]
    basis = [n + i if h[i] >= 0 else n + m + i for i in range(m)]
    y = np.zeros(len(b))

    v, reduced, _ = descend(G, h, np.r_[np.zeros(n + m), np.ones(m)], basis, n + m)
    if v[n + m:].sum() > 1e-7:
        y[kept] = reduced[n:n + m]
        return {"status": "infeasible", "y": y}

    basis = [n + (j - n) % m if j >= n else j for j in basis]
    v, reduced, d = descend(G, h, np.r_[-c, np.zeros(2 * m)], basis, n + m)
    if d is not None:
        return {"status": "unbounded", "x": v[:n], "ray": d[:n]}
    y[kept] = reduced[n:n + m]
    return {"status": "optimal", "x": v[:n], "y": y}
