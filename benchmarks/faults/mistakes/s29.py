import random
from fractions import Fraction

import numpy as np

# A constraint is one vector: [coefficients..., right side], plus a sparse proof {row: weight}.
ONE = Fraction(1)


def bound(A, b):
    big = ONE
    for line in ([*a, t] for a, t in zip(A, b)):
        common = 1
        for v in line:
            common *= v.denominator
        big = max(big, common * max(abs(v) for v in line))
    return 10 * big ** 3


def substitute(item, pivot, k):
    (v, proof), (p, why) = item, pivot
    f = v[k] / p[k]
    proof = {i: proof.get(i, 0) - f * why.get(i, 0) for i in proof.keys() | why.keys()}
    return np.delete(v - f * p, k), proof


def recurse(objective, items, R):
    d = len(objective[0]) - 1
    x = [-R if v > 0 else R if v < 0 else 0 * R for v in objective[0][:d]]
    proof = objective[1]
    for count, (v, why) in enumerate(items):
        support = [j for j in range(d) if v[j] != 0]
        if not support:
            if v[d] < 0 or (d > 0 and v[d] == 0):
                return None, why
            continue
        if sum(v[:d] * x) <= v[d]:
            continue
        k = support[-1]
        box = [(np.array([s * ONE * (j == k) for j in range(d)] + [R]), {}) for s in (1, -1)]
        smaller = [substitute(item, (v, why), k) for item in box + items[:count]]
        x, proof = recurse(substitute(objective, (v, why), k), smaller, R)
        if x is None:
            return None, proof
        x.insert(k, (v[d] - sum(p * q for p, q in zip(np.delete(v[:d], k), x))) / v[k])
    return x, proof


def boxed(c, A, b, R):
    items = [(np.array([*A[i], b[i]], dtype=object), {i: ONE}) for i in range(len(A))]
    random.shuffle(items)
    x, proof = recurse((np.array([*c, 0 * ONE], dtype=object), {}), items, R)
    return x, [proof.get(i, 0 * ONE) for i in range(len(A))]


def solve(c, A, b):
    R = bound(A, b)
    x, y = boxed(c, A, b, R)
    if x is None:
        return {"status": "infeasible", "y": y}
    if all(c[j] + sum(w * a[j] for w, a in zip(y, A)) == 0 for j in range(len(c))):
        return {"status": "optimal", "x": x, "y": [-w for w in y]}
    start, _ = boxed([0 * v for v in c], A, b, R)
    return {"status": "unbounded", "x": start, "ray": boxed(c, A, [0 * t for t in b], ONE)[0]}


def feasible(A, b):
    x, y = boxed([0 * ONE for _ in A[0]], A, b, bound(A, b))
    if x is None:
        return "infeasible", y
    return "feasible", x


def add_row(c, A, b, x, row, limit):
    if sum(p * q for p, q in zip(row, x)) <= limit:
        return "kept", x, None
    if all(v == 0 for v in row):
        return "infeasible", None, None
    k = max(j for j in range(len(row)) if row[j] != 0)
    pivot = (np.array([*row, limit]), {})
    lines = [list(substitute((np.array([*a, t]), {}), pivot, k)[0]) for a, t in zip([c, *A], [ONE, *b])]
    smaller = (lines[0][:-1], [v[:-1] for v in lines[1:]], [v[-1] for v in lines[1:]])
    z, _ = boxed(*smaller, bound(A, b))
    if z is None:
        return "infeasible", None, None
    z.insert(k, (limit - sum(p * q for p, q in zip(row[:k] + row[k + 1:], z))) / row[k])
    return "moved", z, smaller if len(z) > 1 else None
