import numpy as np

tol = 1e-8


def revised_simplex(M, rhs, cost, basis):
    """Maximize cost.x subject to Mx = rhs, x >= 0, from a feasible basis.

    Changes basis in place. Returns x, y and a ray (None at an optimum).
    """
    m, total = M.shape
    while True:
        B = M[:, basis]
        xB = np.linalg.solve(B, rhs)
        y = np.linalg.solve(B.T, cost[basis])
        x = np.zeros(total)
        x[basis] = xB

        # pricing, by Bland's rule
        reduced = cost - M.T @ y
        reduced[basis] = 0.0
        if np.all(reduced <= tol):
            return x, y, None
        q = int(np.argmax(reduced > tol))

        d = np.linalg.solve(B, M[:, q])
        blocking = d > tol
        if not blocking.any():
            ray = np.zeros(total)
            ray[basis] = -d
            ray[q] = 1.0
            return x, y, ray

        # ratio test; of the tied rows, the one with the smallest variable leaves
        theta = np.full(m, np.inf)
        theta[blocking] = np.maximum(xB[blocking], 0.0) / d[blocking]
        ties = np.flatnonzero(theta <= theta.min() + tol)
        p = ties[np.argmin(basis[ties])]
        basis[p] = q


def phase_one(M, b, basis):
    """Make basis feasible, or return a Farkas vector if that is impossible."""
    m, total = M.shape
    extra = np.where(b < 0, -1.0, 0.0)
    M1 = np.column_stack([M, extra])
    cost = np.zeros(total + 1)
    cost[total] = -1.0
    basis[np.argmin(b)] = total
    x, y, _ = revised_simplex(M1, b, cost, basis)
    if x[total] > tol:
        return y

    if total in basis:
        # the artificial is basic at level 0, so exchange it for a real column
        p = list(basis).index(total)
        unit = np.eye(m)[p]
        row = np.linalg.solve(M1[:, basis].T, unit) @ M
        basis[p] = np.argmax(np.abs(row))
    return None


def solve(c, A, b):
    m, n = A.shape
    M = np.hstack([A, np.eye(m)])
    basis = np.arange(n, n + m)

    if np.any(b < 0):
        farkas = phase_one(M, b, basis)
        if farkas is not None:
            return dict(status="infeasible", y=farkas)

    cost = np.concatenate([c, np.zeros(m)])
    x, y, ray = revised_simplex(M, b, cost, basis)
    if ray is not None:
        return dict(status="unbounded", x=x[:n], ray=ray[:n])
    return dict(status="optimal", x=x[:n], y=y, value=float(c @ x[:n]))
