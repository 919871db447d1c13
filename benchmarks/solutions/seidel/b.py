"""Seidel with a box from Cramer's rule, proofs solved from the basis, origin and directions."""

import math
import random
from fractions import Fraction as F
from itertools import combinations


def dot(u, v):
    total = F(0)
    for p, q in zip(u, v):
        total += p * q
    return total


def box_size(A, b, n):
    """Every minimal face has a point whose entries are ratios of integer determinants."""
    largest = 1
    for a, bound in zip(A, b):
        entries = list(a) + [bound]
        scale = math.lcm(*[v.denominator for v in entries])
        largest = max(largest, max(abs(v) * scale for v in entries))
    return F(math.factorial(n) * largest**n + 1)


def interval(cost, rows, size):
    low, low_rows = -size, []
    high, high_rows = size, []
    for a, bound, index in rows:
        if a[0] == 0:
            if bound < 0:
                return None, [index]
        elif a[0] > 0:
            if bound / a[0] < high:
                high, high_rows = bound / a[0], [index]
        elif bound / a[0] > low:
            low, low_rows = bound / a[0], [index]
    if low > high:
        return None, low_rows + high_rows
    if cost > 0:
        return [low], low_rows
    if cost < 0:
        return [high], high_rows
    return [min(max(F(0), low), high)], []


def boxed(c, rows, size):
    """Return the optimum in the box (or None), and the rows that decide it."""
    n = len(c)
    if n == 1:
        return interval(c[0], rows, size)
    x = [F(0) if v == 0 else (-size if v > 0 else size) for v in c]
    basis = []
    for i, (a, bound, index) in enumerate(rows):
        if dot(a, x) <= bound:
            continue
        k = max(range(n), key=lambda j: abs(a[j]))
        if a[k] == 0:
            return None, [index]
        keep = [j for j in range(n) if j != k]
        slope = [-a[j] / a[k] for j in keep]
        offset = bound / a[k]
        lower = [(slope, size - offset, None), ([-v for v in slope], size + offset, None)]
        for g, h, other in rows[:i]:
            lower.append(([g[j] + g[k] * v for j, v in zip(keep, slope)], h - g[k] * offset, other))
        z, basis = boxed([c[j] + c[k] * v for j, v in zip(keep, slope)], lower, size)
        basis = basis + [index]
        if z is None:
            return None, basis
        x = z[:k] + [offset + dot(slope, z)] + z[k:]
    return x, basis


def run(c, A, b, size):
    rows = list(zip(A, b, range(len(A))))
    random.shuffle(rows)
    x, basis = boxed(c, rows, size)
    return x, [i for i in basis if i is not None]


def combine(vectors, target):
    """Weights with which independent vectors sum to the target, or None."""
    count = len(vectors)
    table = [[v[i] for v in vectors] + [target[i]] for i in range(len(target))]
    for j in range(count):
        pivot = next((i for i in range(j, len(table)) if table[i][j] != 0), None)
        if pivot is None:
            return None
        table[j], table[pivot] = table[pivot], table[j]
        table[j] = [v / table[j][j] for v in table[j]]
        for i in range(len(table)):
            if i != j:
                table[i] = [p - table[i][j] * q for p, q in zip(table[i], table[j])]
    if any(line[-1] != 0 for line in table[count:]):
        return None
    return [line[-1] for line in table[:count]]


def multipliers(vectors, candidates, target):
    for count in range(len(target) + 1):
        for chosen in combinations(candidates, count):
            weights = combine([vectors[i] for i in chosen], target)
            if weights is not None and all(w >= 0 for w in weights):
                y = [F(0)] * len(vectors)
                for i, w in zip(chosen, weights):
                    y[i] = w
                return y
    return None


def farkas(A, b, basis, n):
    vectors = [list(a) + [bound] for a, bound in zip(A, b)]
    return multipliers(vectors, basis, [F(0)] * n + [F(-1)])


def solve(c, A, b):
    n = len(c)
    size = box_size(A, b, n)
    x, basis = run(c, A, b, size)
    if x is None:
        return {"status": "infeasible", "y": farkas(A, b, basis, n)}
    ray, _ = run(c, A, [F(0)] * len(A), F(1))
    if dot(c, ray) < 0:
        x, _ = run([F(0)] * n, A, b, size)
        return {"status": "unbounded", "x": x, "ray": ray}
    y = multipliers(A, basis, [-v for v in c])
    return {"status": "optimal", "x": x, "y": [-w for w in y]}


def feasible(A, b):
    if not A:
        return "feasible", []
    n = len(A[0])
    x, basis = run([F(0)] * n, A, b, box_size(A, b, n))
    if x is None:
        return "infeasible", farkas(A, b, basis, n)
    return "feasible", x


def add_row(c, A, b, x, row, limit):
    n = len(c)
    if dot(row, x) <= limit:
        return "kept", list(x), None
    if dot(row, row) == 0:
        return "infeasible", None, None
    origin = [v * limit / dot(row, row) for v in row]
    room = [bound - dot(a, origin) for a, bound in zip(A, b)]
    if n == 1:
        if min(room) < 0:
            return "infeasible", None, None
        return "moved", origin, None
    # Gram-Schmidt on the unit vectors gives directions along the boundary.
    directions = []
    for j in range(n):
        d = [F(int(i == j)) for i in range(n)]
        for u in [row] + directions:
            share = dot(d, u) / dot(u, u)
            d = [p - share * q for p, q in zip(d, u)]
        if any(d):
            directions.append(d)
    cost = [dot(c, d) for d in directions]
    matrix = [[dot(a, d) for d in directions] for a in A]
    z, _ = run(cost, matrix, room, box_size(matrix, room, n - 1))
    if z is None:
        return "infeasible", None, None
    new_x = [origin[j] + dot(z, [d[j] for d in directions]) for j in range(n)]
    return "moved", new_x, (cost, matrix, room, origin, directions)
