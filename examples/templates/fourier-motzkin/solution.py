"""Fourier-Motzkin and Gaussian elimination, in exact arithmetic.

A row is a list: the coefficients, the right side, and any multipliers that record its origin.
"""

from fractions import Fraction


def step(rows, k):
    """The rows without variable k, and the sum of each upper limit on it with each lower one."""
    uppers = [[entry / row[k] for entry in row] for row in rows if row[k] > 0]
    lowers = [[entry / -row[k] for entry in row] for row in rows if row[k] < 0]
    pairs = [[p + q for p, q in zip(upper, lower)] for upper in uppers for lower in lowers]
    return [row for row in rows if row[k] == 0] + pairs


def eliminate(A, b, k):
    rows = step([[*row, right] for row, right in zip(A, b)], k)
    return [row[:k] + row[k + 1 : -1] for row in rows], [row[-1] for row in rows]


def with_multipliers(A, b):
    return [[*A[i], b[i], *(Fraction(i == k) for k in range(len(b)))] for i in range(len(b))]


def feasible(A, b):
    n = len(A[0])
    systems = [with_multipliers(A, b)]
    for k in range(n):
        # After k + 1 steps, a row that combines more than k + 2 of the first rows is redundant.
        rows = step(systems[-1], k)
        systems.append([row for row in rows if sum(map(bool, row[n + 1 :])) <= k + 2])
    for row in systems[-1]:
        if row[n] < 0:
            return "infeasible", row[n + 1 :]
    x = [Fraction(0)] * n
    for k in reversed(range(n)):
        lowers, uppers = [], []
        for row in systems[k]:
            if row[k] != 0:
                limit = (row[n] - sum(row[j] * x[j] for j in range(k + 1, n))) / row[k]
                (uppers if row[k] > 0 else lowers).append(limit)
        x[k] = max(lowers) if lowers else min(uppers, default=0)
    return "feasible", x


def solve_equations(A, b):
    n = len(A[0])
    rows, pivots = with_multipliers(A, b), {}
    for k in range(n):
        i = next((i for i, row in enumerate(rows) if i not in pivots and row[k] != 0), None)
        if i is not None:
            pivots[i] = k
            pivot = [entry / rows[i][k] for entry in rows[i]]
            rows = [[p - row[k] * q for p, q in zip(row, pivot)] for row in rows]
            rows[i] = pivot
    x = [Fraction(0)] * n
    for i, row in enumerate(rows):
        if i in pivots:
            x[pivots[i]] = row[n]
        elif row[n] != 0:
            return "infeasible", row[n + 1 :]
    return "feasible", x
