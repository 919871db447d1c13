import numpy as np

TOL = 1e-9


def pivot_until_done(body, base, price):
    zrow = price[base] @ body - price
    while True:
        improving = np.argwhere(zrow[:-1] < -TOL).ravel()
        if improving.size == 0:
            return zrow, None
        e = improving[0]
        ok = [i for i in range(len(base)) if body[i, e] > TOL]
        if not ok:
            return zrow, e
        leave = min(ok, key=lambda i: (round(body[i, -1] / body[i, e], 9), base[i]))
        unit = body[leave] / body[leave, e]
        body -= body[:, e:e + 1] * unit
        body[leave] = unit
        zrow = zrow - zrow[e] * unit
        base[leave] = e


def solve(c, A, b):
    m, n = A.shape
    M = 10 * max(1.0, np.abs(c).max())

    # one artificial variable, shared by all the rows
    art = n + m
    body = np.c_[A, np.eye(m), -np.ones(m), b]
    base = list(range(n, art))
    if b.min() < 0:
        worst = int(b.argmin())
        top = body[worst].copy()
        body -= top
        body[worst] = -top
        base[worst] = art
    only_art = np.r_[np.zeros(art), -1.0, 0.0]
    price = np.r_[c, np.zeros(m + 2)] + M * only_art

    zrow, e = pivot_until_done(body, base, price)
    x = np.zeros(art + 1)
    x[base] = body[:, -1]
    if e is not None:
        ray = np.zeros(art + 1)
        ray[base] = -body[:, e]
        ray[e] = 1.0
    if x[art] > 1e-7:
        farkas, _ = pivot_until_done(body, base, only_art)
        if e is None or farkas[-1] < -1e-7:
            return {"status": "infeasible", "y": farkas[n:art]}
        x[:] = 0
        x[base] = body[:, -1]
    if e is not None:
        return {"status": "unbounded", "x": x[:n], "ray": ray[:n]}
    return {"status": "optimal", "x": x[:n], "y": zrow[n:art], "value": c @ x[:n]}
