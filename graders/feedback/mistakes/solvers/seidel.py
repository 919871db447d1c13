"""Seidel's algorithm for min c.x, Ax <= b, inside a large box.

A row holds its coefficients, its right side, and the multipliers of the first rows that sum to it.
"""

import random
from typing import Any

import numpy as np

Array = Any
EPS = 1e-9
BOXES = (1e4, 1e7, 1e10)


class Infeasible(Exception):
    """Holds the multipliers of a row that reads 0 <= a negative number."""


def seidel(goal: Array, walls: dict[int, Array], rows: list[Array], n: int) -> tuple[Array, Array]:
    """An optimum and its multipliers. `walls` has the box's two rows for each variable left."""
    x, y = np.zeros(n), goal[n + 1 :]
    for j, (lower, upper) in walls.items():
        wall = upper if goal[j] < -EPS else lower
        x[j], y = wall[n] / wall[j], y + abs(goal[j]) * wall[n + 1 :]
    for count, row in enumerate(rows):
        if row[:n] @ x <= row[n] + EPS + 1e-14 * (abs(row[:n]) @ abs(x)):
            continue
        k = int(abs(row[:n]).argmax())
        if abs(row[k]) < EPS:
            raise Infeasible(row[n + 1 :])
        earlier = [substitute(other, row, k) for other in [*walls[k], *rows[:count]]]
        rest = {j: pair for j, pair in walls.items() if j != k}
        x, y = seidel(substitute(goal, row, k), rest, earlier, n)
        x[k] = (row[n] - row[:n] @ x) / row[k]
    return x, y


def substitute(row: Array, plane: Array, k: int) -> Array:
    result = row - row[k] / plane[k] * plane
    result[abs(result) < 1e-12 * abs(row)] = 0
    return result


def in_box(c: Array, A: Array, b: Array, size: float) -> tuple[Array, Array]:
    m, n = A.shape
    unit, none = np.eye(n), np.zeros(m)
    walls = {j: [np.r_[-unit[j], size, none], np.r_[unit[j], size, none]] for j in range(n)}
    rows = list(np.column_stack([A, b, np.eye(m)]))
    random.shuffle(rows)
    return seidel(np.r_[c, 0, none], walls, rows, n)


def solve(c: Array, A: Array, b: Array) -> dict[str, Any]:
    c, A, b = (np.array(data, dtype=float) for data in (c, A, b))
    for size in BOXES:
        try:
            x, y = in_box(c, A, b, size)
        except Infeasible as proof:
            y = proof.args[0]
            if abs(y @ A).max() < EPS * y.max():
                break
            continue
        ray, _ = in_box(c, A, 0 * b, 1)
        if c @ ray < -EPS:
            return {"status": "unbounded", "x": x, "ray": ray}
        if abs(c + y @ A).max() < 100 * EPS:
            return {"status": "optimal", "x": x, "value": c @ x, "y": -y}
    return {"status": "infeasible", "y": y}


def feasible(A: Array, b: Array) -> tuple[str, Array]:
    answer = solve([0] * len(A[0]), A, b)
    return ("feasible", answer["x"]) if "x" in answer else ("infeasible", answer["y"])


def add_row(c: Array, A: Array, b: Array, x: Array, row: Array, limit: Any) -> tuple[Array, ...]:
    plane = np.array([*row, limit], dtype=float)
    if plane[:-1] @ np.array(x, dtype=float) <= limit + EPS:
        return "kept", x, None
    if not plane[k := int(abs(plane[:-1]).argmax())]:
        return "infeasible", None, None
    table = np.column_stack([[c, *A], [0, *b]]).astype(float)
    table = np.delete([substitute(line, plane, k) for line in table], k, axis=1)
    smaller = table[0, :-1], table[1:, :-1], table[1:, -1]
    if len(c) == 1 and min(smaller[2]) < -EPS:
        return "infeasible", None, None
    if (rest := solve(*smaller).get("x") if len(c) > 1 else []) is None:
        return "infeasible", None, None
    point = np.insert(rest, k, 0)
    point[k] = (limit - plane[:-1] @ point) / plane[k]
    return "moved", point, smaller
