"""Fourier-Motzkin elimination. A row holds its coefficients, right side and multipliers."""

from typing import Any

import numpy as np

Array = Any
EPS = 1e-9


def step(rows: Array, k: int) -> list[Array]:
    uppers = [row / row[k] for row in rows if row[k] > EPS]
    lowers = [row / -row[k] for row in rows if row[k] < -EPS]
    return [row for row in rows if abs(row[k]) <= EPS] + [p + q for p in uppers for q in lowers]


def eliminate(A: Array, b: Array, k: int) -> tuple[list[Array], list[float]]:
    rows = step(np.column_stack([A, b]).astype(float), k)
    return [np.delete(row[:-1], k) for row in rows], [row[-1] for row in rows]


def feasible(A: Array, b: Array) -> tuple[str, Array]:
    m, n = len(A), len(A[0])
    A, b = np.array(A, dtype=float), np.array(b, dtype=float)
    origins = np.eye(m)
    systems = [list(np.column_stack([A, b, origins]))]
    for k in range(n):
        # After k + 1 steps, a sum of more than k + 2 of the first rows is redundant.
        rows = step(systems[-1], k)
        systems.append([row for row in rows if np.count_nonzero(row[n + 1 :]) <= k + 2])
    for row in systems[-1]:
        if row[n] < -EPS:
            return "infeasible", row[n + 1 :]
    x = np.zeros(n)
    for k in reversed(range(n)):
        lowers = [(row[n] - row[:n] @ x) / row[k] for row in systems[k] if row[k] < -EPS]
        uppers = [(row[n] - row[:n] @ x) / row[k] for row in systems[k] if row[k] > EPS]
        x[k] = max(lowers) if lowers else min(uppers, default=0)
    return "feasible", x


def solve_equations(A: Array, b: Array) -> tuple[str, Array]:
    A, b = np.array(A, dtype=float), np.array(b, dtype=float)
    x = np.linalg.lstsq(A, b, rcond=None)[0]
    left_over = b - A @ x
    return ("feasible", x) if abs(left_over).max() < EPS else ("infeasible", left_over)
