"""Textbook central cuts in numpy, the first broken row, and Dijkstra with a heap."""

import heapq
import math

import numpy as np

EPS = 1e-9


def update(centre, matrix, normal):
    n = len(centre)
    step = matrix @ normal / math.sqrt(normal @ matrix @ normal)
    if n == 1:
        return centre - step / 2, matrix / 4
    new = n * n / (n * n - 1) * (matrix - 2 / (n + 1) * np.outer(step, step))
    return centre - step / (n + 1), (new + new.T) / 2


def separate(A, b, x):
    for row, limit in zip(A, b):
        if row @ x > limit + EPS:
            return row, limit
    return None


def find_point(oracle, n, R, r):
    steps = math.ceil(2 * n * (n + 1) * math.log(R / r))
    centre = np.zeros(n)
    matrix = R * R * np.eye(n)
    for _ in range(steps + 1):
        cut = oracle(centre)
        if cut is None:
            return centre
        normal = np.array(cut[0], dtype=float)
        # An ellipsoid that is thinner than the ball cannot hold it.
        if normal @ matrix @ normal < (r / 2) ** 2 * (normal @ normal):
            return None
        centre, matrix = update(centre, matrix, normal)
    return None


def violated_path(n, edges, lengths, source, sink):
    out = [[] for _ in range(n)]
    for k, (u, v) in enumerate(edges):
        out[u].append((v, k))
    distance = [math.inf] * n
    distance[source] = 0.0
    via = [None] * n
    heap = [(0.0, source)]
    while heap:
        so_far, u = heapq.heappop(heap)
        if so_far > distance[u]:
            continue
        for v, k in out[u]:
            if so_far + lengths[k] < distance[v]:
                distance[v] = so_far + lengths[k]
                via[v] = k
                heapq.heappush(heap, (distance[v], v))
    if distance[sink] >= 1 - EPS:
        return None
    path = []
    node = sink
    while node != source:
        path.append(via[node])
        node = edges[via[node]][0]
    return path[::-1]


def tight_point(feasible, A, b):
    if not feasible([]):
        return None
    tight = []
    for i in range(len(b)):
        if feasible(tight + [i]):
            tight.append(i)
    if not tight:
        return np.zeros(A.shape[1])
    return np.linalg.lstsq(A[tight], b[tight], rcond=None)[0]


def bisect_value(feasible, low, high, accuracy):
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
