"""Plain lists: shift or mirror each variable, split free ones, dual by the sign table."""

EPS = 1e-9


def dot(u, v):
    return sum(p * q for p, q in zip(u, v))


def to_standard(c, A, b, relations, bounds, sense):
    # x[j] = offset[j] + the sum of sign * z over the new columns (j, sign)
    columns = []
    offset = []
    widths = []
    for j, (lower, upper) in enumerate(bounds):
        if lower is not None:
            offset.append(lower)
            columns.append((j, 1.0))
            if upper is not None:
                widths.append((len(columns) - 1, upper - lower))
        elif upper is not None:
            offset.append(upper)
            columns.append((j, -1.0))
        else:
            offset.append(0.0)
            columns.append((j, 1.0))
            columns.append((j, -1.0))

    cost = [sign * c[j] for j, sign in columns]
    if sense == "max":
        cost = [-value for value in cost]
    rows = [[sign * row[j] for j, sign in columns] for row in A]
    rhs = [value - dot(row, offset) for row, value in zip(A, b)]
    kinds = list(relations)
    for position, width in widths:
        row = [0.0] * len(columns)
        row[position] = 1.0
        rows.append(row)
        rhs.append(width)
        kinds.append("<=")

    for i, kind in enumerate(kinds):
        if kind == "=":
            continue
        cost.append(0.0)
        for row in rows:
            row.append(0.0)
        rows[i][-1] = 1.0 if kind == "<=" else -1.0
    return cost, rows, rhs


def dual(c, A, b, relations, bounds, sense):
    if sense == "max":
        bound_for = {"<=": (0.0, None), ">=": (None, 0.0), "=": (None, None)}
        relation_for = {"plus": ">=", "minus": "<=", "free": "="}
    else:
        bound_for = {"<=": (None, 0.0), ">=": (0.0, None), "=": (None, None)}
        relation_for = {"plus": "<=", "minus": ">=", "free": "="}
    new_relations = []
    for lower, upper in bounds:
        if lower is not None:
            new_relations.append(relation_for["plus"])
        elif upper is not None:
            new_relations.append(relation_for["minus"])
        else:
            new_relations.append(relation_for["free"])
    return {
        "sense": "min" if sense == "max" else "max",
        "c": list(b),
        "A": [[row[j] for row in A] for j in range(len(c))],
        "relations": new_relations,
        "b": list(c),
        "bounds": [bound_for[relation] for relation in relations],
    }


def nonnegative(vector):
    return all(value >= -EPS for value in vector)


def is_feasible(A, b, x):
    return nonnegative(x) and all(dot(row, x) <= limit + EPS for row, limit in zip(A, b))


def check(c, A, b, certificate):
    status = certificate["status"]
    columns = [[row[j] for row in A] for j in range(len(c))]
    if status == "optimal":
        x = certificate["x"]
        y = certificate["y"]
        if not is_feasible(A, b, x) or not nonnegative(y):
            return False
        if any(dot(y, column) < cost - EPS for column, cost in zip(columns, c)):
            return False
        return bool(abs(dot(c, x) - dot(b, y)) <= EPS)
    if status == "infeasible":
        y = certificate["y"]
        if not nonnegative(y) or not nonnegative([dot(y, column) for column in columns]):
            return False
        return bool(dot(b, y) < -EPS)
    ray = certificate["ray"]
    if not is_feasible(A, b, certificate["x"]):
        return False
    if not is_feasible(A, [0.0] * len(b), ray):
        return False
    return bool(dot(c, ray) > EPS)
