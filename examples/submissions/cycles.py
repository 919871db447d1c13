"""Two-phase simplex with fractions, so there are no rounding problems."""

from fractions import Fraction as F


def eliminate(rows, costs, names, p, q):
    rows[p] = [entry / rows[p][q] for entry in rows[p]]
    for line in [*rows[:p], *rows[p + 1 :], costs]:
        times = line[q]
        line[:] = [entry - times * other for entry, other in zip(line, rows[p])]
    names[p] = q


def phase_one(rows, costs, names):
    """Repair negative right-hand sides. Returns a row that cannot be repaired, if any."""
    while True:
        broken = sorted((names[p], p) for p, row in enumerate(rows) if row[-1] < 0)
        if not broken:
            return None
        p = broken[0][1]
        q = next((q for q, entry in enumerate(rows[p][:-1]) if entry < 0), None)
        if q is None:
            return rows[p]
        eliminate(rows, costs, names, p, q)


def phase_two(rows, costs, names):
    """Returns a column without a positive entry, if one enters."""
    while max(costs[:-1]) > 0:
        q = costs.index(max(costs[:-1]))
        ratios = [(row[-1] / row[q], names[p], p) for p, row in enumerate(rows) if row[q] > 0]
        if not ratios:
            return q
        eliminate(rows, costs, names, min(ratios)[-1], q)
    return None


def solve(c, A, b):
    n, m = len(c), len(b)
    rows = []
    for i in range(m):
        slack = [1 if k == i else 0 for k in range(m)]
        rows.append([F(str(entry)) for entry in [*A[i], *slack, b[i]]])
    costs = [F(str(entry)) for entry in c] + [F(0)] * (m + 1)
    names = [n + i for i in range(m)]

    stuck = phase_one(rows, costs, names)
    if stuck is not None:
        return {"status": "infeasible", "y": stuck[n:-1]}

    q = phase_two(rows, costs, names)
    row_of = dict(zip(names, rows))
    x = [row_of[j][-1] if j in row_of else 0 for j in range(n)]
    if q is not None:
        ray = [-row_of[j][q] if j in row_of else int(j == q) for j in range(n)]
        return {"status": "unbounded", "x": x, "ray": ray}
    y = [-cost for cost in costs[n:-1]]
    return {"status": "optimal", "x": x, "y": y, "value": -costs[-1]}
