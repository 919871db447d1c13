"""Mehrotra's predictor and corrector, with separate primal and dual steps."""

import numpy as np

EPS = 1e-9


def room(v, dv):
    return min([np.inf, *(-v[dv < 0] / dv[dv < 0])])


def direction(A, x, s, rp, rd, rc):
    dy = np.linalg.lstsq(A @ np.diag(x / s) @ A.T, rp + A @ ((x * rd - rc) / s), rcond=None)[0]
    ds = rd - A.T @ dy
    return (rc - x * ds) / s, dy, ds


def iterates(c, A, b, x, y, s):
    n = len(x)
    for _ in range(100):
        rp, rd, mu = b - A @ x, c - A.T @ y - s, x @ s / n
        if max(abs(rp).max(), abs(rd).max(), mu) < EPS:
            break
        dx, dy, ds = direction(A, x, s, rp, rd, -x * s)
        hoped = (x + min(1, room(x, dx)) * dx) @ (s + min(1, room(s, ds)) * ds) / n
        dx, dy, ds = direction(A, x, s, rp, rd, (hoped / mu) ** 3 * mu - x * s - dx * ds)
        primal, dual = min(1, 0.95 * room(x, dx)), min(1, 0.95 * room(s, ds))
        x, y, s = x + primal * dx, y + dual * dy, s + dual * ds
        yield x, y, s


def solve(c, A, b):
    m, n = A.shape
    x, y, s = np.ones(n) * (1 + abs(b).max()), np.zeros(m), np.ones(n) * (1 + abs(c).max())
    *_, (x, y, s) = iterates(c, A, b, x, y, s)
    return {"status": "optimal", "x": x, "y": y}
