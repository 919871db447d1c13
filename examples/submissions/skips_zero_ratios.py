import numpy as np


class Simplex:
    eps = 1e-9

    def __init__(self, c, A, b):
        self.m, self.n = A.shape
        self.M = np.column_stack([A, np.eye(self.m), b])
        self.z = np.concatenate([-c, np.zeros(self.m + 1)])
        self.basis = np.arange(self.n, self.n + self.m)

    def pivot(self, r, s):
        pivot_row = self.M[r] / self.M[r, s]
        self.M = self.M - np.outer(self.M[:, s], pivot_row)
        self.z = self.z - self.z[s] * pivot_row
        self.M[r] = pivot_row
        self.basis[r] = s

    def make_feasible(self):
        """Dual pivots that ignore the objective. Returns a Farkas vector if they get stuck."""
        for_bland = self.basis.__getitem__
        while (self.M[:, -1] < -self.eps).any():
            r = min(np.flatnonzero(self.M[:, -1] < -self.eps), key=for_bland)
            columns = np.flatnonzero(self.M[r, :-1] < -self.eps)
            if not columns.size:
                return self.M[r, self.n : -1]
            self.pivot(r, columns[0])
        return None

    def ratio_test(self, s):
        best_row, best_ratio = None, np.inf
        for r in np.argsort(self.basis):
            if self.M[r, s] > self.eps:
                ratio = self.M[r, -1] / self.M[r, s]
                if self.eps < ratio < best_ratio - self.eps:
                    best_row, best_ratio = r, ratio
        return best_row

    def spread(self, column):
        full = np.zeros(self.n + self.m)
        full[self.basis] = column
        return full

    def run(self):
        farkas = self.make_feasible()
        if farkas is not None:
            return {"status": "infeasible", "y": farkas}
        while (self.z[:-1] < -self.eps).any():
            s = np.flatnonzero(self.z[:-1] < -self.eps)[0]
            r = self.ratio_test(s)
            if r is None:
                x, ray = self.spread(self.M[:, -1]), self.spread(-self.M[:, s])
                ray[s] = 1
                return {"status": "unbounded", "x": x[: self.n], "ray": ray[: self.n]}
            self.pivot(r, s)
        x = self.spread(self.M[:, -1])[: self.n]
        return {"status": "optimal", "x": x, "y": self.z[self.n : -1], "value": self.z[-1]}


def solve(c, A, b):
    return Simplex(c, A, b).run()
