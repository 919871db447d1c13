"""Simplex on dictionaries, as in Chvatal's book, in exact arithmetic.

Variables: 0 is the auxiliary x0, 1..n are the originals, n+1..n+m the slacks.
An expression maps each nonbasic variable to its coefficient, and CONST to the constant.
"""
from fractions import Fraction

CONST = "const"


def exact(number):
    return Fraction(str(float(number)))


def substitute(expr, var, replacement):
    """Return expr with var replaced by another expression."""
    result = dict(expr)
    weight = result.pop(var, 0)
    for key, coef in replacement.items():
        result[key] = result.get(key, 0) + weight * coef
    return result


def pivot(rows, z, enter, leave):
    old = rows.pop(leave)
    a = old.pop(enter)
    new = {key: -coef / a for key, coef in old.items()}
    new[leave] = 1 / a
    for var in rows:
        rows[var] = substitute(rows[var], enter, new)
    rows[enter] = new
    return substitute(z, enter, new)


def simplex(rows, z):
    """Return the last objective, and the variable that can grow forever (or None)."""
    stalled = False
    while True:
        improving = [v for v in z if v != CONST and z[v] > 0]
        if not improving:
            return z, None
        # largest coefficient, but Bland's rule after a degenerate pivot
        enter = min(improving) if stalled else max(improving, key=z.get)
        bounds = []
        for var, expr in rows.items():
            if expr[enter] < 0:
                bounds.append((-expr[CONST] / expr[enter], var))
        if not bounds:
            return z, enter
        step, leave = min(bounds)
        stalled = step == 0
        z = pivot(rows, z, enter, leave)


def prices(z, n, m):
    return [float(-z.get(n + i, 0)) for i in range(1, m + 1)]


def solve(c, A, b):
    m, n = len(b), len(c)
    originals = range(1, n + 1)
    rows = {}
    for i in range(m):
        expr = {j: -exact(A[i][j - 1]) for j in originals}
        expr[CONST] = exact(b[i])
        rows[n + 1 + i] = expr

    if any(value < 0 for value in b):
        # auxiliary problem: max -x0; x0 has the smallest index, so it leaves on a tie
        for expr in rows.values():
            expr[0] = Fraction(1)
        w = {CONST: Fraction(0), 0: Fraction(-1)}
        worst = min(rows, key=lambda v: rows[v][CONST])
        w = pivot(rows, w, 0, worst)
        w, _ = simplex(rows, w)
        if w[CONST] < 0:
            return {"status": "infeasible", "y": prices(w, n, m)}
        for expr in rows.values():
            del expr[0]

    z = {j: exact(c[j - 1]) for j in originals}
    z[CONST] = Fraction(0)
    for var, expr in rows.items():
        z = substitute(z, var, expr)
    z, free = simplex(rows, z)

    x = [float(rows[j][CONST]) if j in rows else 0.0 for j in originals]
    if free is None:
        return {"status": "optimal", "x": x, "y": prices(z, n, m), "value": float(z[CONST])}
    ray = [0.0] * n
    for j in originals:
        if j == free:
            ray[j - 1] = 1.0
        elif j in rows:
            ray[j - 1] = float(rows[j][free])
    return {"status": "unbounded", "x": x, "ray": ray}
