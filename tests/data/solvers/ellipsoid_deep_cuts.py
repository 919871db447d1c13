"""Deep cuts that stop by determinant, Bellman-Ford, rows from the last, and counted bisection."""

import math

import numpy as np

EPS = 1e-9


def cut_at_depth(centre, matrix, normal, depth):
    n = len(centre)
    step = matrix @ normal / np.sqrt(normal @ matrix @ normal)
    centre = centre - (1 + n * depth) / (n + 1) * step
    if n == 1:
        return centre, matrix * ((1 - depth) / 2) ** 2
    squeeze = 2 * (1 + n * depth) / ((n + 1) * (1 + depth))
    matrix = n * n * (1 - depth**2) / (n * n - 1) * (matrix - squeeze * np.outer(step, step))
    return centre, (matrix + matrix.T) / 2


def update(centre, matrix, normal):
    return cut_at_depth(centre, matrix, normal, 0)


def separate(A, b, x):
    excess = A @ x - b
    worst = int(np.argmax(excess))
    if excess[worst] <= EPS:
        return "inside"
    return A[worst], b[worst]


def find_point(oracle, n, R, r):
    centre, matrix = np.zeros(n), np.eye(n) * R * R
    while np.linalg.det(matrix) >= r ** (2 * n):
        cut = oracle(centre)
        if cut is None:
            return centre
        normal, limit = cut
        depth = (normal @ centre - limit) / np.sqrt(normal @ matrix @ normal)
        if depth >= 1 - EPS:
            break
        centre, matrix = cut_at_depth(centre, matrix, normal, depth)
    return "empty"


def violated_path(n, edges, lengths, source, sink):
    distance, last = [math.inf] * n, [None] * n
    distance[source] = 0
    for _ in range(n - 1):
        for k, (u, v) in enumerate(edges):
            if distance[u] + lengths[k] < distance[v] - EPS:
                distance[v], last[v] = distance[u] + lengths[k], k
    if distance[sink] >= 1 - EPS:
        return "inside"
    path, node = [], sink
    while node != source:
        path.append(last[node])
        node = edges[last[node]][0]
    return path


def solve_equations(A, b):
    rows, pivots = np.column_stack([A, b]), []
    for j in range(A.shape[1]):
        top = len(pivots)
        if top == len(rows):
            break
        best = top + int(np.argmax(abs(rows[top:, j])))
        if abs(rows[best, j]) > EPS:
            rows[[top, best]] = rows[[best, top]]
            pivot_row = rows[top] / rows[top, j]
            rows -= np.outer(rows[:, j], pivot_row)
            rows[top] = pivot_row
            pivots.append(j)
    x = np.zeros(A.shape[1])
    x[pivots] = rows[: len(pivots), -1]
    return x


def tight_point(feasible, A, b):
    tight = set()
    for i in reversed(range(len(b))):
        if feasible(tight | {i}):
            tight.add(i)
    if not tight:
        return "empty"
    return solve_equations(A[sorted(tight)], b[sorted(tight)])


def bisect_value(feasible, low, high, accuracy):
    if feasible(low):
        return "unbounded"
    if not feasible(high):
        return "infeasible"
    for _ in range(math.ceil(math.log2((high - low) / (2 * accuracy)))):
        middle = low + (high - low) / 2
        low, high = (low, middle) if feasible(middle) else (middle, high)
    return (low + high) / 2
