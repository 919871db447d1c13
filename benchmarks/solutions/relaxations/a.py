"""Numpy LPs with bounds; threshold 1/f; depth-first branch and bound on a two-phase tableau."""

import math
from fractions import Fraction

import numpy as np

EPS = 1e-9


def incidence(n, groups):
    """One row for each group, with a 1 at each of its members."""
    matrix = np.zeros((len(groups), n))
    for k, group in enumerate(groups):
        for member in group:
            matrix[k, member] = 1
    return matrix


def share_lp(sense, c, A, relation):
    return {
        "sense": sense,
        "c": c,
        "A": A,
        "relations": relation,
        "b": np.ones(len(A)),
        "bounds": [(0, 1)] * len(c),
    }


def vertex_cover_lp(n, edges, weights):
    return share_lp("min", weights, incidence(n, edges), ">=")


def independent_set_lp(n, edges, weights):
    return share_lp("max", weights, incidence(n, edges), "<=")


def set_cover_lp(n, sets, costs):
    return share_lp("min", costs, incidence(n, sets).T, ">=")


def bipartite_matching_lp(n, edges, weights):
    return share_lp("max", weights, incidence(n, edges).T, "<=")


def round_cover(c, A, x):
    if len(A) == 0:
        return np.zeros(len(c))
    f = A.sum(axis=1).max()
    return (x >= 1 / f - EPS).astype(float)


def dot(u, v):
    return sum(p * q for p, q in zip(u, v))


def pivot(table, basis, row, col):
    scale = table[row][col]
    table[row] = [value / scale for value in table[row]]
    for i, other in enumerate(table):
        factor = other[col]
        if i != row and factor:
            table[i] = [p - factor * q if q else p for p, q in zip(other, table[row])]
    basis[row] = col


def maximise(table, basis, cost):
    """Bland's rule, over the columns that have a cost."""
    goal = list(cost) + [0] * (len(table[0]) - len(cost))
    for row, j in zip(table, basis):
        factor = goal[j]
        if factor:
            goal = [p - factor * q for p, q in zip(goal, row)]
    table.append(goal)
    while True:
        col = next((j for j in range(len(cost)) if table[-1][j] > 0), None)
        if col is None:
            return -table.pop()[-1]
        rows = [i for i in range(len(basis)) if table[i][col] > 0]
        row = min(rows, key=lambda i: (table[i][-1] / table[i][col], basis[i]))
        pivot(table, basis, row, col)


def solve_lp(c, A, b):
    """An optimum of max c.x, Ax <= b, x >= 0, or None if there is no feasible point."""
    n = len(c)
    m = len(b)
    x = [Fraction(0)] * n
    if m == 0:
        return x
    table = []
    for i in range(m):
        slack = [int(i == k) for k in range(m)]
        table.append([Fraction(value) for value in [*A[i], *slack, -1, b[i]]])
    basis = list(range(n, n + m))
    if min(b) < 0:
        pivot(table, basis, b.index(min(b)), n + m)
        if maximise(table, basis, [0] * (n + m) + [-1]) < 0:
            return None
        if n + m in basis:
            row = basis.index(n + m)
            pivot(table, basis, row, next(j for j in range(n + m) if table[row][j]))
    maximise(table, basis, list(c) + [0] * m)
    for row, j in zip(table, basis):
        if j < n:
            x[j] = row[-1]
    return x


def integer_optimum(c, A, b):
    n = len(c)
    best = None
    best_value = -math.inf
    # A node maps (j, sign) to a limit, which stands for the row sign * x_j <= limit.
    stack = [{}]
    while stack:
        limits = stack.pop()
        rows = [[sign * (k == j) for k in range(n)] for j, sign in limits]
        x = solve_lp(c, list(A) + rows, list(b) + list(limits.values()))
        if x is None or dot(c, x) <= best_value:
            continue
        j = next((j for j in range(n) if x[j].denominator != 1), None)
        if j is None:
            best = x
            best_value = dot(c, x)
        else:
            stack.append({**limits, (j, -1): -math.ceil(x[j])})
            stack.append({**limits, (j, 1): math.floor(x[j])})
    return best


def integrality_ratio(sense, c, A, b):
    sign = 1 if sense == "max" else -1
    goal = [sign * value for value in c]
    rows = [[sign * value for value in row] for row in A]
    rhs = [sign * value for value in b]
    relaxed = dot(c, solve_lp(goal, rows, rhs))
    integer = dot(c, integer_optimum(goal, rows, rhs))
    ratio = relaxed / integer if sense == "max" else integer / relaxed
    return relaxed, integer, ratio
