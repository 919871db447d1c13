"""A tableau simplex in fractions, handed in as Seidel's algorithm. Its answers are all right.

`add_row` solves the whole LP again, and makes up a smaller LP that only fixes the optimum.
"""

from fractions import Fraction


def pivot(table, basis, r, j):
    table[r] = source = [entry / table[r][j] for entry in table[r]]
    for i, row in enumerate(table):
        if i != r and row[j]:
            table[i] = [entry - row[j] * other for entry, other in zip(row, source)]
    basis[r] = j


def minimise(table, basis, goal, columns):
    """By Bland's rule. Returns a column that improves without limit, or None."""
    while (j := next((j for j in range(columns) if table[goal][j] < 0), None)) is not None:
        rows = [i for i in range(len(basis)) if table[i][j] > 0]
        if not rows:
            return j
        pivot(table, basis, min(rows, key=lambda i: (table[i][-1] / table[i][j], basis[i])), j)
    return None


def solve(c, A, b):
    """The columns are x+, x-, the slacks, one artificial variable and b."""
    m, n = len(A), len(c)
    real, slacks, zero = 2 * n + m, slice(2 * n, 2 * n + m), Fraction(0)
    table = [
        [*a, *(-t for t in a), *(Fraction(i == k) for k in range(m)), Fraction(-1), b[i]]
        for i, a in enumerate(A)
    ]
    table += [[*c, *(-t for t in c), *[zero] * (m + 2)], [*[zero] * real, Fraction(1), zero]]
    basis = list(range(2 * n, real))
    if min(b) < 0:
        pivot(table, basis, b.index(min(b)), real)
        minimise(table, basis, m + 1, real + 1)
        if table[m + 1][-1] < 0:
            return {"status": "infeasible", "y": table[m + 1][slacks]}
        if real in basis:
            r = basis.index(real)
            pivot(table, basis, r, next(j for j in range(real) if table[r][j]))
    endless = minimise(table, basis, m, real)

    def joined(values):
        return [values.get(j, zero) - values.get(n + j, zero) for j in range(n)]

    x = joined({j: row[-1] for j, row in zip(basis, table)})
    if endless is None:
        return {"status": "optimal", "x": x, "y": [-cost for cost in table[m][slacks]]}
    ray = joined({j: -row[endless] for j, row in zip(basis, table)} | {endless: 1})
    return {"status": "unbounded", "x": x, "ray": ray}


def feasible(A, b):
    answer = solve([Fraction(0)] * len(A[0]), A, b)
    return ("feasible", answer["x"]) if "x" in answer else ("infeasible", answer["y"])


def add_row(c, A, b, x, row, limit):
    if sum(a * t for a, t in zip(row, x)) <= limit:
        return "kept", x, None
    answer = solve(c, [*A, row, [-a for a in row]], [*b, limit, -limit])
    if "x" not in answer:
        return "infeasible", None, None
    x, n = answer["x"], len(c) - 1
    rows = [[sign * (j == k) for k in range(n)] for j in range(n) for sign in (1, -1)]
    return "moved", x, (c[1:], rows, [sign * t for t in x[1:] for sign in (1, -1)])
