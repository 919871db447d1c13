"""Simplex with the short tableau: one column for each nonbasic variable."""

import numpy as np

tol = 1e-9


def swap(D, basic, nonbasic, i, j):
    p = D[i, j]
    row, col = D[i].copy(), D[:, j].copy()
    D -= np.outer(col, row) / p
    D[i], D[:, j], D[i, j] = row / p, -col / p, 1 / p
    basic[i], nonbasic[j] = nonbasic[j], basic[i]


def lowest_negative(entries, labels):
    found = [k for k in range(len(labels)) if entries[k] < -tol]
    return min(found, key=lambda k: labels[k], default=None)


def leaving_row(D, basic, j):
    rows = [i for i in range(len(basic)) if D[i, j] > tol]
    rows.sort(key=lambda i: (round(D[i, -1] / D[i, j], 9), basic[i]))
    return rows[0]


def by_label(entries, labels, size):
    out = np.zeros(size)
    out[labels] = entries[:-1]
    return out


def solve(c, A, b):
    m, n = A.shape
    D = np.vstack([np.column_stack([A, b]), np.append(-c, 0)])
    nonbasic, basic = list(range(n)), list(range(n, n + m))

    # find a feasible basis
    while (i := lowest_negative(D[:, -1], basic)) is not None:
        j = lowest_negative(D[i], nonbasic)
        if j is None:
            y = by_label(D[i], nonbasic, n + m)
            y[basic[i]] = 1
            return {"status": "infeasible", "y": y[n:]}
        swap(D, basic, nonbasic, i, j)

    # walk to the optimum
    while (j := lowest_negative(D[-1], nonbasic)) is not None:
        swap(D, basic, nonbasic, leaving_row(D, basic, j), j)

    x = by_label(D[:, -1], basic, n + m)[:n]
    y = by_label(D[-1], nonbasic, n + m)[n:]
    return {"status": "optimal", "x": x, "y": y, "value": D[-1, -1]}
