"""Plain lists, all LPs as max with <= rows (bounds too); depth-first paths on merged edges."""

EPS = 1e-9


def negated(row):
    return [-value for value in row]


def unit(size, index, value=1.0):
    row = [0.0] * size
    row[index] = value
    return row


def standard(c, rows, rhs):
    return {"sense": "max", "c": c, "A": rows, "relations": ["<="] * len(rows), "b": rhs}


def standard_free(c, rows, rhs):
    lp = standard(c, rows, rhs)
    lp["bounds"] = "free"
    return lp


def diet_lp(costs, contents, needs):
    rows = []
    for i in range(len(needs)):
        rows.append([-food[i] for food in contents])
    return standard(negated(costs), rows, negated(needs))


def time_planning_lp(hours, values, demands, least):
    ones = [1.0] * len(values)
    rows = [ones, negated(ones)]
    rhs = [hours, -hours]
    for weights, amount in zip(demands, least):
        rows.append(negated(weights))
        rhs.append(-amount)
    return standard(list(values), rows, rhs)


def line_fit_lp(points, labels):
    count = len(points)
    rows = []
    rhs = []
    for i in range(count):
        h = list(points[i]) + [1.0]
        rows.append(h + unit(count, i, -1.0))
        rhs.append(labels[i])
        rows.append(negated(h) + unit(count, i, -1.0))
        rhs.append(-labels[i])
    c = [0.0] * (len(points[0]) + 1) + [-1.0] * count
    return standard_free(c, rows, rhs)


def separable_classifier_lp(points, labels):
    # The last variable is the margin, which we push up as far as 1.
    size = len(points[0]) + 2
    rows = []
    for point, label in zip(points, labels):
        h = list(point) + [1.0]
        if label > 0:
            rows.append(negated(h) + [1.0])
        else:
            rows.append(h + [1.0])
    rows.append(unit(size, size - 1))
    rhs = [0.0] * len(points) + [1.0]
    return standard_free(unit(size, size - 1), rows, rhs)


def hinge_classifier_lp(points, labels):
    count = len(points)
    width = len(points[0]) + 1
    rows = []
    rhs = []
    for i in range(count):
        h = list(points[i]) + [1.0]
        rows.append([-labels[i] * value for value in h] + unit(count, i, -1.0))
        rhs.append(-1.0)
        rows.append([0.0] * width + unit(count, i, -1.0))
        rhs.append(0.0)
    return standard_free([0.0] * width + [-1.0] * count, rows, rhs)


def max_flow_lp(n, edges, capacities, source, sink):
    def net_in(node):
        return [float(v == node) - float(u == node) for u, v in edges]

    rows = [unit(len(edges), k) for k in range(len(edges))]
    rhs = list(capacities)
    for node in range(n):
        if node != source and node != sink:
            rows += [net_in(node), negated(net_in(node))]
            rhs += [0.0, 0.0]
    return standard(net_in(sink), rows, rhs)


def depth_first(residual, source, sink):
    """Return a path to the sink (empty if there is none) and the nodes seen."""
    seen = {source}
    path = [source]
    while path and path[-1] != sink:
        for v, room in residual[path[-1]].items():
            if v not in seen and room > EPS:
                seen.add(v)
                path.append(v)
                break
        else:
            path.pop()
    return path, seen


def max_flow(n, edges, capacities, source, sink):
    residual = [{} for _ in range(n)]
    sent = {}
    for (u, v), cap in zip(edges, capacities):
        residual[u][v] = residual[u].get(v, 0.0) + float(cap)
        residual[v].setdefault(u, 0.0)
        sent[u, v] = 0.0
        sent[v, u] = 0.0
    path, seen = depth_first(residual, source, sink)
    while path:
        pairs = list(zip(path, path[1:]))
        amount = min(residual[u][v] for u, v in pairs)
        for u, v in pairs:
            residual[u][v] -= amount
            residual[v][u] += amount
            sent[u, v] += amount
            sent[v, u] -= amount
        path, seen = depth_first(residual, source, sink)
    # Share the net flow from u to v among the parallel edges.
    flow = []
    for (u, v), cap in zip(edges, capacities):
        share = max(0.0, min(float(cap), sent[u, v]))
        sent[u, v] -= share
        flow.append(share)
    return flow, list(seen)
