from collections import namedtuple

import numpy as np

Solution = namedtuple("Solution", "status x y ray value", defaults=[None] * 4)
EPSILON = 1e-9


def gauss_jordan_step(tableau, pivot_row, pivot_col):
    scaled = tableau[pivot_row] / tableau[pivot_row, pivot_col]
    result = tableau - tableau[:, [pivot_col]] * scaled
    result[pivot_row] = scaled
    return result


def read_solution(tableau, num_vars):
    solution = np.zeros(num_vars)
    for var in range(num_vars):
        nonzero = np.flatnonzero(np.abs(tableau[:, var]) > EPSILON)
        if len(nonzero) == 1 and np.isclose(tableau[nonzero[0], var], 1):
            solution[var] = tableau[nonzero[0], -1]
    return solution


def solve(c, A, b):
    num_rows, num_vars = A.shape
    tableau = np.block([[A, np.eye(num_rows), b[:, None]], [-c, np.zeros(num_rows + 1)]])
    labels = list(range(num_vars, num_vars + num_rows))  # for Bland's rule

    # Phase 1
    while violated := [i for i in range(num_rows) if tableau[i, -1] < -EPSILON]:
        pivot_row = min(violated, key=lambda i: labels[i])
        if tableau[pivot_row, :-1].min() >= -EPSILON:
            return Solution("infeasible", y=tableau[pivot_row, num_vars:-1])
        labels[pivot_row] = np.argmax(tableau[pivot_row] < -EPSILON)
        tableau = gauss_jordan_step(tableau, pivot_row, labels[pivot_row])

    # Phase 2
    while tableau[-1, :-1].min() < -EPSILON:
        pivot_col = np.argmax(tableau[-1] < -EPSILON)
        column = tableau[:-1, pivot_col]
        eligible = np.flatnonzero(column > EPSILON)
        if len(eligible) == 0:
            ray = np.zeros(num_vars + num_rows)
            ray[labels] = -column
            ray[pivot_col] = 1
            return Solution("unbounded", x=read_solution(tableau, num_vars), ray=ray[:num_vars])
        ratios = np.round(tableau[eligible, -1] / column[eligible], 9)
        pivot_row = min(eligible[ratios == ratios.min()], key=lambda i: labels[i])
        labels[pivot_row] = pivot_col
        tableau = gauss_jordan_step(tableau, pivot_row, pivot_col)

    x = read_solution(tableau, num_vars)
    return Solution("optimal", x=x, y=tableau[-1, num_vars:-1], value=tableau[-1, -1])
