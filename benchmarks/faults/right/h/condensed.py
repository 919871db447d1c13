"""The condensed (Tucker) tableau, which has columns for nonbasic variables only."""
import numpy as np


def make_table(c, A, b):
    # row m is the real objective, row m + 1 is the objective of phase 1
    m, n = A.shape
    table = np.zeros((m + 2, n + 2))
    table[:m, :n] = A
    table[:m, n] = -1.0
    table[:m, -1] = b
    table[m, :n] = -c
    table[m + 1, n] = 1.0
    return table


def exchange(table, basic, nonbasic, r, s):
    p = table[r, s]
    row = table[r, :].copy()
    column = table[:, s].copy()
    table -= np.outer(column, row / p)
    table[r, :] = row / p
    table[:, s] = -column / p
    table[r, s] = 1.0 / p
    basic[r], nonbasic[s] = nonbasic[s], basic[r]


def expand(values, basic, n):
    out = np.zeros(n)
    for label, value in zip(basic, values):
        if label < n:
            out[label] = value
    return out


def read_duals(objective, nonbasic, n, m):
    y = np.zeros(m)
    for j, label in enumerate(nonbasic):
        if label >= n:
            y[label - n] = objective[j]
    return y
