import numpy as np

PRECISION = 1e-9


def make_pivot(tbl, in_basis, y, x):
    tbl[y] /= tbl[y][x]
    for k in range(tbl.shape[0]):
        if k == y:
            continue
        tbl[k] -= tbl[y] * tbl[k][x]
    in_basis[y] = x


def simplex(tbl, in_basis):
    while True:
        for col in range(tbl.shape[1] - 1):
            if tbl[-1][col] < -PRECISION:
                break
        else:
            return None
        found = []
        for row, var in enumerate(in_basis):
            if tbl[row][col] > PRECISION:
                found.append((round(tbl[row][-1] / tbl[row][col], 9), var, row))
        if not found:
            return col
        found.sort()
        make_pivot(tbl, in_basis, found[0][2], col)


def solve(c, A, b):
    m, n = A.shape
    tbl = np.zeros((m + 1, n + m + 1))
    tbl[:m] = np.hstack([A, np.eye(m), b[:, np.newaxis]])
    in_basis = [n + i for i in range(m)]

    bad = [i for i in range(m) if b[i] < 0]
    if bad:
        tbl[bad] *= -1
        tbl[-1] = -tbl[bad].sum(axis=0)
        for i in bad:
            in_basis[i] = n + m + i
        simplex(tbl, in_basis)
        if tbl[-1][-1] < -1e-7:
            return {"status": "infeasible", "y": tbl[-1, n:-1]}
        for i in bad:
            if in_basis[i] >= n + m:
                make_pivot(tbl, in_basis, i, np.argmax(np.abs(tbl[i, :-1])))

    tbl[-1] = 0
    tbl[-1, :n] = -c
    col = simplex(tbl, in_basis)

    point = np.zeros(n + m)
    point[in_basis] = tbl[:m, -1]
    if col is None:
        return {"status": "optimal", "x": point[:n], "y": tbl[-1, n:-1]}
    ray = point
    ray[in_basis] = -tbl[:m, col]
    ray[col] = 1
    return {"status": "unbounded", "x": point[:n], "ray": ray[:n]}
