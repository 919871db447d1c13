"""Fixed centring from all ones, by a Cholesky factor of the slightly regularised normal matrix."""

import numpy as np

EPS = 1e-9
SIGMA = 0.1


def longest(v, dv):
    ratios = [-value / rate for value, rate in zip(v, dv) if rate < 0]
    return min([1.0] + [0.99 * ratio for ratio in ratios])


def iterates(c, A, b, x, y, s):
    history = []
    while len(history) < 300:
        r_primal, r_dual, gap = A @ x - b, A.T @ y + s - c, x @ s
        if np.linalg.norm(r_primal) <= EPS and np.linalg.norm(r_dual) <= EPS and gap <= EPS:
            break
        mu = SIGMA * gap / len(x)
        normal = A @ np.diag(x / s) @ A.T
        L = np.linalg.cholesky(normal + 1e-14 * np.diag(np.diag(normal)))
        right = -r_primal - A @ (x / s * r_dual - x + mu / s)
        dy = np.linalg.solve(L.T, np.linalg.solve(L, right))
        ds = -r_dual - A.T @ dy
        dx = mu / s - x - x / s * ds
        alpha, beta = longest(x, dx), longest(s, ds)
        x, y, s = x + alpha * dx, y + beta * dy, s + beta * ds
        history.append({"x": x, "y": y, "s": s})
    return history


def solve(c, A, b):
    m, n = A.shape
    last = iterates(c, A, b, np.ones(n), np.zeros(m), np.ones(n))[-1]
    return {"status": "optimal", "x": last["x"], "y": last["y"], "value": c @ last["x"]}
