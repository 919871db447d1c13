"""The dual of any LP."""

from reference.forms import bound_rows
from reference.lp import FREE, LP, NONNEGATIVE, NONPOSITIVE, SIGN, SIGNED, distinct

STATUS_PAIRS = frozenset(
    {
        ("optimal", "optimal"),
        ("infeasible", "unbounded"),
        ("unbounded", "infeasible"),
        ("infeasible", "infeasible"),
    }
)
"""The statuses that an LP and its dual can have together."""


def dual(lp: LP) -> LP:
    """The dual: a variable per row, and a row per variable. Its optimum is the LP's.

    Its first variables are the shadow prices y. A bound other than a sign counts as a row, and
    adds a variable after those.

    >>> print(dual(LP(sense="max", c=[3, 2], A=[[1, 1], [1, 0]], b=[4, 1])))
    min 4 y1 + y2
      y1 + y2 >= 3
      y1 >= 2
      y1, y2 >= 0
    """
    primal = with_sign_bounds_only(lp)
    old, new = ("y", "x") if lp.variables[:1] == ("y1",) else ("x", "y")
    relation = {1: ">=", -1: "<=", 0: "="}
    sign = {bound: number for number, bound in SIGNED.items()}
    return LP(
        sense="min" if lp.sense == "max" else "max",
        c=primal.b,
        A=primal.columns,
        relations=[relation[lp.sign * sign[bound]] for bound in primal.bounds],
        b=primal.c,
        bounds=[SIGNED[lp.sign * SIGN[each]] for each in primal.relations],
        offset=lp.offset,
        variables=distinct(_renamed(primal.row_names, "r", new)),
        row_names=distinct(_renamed(primal.variables, old, "r")),
    )


def with_sign_bounds_only(lp: LP) -> LP:
    """The same LP with each variable >= 0, <= 0 or free, and its other bounds as last rows."""
    signs = [
        NONNEGATIVE if x.lower == 0 else NONPOSITIVE if x.upper == 0 else FREE for x in lp.bounds
    ]
    rows = [
        row
        for row in bound_rows(lp)
        for j in row.entries
        if row.right != (signs[j].lower if row.relation == ">=" else signs[j].upper)
    ]
    return lp.replace(
        A=[*lp.rows, *(row.entries for row in rows)],
        relations=[*lp.relations, *(row.relation for row in rows)],
        b=[*lp.b, *(row.right for row in rows)],
        bounds=signs,
        row_names=[*lp.row_names, *(row.name for row in rows)],
    )


def _renamed(names: tuple[str, ...], old: str, new: str) -> list[str]:
    return [f"{new}{k}" if name == f"{old}{k}" else name for k, name in enumerate(names, 1)]
