from collections import namedtuple
from fractions import Fraction

Dictionary = namedtuple("Dictionary", "left right rows")
# rows[i] = [constant, coefficients of the variables in right]; the objectives come last.


def rewrite(d, i, j):
    a = d.rows[i][j]
    solved = [1 / a if k == j else -v / a for k, v in enumerate(d.rows[i])]
    rows = [[(0 if k == j else v) + r[j] * solved[k] for k, v in enumerate(r)] for r in d.rows]
    rows[i] = solved
    left, right = list(d.left), list(d.right)
    left[i], right[j] = right[j], left[i]
    return Dictionary(left, right, rows)


def finish(d):
    while True:
        gains = [(v, j) for j, v in enumerate(d.right) if j and v >= 0 and d.rows[-1][j] > 0]
        if not gains:
            return d, None
        j = min(gains)[1]
        walls = [(d.rows[i][0] / -d.rows[i][j], v, i) for i, v in enumerate(d.left) if d.rows[i][j] < 0]
        if not walls:
            return d, j
        d = rewrite(d, min(walls)[2], j)


def slack_coefficients(d, n, m):
    table = dict(zip(d.right, d.rows[-1]))
    return [float(table.get(n + i, 0)) for i in range(m)]


def solve(c, A, b):
    m, n = A.shape
    raw = [[b[i], *-A[i], 1] for i in range(m)] + [[0, *c, 0], [0] * (n + 1) + [-1]]
    d = Dictionary([*range(n, n + m)], [None, *range(n), -1], [[Fraction(v) for v in r] for r in raw])
    if (b < 0).any():
        d, _ = finish(rewrite(d, int(b.argmin()), n + 1))
        if d.rows[-1][0] < 0:
            return {"status": "infeasible", "y": slack_coefficients(d, n, m)}
    d, j = finish(d._replace(rows=d.rows[:-1]))

    x = [0.0] * n
    for v, r in zip(d.left, d.rows):
        if v < n:
            x[v] = float(r[0])
    if j is None:
        return {"status": "optimal", "x": x, "y": [-v for v in slack_coefficients(d, n, m)]}
    ray = [float(v == d.right[j]) for v in range(n)]
    for v, r in zip(d.left, d.rows):
        if v < n:
            ray[v] = float(-r[j])
    return {"status": "unbounded", "x": x, "ray": ray}
