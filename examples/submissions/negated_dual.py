# I turn the problem into min -c.x with equality constraints and keep the inverse of the basis.

import numpy as np
from numpy.linalg import inv

SMALL = 1e-9


def minimize(f, E, b, basis):
    while True:
        inverse = inv(E[:, basis])
        w = np.zeros(len(f))
        w[basis] = inverse @ b
        pi = f[basis] @ inverse
        cheaper = [j for j in range(len(f)) if j not in basis and f[j] - pi @ E[:, j] < -SMALL]
        if not cheaper:
            return w, pi, None
        u = inverse @ E[:, cheaper[0]]
        steps = [(round(w[j] / u[i], 9), j) for i, j in enumerate(basis) if u[i] > SMALL]
        if not steps:
            d = np.zeros(len(f))
            d[basis] = -u
            d[cheaper[0]] = 1
            return w, pi, d
        basis[basis.index(min(steps)[1])] = cheaper[0]


def solve(c, A, b):
    m, n = A.shape
    E = np.c_[A, np.eye(m)]

    # step 1: minimize the total violation
    basis = [n + i + (m if b[i] < 0 else 0) for i in range(m)]
    violation = np.r_[np.zeros(n + m), np.ones(m)]
    w, pi, _ = minimize(violation, np.c_[E, -np.eye(m)], b, basis)
    if violation @ w > 1e-8:
        return {"status": "infeasible", "y": list(-pi)}

    # step 2: the real objective, with slacks in place of leftover artificials
    basis = [j if j < n + m else j - m for j in basis]
    w, pi, d = minimize(np.r_[-c, np.zeros(m)], E, b, basis)
    if d is not None:
        return {"status": "unbounded", "x": list(w[:n]), "ray": list(d[:n])}
    return {"status": "optimal", "x": list(w[:n]), "y": list(pi), "value": c @ w[:n]}
