"""Free variables are substituted out, equations are reduced, and the checker works row by row."""

EPS = 1e-9


def pivot(rows, i, j):
    rows[i] = [entry / rows[i][j] for entry in rows[i]]
    for k in range(len(rows)):
        if k != i:
            rows[k] = [p - rows[k][j] * q for p, q in zip(rows[k], rows[i])]


def to_standard(c, A, b, relations, bounds, sense):
    n = len(c)
    limits = [(list(a), relation, right) for a, relation, right in zip(A, relations, b)]
    for j, ends in enumerate(bounds):
        for relation, end in zip((">=", "<="), ends):
            if end is not None:
                limits.append(([float(k == j) for k in range(n)], relation, end))
    loose = [i for i, limit in enumerate(limits) if limit[1] != "="]
    rows = [
        a + [(i == k) * (1.0 if relation == "<=" else -1.0) for k in loose] + [right]
        for i, (a, relation, right) in enumerate(limits)
    ]
    # The last row is the objective. Every x is free now, and leaves with one equation.
    rows.append([cost if sense == "min" else -cost for cost in c] + [0.0] * (len(loose) + 1))
    split = []
    for j in range(n):
        i = max(range(len(rows) - 1), key=lambda i: abs(rows[i][j]), default=None)
        if i is None or abs(rows[i][j]) <= EPS:
            split.append(j)
        else:
            pivot(rows, i, j)
            del rows[i]
    rows = [[sign * row[j] for j in split for sign in (1, -1)] + row[n:] for row in rows]
    *equations, costs = rows
    return costs[:-1], [row[:-1] for row in equations], [row[-1] for row in equations]


def dual(c, A, b, relations, bounds, sense):
    """The dual of the standard form above."""
    costs, matrix, right = to_standard(c, A, b, relations, bounds, sense)
    return {
        "sense": "max",
        "c": right,
        "A": [[row[j] for row in matrix] for j in range(len(costs))],
        "relations": "<=",
        "b": costs,
        "bounds": "free",
    }


def dot(first, second):
    return sum(p * q for p, q in zip(first, second))


def meets(rows, rights, z):
    if any(entry < -EPS for entry in z):
        return False
    return all(dot(row, z) <= right + EPS * (1 + abs(right)) for row, right in zip(rows, rights))


def check(c, A, b, certificate):
    columns = [[-row[j] for row in A] for j in range(len(c))]
    if certificate["status"] == "optimal":
        x, y = certificate["x"], certificate["y"]
        both = meets(A, b, x) and meets(columns, [-cost for cost in c], y)
        return both and dot(b, y) - dot(c, x) <= EPS * (1 + abs(dot(c, x)))
    if certificate["status"] == "unbounded":
        x, ray = certificate["x"], certificate["ray"]
        return meets(A, b, x) and meets(A, [0] * len(b), ray) and dot(c, ray) > EPS
    return meets(columns, [0] * len(c), certificate["y"]) and dot(b, certificate["y"]) < -EPS
