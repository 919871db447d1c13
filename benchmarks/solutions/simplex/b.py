"""Dictionaries in plain lists, one auxiliary x0, largest coefficient with Bland on stalls."""

EPS = 1e-9


class Dictionary:
    """Each row is [constant, coefficients...]. Variable 0 is the auxiliary x0."""

    def __init__(self, A, b, n):
        self.nonbasic = [None] + list(range(1, n + 1))
        self.basic = [n + 1 + i for i in range(len(b))]
        self.rows = [[float(b[i])] + [-float(a) for a in A[i]] for i in range(len(b))]
        self.z = [0.0] * (n + 1)

    def pivot(self, r, k):
        p = self.rows[r][k]
        new = [-a / p for a in self.rows[r]]
        new[k] = 1 / p
        self.rows[r] = new
        for row in self.rows + [self.z]:
            factor = row[k]
            if row is not new and factor != 0:
                row[k] = 0.0
                row[:] = [a + factor * e for a, e in zip(row, new)]
        self.basic[r], self.nonbasic[k] = self.nonbasic[k], self.basic[r]

    def optimise(self):
        stalled = False
        while True:
            good = [k for k in range(1, len(self.z)) if self.z[k] > EPS]
            if not good:
                return None
            if stalled:
                k = min(good, key=lambda j: self.nonbasic[j])
            else:
                k = max(good, key=lambda j: self.z[j])
            limits = {i: row[0] / -row[k] for i, row in enumerate(self.rows) if row[k] < -EPS}
            if not limits:
                return k
            step = min(limits.values())
            tied = [i for i in limits if limits[i] <= step + EPS]
            self.pivot(min(tied, key=lambda i: self.basic[i]), k)
            stalled = step < EPS

    def prices(self, n):
        y = [0.0] * len(self.rows)
        for k in range(1, len(self.z)):
            if self.nonbasic[k] > n:
                y[self.nonbasic[k] - n - 1] = -self.z[k]
        return y

    def column(self, k, n):
        values = [0.0] * n
        for var, row in zip(self.basic, self.rows):
            if 1 <= var <= n:
                values[var - 1] = row[k]
        return values


def solve(c, A, b):
    n = len(c)
    m = len(b)
    d = Dictionary(A, b, n)
    if any(entry < 0 for entry in b):
        d.nonbasic.append(0)
        d.z.append(-1.0)
        for row in d.rows:
            row.append(1.0)
        d.pivot(min(range(m), key=lambda i: b[i]), n + 1)
        d.optimise()
        if 0 in d.basic:
            r = d.basic.index(0)
            if d.rows[r][0] > EPS:
                return {"status": "infeasible", "y": d.prices(n)}
            d.pivot(r, max(range(1, n + 2), key=lambda j: abs(d.rows[r][j])))
        k = d.nonbasic.index(0)
        del d.nonbasic[k]
        for row in d.rows:
            del row[k]

    d.z = [0.0] * (n + 1)
    for j in range(1, n + 1):
        cost = float(c[j - 1])
        if j in d.nonbasic:
            d.z[d.nonbasic.index(j)] += cost
        else:
            d.z = [a + cost * e for a, e in zip(d.z, d.rows[d.basic.index(j)])]
    k = d.optimise()
    x = d.column(0, n)
    if k is None:
        return {"status": "optimal", "x": x, "y": d.prices(n), "value": d.z[0]}
    ray = d.column(k, n)
    if d.nonbasic[k] <= n:
        ray[d.nonbasic[k] - 1] = 1.0
    return {"status": "unbounded", "x": x, "ray": ray}
