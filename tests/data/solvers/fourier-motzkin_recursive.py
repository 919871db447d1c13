"""Exact and recursive. Rows are combined without dividing, and rows such as 0 <= 1 are dropped."""

from fractions import Fraction


def combinations(A, k):
    """The weights, by row, of each row of the new system."""
    found = [{i: 1} for i in range(len(A)) if A[i][k] == 0]
    for p in range(len(A)):
        for q in range(len(A)):
            if A[p][k] > 0 and A[q][k] < 0:
                found.append({p: -A[q][k], q: A[p][k]})
    return found


def project(A, b, k):
    new_A, new_b, sources = [], [], []
    for weights in combinations(A, k):
        row = [sum(w * A[i][j] for i, w in weights.items()) for j in range(len(A[0])) if j != k]
        right = sum(w * b[i] for i, w in weights.items())
        if any(row) or right < 0:
            new_A.append(row)
            new_b.append(right)
            sources.append(weights)
    return new_A, new_b, sources


def eliminate(A, b, k):
    return project(A, b, k)[:2]


def search(A, b, n):
    for i in range(len(A)):
        if not any(A[i]) and b[i] < 0:
            return "infeasible", [int(k == i) for k in range(len(A))]
    if n == 0 or not A:
        return "feasible", [Fraction(0)] * n
    new_A, new_b, sources = project(A, b, 0)
    status, found = search(new_A, new_b, n - 1)
    if status == "infeasible":
        y = [0] * len(A)
        for factor, weights in zip(found, sources):
            for i, w in weights.items():
                y[i] += factor * w
        return status, y
    low = high = None
    for row, right in zip(A, b):
        room = right - sum(entry * value for entry, value in zip(row[1:], found))
        if row[0] > 0 and (high is None or room / row[0] < high):
            high = room / row[0]
        elif row[0] < 0 and (low is None or room / row[0] > low):
            low = room / row[0]
    ends = [end for end in (low, high) if end is not None]
    return status, [sum(ends) / len(ends) if ends else Fraction(0), *found]


def feasible(A, b):
    return search(A, b, len(A[0]))


def solve_equations(A, b):
    m, n = len(A), len(A[0])
    rows = [list(A[i]) + [b[i]] + [Fraction(int(i == k)) for k in range(m)] for i in range(m)]
    leading = []
    for j in range(n):
        top = len(leading)
        below = [i for i in range(top, m) if rows[i][j] != 0]
        if not below:
            continue
        rows[top], rows[below[0]] = rows[below[0]], rows[top]
        for i in range(top + 1, m):
            factor = rows[i][j] / rows[top][j]
            rows[i] = [p - factor * q for p, q in zip(rows[i], rows[top])]
        leading.append(j)
    for i in range(len(leading), m):
        if rows[i][n] != 0:
            return "infeasible", rows[i][n + 1 :]
    x = [Fraction(0)] * n
    for i in range(len(leading) - 1, -1, -1):
        j = leading[i]
        x[j] = (rows[i][n] - sum(rows[i][k] * x[k] for k in range(j + 1, n))) / rows[i][j]
    return "feasible", x
