"""Slack and split variables, a capped margin, flow measured at the sink, and depth-first search."""

EPS = 1e-9
FREE, NONNEGATIVE = (None, None), (0, None)


def unit(k, size, entry=1):
    return [entry if j == k else 0 for j in range(size)]


def program(sense, c, rows, bounds=None):
    A, relations, b = zip(*rows, strict=True)
    return {"sense": sense, "c": c, "A": A, "relations": relations, "b": b, "bounds": bounds}


def diet_lp(costs, contents, needs):
    m = len(needs)
    rows = [([food[i] for food in contents] + unit(i, m, -1), "=", needs[i]) for i in range(m)]
    return program("max", [-cost for cost in costs] + [0] * m, rows)


def time_planning_lp(hours, values, demands, least):
    n = len(values)
    rows = [([-weight for weight in row], "<=", -least[i]) for i, row in enumerate(demands)]
    rows += [([1] * n, "<=", hours), ([1] * n, ">=", hours)]
    return program("min", [-value for value in values], rows, [(0, hours)] * n)


def line_fit_lp(points, labels):
    m, width = len(points), len(points[0]) + 1
    rows = [([*p, 1, *unit(i, m), *unit(i, m, -1)], "=", labels[i]) for i, p in enumerate(points)]
    c = [0] * width + [1 / m] * (2 * m)
    return program("min", c, rows, [FREE] * width + [NONNEGATIVE] * (2 * m))


def separable_classifier_lp(points, labels):
    d = len(points[0])
    rows = [([*(labels[i] * p), labels[i], -1], ">=", 0) for i, p in enumerate(points)]
    return program("max", unit(d + 1, d + 2), rows, [(-1, 1)] * d + [FREE, FREE])


def hinge_classifier_lp(points, labels):
    m, width, rows = len(points), len(points[0]) + 1, []
    for i, p in enumerate(points):
        if labels[i] > 0:
            rows.append(([*p, 1, *unit(i, m), 0], ">=", 1))
        else:
            rows.append(([*p, 1, *unit(i, m, -1), 0], "<=", -1))
    rows.append(([0] * width + [1] * m + [-1], "<=", 0))
    bounds = [FREE] * width + [NONNEGATIVE] * m + [FREE]
    return program("min", unit(width + m, width + m + 1), rows, bounds)


def max_flow_lp(n, edges, capacities, source, sink):
    """No maximum flow needs an edge into the source or out of the sink."""
    rows = []
    for k, (u, v) in enumerate(edges):
        useless = v == source or u == sink
        rows.append((unit(k, len(edges)), "<=", 0 if useless else capacities[k]))
    for node in range(n):
        if node != source and node != sink:
            rows.append(([(v == node) - (u == node) for u, v in edges], "=", 0))
    return program("max", [int(v == sink) for _, v in edges], rows)


def max_flow(n, edges, capacities, source, sink):
    """Ford and Fulkerson. Arc 2k is edge k, and arc 2k + 1 is its reverse."""
    head, room, arcs = [], [], [[] for _ in range(n)]
    for k, (u, v) in enumerate(edges):
        arcs[u].append(2 * k)
        arcs[v].append(2 * k + 1)
        head += [v, u]
        room += [capacities[k], 0]

    def push(node, amount, seen):
        if node == sink:
            return amount
        seen.add(node)
        for arc in arcs[node]:
            if room[arc] > EPS and head[arc] not in seen:
                sent = push(head[arc], min(amount, room[arc]), seen)
                if sent > 0:
                    room[arc] -= sent
                    room[arc ^ 1] += sent
                    return sent
        return 0

    while True:
        seen = set()
        if push(source, float("inf"), seen) == 0:
            return room[1::2], sorted(seen)
