"""Plain lists and Gauss-Jordan elimination; phase 1 starts from any basis and adds one x0."""

EPS = 1e-9


def clear_column(rows, r, j):
    p = rows[r][j]
    rows[r] = [a / p for a in rows[r]]
    for i in range(len(rows)):
        factor = rows[i][j]
        if i != r and factor != 0:
            rows[i] = [a - factor * e for a, e in zip(rows[i], rows[r])]


def gauss_jordan(rows, columns):
    """Reduce rows in place. Return the pivot column of each independent row."""
    found = []
    for j in columns:
        r = len(found)
        if r == len(rows):
            break
        best = max(range(r, len(rows)), key=lambda i: abs(rows[i][j]))
        if abs(rows[best][j]) > EPS:
            rows[r], rows[best] = rows[best], rows[r]
            clear_column(rows, r, j)
            found.append(j)
    return found


def ratio_test(rows, basis, j):
    best = None
    smallest = float("inf")
    for i in sorted(range(len(basis)), key=lambda r: basis[r]):
        if rows[i][j] > EPS and rows[i][-1] / rows[i][j] < smallest - EPS:
            best = i
            smallest = rows[i][-1] / rows[i][j]
    return best


def dot(u, v):
    return sum(p * q for p, q in zip(u, v))


def pivot(basis, nonbasic, rhs, coefficients, costs, value):
    for entering in sorted(nonbasic):
        k = list(nonbasic).index(entering)
        if costs[k] > EPS:
            rows = [[-coefficients[i][k], rhs[i]] for i in range(len(basis))]
            r = ratio_test(rows, basis, 0)
            if r is None:
                return (entering, None)
            return (entering, basis[r], value + costs[k] * rows[r][1] / rows[r][0])
    return (None, None)


def pivot_sequence(c, A, b, basis):
    m = len(b)
    rows = [A[i].tolist() + [float(i == k) for k in range(m)] + [b[i]] for i in range(m)]
    current = gauss_jordan(rows, [v - 1 for v in basis])
    rows.append(c.tolist() + [0.0] * (m + 1))
    for i in range(m):
        clear_column(rows, i, current[i])
    steps = []
    while True:
        j = max(range(len(c) + m), key=lambda k: (rows[m][k], k))
        if rows[m][j] <= EPS:
            return steps
        r = ratio_test(rows, current, j)
        if r is None:
            return steps + [(j + 1, None)]
        steps.append((j + 1, current[r] + 1))
        clear_column(rows, r, j)
        current[r] = j


def phase_one(A, b):
    m, n = A.shape
    # Columns: x0, then x1..xn, then a record of the row operations, then b.
    rows = [[0.0] + A[i].tolist() + [float(i == k) for k in range(m)] + [b[i]] for i in range(m)]
    basis = gauss_jordan(rows, range(1, n + 1))
    for row in rows[len(basis) :]:
        if abs(row[-1]) > EPS:
            return {"status": "infeasible", "y": [-a / row[-1] for a in row[n + 1 : -1]]}
    rows = rows[: len(basis)]
    if all(row[-1] >= -EPS for row in rows):
        return basis
    for row in rows:
        row[0] = -1.0
    home = min(range(len(rows)), key=lambda i: rows[i][-1])
    clear_column(rows, home, 0)
    basis[home] = 0
    # x0 has the lowest number, so it leaves as soon as it can. Its row is the objective.
    while basis[home] == 0:
        j = next((k for k in range(1, n + 1) if rows[home][k] > EPS), None)
        if j is None:
            return {"status": "infeasible", "y": [-a for a in rows[home][n + 1 : -1]]}
        r = ratio_test(rows, basis, j)
        clear_column(rows, r, j)
        basis[r] = j
    return basis


def is_vertex(A, b, x):
    for row, limit in zip(A, b):
        if abs(dot(row, x) - limit) > EPS:
            return False
    if min(x) < -EPS:
        return False
    positive = [j for j in range(len(x)) if x[j] > EPS]
    return len(gauss_jordan(A.tolist(), positive)) == len(positive)


def to_vertex(c, A, b, x):
    point = x.tolist()
    while True:
        positive = [j for j in range(len(point)) if point[j] > EPS]
        rows = A.tolist()
        independent = gauss_jordan(rows, positive)
        spare = [j for j in positive if j not in independent]
        if not spare:
            return point
        d = [0.0] * len(point)
        d[spare[0]] = -1.0
        for i, j in enumerate(independent):
            d[j] = rows[i][spare[0]]
        if dot(c, d) > EPS:
            d = [-a for a in d]
        limits = [point[j] / -d[j] for j in positive if d[j] < -EPS]
        if not limits:
            return {"ray": d}
        step = min(limits)
        point = [p + step * a for p, a in zip(point, d)]
