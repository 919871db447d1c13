"""Bounds only where needed, rounding up all of x, and depth-first search with a float simplex."""

import math

EPS = 1e-9


def vertex_cover_lp(n, edges, weights):
    A = [[-1 if node in edge else 0 for node in range(n)] for edge in edges]
    c = [-weight for weight in weights]
    return {"sense": "max", "c": c, "A": A, "relations": "<=", "b": [-1] * len(A)}


def independent_set_lp(n, edges, weights):
    groups = {frozenset(edge) for edge in edges} | {frozenset([node]) for node in range(n)}
    A = [[int(node in group) for node in range(n)] for group in groups]
    return {"sense": "max", "c": weights, "A": A, "relations": "<=", "b": [1] * len(A)}


def set_cover_lp(n, sets, costs):
    A = [
        [int(element in members) for members in sets] + [-(k == element) for k in range(n)]
        for element in range(n)
    ]
    return {"sense": "min", "c": [*costs, *[0] * n], "A": A, "relations": "=", "b": [1] * n}


def bipartite_matching_lp(n, edges, weights):
    A = [[int(node in edge) for edge in edges] for node in range(n)]
    return {"sense": "max", "c": weights, "A": A, "relations": "<=", "b": [1] * n}


def round_cover(c, A, x):
    """By complementary slackness, the columns that an optimum uses cost at most f times it."""
    return [1 if share > EPS else 0 for share in x]


def pivot(table, basis, i, j):
    table[i] = [entry / table[i][j] for entry in table[i]]
    for k, row in enumerate(table):
        if k != i:
            table[k] = [row[column] - row[j] * table[i][column] for column in range(len(row))]
    basis[i] = j


def optimise(table, basis, columns):
    """Bland's rule, for the objective in the last row."""
    while improving := [j for j in range(columns) if table[-1][j] > EPS]:
        j = improving[0]
        ratios = {i: table[i][-1] / table[i][j] for i in range(len(basis)) if table[i][j] > EPS}
        tied = [i for i in ratios if ratios[i] <= min(ratios.values()) + EPS]
        pivot(table, basis, min(tied, key=lambda i: basis[i]), j)


def relaxation(c, A, b):
    """The optimal x of max c.x with Ax <= b and x >= 0, or None. Column m + n is artificial."""
    m, n = len(A), len(c)
    table = [[*map(float, A[i]), *(k == i for k in range(m)), -1, float(b[i])] for i in range(m)]
    table.append([*map(float, c), *[0] * (m + 2)])
    basis = list(range(n, n + m))
    if min(b) < 0:
        table.append([0] * (m + n) + [-1, 0])
        pivot(table, basis, b.index(min(b)), m + n)
        optimise(table, basis, m + n + 1)
        if table.pop()[-1] > EPS:
            return None
        if m + n in basis:
            i = basis.index(m + n)
            pivot(table, basis, i, max(range(m + n), key=lambda j: abs(table[i][j])))
    optimise(table, basis, m + n)
    return [table[basis.index(j)][-1] if j in basis else 0 for j in range(n)]


def value(c, x):
    return sum(c[j] * x[j] for j in range(len(c)))


def integer_optimum(c, A, b):
    best, stack = None, [(A, b)]
    while stack:
        rows, limits = stack.pop()
        x = relaxation(c, rows, limits)
        if x is None or (best is not None and value(c, x) <= value(c, best) + EPS):
            continue
        j = max(range(len(c)), key=lambda j: abs(x[j] - round(x[j])))
        if abs(x[j] - round(x[j])) <= EPS:
            best = [round(entry) for entry in x]
            continue
        row = [int(k == j) for k in range(len(c))]
        stack.append(([*rows, row], [*limits, math.floor(x[j])]))
        stack.append(([*rows, [-entry for entry in row]], [*limits, -math.ceil(x[j])]))
    return best


def integrality_ratio(sense, c, A, b):
    gains = c
    if sense == "min":
        gains, A, b = [-cost for cost in c], [[-a for a in row] for row in A], [-e for e in b]
    relaxed = value(c, relaxation(gains, A, b))
    integer = float(value(c, integer_optimum(gains, A, b)))
    ratio = max(relaxed, integer) / min(relaxed, integer)
    return {"relaxed": relaxed, "integer": integer, "ratio": ratio}
