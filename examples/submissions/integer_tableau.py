import numpy as np

MAX_PIVOTS = 500


def make_tableau(c, A, b):
    m, n = A.shape
    tableau = np.full((m + 1, n + m + 1), 0)
    tableau[0, :n] = -c
    for i in range(m):
        tableau[i + 1, :n] = A[i]
        tableau[i + 1, n + i] = 1
        tableau[i + 1, -1] = b[i]
    return tableau


def do_pivot(tableau, row, col):
    tableau[row, :] = tableau[row, :] / tableau[row, col]
    for other in range(len(tableau)):
        if other != row:
            tableau[other, :] = tableau[other, :] - tableau[other, col] * tableau[row, :]


def first_negative(numbers):
    for index, number in enumerate(numbers):
        if number < -1e-9:
            return index
    return -1


def solve(c, A, b):
    m, n = A.shape
    tableau = make_tableau(c, A, b)
    row_of = {n + i: i + 1 for i in range(m)}  # basic variable -> its row

    for _ in range(MAX_PIVOTS):
        values = [tableau[row_of[j], -1] if j in row_of else 0 for j in range(n + m)]
        leaving = first_negative(values)
        if leaving != -1:
            # phase 1: get rid of a negative variable
            entering = first_negative(tableau[row_of[leaving], :-1])
            if entering == -1:
                return {"status": "infeasible", "y": tableau[row_of[leaving], n:-1]}
        else:
            # phase 2: improve the objective
            entering = first_negative(tableau[0, :-1])
            if entering == -1:
                y = tableau[0, n:-1]
                return {"status": "optimal", "x": values[:n], "y": y, "value": tableau[0, -1]}
            column = {j: tableau[row, entering] for j, row in row_of.items()}
            ratios = [(values[j] / column[j], j) for j in column if column[j] > 1e-9]
            if ratios == []:
                ray = [1 if j == entering else -column.get(j, 0) for j in range(n)]
                return {"status": "unbounded", "x": values[:n], "ray": ray}
            leaving = min(ratios)[1]
        row_of[entering] = row_of.pop(leaving)
        do_pivot(tableau, row_of[entering], entering)

    raise RuntimeError("too many pivots")
