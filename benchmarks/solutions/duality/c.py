"""Substitution x = p + Tz with one shared negative part, Lagrangian dual, worst violation."""

import numpy as np

EPS = 1e-9


def substitution(bounds):
    """Return p, T and the limits on z. A fixed variable goes, and a box is scaled to [0, 1]."""
    n = len(bounds)
    p = np.zeros(n)
    shared = np.zeros(n)
    directions = []
    limits = []
    for j, (low, high) in enumerate(bounds):
        direction = np.zeros(n)
        if low is None and high is None:
            direction[j] = 1
            shared[j] = -1
        elif high is None:
            p[j] = low
            direction[j] = 1
        elif low is None:
            p[j] = high
            direction[j] = -1
        elif abs(high - low) < EPS:
            p[j] = high
            continue
        else:
            p[j] = high
            direction[j] = -abs(high - low)
            limits.append((len(directions), np.sign(high - low)))
        directions.append(direction)
    if shared.any():
        directions.append(shared)
    return p, np.array(directions).reshape(len(directions), n).T, limits


def to_standard(c, A, b, relations, bounds, sense):
    p, T, limits = substitution(bounds)
    A = np.array(A).reshape(len(b), len(c))
    unit = np.eye(T.shape[1])
    constraints = [(unit[position], "<=", limit) for position, limit in limits]
    constraints += list(zip(A @ T, relations, np.array(b) - A @ p))
    slack_count = sum(relation != "=" for _, relation, _ in constraints)
    new_A = []
    new_b = []
    used = 0
    for row, relation, value in constraints:
        slack = np.zeros(slack_count)
        if relation != "=":
            slack[used] = 1 if relation == "<=" else -1
            used += 1
        # The slacks come first, and every right-hand side is made nonnegative.
        sign = -1 if value < 0 else 1
        new_A.append((sign * np.concatenate([slack, row])).tolist())
        new_b.append(float(sign * value))
    cost = np.array(c) @ T * (1 if sense == "min" else -1)
    return [0.0] * slack_count + cost.tolist(), new_A, new_b


def dual(c, A, b, relations, bounds, sense):
    # L(x, u) = c.x + sum of u[i] * sign[i] * (A[i].x - b[i]), with u >= 0 on inequalities.
    turn = 1 if sense == "min" else -1
    signs = [-turn if relation == ">=" else turn for relation in relations]
    cost = [-sign * value for sign, value in zip(signs, b)]
    new_bounds = [(None, None) if relation == "=" else (0.0, None) for relation in relations]
    rows = []
    rhs = []
    kinds = []
    for j, (low, high) in enumerate(bounds):
        # The coefficient of x[j] in L must keep L bounded.
        side = turn if high is None else -turn
        rows.append([side * sign * row[j] for sign, row in zip(signs, A)])
        rhs.append(-side * c[j])
        kinds.append("=" if low is None and high is None else ">=")
    return cost, rows, rhs, kinds, new_bounds, "max" if sense == "min" else "min"


def violation(*vectors):
    """How far the worst entry is above zero."""
    return float(np.max(np.concatenate(vectors), initial=0.0))


def check(c, A, b, certificate):
    status = certificate["status"]
    if status == "infeasible":
        y = certificate["y"]
        return violation(-y, -A.T @ y) <= EPS and float(b @ y) < -EPS
    x = certificate["x"]
    if violation(-x, A @ x - b) > EPS:
        return False
    if status == "unbounded":
        ray = certificate["ray"]
        return violation(-ray, A @ ray) <= EPS and float(c @ ray) > EPS
    y = certificate["y"]
    gap = b @ y - c @ x
    return violation(-y, c - A.T @ y, [gap, -gap]) <= EPS
