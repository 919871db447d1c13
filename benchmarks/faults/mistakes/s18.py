import numpy as np

THRESH = 1e-9


def iterate(full, rhs, weights, idx, n_real):
    """Revised simplex with an explicitly updated basis inverse."""
    Binv = np.linalg.inv(full[:, idx])
    while True:
        beta = Binv @ rhs
        pi = weights[idx] @ Binv
        cbar = (weights - pi @ full)[:n_real]
        cbar[idx[idx < n_real]] = 0
        if cbar.max() <= THRESH:
            return beta, pi, None, None
        new = int(cbar.argmax())
        w = Binv @ full[:, new]
        pos = np.where(w > THRESH)[0]
        if pos.size == 0:
            return beta, pi, new, w
        q = beta[pos] / w[pos]
        pos = pos[q <= q.min() + THRESH]
        old = pos[idx[pos].argmin()]
        eta = Binv[old] / w[old]
        Binv = Binv - np.outer(w, eta)
        Binv[old] = eta
        idx[old] = new


def solve(c, A, b):
    m, n = A.shape
    N = n + m
    full = np.block([A, np.eye(m), -np.eye(m)])
    idx = np.arange(n, N) + m * (b < 0)

    weights = np.zeros(N + m)
    weights[N:] = -1
    beta, pi, _, _ = iterate(full, b, weights, idx, N)
    if beta[idx >= N].sum() > 1e-7:
        return {"status": "infeasible", "y": pi}
    idx[idx >= N] -= m

    weights = np.zeros(N + m)
    weights[:n] = c
    beta, pi, new, w = iterate(full, b, weights, idx, N)
    x = np.zeros(N)
    x[idx] = beta
    if new is None:
        return {"status": "optimal", "x": x[:n], "y": pi, "value": c.dot(x[:n])}
    ray = np.eye(N)[new]
    ray[idx] = -w
    return {"status": "unbounded", "x": x[:n], "ray": ray[:n]}
