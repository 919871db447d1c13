"""A factored ellipsoid that stops by volume, Floyd-Warshall, and independent rows only."""

import math

import numpy as np

EPS = 1e-9


def halve(centre, factor, normal):
    """The ellipsoid is the image of the unit ball under u -> centre + factor u."""
    n, seen = len(centre), factor.T @ normal
    seen = seen / np.linalg.norm(seen)
    along, across = n / (n + 1), n / math.sqrt(n * n - 1) if n > 1 else 1
    step = factor @ seen
    factor = across * factor + (along - across) * np.outer(step, seen)
    return centre - step / (n + 1), factor, along * across ** (n - 1)


def update(centre, matrix, normal):
    centre, factor, _ = halve(centre, np.linalg.cholesky(matrix), normal)
    return {"center": centre, "matrix": factor @ factor.T}


def separate(A, b, x):
    for row, limit in list(zip(A, b))[::-1]:
        size = np.linalg.norm(row)
        if (row @ x - limit) / size > EPS * (1 + abs(limit) / size):
            return row / size, limit / size
    return None


def find_point(oracle, n, R, r):
    centre, factor, volume = np.zeros(n), R * np.eye(n), R**n
    while volume > r**n:
        cut = oracle(list(centre))
        if cut is None:
            return list(centre)
        centre, factor, shrink = halve(centre, factor, cut[0] / np.linalg.norm(cut[0]))
        volume *= shrink
    return None


def violated_path(n, edges, lengths, source, sink):
    best = {}
    for k, pair in enumerate(edges):
        if pair not in best or lengths[k] < best[pair][0]:
            best[pair] = lengths[k], [k]
    for via in range(n):
        for u in range(n):
            for v in range(n):
                if u != v and (u, via) in best and (via, v) in best:
                    (first, start), (second, end) = best[u, via], best[via, v]
                    if (u, v) not in best or first + second < best[u, v][0] - EPS:
                        best[u, v] = first + second, start + end
    length, path = best.get((source, sink), (1, None))
    return np.array(path) if length < 1 - EPS else None


def tight_point(feasible, A, b):
    if not feasible(np.array([], dtype=int)):
        return None
    tight = []
    for i in range(len(b)):
        rows = [*tight, i]
        if np.linalg.matrix_rank(A[rows], tol=EPS) == len(rows) and feasible(np.array(rows)):
            tight = rows
    return np.linalg.pinv(A[tight]) @ b[tight]


def bisect_value(feasible, low, high, accuracy):
    below, above = low, high
    while above - below >= accuracy / 10:
        middle = (below + above) / 2
        if feasible(middle):
            above = middle
        else:
            below = middle
    if above == high and not feasible(high):
        return "infeasible"
    if below == low and feasible(low):
        return "unbounded"
    return below
