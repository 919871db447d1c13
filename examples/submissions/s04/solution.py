"""The least-index criss-cross method. It starts from any basis, so there is no phase 1."""

from types import SimpleNamespace

import numpy as np
from pivoting import Table, least

ZERO = 1e-9


def criss_cross(table):
    """Ends with ("optimal", None), ("bad row", variable) or ("bad column", variable)."""
    while True:
        k = least((table.point() < -ZERO) | (table.gains > ZERO))
        if k is None:
            return "optimal", None
        if k in table.basis:
            partner = least(table.row(k) < -ZERO)
            if partner is None:
                return "bad row", k
            table.exchange(leaving=k, entering=partner)
        else:
            partner = least(table.edge(k) < -ZERO)
            if partner is None:
                return "bad column", k
            table.exchange(leaving=partner, entering=k)


def solve(c, A, b):
    n = c.size
    table = Table(c, A, b)
    ending, k = criss_cross(table)
    if ending == "optimal":
        x = table.point()[:n]
        return SimpleNamespace(status="optimal", x=x, y=-table.gains[n:], value=c @ x)

    if ending == "bad column":
        # So far only the dual is known to be infeasible. We still need a feasible point,
        # and running again with a zero objective finds one or a bad row.
        ray = table.edge(k)[:n]
        table = Table(np.zeros(n), A, b)
        ending, k = criss_cross(table)
        if ending == "optimal":
            return SimpleNamespace(status="unbounded", x=table.point()[:n], ray=ray)

    return SimpleNamespace(status="infeasible", y=table.row(k)[n:])
