from fractions import Fraction as Rat
import random


def inner(p, q):
    total = Rat(0)
    for s, t in zip(p, q):
        total += s * t
    return total


def drop(vec, normal, k):
    ratio = vec[k] / normal[k]
    return [vec[j] - ratio * normal[j] for j in range(len(vec)) if j != k]


def restrict(c, A, b, normal, limit, k):
    return (drop(c, normal, k), [drop(a, normal, k) for a in A],
            [t - a[k] * limit / normal[k] for a, t in zip(A, b)])


def lift(z, normal, limit, k):
    x = z[:k] + [Rat(0)] + z[k:]
    x[k] = (limit - inner(normal, x)) / normal[k]
    return x


def incremental(c, A, b, width):
    n = len(c)
    x = [Rat(0) if v == 0 else (-width if v > 0 else width) for v in c]
    weights = []
    for i in range(len(A)):
        if inner(A[i], x) <= b[i]:
            weights.append(Rat(0))
            continue
        padding = [Rat(0)] * (len(A) - i - 1)
        k = next((j for j in range(n) if A[i][j]), None)
        if k is None:
            return None, [Rat(0)] * i + [Rat(1)] + padding
        face = [Rat(j == k) for j in range(n)]
        rows = [face, [-v for v in face]] + A[:i]
        z, w = incremental(*restrict(c, rows, [width, width] + b[:i], A[i], b[i], k), width)
        pull = inner(w, [a[k] for a in rows])
        if z is None:
            return None, w[2:] + [-pull / A[i][k]] + padding
        x = lift(z, A[i], b[i], k)
        weights = w[2:] + [-(pull + c[k]) / A[i][k]]
    return x, weights


def shuffled(c, A, b):
    width = 2 * max([abs(t) for t in b] + [Rat(1)])
    order = list(range(len(b)))
    random.shuffle(order)
    x, w = incremental(c, [A[i] for i in order], [b[i] for i in order], width)
    return x, [v for _, v in sorted(zip(order, w))]


def solve(c, A, b):
    x, w = shuffled(c, A, b)
    if x is None:
        return {"status": "infeasible", "y": w}
    ray, _ = shuffled(c, A, [Rat(0)] * len(b))
    if inner(c, ray) < 0:
        return {"status": "unbounded", "x": shuffled([Rat(0)] * len(c), A, b)[0], "ray": ray}
    return {"status": "optimal", "x": x, "value": inner(c, x), "y": [-v for v in w]}


def feasible(A, b):
    x, w = shuffled([Rat(0)] * len(A[0]), A, b)
    return ("feasible", x) if x is not None else ("infeasible", w)


def add_row(c, A, b, x, row, limit):
    if inner(row, x) <= limit:
        return ("kept", x, None)
    for k in range(len(row)):
        if row[k] != 0:
            smaller = restrict(c, A, b, row, limit, k)
            reach = max(abs(t / v) for a, t in zip(A, b) for v in a if v)
            z, _ = incremental(*smaller, reach + 1)
            if z is None:
                break
            return ("moved", lift(z, row, limit, k), smaller if z else None)
    return ("infeasible", None, None)
