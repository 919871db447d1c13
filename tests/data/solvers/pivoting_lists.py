"""The pivoting homework on plain lists, with Gauss-Jordan elimination for everything."""

EPS = 1e-9


def eliminate(rows, r, j):
    rows[r] = [entry / rows[r][j] for entry in rows[r]]
    for i in range(len(rows)):
        if i != r:
            rows[i] = [a - rows[i][j] * p for a, p in zip(rows[i], rows[r])]


def reduce_on(rows, columns, count):
    """Eliminate on these columns in the first `count` rows. Returns each pivot row's column."""
    found = []
    for j in columns:
        r = len(found)
        if r == count:
            break
        best = max(range(r, count), key=lambda i: abs(rows[i][j]))
        if abs(rows[best][j]) > EPS:
            rows[r], rows[best] = rows[best], rows[r]
            eliminate(rows, r, j)
            found.append(j)
    return found


def leaving_row(rows, basis, j):
    best = None
    for i in range(len(basis)):
        if rows[i][j] > EPS:
            ratio = rows[i][-1] / rows[i][j]
            tied = best is not None and abs(ratio - best[0]) <= EPS
            if best is None or ratio < best[0] - EPS or (tied and basis[i] < basis[best[1]]):
                best = (ratio, i)
    return None if best is None else best[1]


def pivot(basis, nonbasic, rhs, coefficients, costs, value):
    improving = sorted((nonbasic[k], k) for k in range(len(nonbasic)) if costs[k] > EPS)
    if len(improving) == 0:
        return None, None
    entering, k = improving[0]
    rows = [[-coefficients[i][k], rhs[i]] for i in range(len(basis))]
    r = leaving_row(rows, basis, 0)
    if r is None:
        return entering, None
    return entering, basis[r], value + costs[k] * rows[r][1] / rows[r][0]


def pivot_sequence(c, A, b, basis):
    m, n = len(b), len(c)
    rows = [[*A[i], *(float(i == k) for k in range(m)), b[i]] for i in range(m)]
    rows.append([*c, *[0.0] * (m + 1)])
    basis = reduce_on(rows, [j - 1 for j in basis], m)
    steps = []
    while max(rows[m][: n + m]) > EPS:
        j = max(range(n + m), key=lambda j: rows[m][j])
        r = leaving_row(rows, basis, j)
        if r is None:
            steps.append((j + 1, None))
            break
        steps.append((j + 1, basis[r] + 1))
        eliminate(rows, r, j)
        basis[r] = j
    return steps


def phase_one(A, b):
    """Reduce to any basis first, and then repair it with one artificial variable."""
    m, n = len(A), len(A[0])
    rows = [[*A[i], 0.0, *(float(i == k) for k in range(m)), b[i]] for i in range(m)]
    basis = reduce_on(rows, range(n), m)
    for row in rows[len(basis) :]:
        if abs(row[-1]) > EPS:
            return {"status": "infeasible", "y": [-entry / row[-1] for entry in row[n + 1 : -1]]}
    rows = rows[: len(basis)]
    r = min(range(len(rows)), key=lambda i: rows[i][-1])
    if rows[r][-1] < -EPS:
        for row in rows:
            row[n] = -1.0
        eliminate(rows, r, n)
        basis[r] = n
    while n in basis:
        r = basis.index(n)
        if rows[r][-1] <= EPS:
            j, i = max(range(n), key=lambda j: abs(rows[r][j])), r
        else:
            j = next((j for j in range(n) if rows[r][j] > EPS), None)
            if j is None:
                return {"status": "infeasible", "y": [-entry for entry in rows[r][n + 1 : -1]]}
            i = leaving_row(rows, basis, j)
        eliminate(rows, i, j)
        basis[i] = j
    return [j + 1 for j in basis]


def direction(A, x):
    support = [j for j in range(len(x)) if x[j] > EPS]
    rows = [list(row) for row in A]
    found = reduce_on(rows, support, len(rows))
    free = [j for j in support if j not in found]
    if not free:
        return None
    d = [0.0] * len(x)
    d[free[0]] = 1.0
    for r, j in enumerate(found):
        d[j] = -rows[r][free[0]]
    return d


def is_vertex(A, b, x):
    for row, right in zip(A, b):
        if abs(sum(a * entry for a, entry in zip(row, x)) - right) > EPS:
            return False
    return all(entry >= -EPS for entry in x) and direction(A, x) is None


def to_vertex(c, A, b, x):
    x = list(x)
    while (d := direction(A, x)) is not None:
        slope = sum(cost * entry for cost, entry in zip(c, d))
        if slope > -EPS:
            d = [-entry for entry in d]
        limits = [x[j] / -d[j] for j in range(len(x)) if d[j] < -EPS]
        if not limits:
            return {"ray": d}
        x = [entry + min(limits) * step for entry, step in zip(x, d)]
    return x
