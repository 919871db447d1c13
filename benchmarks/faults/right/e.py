# Simplex homework. Every row gets an artificial variable in phase 1.
# Columns: original variables, slacks, artificials, right-hand side.

TOL = 1e-9


class Tableau:
    def __init__(self, A, b, n):
        self.m = len(b)
        self.n = n
        self.width = n + 2 * self.m
        self.T = []
        self.basis = []
        self.z = []
        for i in range(self.m):
            sign = -1.0 if b[i] < 0 else 1.0
            row = [0.0] * (self.width + 1)
            for j in range(n):
                row[j] = sign * float(A[i][j])
            row[n + i] = sign
            row[n + self.m + i] = 1.0
            row[-1] = sign * float(b[i])
            self.T.append(row)
            self.basis.append(n + self.m + i)

    def price(self, costs):
        # z holds the reduced costs, and minus the objective value at its end
        self.z = costs + [0.0]
        for i in range(self.m):
            cb = costs[self.basis[i]]
            for j in range(self.width + 1):
                self.z[j] -= cb * self.T[i][j]

    def entering(self):
        for j in range(self.n + self.m):
            if self.z[j] > TOL:
                return j
        return -1

    def leaving(self, col):
        best = -1
        best_ratio = float("inf")
        for i in range(self.m):
            if self.T[i][col] <= TOL:
                continue
            ratio = self.T[i][-1] / self.T[i][col]
            if ratio < best_ratio - TOL:
                best = i
                best_ratio = ratio
            elif ratio < best_ratio + TOL and self.basis[i] < self.basis[best]:
                best = i
        return best

    def pivot(self, r, col):
        p = self.T[r][col]
        for j in range(self.width + 1):
            self.T[r][j] /= p
        for row in self.T + [self.z]:
            if row is self.T[r]:
                continue
            factor = row[col]
            for j in range(self.width + 1):
                row[j] -= factor * self.T[r][j]
        self.basis[r] = col

    def optimize(self):
        while True:
            col = self.entering()
            if col == -1:
                return "optimal"
            r = self.leaving(col)
            if r == -1:
                return "unbounded"
            self.pivot(r, col)

    def remove_artificials(self):
        for i in range(self.m):
            if self.basis[i] < self.n + self.m:
                continue
            for j in range(self.n + self.m):
                if abs(self.T[i][j]) > TOL:
                    self.pivot(i, j)
                    break

    def point(self):
        x = [0.0] * self.n
        for i in range(self.m):
            if self.basis[i] < self.n:
                x[self.basis[i]] = self.T[i][-1]
        return x

    def duals(self):
        y = []
        for i in range(self.m):
            y.append(-self.z[self.n + i])
        return y

    def ray(self):
        col = self.entering()
        d = [0.0] * self.width
        d[col] = 1.0
        for i in range(self.m):
            d[self.basis[i]] = -self.T[i][col]
        return d[:self.n]


def solve(c, A, b):
    n = len(c)
    m = len(b)
    tab = Tableau(A, b, n)
    tab.price([0.0] * (n + m) + [-1.0] * m)
    tab.optimize()
    if tab.z[-1] > 1e-7:
        return {"status": "infeasible", "y": tab.duals()}
    tab.remove_artificials()

    tab.price([float(v) for v in c] + [0.0] * (2 * m))
    status = tab.optimize()
    if status == "unbounded":
        return {"status": status, "x": tab.point(), "ray": tab.ray()}
    return {"status": status, "x": tab.point(), "y": tab.duals(), "value": -tab.z[-1]}
