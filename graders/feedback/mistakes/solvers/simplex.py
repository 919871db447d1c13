"""The two-phase simplex method on a tableau with artificial variables, by Bland's rule."""

from typing import Any

import numpy as np

Array = Any
EPS = 1e-9
SLACK = {"<=": 1.0, ">=": -1.0, "=": 0.0}


class Tableau:
    """Columns: the variables, a slack and an artificial for each row, and the right side."""

    def __init__(self, A: Array, b: Array, relations: list[str]) -> None:
        m, n = A.shape
        self.signs = np.where(b < 0, -1.0, 1.0)
        slacks = np.diag([SLACK[relation] for relation in relations]).reshape(m, m)
        left = np.hstack([A, slacks]) * self.signs[:, None]
        self.rows = np.column_stack([left, np.eye(m), b * self.signs])
        self.real = n + m
        self.basis = [n + i if left[i, n + i] == 1 else n + m + i for i in range(m)]
        self.start = list(self.basis)

    def pivot(self, row: int, column: int) -> None:
        source = self.rows[row] / self.rows[row, column]
        self.rows[:] = self.rows - np.outer(self.rows[:, column], source)
        self.rows[row], self.basis[row] = source, column

    def leaving(self, column: int) -> int | None:
        entries, rights = self.rows[:, column], self.rows[:, -1]
        limiting = [i for i, entry in enumerate(entries) if entry > EPS]
        if not limiting:
            return None
        least = min(rights[i] / entries[i] for i in limiting)
        tied = [i for i in limiting if rights[i] / entries[i] <= least + EPS]
        return min(tied, key=self.basis.__getitem__)

    def optimize(self, costs: Array) -> int | None:
        """None at an optimum, or else a column that improves without limit."""
        while True:
            reduced = costs - costs[self.basis] @ self.rows[:, :-1]
            improving = np.flatnonzero(reduced[: self.real] > EPS)
            if not len(improving):
                return None
            column = int(improving[0])
            row = self.leaving(column)
            if row is None:
                return column
            self.pivot(row, column)

    def spread(self, column: int) -> Array:
        values = np.zeros(self.rows.shape[1] - 1)
        values[self.basis] = self.rows[:, column]
        return values

    def prices(self, costs: Array) -> Array:
        return self.signs * (costs[self.basis] @ self.rows[:, self.start])


def phase_one(tableau: Tableau) -> Array:
    """None once the basis is feasible, or else a Farkas vector."""
    costs = np.append(np.zeros(tableau.real), -np.ones(len(tableau.basis)))
    tableau.optimize(costs)
    if costs @ tableau.spread(-1) < -100 * EPS:
        return tableau.prices(costs)
    for row, basic in enumerate(tableau.basis):
        entries = abs(tableau.rows[row, : tableau.real])
        if basic >= tableau.real and entries.max() > EPS:
            tableau.pivot(row, int(entries.argmax()))
    return None


def two_phases(c: Array, A: Array, b: Array, relations: list[str]) -> dict[str, Any]:
    """Maximises over x >= 0."""
    m, n = A.shape
    tableau = Tableau(A, b, relations)
    farkas = phase_one(tableau)
    if farkas is not None:
        return {"status": "infeasible", "y": farkas}
    costs = np.append(c, np.zeros(2 * m))
    column = tableau.optimize(costs)
    x = tableau.spread(-1)[:n]
    if column is None:
        return {"status": "optimal", "x": x, "y": tableau.prices(costs)}
    ray = -tableau.spread(column)
    ray[column] = 1
    return {"status": "unbounded", "x": x, "ray": ray[:n]}


def solve_general(
    c: Array, A: Array, b: Array, relations: list[str], bounds: Array, sense: str
) -> dict[str, Any]:
    """Splits each variable that may be negative, and makes rows of the other bounds."""
    m, n = A.shape
    unit, flip = np.eye(n), 1 if sense == "max" else -1
    limits = [(j, ">=", low) for j, (low, _) in enumerate(bounds) if low not in (0, None)]
    limits += [(j, "<=", high) for j, (_, high) in enumerate(bounds) if high is not None]
    split = np.hstack([unit, -unit[:, [j for j, (low, _) in enumerate(bounds) if low != 0]]])
    A = np.vstack([A, unit[[j for j, _, _ in limits]]])
    b = np.append(b, [limit for _, _, limit in limits])
    relations = relations + [relation for _, relation, _ in limits]
    answer = two_phases(flip * c @ split, A @ split, b, relations)
    for name in answer.keys() & {"x", "ray"}:
        answer[name] = split @ answer[name]
    if "y" in answer:
        answer["y"] = answer["y"][:m]
    if answer["status"] == "optimal":
        answer["y"] = flip * answer["y"]
        answer["value"] = c @ answer["x"]
    return answer


def solve(c: Array, A: Array, b: Array) -> dict[str, Any]:
    return solve_general(c, A, b, ["<="] * len(b), [(0, None)] * len(c), "max")
