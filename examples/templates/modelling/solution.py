"""LPs from data, and a maximum flow with its minimum cut."""

from collections import deque

import numpy as np

FREE, NONNEGATIVE = (None, None), (0, None)


def diet_lp(costs, contents, needs):
    return {"sense": "min", "c": costs, "A": contents.T, "relations": ">=", "b": needs}


def time_planning_lp(hours, values, demands, least):
    return {
        "sense": "max",
        "c": values,
        "A": np.vstack([np.ones(len(values)), demands]),
        "relations": ["="] + [">="] * len(least),
        "b": [hours, *least],
    }


def with_ones(points):
    """Row i times (a, b) is h(point i)."""
    return np.column_stack([points, np.ones(len(points))])


def least_errors(A, b, width):
    """Free coefficients, then errors whose sum is minimised, subject to A x >= b."""
    errors = A.shape[1] - width
    return {
        "sense": "min",
        "c": [0] * width + [1] * errors,
        "A": A,
        "relations": ">=",
        "b": b,
        "bounds": [FREE] * width + [NONNEGATIVE] * errors,
    }


def line_fit_lp(points, labels):
    h, errors = with_ones(points), np.eye(len(points))
    A = np.block([[h, errors], [-h, errors]])
    return least_errors(A, [*labels, *-labels], h.shape[1])


def hinge_classifier_lp(points, labels):
    signed = labels[:, None] * with_ones(points)
    A = np.hstack([signed, np.eye(len(points))])
    return least_errors(A, np.ones(len(points)), signed.shape[1])


def separable_classifier_lp(points, labels):
    """Any strict separator can be scaled to a margin of 1, so no objective is needed."""
    signed = labels[:, None] * with_ones(points)
    return least_errors(signed, np.ones(len(points)), signed.shape[1])


def max_flow_lp(n, edges, capacities, source, sink):
    outflow = np.zeros((n, len(edges)))
    for k, (u, v) in enumerate(edges):
        outflow[u, k] += 1
        outflow[v, k] -= 1
    inner = [node for node in range(n) if node not in (source, sink)]
    return {
        "sense": "max",
        "c": outflow[source],
        "A": outflow[inner],
        "relations": "=",
        "b": [0] * len(inner),
        "bounds": [(0, capacity) for capacity in capacities],
    }


def max_flow(n, edges, capacities, source, sink):
    """Edmonds and Karp: augment along shortest paths. What the source then reaches is the cut."""
    flow = [0.0] * len(edges)
    while sink in (reached := search(edges, capacities, flow, source)):
        path, node = [], sink
        while node != source:
            node, k, direction, room = reached[node]
            path.append((k, direction, room))
        amount = min(room for _, _, room in path)
        for k, direction, _ in path:
            flow[k] += direction * amount
    return flow, list(reached)


def search(edges, capacities, flow, source):
    """The nodes that the residual network reaches, each with the step that led to it."""
    reached, queue = {source: None}, deque([source])
    while queue:
        node = queue.popleft()
        for k, (u, v) in enumerate(edges):
            steps = [(u, v, 1, capacities[k] - flow[k]), (v, u, -1, flow[k])]
            for start, end, direction, room in steps:
                if start == node and end not in reached and room > 1e-9:
                    reached[end] = (node, k, direction, room)
                    queue.append(end)
    return reached
