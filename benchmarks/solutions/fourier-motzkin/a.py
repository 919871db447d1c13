"""Plain lists: unit-scaled pairs, multipliers carried along, midpoints, Gauss-Jordan."""

from fractions import Fraction


def step(rows, k):
    """Eliminate column k. The other entries of a row are just carried along."""
    upper = [[v / row[k] for v in row] for row in rows if row[k] > 0]
    lower = [[v / -row[k] for v in row] for row in rows if row[k] < 0]
    result = [row for row in rows if row[k] == 0]
    for top in upper:
        for bottom in lower:
            result.append([p + q for p, q in zip(top, bottom)])
    return result


def eliminate(A, b, k):
    rows = step([list(row) + [value] for row, value in zip(A, b)], k)
    return [row[:k] + row[k + 1 : -1] for row in rows], [row[-1] for row in rows]


def augment(A, b):
    """Return [A | b | I]."""
    m = len(A)
    return [list(A[i]) + [b[i]] + [Fraction(int(i == j)) for j in range(m)] for i in range(m)]


def feasible(A, b):
    n = len(A[0])
    rows = augment(A, b)
    stages = []
    for k in range(n):
        stages.append(rows)
        rows = step(rows, k)
    for row in rows:
        if row[n] < 0:
            return "infeasible", row[n + 1 :]
    x = [Fraction(0)] * n
    for k in reversed(range(n)):
        lows = []
        highs = []
        for row in stages[k]:
            rest = row[n] - sum(row[j] * x[j] for j in range(k + 1, n))
            if row[k] > 0:
                highs.append(rest / row[k])
            elif row[k] < 0:
                lows.append(rest / row[k])
        if lows and highs:
            x[k] = (max(lows) + min(highs)) / 2
        elif lows:
            x[k] = max(lows)
        elif highs:
            x[k] = min(highs)
    return "feasible", x


def solve_equations(A, b):
    m = len(A)
    n = len(A[0])
    rows = augment(A, b)
    pivots = []
    for j in range(n):
        r = len(pivots)
        found = next((i for i in range(r, m) if rows[i][j] != 0), None)
        if found is None:
            continue
        rows[r], rows[found] = rows[found], rows[r]
        pivot = rows[r][j]
        rows[r] = [v / pivot for v in rows[r]]
        for i in range(m):
            if i != r:
                factor = rows[i][j]
                rows[i] = [p - factor * q for p, q in zip(rows[i], rows[r])]
        pivots.append(j)
    for row in rows[len(pivots) :]:
        if row[n] != 0:
            return "infeasible", row[n + 1 :]
    x = [Fraction(0)] * n
    for r, j in enumerate(pivots):
        x[j] = rows[r][n]
    return "feasible", x
