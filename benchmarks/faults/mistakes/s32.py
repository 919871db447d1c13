import numpy as np

CENTERING = 0.15
BACKOFF = 0.9


def backtrack(v, dv):
    size = 1.0
    while size > 1e-30 and np.any(v + size * dv <= 0.05 * v):
        size *= BACKOFF
    return size


def iterates(c, A, b, x, y, s, accuracy=2e-6):
    rows, cols = A.shape
    trail = []
    while True:
        infeas_p = b - A.dot(x)
        infeas_d = c - A.T.dot(y) - s
        worst = np.max(np.abs(np.concatenate([infeas_p, infeas_d, [x.dot(s)]])))
        if trail and (worst <= accuracy or x.dot(s) < 1e-18):
            return trail

        target = CENTERING * x.dot(s) / cols
        upper = np.hstack([-np.diag(s), x[:, None] * A.T])
        lower = np.hstack([A, np.zeros((rows, rows))])
        top = x * infeas_d - (target - x * s)
        bottom = np.zeros(rows)
        kkt, right = np.vstack([upper, lower]), np.concatenate([top, bottom])
        try:
            move = np.linalg.solve(kkt, right)
        except np.linalg.LinAlgError:
            move = np.linalg.lstsq(kkt, right, rcond=None)[0]
        dx, dy = move[:cols], move[cols:]
        ds = infeas_d - A.T.dot(dy)

        size = min(backtrack(x, dx), backtrack(s, ds))
        x = x + size * dx
        y = y + size * dy
        s = s + size * ds
        trail.append((x, y, s))


def solve(c, A, b):
    rows, cols = A.shape
    spread = 1 + np.abs(b).max() + np.abs(c).max()
    start = np.full(cols, spread)
    x, y, _ = iterates(c, A, b, start, np.zeros(rows), start.copy(), 1e-9 * spread)[-1]
    return {"status": "optimal", "x": x, "y": y, "value": c.dot(x)}
