"""Numpy arrays of Fractions: fewest pairs first, parallel rows pruned, full pivoting."""

from fractions import Fraction

import numpy as np


def tableau(A, b):
    """Return the rows of [A | b | I] as arrays."""
    rows = []
    for i, (row, value) in enumerate(zip(A, b)):
        unit = [int(i == j) for j in range(len(b))]
        rows.append(np.array([Fraction(v) for v in [*row, value, *unit]], dtype=object))
    return rows


def prune(rows, n):
    """Scale the rows, and keep the tightest one in each direction."""
    best = {}
    for row in rows:
        size = max(abs(v) for v in row[:n])
        if size == 0 and row[n] >= 0:
            continue
        row = row / (size or -row[n])
        key = tuple(row[:n])
        if key not in best or row[n] < best[key][n]:
            best[key] = row
    return list(best.values())


def project(rows, k, n):
    above = [row / row[k] for row in rows if row[k] > 0]
    below = [row / row[k] for row in rows if row[k] < 0]
    others = [row for row in rows if row[k] == 0]
    return prune(others + [high - low for low in below for high in above], n)


def eliminate(A, b, k):
    if not A:
        return [], []
    n = len(A[0])
    rows = project(tableau(A, b), k, n)
    return [np.delete(row[:n], k).tolist() for row in rows], [row[n] for row in rows]


def pair_count(rows, k):
    return sum(row[k] > 0 for row in rows) * sum(row[k] < 0 for row in rows)


def feasible(A, b):
    n = len(A[0])
    rows = prune(tableau(A, b), n)
    remaining = list(range(n))
    history = []
    while remaining:
        k = min(remaining, key=lambda j: pair_count(rows, j))
        remaining.remove(k)
        history.append((k, rows))
        rows = project(rows, k, n)
    if rows:
        # Only a row 0 <= -1 survives the pruning.
        return "infeasible", rows[0][n + 1 :].tolist()
    x = np.array([Fraction(0)] * n, dtype=object)
    for k, system in reversed(history):
        highs = [(row[n] - row[:n].dot(x)) / row[k] for row in system if row[k] > 0]
        lows = [(row[n] - row[:n].dot(x)) / row[k] for row in system if row[k] < 0]
        if highs:
            x[k] = min(highs)
        elif lows:
            x[k] = max(lows) + 1
    return "feasible", x.tolist()


def solve_equations(A, b):
    n = len(A[0])
    rows = tableau(A, b)
    used = []
    while rows:
        size, i, j = max((abs(row[j]), i, j) for i, row in enumerate(rows) for j in range(n))
        if size == 0:
            break
        pivot = rows.pop(i)
        pivot = pivot / pivot[j]
        rows = [row - pivot * row[j] for row in rows]
        used.append((j, pivot))
    for row in rows:
        if row[n] != 0:
            return "infeasible", (row[n + 1 :] / row[n]).tolist()
    x = np.array([Fraction(0)] * n, dtype=object)
    for j, pivot in reversed(used):
        x[j] = pivot[n] - pivot[:n].dot(x)
    return "feasible", x.tolist()
