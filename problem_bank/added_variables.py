"""The slacks and artificial variables that may follow x, in the layouts that textbooks use."""

from typing import NamedTuple

from reference.lp import LP


class Added(NamedTuple):
    """How many entries may follow the variables. The default is none."""

    slacks: int = 0
    """One per inequality."""
    counts: frozenset[int] = frozenset({0})
    """Each number of slacks and artificials together."""
    counts_with_x0: frozenset[int] = frozenset()
    """Each number of slacks with one auxiliary variable."""

    @property
    def all_counts(self) -> frozenset[int]:
        return self.counts | self.counts_with_x0


def added_variables(lp: LP) -> Added:
    """A slack per inequality or per row, and then an artificial per row or per row that needs one.

    >>> lp = LP(sense="max", c=[1], A=[[1], [1], [1]], relations=["<=", "<=", ">="], b=[4, 5, 1])
    >>> sorted(added_variables(lp).all_counts)
    [0, 3, 4, 6]
    """
    rows = list(zip(lp.relations, lp.b))
    inequalities = sum(relation != "=" for relation, _ in rows)
    slacks = {inequalities, lp.m}
    artificials = {
        0,
        lp.m,
        # Rows with b < 0 are negated first. A row ">= 0" may be negated too, or not.
        sum(r == "=" or (b < 0 if r == "<=" else b >= 0) for r, b in rows),
        sum(r == "=" or (b < 0 if r == "<=" else b > 0) for r, b in rows),
        # Simpler rules, which give some rows an artificial that they could do without.
        sum(r != "<=" for r, _ in rows),
        sum(r != "<=" or b < 0 for r, b in rows),
    }
    counts = frozenset({0} | {s + a for s in slacks for a in artificials})
    return Added(inequalities, counts, frozenset(s + 1 for s in slacks if inequalities))
