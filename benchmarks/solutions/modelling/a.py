"""Numpy block matrices with variable bounds; shortest augmenting paths (Edmonds-Karp)."""

from collections import deque

import numpy as np

EPS = 1e-9


def diet_lp(costs, contents, needs):
    return {"sense": "min", "c": costs, "A": contents.T, "relations": ">=", "b": needs}


def time_planning_lp(hours, values, demands, least):
    A = np.vstack([np.ones(len(values)), *demands])
    b = np.append(hours, least)
    relations = ["="] + [">="] * len(least)
    return {"sense": "max", "c": values, "A": A, "relations": relations, "b": b}


def with_ones(points):
    return np.hstack([points, np.ones((len(points), 1))])


def line_fit_lp(points, labels):
    X = with_ones(points)
    m, d = X.shape
    return {
        "sense": "min",
        "c": np.concatenate([np.zeros(d), np.ones(m)]),
        "A": np.block([[X, -np.eye(m)], [-X, -np.eye(m)]]),
        "relations": "<=",
        "b": np.concatenate([labels, -labels]),
        "bounds": [(None, None)] * d + [(0, None)] * m,
    }


def separable_classifier_lp(points, labels):
    # A strict separator can be scaled until label * h(p) >= 1 everywhere.
    signed = labels[:, None] * with_ones(points)
    m, d = signed.shape
    return {
        "sense": "min",
        "c": np.zeros(d),
        "A": signed,
        "relations": ">=",
        "b": np.ones(m),
        "bounds": [(None, None)] * d,
    }


def hinge_classifier_lp(points, labels):
    signed = labels[:, None] * with_ones(points)
    m, d = signed.shape
    return {
        "sense": "min",
        "c": np.concatenate([np.zeros(d), np.ones(m)]),
        "A": np.hstack([signed, np.eye(m)]),
        "relations": ">=",
        "b": np.ones(m),
        "bounds": [(None, None)] * d + [(0, None)] * m,
    }


def max_flow_lp(n, edges, capacities, source, sink):
    net_out = np.zeros((n, len(edges)))
    for k, (u, v) in enumerate(edges):
        net_out[u, k] += 1
        net_out[v, k] -= 1
    inner = [v for v in range(n) if v not in (source, sink)]
    return {
        "sense": "max",
        "c": net_out[source],
        "A": net_out[inner],
        "relations": "=",
        "b": np.zeros(len(inner)),
        "bounds": [(0, cap) for cap in capacities],
    }


def max_flow(n, edges, capacities, source, sink):
    flow = np.zeros(len(edges))
    steps = [[] for _ in range(n)]
    for k, (u, v) in enumerate(edges):
        steps[u].append((v, k, 1))
        steps[v].append((u, k, -1))

    def room(k, sign):
        return capacities[k] - flow[k] if sign == 1 else flow[k]

    while True:
        parent = {source: None}
        queue = deque([source])
        while queue:
            u = queue.popleft()
            for v, k, sign in steps[u]:
                if v not in parent and room(k, sign) > EPS:
                    parent[v] = (u, k, sign)
                    queue.append(v)
        if sink not in parent:
            return flow, sorted(parent)
        path = []
        node = sink
        while node != source:
            node, k, sign = parent[node]
            path.append((k, sign))
        amount = min(room(k, sign) for k, sign in path)
        for k, sign in path:
            flow[k] += sign * amount
