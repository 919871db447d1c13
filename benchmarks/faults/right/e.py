TOL = 1e-9


class Tableau:
    """Rows of [A I], with the right-hand side and the reduced costs kept apart."""

    def __init__(self, c, A, b):
        self.m = len(b)
        self.n = len(c)
        self.width = self.n + self.m
        self.rows = []
        self.rhs = []
        self.basis = []
        for i in range(self.m):
            row = [0.0] * self.width
            for j in range(self.n):
                row[j] = float(A[i][j])
            row[self.n + i] = 1.0
            self.rows.append(row)
            self.rhs.append(float(b[i]))
            self.basis.append(self.n + i)
        self.costs = [0.0] * self.width
        for j in range(self.n):
            self.costs[j] = float(c[j])

    def pivot(self, r, s):
        p = self.rows[r][s]
        for j in range(self.width):
            self.rows[r][j] /= p
        self.rhs[r] /= p
        for i in range(self.m):
            if i == r:
                continue
            factor = self.rows[i][s]
            for j in range(self.width):
                self.rows[i][j] -= factor * self.rows[r][j]
            self.rhs[i] -= factor * self.rhs[r]
        factor = self.costs[s]
        for j in range(self.width):
            self.costs[j] -= factor * self.rows[r][j]
        self.basis[r] = s

    def make_feasible(self):
        # Dual simplex for a zero objective, by smallest index. Returns an impossible row, or -1.
        while True:
            r = -1
            for i in range(self.m):
                if self.rhs[i] < -TOL:
                    if r == -1 or self.basis[i] < self.basis[r]:
                        r = i
            if r == -1:
                return -1
            s = -1
            for j in range(self.width):
                if self.rows[r][j] < -TOL:
                    s = j
                    break
            if s == -1:
                return r
            self.pivot(r, s)

    def entering(self):
        for j in range(self.width):
            if self.costs[j] > TOL:
                return j
        return -1

    def leaving(self, s):
        best = -1
        best_ratio = float("inf")
        for i in range(self.m):
            if self.rows[i][s] > TOL:
                ratio = self.rhs[i] / self.rows[i][s]
                if ratio < best_ratio - TOL:
                    best = i
                    best_ratio = ratio
                elif abs(ratio - best_ratio) <= TOL and self.basis[i] < self.basis[best]:
                    best = i
        return best

    def point(self):
        x = [0.0] * self.n
        for i in range(self.m):
            if self.basis[i] < self.n:
                x[self.basis[i]] = self.rhs[i]
        return x

    def ray(self, s):
        d = [0.0] * self.width
        d[s] = 1.0
        for i in range(self.m):
            d[self.basis[i]] = -self.rows[i][s]
        return d[:self.n]

    def prices(self):
        y = []
        for i in range(self.m):
            y.append(-self.costs[self.n + i])
        return y


def solve(c, A, b):
    tab = Tableau(c, A, b)
    bad = tab.make_feasible()
    if bad != -1:
        # the slack part of that row says how it was made from the original rows
        return {"status": "infeasible", "y": tab.rows[bad][tab.n:]}
    while True:
        s = tab.entering()
        if s == -1:
            return {"status": "optimal", "x": tab.point(), "y": tab.prices()}
        r = tab.leaving(s)
        if r == -1:
            return {"status": "unbounded", "x": tab.point(), "ray": tab.ray(s)}
        tab.pivot(r, s)
