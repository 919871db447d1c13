"""Seidel on numpy arrays of fractions: a box that grows until no proof needs it, tidied rows."""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

rng = np.random.default_rng(2)


@dataclass
class Answer:
    status: str
    x: list = None
    y: list = None
    ray: list = None


def exact(values):
    return np.array([Fraction(v) for v in values], dtype=object)


def table_of(A, b, n):
    """One line [a | b] for each row."""
    lines = [list(a) + [bound] for a, bound in zip(A, b)]
    return np.array(lines, dtype=object).reshape(len(lines), n + 1)


def box(n, radius):
    return np.array(
        [
            exact([sign * (i == j) for i in range(n)] + [radius])
            for j in range(n)
            for sign in (1, -1)
        ]
    )


def substitute(table, line, k):
    return np.delete(table - np.outer(table[:, k], line / line[k]), k, axis=1)


def incremental(c, table):
    """The first 2n lines are the box. Return x (or None) and {line number: multiplier}."""
    n = len(c)
    corner = [2 * j + int(c[j] >= 0) for j in range(n)]
    x = exact([table[i, -1] * table[i, j] for j, i in enumerate(corner)])
    prices = {i: abs(c[j]) for j, i in enumerate(corner)}
    for i in range(2 * n, len(table)):
        line = table[i]
        if line[:-1].dot(x) <= line[-1]:
            continue
        used = np.flatnonzero(line[:-1])
        if len(used) == 0:
            return None, {i: Fraction(1)}
        k = used[-1]
        # The box of x[k] turns into two ordinary rows, behind the rest of the box.
        order = [r for r in range(2 * n) if r // 2 != k] + [2 * k, 2 * k + 1]
        order += range(2 * n, i)
        cost = np.delete(c - line[:-1] * (c[k] / line[k]), k)
        z, inner = incremental(cost, substitute(table[order], line, k))
        prices = {order[r]: w for r, w in inner.items()}
        pull = sum(w * table[r, k] for r, w in prices.items())
        if z is None:
            prices[i] = -pull / line[k]
            return None, prices
        prices[i] = -(pull + c[k]) / line[k]
        x = np.insert(z, k, Fraction(0))
        x[k] = (line[-1] - line[:-1].dot(x)) / line[k]
    return x, prices


def in_box(c, A, b, radius):
    n = len(c)
    order = rng.permutation(len(A))
    x, prices = incremental(exact(c), np.vstack([box(n, radius), table_of(A, b, n)[order]]))
    y = [Fraction(0)] * len(A)
    for r, w in prices.items():
        if r >= 2 * n:
            y[order[r - 2 * n]] = w
    needs_box = any(r < 2 * n and w != 0 for r, w in prices.items())
    return x, y, needs_box


def solve(c, A, b):
    radius = 1000
    while True:
        x, y, needs_box = in_box(c, A, b, radius)
        if not needs_box:
            if x is None:
                return Answer("infeasible", y=y)
            return Answer("optimal", x=list(x), y=[-w for w in y])
        if x is not None:
            ray, _, _ = in_box(c, A, [Fraction(0)] * len(A), 1)
            if ray.dot(exact(c)) < 0:
                return Answer("unbounded", x=list(x), ray=list(ray))
        radius = radius**2


def feasible(A, b):
    if len(A) == 0:
        return {"status": True, "x": []}
    answer = solve([0] * len(A[0]), A, b)
    if answer.status == "optimal":
        return {"status": True, "x": answer.x}
    return {"status": False, "y": answer.y}


def add_row(c, A, b, x, row, limit):
    if exact(row).dot(exact(x)) <= limit:
        return ("kept", x, None)
    if not any(row):
        return ("infeasible", None, None)
    n = len(c)
    line = exact(list(row) + [limit])
    k = np.flatnonzero(line[:-1])[-1]
    # Scale each row, and keep only the tightest of parallel rows.
    tightest = {}
    for *a, bound in substitute(table_of(A, b, n), line, k):
        scale = max((abs(v) for v in a), default=0)
        if scale == 0:
            if bound < 0:
                return ("infeasible", None, None)
            continue
        key = tuple(v / scale for v in a)
        tightest[key] = min(bound / scale, tightest.get(key, bound / scale))
    if n == 1:
        return ("moved", [limit / row[0]], None)
    cost = list(substitute(table_of([c], [Fraction(0)], n), line, k)[0, :-1])
    smaller = (cost, [list(key) for key in tightest], list(tightest.values()))
    answer = solve(*smaller)
    if answer.status == "infeasible":
        return ("infeasible", None, None)
    new_x = np.insert(exact(answer.x), k, Fraction(0))
    new_x[k] = (limit - line[:-1].dot(new_x)) / line[k]
    return ("moved", list(new_x), smaller)
