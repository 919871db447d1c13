"""Mehrotra's predictor-corrector: his start, two step lengths, scaled least-squares solves."""

import numpy as np

EPS = 1e-9


def newton(A, x, s, primal, dual, centre):
    # The normal equations, solved through a QR factorisation of (A D)'.
    d = np.sqrt(x / s)
    Q, R = np.linalg.qr((A * d).T)
    v = d * (centre / x - dual)
    w = np.linalg.solve(R.T, primal) - Q.T @ v
    dy = np.linalg.solve(R, w)
    return d * (v + Q @ w), dy, dual - A.T @ dy


def longest(v, dv):
    falling = dv < 0
    return np.min(-v[falling] / dv[falling], initial=np.inf)


def step(c, A, b, x, y, s):
    primal = b - A @ x
    dual = c - A.T @ y - s
    mu = x @ s / len(x)
    dx, dy, ds = newton(A, x, s, primal, dual, -x * s)
    p = min(1.0, longest(x, dx))
    d = min(1.0, longest(s, ds))
    predicted = (x + p * dx) @ (s + d * ds) / len(x)
    t = mu * min(1.0, max(0.01, (predicted / mu) ** 3))
    # A short predictor step says little, so its correction counts for less.
    dx, dy, ds = newton(A, x, s, primal, dual, t - x * s - min(p, d) * dx * ds)
    p = min(1.0, 0.95 * longest(x, dx))
    d = min(1.0, 0.95 * longest(s, ds))
    return x + p * dx, y + d * dy, s + d * ds


def start(c, A, b):
    x = np.linalg.lstsq(A, b, rcond=None)[0]
    y = np.linalg.lstsq(A.T, c, rcond=None)[0]
    s = c - A.T @ y
    x = x + max(0.0, -1.5 * x.min()) + 1
    s = s + max(0.0, -1.5 * s.min()) + 1
    return x + 0.5 * (x @ s) / s.sum(), y, s + 0.5 * (x @ s) / x.sum()


def solve(c, A, b):
    x, y, s = start(c, A, b)
    while True:
        primal = np.linalg.norm(b - A @ x) / (1 + np.linalg.norm(b))
        dual = np.linalg.norm(c - A.T @ y - s) / (1 + np.linalg.norm(c))
        # The last term matters when large terms of c.x cancel.
        gap = x @ s / (1 + abs(c @ x) + np.abs(c) @ x / 1000)
        if max(primal, dual, gap) < EPS:
            return {"status": "optimal", "x": x, "y": y, "value": c @ x}
        x, y, s = step(c, A, b, x, y, s)


def iterates(c, A, b, x, y, s):
    path = []
    for _ in range(500):
        x, y, s = step(c, A, b, x, y, s)
        path.append((x, y, s))
        errors = np.concatenate([b - A @ x, c - A.T @ y - s, [x @ s]])
        if np.abs(errors).max() <= 1e-5:
            break
    return path
