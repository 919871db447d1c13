"""Simplex homework: the two phases. See condensed.py and pivot_rules.py."""
import numpy as np

from condensed import exchange, expand, make_table, read_duals
from pivot_rules import EPSILON, choose_column, choose_row

AUX = -1  # label of the auxiliary variable


def iterate(table, basic, nonbasic, goal):
    """Optimize row `goal`. Returns an unbounded column, or None."""
    seen = set()
    use_bland = False
    while True:
        key = frozenset(basic)
        if key in seen:
            use_bland = True
        seen.add(key)
        s = choose_column(table[goal, :-1], nonbasic, use_bland)
        if s is None:
            return None
        r = choose_row(table, basic, s)
        if r is None:
            return s
        exchange(table, basic, nonbasic, r, s)


def solve(c, A, b):
    m, n = A.shape
    table = make_table(c, A, b)
    basic = [n + i for i in range(m)]
    nonbasic = list(range(n)) + [AUX]

    if b.min() < -EPSILON:
        exchange(table, basic, nonbasic, int(b.argmin()), n)
        iterate(table, basic, nonbasic, m + 1)
        if AUX in basic:
            # AUX leaves first on a tie, so here it is still positive
            return {"status": "infeasible", "y": read_duals(table[m + 1], nonbasic, n, m)}

    drop = nonbasic.index(AUX)
    table = np.delete(table, drop, axis=1)
    nonbasic.pop(drop)

    s = iterate(table, basic, nonbasic, m)
    x = expand(table[:m, -1], basic, n)
    if s is not None:
        ray = expand(-table[:m, s], basic, n)
        if nonbasic[s] < n:
            ray[nonbasic[s]] = 1.0
        return {"status": "unbounded", "x": x, "ray": ray}
    y = read_duals(table[m], nonbasic, n, m)
    return {"status": "optimal", "x": x, "y": y, "value": table[m, -1]}
