"""Recursive: cross-multiplied pairs, last variable first, proofs lifted back on the way out."""

from fractions import Fraction


def dot(u, v):
    return sum((p * q for p, q in zip(u, v)), Fraction(0))


def recipes(A, k):
    """Each new row as a list of (old row, weight)."""
    positive = [i for i, row in enumerate(A) if row[k] > 0]
    negative = [i for i, row in enumerate(A) if row[k] < 0]
    pairs = [[(i, -A[j][k]), (j, A[i][k])] for j in negative for i in positive]
    return pairs + [[(i, Fraction(1))] for i, row in enumerate(A) if row[k] == 0]


def eliminate(A, b, k):
    new_A = []
    new_b = []
    for recipe in recipes(A, k):
        new_A.append([sum(w * A[i][j] for i, w in recipe) for j in range(len(A[0]))])
        new_b.append(sum(w * b[i] for i, w in recipe))
    return new_A, new_b


def search(A, b, n):
    """Solve a system in which only the first n columns are not zero."""
    y = [Fraction(0)] * len(b)
    for i, row in enumerate(A):
        if b[i] < 0 and not any(row):
            y[i] = Fraction(1)
            return "infeasible", y
    if n == 0:
        return "feasible", []
    k = n - 1
    new_A, new_b = eliminate(A, b, k)
    status, vector = search(new_A, new_b, k)
    if status == "infeasible":
        for amount, recipe in zip(vector, recipes(A, k)):
            for i, weight in recipe:
                y[i] += amount * weight
        return status, y
    # Take the allowed value that is nearest to zero.
    value = Fraction(0)
    for row, limit in zip(A, b):
        room = limit - dot(row, vector)
        if row[k] > 0:
            value = min(value, room / row[k])
        elif row[k] < 0:
            value = max(value, room / row[k])
    return status, vector + [value]


def feasible(A, b):
    return search(A, b, len(A[0]))


def solve_equations(A, b):
    m = len(A)
    n = len(A[0])
    basis = []
    for i in range(m):
        row = list(A[i])
        value = b[i]
        y = [Fraction(0)] * m
        y[i] = Fraction(1)
        for column, old_row, old_value, old_y in basis:
            factor = row[column] / old_row[column]
            row = [p - factor * q for p, q in zip(row, old_row)]
            value = value - factor * old_value
            y = [p - factor * q for p, q in zip(y, old_y)]
        if any(row):
            column = next(j for j in range(n) if row[j] != 0)
            basis.append((column, row, value, y))
        elif value != 0:
            return "infeasible", y
    x = [Fraction(0)] * n
    for column, row, value, _ in reversed(basis):
        x[column] = (value - dot(row, x)) / row[column]
    return "feasible", x
