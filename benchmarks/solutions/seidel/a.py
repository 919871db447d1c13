"""Seidel in exact fractions: a symbolic box M, recursion to no variables, lifted multipliers."""

import random
from fractions import Fraction

ZERO = Fraction(0)
ONE = Fraction(1)

# A pair (p, q) stands for p * M + q with M huge, so pairs compare as tuples do.
# A row is (name, coefficients, pair). Rows of A are named by index, box rows by a tuple.


def dot(u, v):
    return sum((p * q for p, q in zip(u, v)), ZERO)


def eliminate(a, pivot, k):
    factor = a[k] / pivot[k]
    return [a[j] - factor * pivot[j] for j in range(len(a)) if j != k]


def wall(variables, k, sign):
    a = [ZERO] * len(variables)
    a[k] = Fraction(sign)
    return (variables[k], sign), a, (ONE, ZERO)


def seidel(c, rows, variables):
    """Return (point, weights). The point is (big, small), or None if there is none."""
    signs = [-1 if cost > 0 else 1 for cost in c]
    big = [Fraction(sign) for sign in signs]
    small = [ZERO] * len(c)
    weights = {(v, sign): abs(cost) for v, sign, cost in zip(variables, signs, c)}
    for i, (name, a, rhs) in enumerate(rows):
        if (dot(a, big), dot(a, small)) <= rhs:
            continue
        if not any(a):
            return None, {name: ONE}
        k = next(j for j in range(len(a)) if a[j] != 0)
        earlier = [wall(variables, k, 1), wall(variables, k, -1)] + rows[:i]
        projected = []
        for other, g, h in earlier:
            factor = g[k] / a[k]
            bound = (h[0] - factor * rhs[0], h[1] - factor * rhs[1])
            projected.append((other, eliminate(g, a, k), bound))
        point, weights = seidel(eliminate(c, a, k), projected, variables[:k] + variables[k + 1 :])
        total = sum(weights[other] * g[k] for other, g, _ in earlier if other in weights)
        if point is None:
            weights[name] = -total / a[k]
            return None, weights
        weights[name] = -(total + c[k]) / a[k]
        big, small = point
        rest = a[:k] + a[k + 1 :]
        big.insert(k, (rhs[0] - dot(rest, big)) / a[k])
        small.insert(k, (rhs[1] - dot(rest, small)) / a[k])
    return (big, small), weights


def solve(c, A, b):
    rows = [(i, list(A[i]), (ZERO, b[i])) for i in range(len(A))]
    random.shuffle(rows)
    point, weights = seidel(list(c), rows, list(range(len(c))))
    y = [weights.get(i, ZERO) for i in range(len(A))]
    if point is None:
        return {"status": "infeasible", "y": y}
    big, small = point
    # Pick a real M that is large enough for every row.
    size = ZERO
    for a, bound in zip(A, b):
        if dot(a, big) < 0:
            size = max(size, (bound - dot(a, small)) / dot(a, big))
    x = [size * p + q for p, q in zip(big, small)]
    if dot(c, big) < 0:
        return {"status": "unbounded", "x": x, "ray": big}
    return {"status": "optimal", "x": x, "y": [-w for w in y], "value": dot(c, x)}


def feasible(A, b):
    n = len(A[0]) if A else 0
    result = solve([ZERO] * n, A, b)
    if result["status"] == "infeasible":
        return "infeasible", result["y"]
    return "feasible", result["x"]


def add_row(c, A, b, x, row, limit):
    if dot(row, x) <= limit:
        return "kept", x, None
    if not any(row):
        return "infeasible", None, None
    k = next(j for j in range(len(row)) if row[j] != 0)
    new_c = eliminate(c, row, k)
    new_A = [eliminate(a, row, k) for a in A]
    new_b = [bound - a[k] * limit / row[k] for a, bound in zip(A, b)]
    result = solve(new_c, new_A, new_b)
    if result["status"] == "infeasible":
        return "infeasible", None, None
    new_x = result["x"]
    new_x.insert(k, (limit - dot(row[:k] + row[k + 1 :], new_x)) / row[k])
    return "moved", new_x, (new_c, new_A, new_b) if new_c else None
