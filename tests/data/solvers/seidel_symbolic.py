"""Seidel's algorithm in a box of symbolic size: a number p + q M is the pair (q, p).

It keeps the tight rows, and solves for the multipliers at the end.
"""

import random

import numpy as np

EPS = 1e-9


def positive(pair):
    return pair[0] > EPS or (pair[0] > -EPS and pair[1] > EPS)


def best(goals, G, h, tight, rows, n):
    """The lexicographic optimum with `tight` as equations. The first 2n rows of G are the box."""
    basis = corner(goals, G, h, tight, n)
    for count, i in enumerate(rows):
        x = np.linalg.solve(G[basis], h[basis])
        if i not in tight and positive(G[i] @ x - h[i]):
            if np.linalg.matrix_rank(G[[*tight, i]], tol=EPS) == len(tight):
                raise ArithmeticError([*tight, i])
            basis = best(goals, G, h, [*tight, i], rows[:count], n)
    return basis


def corner(goals, G, h, tight, n):
    """Adds walls until the rows meet in a point whose wall multipliers have the right sign."""
    basis = list(tight)
    for j in range(n):
        if np.linalg.matrix_rank(G[[*basis, j]], tol=EPS) > len(basis):
            basis.append(j)
    prices = np.linalg.solve(G[basis].T, -goals.T)
    for k in range(len(tight), n):
        if next(p for p in prices[k] if abs(p) > EPS) < 0:
            basis[k] += n
    return basis


def solve(c, A, b):
    c, A, b = np.array(c, float), np.array(A, float), np.array(b, float)
    m, n = A.shape
    G = np.vstack([np.eye(n), -np.eye(n), A])
    h = np.array([[1, 0]] * (2 * n) + [[0, right] for right in b])
    rows = [*range(2 * n), *random.sample(range(2 * n, 2 * n + m), m)]
    y = np.zeros(2 * n + m)
    try:
        basis = best(np.vstack([c, np.eye(n)]), G, h, [], rows, n)
    except ArithmeticError as conflict:
        *tight, last = conflict.args[0]
        y[last], y[tight] = 1, np.linalg.lstsq(G[tight].T, -G[last], rcond=None)[0]
        return {"status": "infeasible", "y": y[2 * n :]}
    ray, start = np.linalg.solve(G[basis], h[basis]).T
    slopes = A @ ray
    x = start + ray * max([0, *((b - A @ start)[slopes < -EPS] / slopes[slopes < -EPS])])
    if c @ ray < -EPS:
        return {"status": "unbounded", "x": x, "ray": ray}
    y[basis] = np.linalg.solve(G[basis].T, c)
    return {"status": "optimal", "x": x, "y": y[2 * n :]}


def feasible(A, b):
    answer = solve([0] * len(A[0]), A, b)
    return ("feasible", answer["x"]) if "x" in answer else ("infeasible", answer["y"])


def add_row(c, A, b, x, row, limit):
    """The boundary gets orthonormal coordinates, around its point nearest to 0."""
    c, A, b, row = (np.array(data, float) for data in (c, A, b, row))
    if row @ np.array(x, float) <= limit + EPS:
        return {"status": "kept", "x": x}
    if not row.any():
        return {"status": "infeasible"}
    origin, directions = row * float(limit) / (row @ row), np.linalg.svd([row])[2][1:]
    smaller = {"c": directions @ c, "A": A @ directions.T, "b": b - A @ origin}
    if len(row) == 1:
        return {"status": "moved" if min(smaller["b"]) >= -EPS else "infeasible", "x": origin}
    answer = solve(**smaller)
    if answer["status"] == "infeasible":
        return {"status": "infeasible"}
    smaller |= {"origin": origin, "directions": directions}
    return {"status": "moved", "x": origin + answer["x"] @ directions, "smaller": smaller}
