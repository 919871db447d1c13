"""One shared shift for all variables, the dual by way of Ax <= b, and complementary slackness."""

import numpy as np

EPS = 1e-9


def upper_limits(A, b, relations, bounds):
    """Every row and bound as a.x <= b, scaled to unit length."""
    rows = [(np.array(a, dtype=float), *rest) for a, *rest in zip(A, relations, b)]
    for unit, (lower, upper) in zip(np.eye(len(bounds)), bounds):
        if lower is not None:
            rows.append((unit, ">=", lower))
        if upper is not None:
            rows.append((unit, "<=", upper))
    left, right = [], []
    for a, relation, limit in rows:
        length = np.linalg.norm(a)
        for sign in {"<=": [1], ">=": [-1], "=": [1, -1]}[relation]:
            factor = sign / length if length > EPS else sign
            left.append(factor * a)
            right.append(factor * limit)
    return np.array(left), np.array(right)


def to_standard(c, A, b, relations, bounds, sense):
    """x = x' - t, with x' >= 0 and one t >= 0."""
    G, h = upper_limits(A, b, relations, bounds)
    costs = np.array(c) * (1 if sense == "min" else -1)
    matrix = np.hstack([G, -G.sum(axis=1, keepdims=True), np.eye(len(h))])
    return [*costs, -costs.sum(), *np.zeros(len(h))], matrix, h


def dual(c, A, b, relations, bounds, sense):
    G, h = upper_limits(A, b, relations, bounds)
    gains = np.array(c) * (1 if sense == "max" else -1)
    return h, G.T, gains, ["="] * len(c), [(0, None)] * len(h), "min"


def check(c, A, b, certificate):
    status = certificate["status"]
    if status == "infeasible":
        y = certificate["y"]
        return min(y) >= -EPS and min(A.T @ y) >= -EPS and y @ b < -EPS
    x = certificate["x"]
    slack = b - A @ x
    if min(x) < -EPS or min(slack) < -EPS:
        return False
    if status == "unbounded":
        ray = certificate["ray"]
        return min(ray) >= -EPS and max(A @ ray) <= EPS and ray @ c > EPS
    y = certificate["y"]
    surplus = A.T @ y - c
    if min(y) < -EPS or min(surplus) < -EPS:
        return False
    return y @ slack <= EPS and x @ surplus <= EPS
