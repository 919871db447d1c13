"""Relaxations of four integer programs, rounding, branch and bound, and integrality ratios."""

from fractions import Fraction
from math import ceil, floor

import numpy as np


def incidence(n, groups):
    """A row per group, with a 1 for each of its members."""
    matrix = np.zeros((len(groups), n))
    for row, group in zip(matrix, groups):
        for member in group:
            row[member] += 1
    return matrix


def relaxation(sense, c, A, relation):
    bounds = [(0, 1)] * len(c)
    b = [1] * len(A)
    return {"sense": sense, "c": c, "A": A, "relations": relation, "b": b, "bounds": bounds}


def vertex_cover_lp(n, edges, weights):
    return relaxation("min", weights, incidence(n, edges), ">=")


def independent_set_lp(n, edges, weights):
    return relaxation("max", weights, incidence(n, edges), "<=")


def set_cover_lp(n, sets, costs):
    return relaxation("min", costs, incidence(n, sets).T, ">=")


def bipartite_matching_lp(n, edges, weights):
    return relaxation("max", weights, incidence(n, edges).T, "<=")


def round_cover(c, A, x):
    """A row has at most f entries and reaches 1, so one of its columns has x >= 1/f."""
    f = A.sum(axis=1).max()
    return [int(share >= 1 / f - 1e-9) for share in x]


def integer_optimum(c, A, b):
    """Branch and bound, always on the subproblem whose relaxation promises most."""
    frontier = [(*solve_relaxation(c, A, b), A, b)]
    while True:
        frontier.sort(key=lambda node: node[0])
        _, x, rows, limits = frontier.pop()
        j = next((j for j, entry in enumerate(x) if entry.denominator != 1), None)
        if j is None:
            return x
        for sign, limit in (1, floor(x[j])), (-1, -ceil(x[j])):
            child = [*rows, [sign * (k == j) for k in range(len(c))]], [*limits, limit]
            if solved := solve_relaxation(c, *child):
                frontier.append((*solved, *child))


def integrality_ratio(sense, c, A, b):
    """Negating c, A and b turns a minimum with Ax >= b into a maximum with Ax <= b."""
    sign = 1 if sense == "max" else -1
    rows = [[sign * entry for entry in row] for row in A]
    program = [sign * cost for cost in c], rows, [sign * limit for limit in b]
    relaxed = sign * solve_relaxation(*program)[0]
    integer = sum(cost * entry for cost, entry in zip(c, integer_optimum(*program)))
    return relaxed, integer, relaxed / integer if sense == "max" else integer / relaxed


def solve_relaxation(c, A, b):
    """The value and x of a bounded max c.x, Ax <= b, x >= 0, or None if it is infeasible.

    The criss-cross method with the least-index rule needs no phase 1 and cannot cycle.
    """
    m, n = len(A), len(c)
    rows = [[*A[i], *(int(k == i) for k in range(m)), b[i]] for i in range(m)]
    rows = [[Fraction(entry) for entry in row] for row in [*rows, [*c, *[0] * (m + 1)]]]
    basis = list(range(n, n + m))
    while True:
        negative = [basis[i] for i in range(m) if rows[i][-1] < 0]
        improving = [j for j in range(n + m) if rows[m][j] > 0]
        if not negative and not improving:
            values = {j: row[-1] for j, row in zip(basis, rows)}
            return -rows[m][-1], [values.get(j, Fraction(0)) for j in range(n)]
        j = min(negative + improving)
        if j in basis:
            i = basis.index(j)
            j = next((k for k in range(n + m) if rows[i][k] < 0), None)
        else:
            i = min((i for i in range(m) if rows[i][j] > 0), key=basis.__getitem__, default=None)
        if i is None or j is None:
            return None
        pivot(rows, i, j)
        basis[i] = j


def pivot(rows, i, j):
    rows[i] = [entry / rows[i][j] for entry in rows[i]]
    for k, row in enumerate(rows):
        if k != i and row[j]:
            rows[k] = [entry - row[j] * other for entry, other in zip(row, rows[i])]
