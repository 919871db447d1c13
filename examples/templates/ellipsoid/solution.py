"""The ellipsoid method with central cuts, its oracles, and two uses of a yes/no oracle."""

import heapq
import math

import numpy as np


def update(centre, matrix, normal):
    """The smallest ellipsoid around the half where normal.x <= normal.centre."""
    n = len(centre)
    step = matrix @ normal / math.sqrt(normal @ matrix @ normal)
    if n == 1:
        return centre - step / 2, matrix / 4
    narrowed = matrix - 2 / (n + 1) * np.outer(step, step)
    return centre - step / (n + 1), n**2 / (n**2 - 1) * narrowed


def separate(A, b, x):
    """The first row that x breaks, or None."""
    for row, limit in zip(A, b):
        if row @ x > limit:
            return row, limit
    return None


def find_point(oracle, n, R, r):
    """A point of the region, or None once the ellipsoid is too small for a ball of radius r."""
    centre, matrix = np.zeros(n), R**2 * np.eye(n)
    for _ in range(math.ceil(2 * n * (n + 1) * math.log(R / r))):
        cut = oracle(centre)
        if cut is None:
            return centre
        centre, matrix = update(centre, matrix, cut[0])
    return None


def violated_path(n, edges, lengths, source, sink):
    """The edges of a shortest path, by Dijkstra's algorithm, if it is shorter than 1."""
    done, waiting = set(), [(0, source, [])]
    while waiting:
        distance, node, path = heapq.heappop(waiting)
        if node == sink:
            return path if distance < 1 else None
        if node not in done:
            done.add(node)
            for k, (u, v) in enumerate(edges):
                if u == node:
                    heapq.heappush(waiting, (distance + lengths[k], v, [*path, k]))
    return None


def tight_point(feasible, A, b):
    """Keep each row that can be tight together with those before, and solve the kept rows."""
    if not feasible([]):
        return None
    tight = []
    for i in range(len(b)):
        if feasible([*tight, i]):
            tight.append(i)
    return np.linalg.lstsq(A[tight], b[tight], rcond=None)[0]


def bisect_value(feasible, low, high, accuracy):
    """The least value of c.x. It stays above `low`, and at most `high`."""
    if not feasible(high):
        return "infeasible"
    if feasible(low):
        return "unbounded"
    while high - low > accuracy:
        middle = (low + high) / 2
        if feasible(middle):
            high = middle
        else:
            low = middle
    return high
