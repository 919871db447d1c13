"""Bookkeeping for solution.py. Everything is indexed by variable, slacks last."""

import numpy as np


def least(mask):
    hits = np.flatnonzero(mask)
    return int(hits[0]) if hits.size else None


class Table:
    def __init__(self, c, A, b):
        m, n = A.shape
        self.body = np.hstack([A, np.identity(m)])
        self.rhs = b.copy()
        self.gains = np.concatenate([c, np.zeros(m)])
        self.basis = list(range(n, n + m))

    def point(self):
        values = np.zeros_like(self.gains)
        values[self.basis] = self.rhs
        return values

    def row(self, basic):
        return self.body[self.basis.index(basic)]

    def edge(self, nonbasic):
        """How all the variables move when this one goes up by 1."""
        step = np.zeros_like(self.gains)
        step[self.basis] = -self.body[:, nonbasic]
        step[nonbasic] = 1.0
        return step

    def exchange(self, leaving, entering):
        r = self.basis.index(leaving)
        column = self.body[:, entering].copy()
        new_row, new_rhs = self.body[r] / column[r], self.rhs[r] / column[r]
        self.body -= np.outer(column, new_row)
        self.rhs -= column * new_rhs
        self.gains -= self.gains[entering] * new_row
        self.body[r], self.rhs[r], self.basis[r] = new_row, new_rhs, entering
