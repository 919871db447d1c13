import numpy as np

from condensed import Condensed
from pivot_rules import first_negative, ratio_test


def solve(c, A, b):
    m, n = A.shape
    tab = Condensed(A, b)

    # Phase 1: dual simplex with a made-up objective that is dual feasible
    tab.load_objective(-np.ones(n))
    while True:
        r = first_negative(tab.T[:m, n], tab.basic)
        if r is None:
            break
        s = ratio_test(tab.T[m, :n], -tab.T[r, :n], tab.nonbasic)
        if s is None:
            farkas = tab.row_as_vector(r)
            farkas[tab.basic[r]] = 1.0
            return dict(status="infeasible", y=farkas[n:])
        tab.exchange(r, s)

    # Phase 2: primal simplex with the real objective
    tab.load_objective(c)
    while True:
        x = tab.column_as_vector(n)[:n]
        s = first_negative(tab.T[m, :n], tab.nonbasic)
        if s is None:
            y = tab.row_as_vector(m)[n:]
            return dict(status="optimal", x=x, y=y, value=tab.T[m, n])
        r = ratio_test(tab.T[:m, n], tab.T[:m, s], tab.basic)
        if r is None:
            ray = -tab.column_as_vector(s)
            ray[tab.nonbasic[s]] = 1.0
            return dict(status="unbounded", x=x, ray=ray[:n])
        tab.exchange(r, s)
