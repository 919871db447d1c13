"""Seidel's algorithm in fractions, down to an interval. The last possible variable is eliminated.

A row is one list: its coefficients, its right side, and a multiplier for every row of A.
"""

import random
from fractions import Fraction

BOX = Fraction(10**40)


class Empty(Exception):
    pass


def value(row, x):
    return sum(a * t for a, t in zip(row, x))


def without(row, plane, k):
    ratio = row[k] / plane[k]
    result = [a - ratio * p for a, p in zip(row, plane)]
    del result[k]
    return result


def on_a_line(goal, rows):
    """The best end of the interval, and the goal with the row at that end added."""
    low = high = None
    for row in rows:
        if row[0] > 0 and (high is None or row[1] / row[0] < high[1] / high[0]):
            high = row
        elif row[0] < 0 and (low is None or row[1] / row[0] > low[1] / low[0]):
            low = row
        elif row[0] == 0 and row[1] < 0:
            raise Empty(row[2:])
    gap = without(low, high, 0)
    if gap[0] < 0:
        raise Empty(gap[1:])
    end = high if goal[0] < 0 else low
    return [end[1] / end[0]], without(goal, end, 0)[1:]


def optimum(goal, walls, rows):
    """walls[j] holds the lower and the upper limit of variable j."""
    n = len(walls)
    if n == 1:
        return on_a_line(goal, [*walls[0], *rows])
    corner = [pair[1] if goal[j] < 0 else pair[0] for j, pair in enumerate(walls)]
    x, y = [wall[n] / wall[j] for j, wall in enumerate(corner)], goal[n + 1 :]
    for i, row in enumerate(rows):
        if value(row, x) > row[n]:
            if not any(row[:n]):
                raise Empty(row[n + 1 :])
            k = max(j for j in range(n) if row[j])
            kept = [[without(w, row, k) for w in pair] for pair in walls[:k] + walls[k + 1 :]]
            seen = [without(other, row, k) for other in walls[k] + rows[:i]]
            x, y = optimum(without(goal, row, k), kept, seen)
            x = [*x[:k], 0, *x[k:]]
            x[k] = (row[n] - value(row, x)) / row[k]
    return x, y


def boxed(c, A, b, size):
    m, n = len(A), len(c)
    zeros = [Fraction(0)] * m
    walls = [
        [[Fraction(sign * (i == j)) for i in range(n)] + [size] + zeros for sign in (-1, 1)]
        for j in range(n)
    ]
    rows = [[*A[i], b[i], *zeros[:i], Fraction(1), *zeros[i + 1 :]] for i in range(m)]
    return optimum([*c, Fraction(0), *zeros], walls, random.sample(rows, m))


def solve(c, A, b):
    try:
        x, y = boxed(c, A, b, BOX)
    except Empty as empty:
        return {"status": "infeasible", "y": empty.args[0]}
    if BOX in map(abs, x):
        ray, _ = boxed(c, A, [Fraction(0)] * len(b), Fraction(1))
        if value(c, ray) < 0:
            return {"status": "unbounded", "x": x, "ray": ray}
    return {"status": "optimal", "x": x, "y": [-weight for weight in y]}


def feasible(A, b):
    answer = solve([Fraction(0)] * len(A[0]), A, b)
    return ("feasible", answer["x"]) if "x" in answer else ("infeasible", answer["y"])


def add_row(c, A, b, x, row, limit):
    if value(row, x) <= limit:
        return "kept", x, None
    if not any(row):
        return "infeasible", None, None
    k, plane = max(j for j, a in enumerate(row) if a), [*row, limit]
    rows = [without([*a, right], plane, k) for a, right in zip(A, b)]
    if any(not any(r[:-1]) and r[-1] < 0 for r in rows):
        return "infeasible", None, None
    rows = [r for r in rows if any(r[:-1])]
    if len(row) == 2:
        low = max(r[1] / r[0] for r in rows if r[0] < 0)
        high = min(r[1] / r[0] for r in rows if r[0] > 0)
        rows = [[Fraction(-1), -low], [Fraction(1), high]]
    smaller = without(c, row, k), [r[:-1] for r in rows], [r[-1] for r in rows]
    answer = solve(*smaller) if len(row) > 1 else {"x": []}
    if "x" not in answer:
        return "infeasible", None, None
    point = [*answer["x"][:k], 0, *answer["x"][k:]]
    point[k] = (limit - value(row, point)) / row[k]
    return "moved", point, smaller
