import numpy as np


def solve(c, A, b):
    eps = 1e-9
    m, n = A.shape
    tab = np.hstack((A, np.identity(m), b.reshape(m, 1)))
    bv = [n + i for i in range(m)]

    # Phase 1: dual simplex with a zero objective (any basis is dual feasible then).
    # Smallest subscripts everywhere, so that it does not cycle.
    while True:
        r = None
        for i in range(m):
            if tab[i, -1] < -eps and (r is None or bv[i] < bv[r]):
                r = i
        if r is None:
            break
        k = None
        for j in range(n + m):
            if tab[r, j] < -eps:
                k = j
                break
        if k is None:
            # this row says that a sum of nonnegative terms is negative
            return {"status": "infeasible", "y": tab[r, n:n + m].tolist()}
        tab[r, :] /= tab[r, k]
        for i in range(m):
            if i != r:
                tab[i, :] = tab[i, :] - tab[i, k] * tab[r, :]
        bv[r] = k

    # Phase 2: primal simplex, largest coefficient and lexicographic ratio test
    cost = np.append(c, np.zeros(m + 1))
    obj = cost[bv] @ tab - cost
    order = [n + m] + bv
    unbounded = False
    while True:
        k = int(np.argmin(obj[:-1]))
        if obj[k] >= -eps:
            break
        rows = [i for i in range(m) if tab[i, k] > eps]
        if len(rows) == 0:
            unbounded = True
            break
        for j in order:
            quot = tab[rows, j] / tab[rows, k]
            least = quot.min()
            rows = [rows[t] for t in range(len(rows)) if quot[t] - least < eps]
            if len(rows) == 1:
                break
        r = rows[0]
        tab[r, :] /= tab[r, k]
        for i in range(m):
            if i != r:
                tab[i, :] = tab[i, :] - tab[i, k] * tab[r, :]
        obj = obj - obj[k] * tab[r, :]
        bv[r] = k

    # read off the answer
    x = np.zeros(n + m)
    for i in range(m):
        x[bv[i]] = tab[i, -1]
    result = {"x": x[:n].tolist()}
    if unbounded:
        direction = np.zeros(n + m)
        direction[k] = 1
        for i in range(m):
            direction[bv[i]] = -tab[i, k]
        result["status"] = "unbounded"
        result["ray"] = direction[:n].tolist()
    else:
        result["status"] = "optimal"
        result["y"] = obj[n:n + m].tolist()
        result["value"] = float(obj[-1])
    return result
