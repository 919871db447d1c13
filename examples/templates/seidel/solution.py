"""Seidel's algorithm for min c.x, Ax <= b, in exact arithmetic.

A row is (a, b, weights): a.x <= b is the sum of weights[i] times row i. A goal is written alike,
so the multipliers of a certificate fall out of the substitutions.
"""

import random
from fractions import Fraction
from math import factorial, lcm


class Infeasible(Exception):
    """Holds the weights of a row that reads 0 <= a negative number."""


def dot(a, x):
    return sum(p * q for p, q in zip(a, x))


def substitute(row, plane, k):
    """The row on the plane's boundary, with variable k gone."""
    factor = -row[0][k] / plane[0][k]
    a = [p + factor * q for j, (p, q) in enumerate(zip(row[0], plane[0])) if j != k]
    weights = dict(row[2])
    for i, weight in plane[2].items():
        weights[i] = weights.get(i, 0) + factor * weight
    return a, row[1] + factor * plane[1], weights


def seidel(goal, walls, rows):
    """An optimal x, and the multipliers that prove it. walls[j] is (lower, upper) for x[j]."""
    x, y = [], goal[2]
    for j, cost in enumerate(goal[0]):
        a, b, _ = walls[j][cost < 0]
        x.append(b / a[j])
    for count, row in enumerate(rows):
        a, b, weights = row
        if dot(a, x) <= b:
            continue
        # The new optimum lies on this row, where the LP has one variable fewer.
        k = next((j for j, entry in enumerate(a) if entry != 0), None)
        if k is None:
            raise Infeasible(weights)
        box = [[substitute(w, row, k) for w in pair] for j, pair in enumerate(walls) if j != k]
        earlier = [substitute(other, row, k) for other in [*walls[k], *rows[:count]]]
        x, y = seidel(substitute(goal, row, k), box, earlier)
        x.insert(k, (b - dot(a[:k] + a[k + 1 :], x)) / a[k])
    return x, y


def in_box(c, A, b, size):
    """The optimum with every |x[j]| <= size. The box's multipliers are left out."""
    n = len(c)
    walls = [
        [([Fraction(sign * (k == j)) for k in range(n)], size, {}) for sign in (-1, 1)]
        for j in range(n)
    ]
    rows = [(list(row), right, {i: 1}) for i, (row, right) in enumerate(zip(A, b))]
    random.shuffle(rows)
    return seidel((list(c), 0, {}), walls, rows)


def box_size(c, A, b):
    """By Cramer's rule, the box holds a point of every face that is not empty."""
    entries = [entry for row in [*A, b] for entry in row]
    largest = max(map(abs, [1, *entries])) * lcm(*(entry.denominator for entry in entries))
    return factorial(len(c) + 1) * largest ** (len(c) + 1)


def solve(c, A, b):
    try:
        x, y = in_box(c, A, b, box_size(c, A, b))
    except Infeasible as proof:
        return {"status": "infeasible", "y": [proof.args[0].get(i, 0) for i in range(len(b))]}
    ray, _ = in_box(c, A, [0] * len(b), 1)
    if dot(c, ray) < 0:
        return {"status": "unbounded", "x": x, "ray": ray}
    prices = [-y.get(i, 0) for i in range(len(b))]
    return {"status": "optimal", "x": x, "value": dot(c, x), "y": prices}


def feasible(A, b):
    answer = solve([Fraction(0)] * len(A[0]), A, b)
    if answer["status"] == "infeasible":
        return "infeasible", answer["y"]
    return "feasible", answer["x"]


def add_row(c, A, b, x, row, limit):
    if dot(row, x) <= limit:
        return "kept", x, None
    k = next((j for j, entry in enumerate(row) if entry != 0), None)
    if k is None:
        return "infeasible", None, None
    plane = (row, limit, {})
    rows = [substitute((a, right, {}), plane, k) for a, right in zip(A, b)]
    smaller = substitute((c, 0, {}), plane, k)[0], [r[0] for r in rows], [r[1] for r in rows]
    answer = solve(*smaller)
    if answer["status"] == "infeasible":
        return "infeasible", None, None
    x = answer["x"]
    x.insert(k, (limit - dot(row[:k] + row[k + 1 :], x)) / row[k])
    return "moved", x, smaller
