import numpy as np


class Solver:
    EPSILON = 1e-9

    def __init__(self, c, A, b):
        self.m, self.n = A.shape
        self.k = self.m + self.n
        self.data = np.column_stack([A, np.eye(self.m), np.full(self.m, -1.0), b])
        self.goal = np.concatenate([c, np.zeros(self.m + 2)])
        self.basic = np.arange(self.n, self.k)
        self.budget = self.m + self.n

    def _exchange(self, out, into):
        self.data[out] /= self.data[out, into]
        factors = self.data[:, into].copy()
        factors[out] = 0
        self.data -= np.outer(factors, self.data[out])
        self.basic[out] = into

    def _reduced(self, goal):
        return goal[self.basic] @ self.data - goal

    def _search(self, goal):
        while self.budget > 0:
            self.budget -= 1
            attractive = self._reduced(goal)[:self.k] < -self.EPSILON
            if not attractive.any():
                break
            into = attractive.argmax()
            rows = np.nonzero(self.data[:, into] > self.EPSILON)[0]
            if not rows.size:
                return into
            steps = np.round(self.data[rows, -1] / self.data[rows, into], 9)
            self._exchange(rows[np.lexsort((self.basic[rows], steps))[0]], into)
        return None

    def answer(self):
        n, k = self.n, self.k
        if (self.data[:, -1] < 0).any():
            self._exchange(self.data[:, -1].argmin(), k)
            helper = -np.eye(k + 2)[k]
            self._search(helper)
            last = self._reduced(helper)
            if last[-1] < -1e-7:
                return {"status": "infeasible", "y": last[n:k]}
            for out in np.nonzero(self.basic == k)[0]:
                self._exchange(out, np.abs(self.data[out, :k]).argmax())
        into = self._search(self.goal)
        x = np.bincount(self.basic, self.data[:, -1], k)[:n]
        if into is None:
            return {"status": "optimal", "x": x, "y": self._reduced(self.goal)[n:k]}
        ray = np.eye(k)[into] - np.bincount(self.basic, self.data[:, into], k)
        return {"status": "unbounded", "x": x, "ray": ray[:n]}


def solve(c, A, b):
    return Solver(c, A, b).answer()
