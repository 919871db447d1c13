"""Revised simplex. All vectors are columns, like in the lecture notes."""

import numpy as np

TOL = 1e-9


def revised_simplex(M, b, cost, B):
    """max cost'z, Mz = b, z >= 0, from the feasible basis B (changed in place).

    Gives back z, the multipliers y, and an unbounded direction or None.
    """
    while True:
        M_B = M[:, B]
        z = np.zeros_like(cost)
        z[B] = np.linalg.solve(M_B, b)
        y = np.linalg.solve(M_B.T, cost[B])
        print(f"  basis {B}, objective {(cost.T @ z).item():.4f}")

        reduced = cost - M.T @ y
        reduced[B] = 0
        if reduced.max() <= TOL:
            return z, y, None
        k = int(np.argmax(reduced > TOL))  # first True = Bland

        d = np.linalg.solve(M_B, M[:, [k]])
        blocking = np.flatnonzero(d > TOL)
        if blocking.size == 0:
            direction = np.zeros_like(cost)
            direction[B] = -d
            direction[k] = 1
            return z, y, direction
        theta = (z[B][blocking] / d[blocking]).ravel()
        ties = blocking[theta <= theta.min() + TOL]
        B[min(ties, key=B.__getitem__)] = k


def solve(c, A, b):
    m, n = A.shape
    c = c.reshape(n, 1)
    b = b.reshape(m, 1)
    M = np.hstack([A, np.eye(m)])

    # Row i has the slack n + i and the artificial n + m + i, whose column is minus the slack's.
    print("Phase I")
    B = [n + i if b[i, 0] >= 0 else n + m + i for i in range(m)]
    cost = np.vstack([np.zeros((n + m, 1)), -np.ones((m, 1))])
    z, y, _ = revised_simplex(np.hstack([M, -np.eye(m)]), b, cost, B)
    if z[n + m :].sum() > 1e-8:
        print("infeasible")
        return {"status": "infeasible", "y": y}
    # An artificial that is still basic is zero, so its slack can take its place.
    B = [j - m if j >= n + m else j for j in B]

    print("Phase II")
    z, y, direction = revised_simplex(M, b, np.vstack([c, np.zeros((m, 1))]), B)
    x = z[:n]
    if direction is not None:
        print("unbounded")
        return {"status": "unbounded", "x": x, "ray": direction[:n]}
    print("optimal, x =", x.T)
    return {"status": "optimal", "x": x, "y": y, "value": (c.T @ x).item()}
