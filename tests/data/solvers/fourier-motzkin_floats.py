"""Elimination in floats, from the last variable to the first. Equations by least squares."""

import numpy as np

EPS = 1e-9


def step(rows, k):
    column = rows[:, k]
    uppers, lowers = rows[column > EPS], rows[column < -EPS]
    pairs = [upper / upper[k] - lower / lower[k] for upper in uppers for lower in lowers]
    result = np.vstack([rows[abs(column) <= EPS], *pairs])
    result[:, k] = 0
    return result


def eliminate(A, b, k):
    rows = step(np.column_stack([A, b]).astype(float), k)
    return rows[:, :-1], rows[:, -1]


def feasible(A, b):
    m, n = len(A), len(A[0])
    systems = [np.column_stack([A, b, np.eye(m)]).astype(float)]
    for k in reversed(range(n)):
        systems.append(step(systems[-1], k))
    last = systems.pop()
    if len(last) and last[:, n].min() < -EPS:
        return "infeasible", last[last[:, n].argmin(), n + 1 :]
    x = np.zeros(n)
    for k in range(n):
        rows = systems.pop()
        room = rows[:, n] - rows[:, :n] @ x
        up, down = rows[:, k] > EPS, rows[:, k] < -EPS
        high = (room[up] / rows[up, k]).min(initial=np.inf)
        low = (room[down] / rows[down, k]).max(initial=-np.inf)
        x[k] = min(max(0, low), high)
    return "feasible", x


def solve_equations(A, b):
    A, b = np.array(A, dtype=float), np.array(b, dtype=float)
    lengths = np.maximum(np.linalg.norm(A, axis=1), 1)
    A, b = A / lengths[:, None], b / lengths
    x = np.linalg.lstsq(A, b, rcond=1e-12)[0]
    residual = b - A @ x
    if abs(residual).max() <= EPS * (1 + abs(x).max()):
        return "feasible", x
    return "infeasible", residual / lengths
