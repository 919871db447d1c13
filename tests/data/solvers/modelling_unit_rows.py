"""Every row scaled to unit length, features standardised, and the push-relabel method."""

import numpy as np

EPS = 1e-9
FREE, NONNEGATIVE = (None, None), (0, None)


def scaled(sense, c, A, relations, b, bounds=None):
    A = np.array(A, dtype=float)
    lengths = np.linalg.norm(A, axis=1)
    lengths[lengths < EPS] = 1
    return {
        "sense": sense,
        "c": np.array(c) / (np.linalg.norm(c) or 1),
        "A": A / lengths[:, None],
        "relations": relations,
        "b": np.array(b) / lengths,
        "bounds": bounds,
    }


def diet_lp(costs, contents, needs):
    return scaled("min", costs, contents.T, ">=", needs)


def time_planning_lp(hours, values, demands, least):
    A = [*demands, np.ones(len(values))]
    return scaled("max", values, A, [">="] * len(least) + ["="], [*least, hours])


def line_fit_lp(points, labels):
    """After a and b come the same function's coefficients for standardised points, then errors."""
    (m, d), mean, spread = points.shape, points.mean(axis=0), points.std(axis=0)
    spread[spread < EPS] = 1
    change = np.block([[np.diag(spread), np.zeros((d, 1))], [mean, 1]])
    h, unused = np.column_stack([(points - mean) / spread, np.ones(m)]), np.zeros((m, d + 1))
    A = np.block(
        [[change, -np.eye(d + 1), unused.T], [unused, h, np.eye(m)], [unused, -h, np.eye(m)]]
    )
    relations, b = ["="] * (d + 1) + [">="] * (2 * m), [*[0] * (d + 1), *labels, *-labels]
    return scaled("min", [0] * (2 * d + 2) + [1] * m, A, relations, b, "free")


def signed(points, labels):
    return labels[:, None] * np.column_stack([points, np.ones(len(points))])


def separable_classifier_lp(points, labels):
    A = signed(points, labels)
    A /= np.linalg.norm(A, axis=1)[:, None]
    return scaled("min", np.zeros(A.shape[1]), A, ">=", np.ones(len(A)), "free")


def hinge_classifier_lp(points, labels):
    m, width = len(points), points.shape[1] + 1
    A = np.hstack([signed(points, labels), np.eye(m)])
    bounds = [FREE] * width + [NONNEGATIVE] * m
    return scaled("min", [0] * width + [1] * m, A, ">=", np.ones(m), bounds)


def max_flow_lp(n, edges, capacities, source, sink):
    """The last variable is the flow's value, and every node has a balance row."""
    A = np.zeros((n, len(edges) + 1))
    for k, (u, v) in enumerate([*edges, (sink, source)]):
        A[u, k], A[v, k] = 1, -1
    bounds = [(0, capacity) for capacity in capacities] + [FREE]
    return scaled("max", [0] * len(edges) + [1], A, "=", np.zeros(n), bounds)


def max_flow(n, edges, capacities, source, sink):
    flow, excess, height = np.zeros(len(edges)), np.zeros(n), [0] * n
    height[source] = n

    def residual(node):
        for k, (u, v) in enumerate(edges):
            if u == node and capacities[k] - flow[k] > EPS:
                yield v, k, 1, capacities[k] - flow[k]
            if v == node and flow[k] > EPS:
                yield u, k, -1, flow[k]

    def push(node, other, k, amount, direction):
        flow[k] += direction * amount
        excess[node] -= amount
        excess[other] += amount

    for other, k, direction, room in list(residual(source)):
        push(source, other, k, room, direction)
    while active := [v for v in range(n) if excess[v] > EPS and v not in (source, sink)]:
        node = active[0]
        other, k, direction, room = min(residual(node), key=lambda arc: height[arc[0]])
        height[node] = height[other] + 1
        push(node, other, k, min(room, excess[node]), direction)
    side = [source]
    for node in side:
        side += {arc[0] for arc in residual(node)} - set(side)
    return flow, side
