"""LP objects with equality rows and extra variables; widest augmenting paths from a heap."""

import heapq

import numpy as np

EPS = 1e-9


class Model:
    """An LP with a fixed number of variables, built one row at a time."""

    def __init__(self, sense, size, free=0):
        self.sense = sense
        self.c = np.zeros(size)
        self.A = []
        self.relations = []
        self.b = []
        self.bounds = [(None, None)] * free + [(0.0, None)] * (size - free)

    def add(self, terms, relation, rhs):
        row = np.zeros(len(self.c))
        for index, coefficient in terms:
            row[index] += coefficient
        self.A.append(row)
        self.relations.append(relation)
        self.b.append(rhs)


def h_terms(point, factor=1.0):
    return list(enumerate(factor * np.append(point, 1.0)))


def diet_lp(costs, contents, needs):
    foods = len(costs)
    lp = Model("min", foods + len(needs))
    lp.c[:foods] = costs
    for i, need in enumerate(needs):
        surplus = (foods + i, -1.0)
        lp.add([*enumerate(contents[:, i]), surplus], "=", need)
    return lp


def time_planning_lp(hours, values, demands, least):
    count = len(values)
    lp = Model("min", count + len(least))
    lp.c[:count] = -values
    for i, amount in enumerate(least):
        lp.add([*enumerate(demands[i]), (count + i, -1.0)], "=", amount)
    lp.add([(j, 1.0) for j in range(count)], "=", hours)
    return lp


def line_fit_lp(points, labels):
    # Each error is over - under, and we minimise the mean of over + under.
    count = len(points)
    free = points.shape[1] + 1
    lp = Model("min", free + 2 * count, free)
    lp.c[free:] = 1 / count
    for i, point in enumerate(points):
        over = free + 2 * i
        lp.add(h_terms(point) + [(over, -1.0), (over + 1, 1.0)], "=", labels[i])
    return lp


def separable_classifier_lp(points, labels):
    # Of all h with a margin of 1, take one with the least total of |a_j|.
    dim = points.shape[1]
    lp = Model("min", 2 * dim + 1, dim + 1)
    lp.c[dim + 1 :] = 1.0
    for point, label in zip(points, labels):
        lp.add(h_terms(point), ">=" if label > 0 else "<=", label)
    for j in range(dim):
        lp.add([(dim + 1 + j, 1.0), (j, 1.0)], ">=", 0.0)
        lp.add([(dim + 1 + j, 1.0), (j, -1.0)], ">=", 0.0)
    return lp


def hinge_classifier_lp(points, labels):
    # 1 - label h(p) = loss - spare, and only the loss is paid for.
    count = len(points)
    free = points.shape[1] + 1
    lp = Model("min", free + 2 * count, free)
    for i, point in enumerate(points):
        loss = free + i
        spare = free + count + i
        lp.c[loss] = 1.0
        lp.add(h_terms(point, labels[i]) + [(loss, 1.0), (spare, -1.0)], "=", 1.0)
    return lp


def max_flow_lp(n, edges, capacities, source, sink):
    # An extra edge from the sink back to the source makes the flow a circulation.
    arcs = list(edges) + [(sink, source)]
    lp = Model("max", len(arcs))
    lp.c[-1] = 1.0
    for k, cap in enumerate(capacities):
        lp.bounds[k] = (0.0, cap)
    for node in range(n):
        entering = [(k, 1.0) for k, arc in enumerate(arcs) if arc[1] == node]
        leaving = [(k, -1.0) for k, arc in enumerate(arcs) if arc[0] == node]
        lp.add(entering + leaving, "=", 0.0)
    return lp


def max_flow(n, edges, capacities, source, sink):
    # Arc 2k is edge k and arc 2k + 1 is its reverse, so arc ^ 1 turns an arc round.
    head = []
    spare = []
    arcs_from = [[] for _ in range(n)]
    for k, (u, v) in enumerate(edges):
        arcs_from[u].append(2 * k)
        arcs_from[v].append(2 * k + 1)
        head += [v, u]
        spare += [float(capacities[k]), 0.0]
    while True:
        width = [0.0] * n
        width[source] = np.inf
        via = [None] * n
        heap = [(-np.inf, source)]
        while heap:
            key, u = heapq.heappop(heap)
            if -key < width[u]:
                continue
            for arc in arcs_from[u]:
                through = min(width[u], spare[arc])
                if through > max(EPS, width[head[arc]]):
                    width[head[arc]] = through
                    via[head[arc]] = arc
                    heapq.heappush(heap, (-through, head[arc]))
        if via[sink] is None:
            return spare[1::2], [v for v in range(n) if width[v] > 0]
        node = sink
        while node != source:
            arc = via[node]
            spare[arc] -= width[sink]
            spare[arc ^ 1] += width[sink]
            node = head[arc ^ 1]
