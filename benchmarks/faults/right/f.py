"""Simplex with dictionaries, as in Chvatal, in exact arithmetic.

Variable 0 is x0, 1..n are the originals, and n+1..n+m are the slacks.
An expression maps each nonbasic variable to its coefficient, and CONST to the constant.
"""
from fractions import Fraction

CONST = -1


def exact(number):
    return Fraction(str(float(number)))


def substitute(expr, var, replacement):
    coef = expr.pop(var, 0)
    for k, a in replacement.items():
        expr[k] = expr.get(k, 0) + coef * a


def pivot(D, z, enter, leave):
    old = D.pop(leave)
    a = old.pop(enter)
    new = {k: -v / a for k, v in old.items()}
    new[leave] = 1 / a
    for expr in D.values():
        substitute(expr, enter, new)
    substitute(z, enter, new)
    D[enter] = new


def optimize(D, z):
    # Largest coefficient, but Bland's rule whenever the dictionary is degenerate.
    while True:
        improving = [k for k in z if k != CONST and z[k] > 0]
        if not improving:
            return None
        if any(expr[CONST] == 0 for expr in D.values()):
            enter = min(improving)
        else:
            enter = max(improving, key=z.get)
        bounds = [(-D[v][CONST] / D[v][enter], v) for v in D if D[v][enter] < 0]
        if not bounds:
            return enter
        _, leave = min(bounds)
        pivot(D, z, enter, leave)


def multipliers(z, n, m):
    return [float(-z.get(n + i, 0)) for i in range(1, m + 1)]


def solve(c, A, b):
    m, n = len(b), len(c)
    D = {}
    for i in range(m):
        expr = {j + 1: -exact(A[i, j]) for j in range(n)}
        expr[CONST] = exact(b[i])
        D[n + i + 1] = expr

    if any(value < 0 for value in b):
        # auxiliary problem: maximize -x0
        for expr in D.values():
            expr[0] = Fraction(1)
        w = {CONST: Fraction(0), 0: Fraction(-1)}
        worst = min(D, key=lambda v: D[v][CONST])
        pivot(D, w, 0, worst)
        optimize(D, w)
        if w[CONST] < 0:
            return {"status": "infeasible", "y": multipliers(w, n, m)}
        # x0 wins every tie in the ratio test, so it is nonbasic now
        for expr in D.values():
            del expr[0]

    z = {j + 1: exact(c[j]) for j in range(n)}
    z[CONST] = Fraction(0)
    for v in D:
        substitute(z, v, D[v])
    enter = optimize(D, z)

    x = [float(D[j][CONST]) if j in D else 0.0 for j in range(1, n + 1)]
    if enter is None:
        y = multipliers(z, n, m)
        return {"status": "optimal", "x": x, "y": y, "value": float(z[CONST])}
    direction = {v: D[v][enter] for v in D}
    direction[enter] = 1
    ray = [float(direction.get(j, 0)) for j in range(1, n + 1)]
    return {"status": "unbounded", "x": x, "ray": ray}
