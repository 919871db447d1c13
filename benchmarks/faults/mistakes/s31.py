import numpy as np
from numpy.linalg import norm


def direction(A, x, s, primal_res, dual_res, comp):
    m, n = A.shape
    J = np.zeros((2 * n + m, 2 * n + m))
    J[:m, :n] = A
    J[m:m + n, n:n + m] = A.T
    J[m:m + n, n + m:] = np.eye(n)
    J[m + n:, :n] = np.diag(s)
    J[m + n:, n + m:] = np.diag(x)
    right = np.hstack([primal_res, dual_res, comp])
    try:
        delta = np.linalg.solve(J, right)
    except np.linalg.LinAlgError:
        delta = np.linalg.pinv(J) @ right
    return np.split(delta, [n, n + m])


def to_boundary(v, dv):
    return min((-p / q for p, q in zip(v, dv) if q < 0), default=np.inf)


def walk(c, A, b, x, y, s, tol):
    while True:
        primal_res = b - A @ x
        dual_res = c - A.T @ y - s
        if not max(x @ s, norm(primal_res), norm(dual_res)) > tol:
            return
        mu = x @ s / x.size
        dx, dy, ds = direction(A, x, s, primal_res, dual_res, mu / 10 - x * s)
        alpha = min(1, 0.9 * to_boundary(x, dx))
        beta = min(1, 0.9 * to_boundary(s, ds))
        x, y, s = x + alpha * dx, y + beta * dy, s + beta * ds
        yield x, y, s


def iterates(c, A, b, x, y, s):
    return list(walk(c, A, b, x, y, s, 1e-6))


def solve(c, A, b):
    x = np.ones(c.size) * max(1.0, norm(b))
    y = np.zeros(b.size)
    s = np.abs(c)
    for x, y, s in walk(c, A, b, x, y, s, 1e-9 * (1 + norm(b) + norm(c))):
        pass
    return dict(status="optimal", x=x, y=y, value=float(c @ x))
