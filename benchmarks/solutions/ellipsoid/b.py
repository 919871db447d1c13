"""Plain lists: deep cuts, the most broken row, Bellman-Ford with a queue, and elimination."""

import math
from collections import deque

EPS = 1e-9


def dot(u, v):
    return sum(p * q for p, q in zip(u, v))


def shrink(centre, matrix, normal, depth):
    n = len(centre)
    pushed = [dot(row, normal) for row in matrix]
    width = math.sqrt(dot(normal, pushed))
    g = [p / width for p in pushed]
    move = (1 + n * depth) / (n + 1)
    new_centre = [centre[i] - move * g[i] for i in range(n)]
    if n == 1:
        return new_centre, [[matrix[0][0] * (1 - depth) ** 2 / 4]]
    grow = n * n * (1 - depth * depth) / (n * n - 1)
    squash = 2 * move / (1 + depth)
    new_matrix = []
    for i in range(n):
        new_matrix.append([grow * (matrix[i][j] - squash * (g[i] * g[j])) for j in range(n)])
    return new_centre, new_matrix


def update(centre, matrix, normal):
    return shrink(centre.tolist(), matrix.tolist(), normal.tolist(), 0.0)


def separate(A, b, x):
    worst = None
    excess = EPS
    for i in range(len(b)):
        if dot(A[i], x) - b[i] > excess:
            worst = i
            excess = dot(A[i], x) - b[i]
    if worst is None:
        return "inside"
    return list(A[worst]), b[worst]


def find_point(oracle, n, R, r):
    centre = [0.0] * n
    matrix = [[R * R if i == j else 0.0 for j in range(n)] for i in range(n)]
    for _ in range(math.ceil(2 * n * (n + 1) * math.log(R / r)) + 1):
        answer = oracle(centre)
        if answer is None:
            return centre
        normal = [float(a) for a in answer[0]]
        gap = dot(normal, centre) - answer[1]
        width_squared = dot(normal, [dot(row, normal) for row in matrix])
        if gap * gap >= width_squared:
            break
        centre, matrix = shrink(centre, matrix, normal, gap / math.sqrt(width_squared))
    return "empty"


def violated_path(n, edges, lengths, source, sink):
    leaving = {u: [] for u in range(n)}
    for k in range(len(edges)):
        leaving[edges[k][0]].append(k)
    lengths = lengths.tolist()
    best = {source: 0.0}
    last_edge = {}
    queue = deque([source])
    waiting = {source}
    while queue:
        u = queue.popleft()
        waiting.remove(u)
        for k in leaving[u]:
            v = edges[k][1]
            if best[u] + lengths[k] < best.get(v, 1 - EPS):
                best[v] = best[u] + lengths[k]
                last_edge[v] = k
                if v not in waiting:
                    waiting.add(v)
                    queue.append(v)
    if sink not in best:
        return "inside"
    path = deque()
    while sink != source:
        path.appendleft(last_edge[sink])
        sink = edges[last_edge[sink]][0]
    return list(path)


def tight_point(feasible, A, b):
    m, n = A.shape
    chosen = []
    reduced = {}
    for i in reversed(range(m)):
        row = A[i].tolist() + [b[i]]
        for j, other in reduced.items():
            row = [p - row[j] * q for p, q in zip(row, other)]
        lead = max(range(n), key=lambda j: abs(row[j]))
        if abs(row[lead]) > EPS and feasible(chosen + [i]):
            chosen.append(i)
            reduced[lead] = [p / row[lead] for p in row]
    if not chosen and not feasible([]):
        return None
    x = [0.0] * n
    for j in reversed(reduced):
        x[j] = reduced[j][n] - dot(reduced[j][:n], x)
    return x


def bisect_value(feasible, low, high, accuracy):
    left = low
    right = high
    while right - left > accuracy:
        t = (left + right) / 2
        if feasible(t):
            right = t
        else:
            left = t
    if right == high and not feasible(high):
        return "infeasible"
    if left == low and feasible(low):
        return "unbounded"
    return (left + right) / 2
