"""Standard form, the dual, and a certificate checker."""

import numpy as np

EPS = 1e-6


def to_standard(c, A, b, relations, bounds, sense):
    """Split every variable that may be negative, make rows of the bounds, and add slacks."""
    rows = list(zip(A, relations, b))
    columns = []
    for j, (lower, upper) in enumerate(bounds):
        unit = [int(k == j) for k in range(len(c))]
        columns += [(j, 1)] if lower == 0 else [(j, 1), (j, -1)]
        if lower is not None and lower != 0:
            rows.append((unit, ">=", lower))
        if upper is not None:
            rows.append((unit, "<=", upper))
    loose = [i for i, (_, relation, _) in enumerate(rows) if relation != "="]
    matrix = []
    for i, (row, relation, _) in enumerate(rows):
        slack = 1 if relation == "<=" else -1
        matrix.append([sign * row[j] for j, sign in columns] + [slack * (i == k) for k in loose])
    flip = -1 if sense == "max" else 1
    costs = [flip * sign * c[j] for j, sign in columns] + [0] * len(loose)
    return costs, matrix, [right for _, _, right in rows]


def dual(c, A, b, relations, bounds, sense):
    """A variable for each row and a row for each variable."""
    usual = "<=" if sense == "max" else ">="
    above, below = (">=", "<=") if sense == "max" else ("<=", ">=")
    signs = {"=": (None, None), usual: (0, None)}
    return {
        "sense": "min" if sense == "max" else "max",
        "c": b,
        "A": [list(column) for column in zip(*A)],
        "relations": [above if low == 0 else below if high == 0 else "=" for low, high in bounds],
        "b": c,
        "bounds": [signs.get(relation, (None, 0)) for relation in relations],
    }


def check(c, A, b, certificate):
    """Whether the certificate proves its status for max c.x, Ax <= b, x >= 0."""
    x, y, ray = (certificate.get(name) for name in ("x", "y", "ray"))
    if certificate["status"] == "infeasible":
        return at_most(0, y) and at_most(0, y @ A) and b @ y < -EPS
    if not (at_most(0, x) and at_most(A @ x, b)):
        return False
    if certificate["status"] == "unbounded":
        return at_most(0, ray) and at_most(A @ ray, 0) and c @ ray > EPS
    return at_most(0, y) and at_most(c, y @ A) and abs(c @ x - b @ y) <= EPS


def at_most(left, right):
    return bool(np.all(left <= right + EPS))
