"""The two-phase simplex method with Bland's rule, for max c.x, Ax <= b, x >= 0."""

import numpy as np

EPS = 1e-9


class Tableau:
    """Columns: the variables, the slacks, one auxiliary variable, and the right side."""

    def __init__(self, A, b):
        m, n = A.shape
        self.rows = np.column_stack([A, np.eye(m), -np.ones(m), b])
        self.basis = list(range(n, n + m))

    def pivot(self, row, column):
        source = self.rows[row] / self.rows[row, column]
        self.rows -= np.outer(self.rows[:, column], source)
        self.rows[row], self.basis[row] = source, column

    def reduced(self, costs):
        return costs - costs[self.basis] @ self.rows[:, :-1]

    def spread(self, column):
        """A column's entries, each at the place of its row's basic variable."""
        values = np.zeros(self.rows.shape[1] - 1)
        values[self.basis] = self.rows[:, column]
        return values

    def optimize(self, costs, usable):
        """Returns None at an optimum, or else a column that improves without limit."""
        while len(improving := np.flatnonzero(self.reduced(costs)[:usable] > EPS)):
            column = improving[0]
            limiting = np.flatnonzero(self.rows[:, column] > EPS)
            if not len(limiting):
                return column
            ratios = self.rows[limiting, -1] / self.rows[limiting, column]
            tied = limiting[ratios <= ratios.min() + EPS]
            self.pivot(min(tied, key=self.basis.__getitem__), column)
        return None


def solve(c, A, b):
    m, n = A.shape
    tableau, auxiliary = Tableau(A, b), n + m
    if (b < 0).any():
        costs = np.append(np.zeros(auxiliary), -1)
        tableau.pivot(b.argmin(), auxiliary)
        tableau.optimize(costs, auxiliary)
        if tableau.spread(-1)[auxiliary] > EPS:
            return {"status": "infeasible", "y": -tableau.reduced(costs)[n:auxiliary]}
        if auxiliary in tableau.basis:
            row = tableau.basis.index(auxiliary)
            tableau.pivot(row, abs(tableau.rows[row, :auxiliary]).argmax())
    costs = np.append(c, np.zeros(m + 1))
    column = tableau.optimize(costs, auxiliary)
    x = tableau.spread(-1)[:n]
    if column is None:
        y = -tableau.reduced(costs)[n:auxiliary]
        return {"status": "optimal", "x": x, "y": y, "value": c @ x}
    ray = -tableau.spread(column)
    ray[column] = 1
    return {"status": "unbounded", "x": x, "ray": ray[:n]}
