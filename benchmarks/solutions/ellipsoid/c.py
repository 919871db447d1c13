"""The ellipsoid as an image of the unit ball, a stop by volume, and Dijkstra from the sink."""

import heapq
from collections import defaultdict

import numpy as np

EPS = 1e-9


class Ellipsoid:
    """All points centre + axes @ u with |u| <= 1."""

    def __init__(self, centre, axes):
        self.centre = centre
        self.axes = axes

    def cut(self, normal):
        n = len(self.centre)
        u = self.axes.T @ normal
        u = u / np.linalg.norm(u)
        along = n / (n + 1)
        across = n / np.sqrt(n * n - 1) if n > 1 else 1.0
        direction = self.axes @ u
        self.centre = self.centre - direction / (n + 1)
        self.axes = across * self.axes + (along - across) * np.outer(direction, u)


def update(centre, matrix, normal):
    shape = Ellipsoid(centre, np.linalg.cholesky(matrix))
    shape.cut(normal)
    return shape.centre, shape.axes @ shape.axes.T


def separate(A, b, x):
    broken = np.flatnonzero(A @ x - b > EPS)
    if broken.size == 0:
        return None
    # The mean of the broken rows is valid too, and x breaks it.
    return A[broken].mean(axis=0), b[broken].mean()


def find_point(oracle, n, R, r):
    shape = Ellipsoid(np.zeros(n), R * np.eye(n))
    while np.linalg.slogdet(shape.axes)[1] >= n * np.log(r) - EPS:
        reply = oracle(shape.centre)
        if reply is None:
            return shape.centre
        shape.cut(np.asarray(reply[0], dtype=float))
    return "empty"


def violated_path(n, edges, lengths, source, sink):
    arriving = defaultdict(list)
    for k, (tail, head) in enumerate(edges):
        arriving[head].append((k, tail, float(lengths[k])))
    onward = {}
    frontier = [(0.0, sink, -1)]
    while frontier and source not in onward:
        distance, node, edge = heapq.heappop(frontier)
        if node in onward:
            continue
        onward[node] = edge
        for k, tail, length in arriving[node]:
            if tail not in onward and distance + length < 1 - EPS:
                heapq.heappush(frontier, (distance + length, tail, k))
    if source not in onward:
        return None
    path = []
    node = source
    while node != sink:
        path.append(onward[node])
        node = edges[onward[node]][1]
    return path


def tight_point(feasible, A, b):
    m, n = A.shape
    if not feasible([]):
        return None
    rows = []
    for i in range(m):
        trial = rows + [i]
        if np.linalg.matrix_rank(A[trial], tol=EPS) == len(trial) and feasible(trial):
            rows = trial
        if len(rows) == n:
            break
    return np.linalg.pinv(A[rows]) @ b[rows]


def bisect_value(feasible, low, high, accuracy):
    def narrow(bad, good):
        middle = (bad + good) / 2
        if good - bad < 2 * accuracy:
            return middle
        return narrow(bad, middle) if feasible(middle) else narrow(middle, good)

    if feasible(low):
        return "unbounded"
    return narrow(low, high) if feasible(high) else "infeasible"
