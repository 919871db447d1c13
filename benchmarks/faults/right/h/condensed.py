"""Condensed (Tucker) tableau: a row per basic variable and a column per nonbasic one."""
import numpy as np


class Condensed:
    def __init__(self, A, b):
        self.m, self.n = A.shape
        self.T = np.zeros((self.m + 1, self.n + 1))
        self.T[:-1, :-1] = A
        self.T[:-1, -1] = b
        self.nonbasic = list(range(self.n))
        self.basic = list(range(self.n, self.n + self.m))

    def exchange(self, r, s):
        p = self.T[r, s]
        row = self.T[r, :].copy()
        col = self.T[:, s].copy()
        self.T -= np.outer(col, row) / p
        self.T[r, :] = row / p
        self.T[:, s] = -col / p
        self.T[r, s] = 1 / p
        self.basic[r], self.nonbasic[s] = self.nonbasic[s], self.basic[r]

    def load_objective(self, c):
        full = np.append(c, np.zeros(self.m))
        self.T[-1, :] = full[self.basic] @ self.T[:-1, :]
        self.T[-1, :-1] -= full[self.nonbasic]

    def column_as_vector(self, s):
        v = np.zeros(self.n + self.m)
        v[self.basic] = self.T[:-1, s]
        return v

    def row_as_vector(self, r):
        v = np.zeros(self.n + self.m)
        v[self.nonbasic] = self.T[r, :-1]
        return v
