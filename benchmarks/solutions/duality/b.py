"""Numpy blocks: bounds become rows, variables are split, dual through the symmetric form."""

import numpy as np

EPS = 1e-9


def to_standard(c, A, b, relations, bounds, sense):
    n = len(c)
    c = np.array(c, dtype=float)
    A = np.array(A, dtype=float).reshape(len(b), n)
    b = list(b)
    relations = list(relations)
    unit = np.eye(n)
    split = []
    for j, (lower, upper) in enumerate(bounds):
        # Only x >= 0 can stay a bound. Any other variable is x+ - x-, with rows for its limits.
        if lower != 0:
            split.append(j)
            if lower is not None:
                A = np.vstack([A, unit[j]])
                b.append(lower)
                relations.append(">=")
        if upper is not None:
            A = np.vstack([A, unit[j]])
            b.append(upper)
            relations.append("<=")
    signs = np.array([{"<=": 1.0, ">=": -1.0, "=": 0.0}[r] for r in relations])
    slacks = np.diag(signs)[:, signs != 0]
    matrix = np.hstack([A, -A[:, split], slacks])
    cost = np.concatenate([c, -c[split], np.zeros(slacks.shape[1])])
    if sense == "max":
        cost = -cost
    return cost.tolist(), matrix.tolist(), b


def dual(c, A, b, relations, bounds, sense):
    # First reach max c.x, Ax <= b, x >= 0 (or min c.x, Ax >= b, x >= 0), then transpose.
    c = np.array(c, dtype=float)
    b = np.array(b, dtype=float)
    A = np.array(A, dtype=float).reshape(len(b), len(c))
    usual, other = ("<=", ">=") if sense == "max" else (">=", "<=")
    kept = [i for i, r in enumerate(relations) if r in (usual, "=")]
    flipped = [i for i, r in enumerate(relations) if r in (other, "=")]
    A = np.vstack([A[kept], -A[flipped]])
    b = np.concatenate([b[kept], -b[flipped]])
    plus = [j for j, (lower, upper) in enumerate(bounds) if upper is None]
    minus = [j for j, (lower, upper) in enumerate(bounds) if lower is None]
    A = np.hstack([A[:, plus], -A[:, minus]])
    c = np.concatenate([c[plus], -c[minus]])
    new_sense = "min" if sense == "max" else "max"
    return b.tolist(), A.T.tolist(), c.tolist(), [other] * len(c), [(0.0, None)] * len(b), new_sense


def check(c, A, b, certificate):
    status = certificate["status"]
    x = certificate.get("x")
    y = certificate.get("y")
    ray = certificate.get("ray")
    if status == "optimal":
        conditions = [x >= -EPS, A @ x <= b + EPS, y >= -EPS, y @ A >= c - EPS]
        conditions.append(abs(c @ x - b @ y) < EPS)
    elif status == "infeasible":
        conditions = [y >= -EPS, y @ A >= -EPS, b @ y < -EPS]
    else:
        conditions = [x >= -EPS, A @ x <= b + EPS, ray >= -EPS, A @ ray <= EPS, c @ ray > EPS]
    return all(np.all(condition) for condition in conditions)
