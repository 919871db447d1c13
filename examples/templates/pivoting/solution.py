"""The model solution. Variables are numbered from 1, and columns of arrays from 0."""

import numpy as np

EPS = 1e-9


def least_ratios(rhs, column):
    """The rows that reach 0 first, as a variable with this tableau column rises."""
    ratios = {i: rhs[i] / entry for i, entry in enumerate(column) if entry > EPS}
    return [i for i, ratio in ratios.items() if ratio <= min(ratios.values()) + EPS]


def exchange(tableau, basis, row, column):
    tableau[row] /= tableau[row, column]
    for i in range(len(tableau)):
        if i != row:
            tableau[i] -= tableau[i, column] * tableau[row]
    basis[row] = column


def pivot(basis, nonbasic, rhs, coefficients, costs, value):
    """One pivot by Bland's rule."""
    improving = [k for k, cost in enumerate(costs) if cost > EPS]
    if not improving:
        return None, None
    k = min(improving, key=lambda k: nonbasic[k])
    tied = least_ratios(rhs, -coefficients[:, k])
    if not tied:
        return nonbasic[k], None
    row = min(tied, key=lambda i: basis[i])
    return nonbasic[k], basis[row], value - costs[k] * rhs[row] / coefficients[row, k]


def pivot_sequence(c, A, b, basis):
    """The pivots of the largest-coefficient rule."""
    basis = [number - 1 for number in basis]
    columns = np.column_stack([A, np.eye(len(b)), b])
    tableau = np.linalg.solve(columns[:, basis], columns)
    c = np.concatenate([c, np.zeros(len(b))])
    pivots = []
    while True:
        costs = c - c[basis] @ tableau[:, :-1]
        if costs.max() <= EPS:
            return pivots
        entering = int(np.argmax(costs))
        rows = least_ratios(tableau[:, -1], tableau[:, entering])
        if not rows:
            return [*pivots, (entering + 1, None)]
        pivots.append((entering + 1, basis[rows[0]] + 1))
        exchange(tableau, basis, rows[0], entering)


def phase_one(A, b):
    """Minimise the sum of one artificial variable per row, by Bland's rule."""
    m, n = A.shape
    signs = np.where(b < 0, -1.0, 1.0)
    tableau = np.column_stack([signs[:, None] * A, np.eye(m), signs * b])
    basis = list(range(n, n + m))
    while True:
        total = tableau[np.array(basis) >= n].sum(axis=0)
        improving = np.flatnonzero(total[:n] > EPS)
        if len(improving) == 0:
            break
        rows = least_ratios(tableau[:, -1], tableau[:, improving[0]])
        exchange(tableau, basis, min(rows, key=lambda i: basis[i]), improving[0])
    if total[-1] > 1e-7:
        return {"status": "infeasible", "y": -signs * total[n:-1]}
    for row in range(m):
        column = np.argmax(abs(tableau[row, :n]))
        if basis[row] >= n and abs(tableau[row, column]) > 1e-7:
            exchange(tableau, basis, row, column)
    # An artificial that is still basic marks a row that depends on the others.
    return [j + 1 for j in basis if j < n]


def flat_direction(A, x):
    """A d with Ad = 0 that is 0 wherever x is, or None if the columns in use are independent."""
    used = x > 1e-7
    if not used.any() or np.linalg.matrix_rank(A[:, used]) == used.sum():
        return None
    d = np.zeros(len(x))
    d[used] = np.linalg.svd(A[:, used])[2][-1]
    return d


def is_vertex(A, b, x):
    feasible = (x >= -1e-7).all() and (abs(A @ x - b) <= 1e-7).all()
    return feasible and flat_direction(A, x) is None


def to_vertex(c, A, b, x):
    """Each move is no worse, and makes one more entry 0."""
    while (d := flat_direction(A, x)) is not None:
        if c @ d > 0:
            d = -d
        if (d >= -EPS).all():
            if c @ d < -EPS:
                return {"ray": d}
            d = -d
        falling = d < -EPS
        x = x + min(x[falling] / -d[falling]) * d
    return x
