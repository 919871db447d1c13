import numpy as np


def solve(c, A, b):
    # Two phases, an artificial in every row, largest coefficient, lexicographic ratio test.
    tol = 1e-9
    m = len(b)
    n = len(c)
    real = n + m
    sign = np.ones(m)
    for i in range(m):
        if b[i] < 0:
            sign[i] = -1
    tab = np.hstack((A, np.identity(m))) * sign[:, None]
    tab = np.hstack((tab, np.identity(m)))
    rhs = b * sign
    bv = [real + i for i in range(m)]

    for phase in (1, 2):
        obj = np.zeros(real + m)
        if phase == 1:
            obj[real:] = -1
        else:
            obj[:n] = c
        start = bv.copy()  # these columns are the identity now, so they break the ties

        while True:
            red = obj - obj[bv] @ tab
            k = int(np.argmax(red[:real]))
            if red[k] <= tol:
                break

            cand = [i for i in range(m) if tab[i, k] > tol]
            if len(cand) == 0:
                point = np.zeros(real + m)
                ray = np.zeros(real + m)
                for i in range(m):
                    point[bv[i]] = rhs[i]
                    ray[bv[i]] = -tab[i, k]
                ray[k] = 1
                return {"status": "unbounded", "x": point[:n], "ray": ray[:n]}

            low = min(rhs[i] / tab[i, k] for i in cand)
            cand = [i for i in cand if rhs[i] / tab[i, k] <= low + tol]
            t = 0
            while len(cand) > 1:
                j = start[t]
                low = min(tab[i, j] / tab[i, k] for i in cand)
                cand = [i for i in cand if tab[i, j] / tab[i, k] <= low + tol]
                t += 1
            r = cand[0]

            piv = tab[r, k]
            tab[r] /= piv
            rhs[r] /= piv
            for i in range(m):
                if i != r:
                    mult = tab[i, k]
                    tab[i] -= mult * tab[r]
                    rhs[i] -= mult * rhs[r]
            bv[r] = k

        y = -red[n:real]
        if phase == 1:
            if obj[bv] @ rhs < -1e-7:
                return {"status": "infeasible", "y": y}
            # get rid of artificials that are still basic at 0
            for r in range(m):
                if bv[r] >= real:
                    k = int(np.argmax(abs(tab[r, :real])))
                    rhs[r] = 0
                    tab[r] /= tab[r, k]
                    for i in range(m):
                        if i != r:
                            tab[i] -= tab[i, k] * tab[r]
                    bv[r] = k

    x = np.zeros(n)
    for i in range(m):
        if bv[i] < n:
            x[bv[i]] = rhs[i]
    return {"status": "optimal", "x": x, "y": y, "value": float(np.dot(c, x))}
