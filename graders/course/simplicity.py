"""What makes one LP simpler than another, for a student who works it by hand."""

from fractions import Fraction

from reference import LP

BY_HAND = 3
"""An LP with this many rows and variables is easy to solve on paper."""


def numbers(lp: LP) -> list[Fraction]:
    """The LP's nonzero numbers."""
    ends = (end for bound in lp.bounds for end in bound)
    return [x for x in (*lp.c, *lp.b, *ends, *(a for row in lp.rows for a in row.values())) if x]


def oversize(lp: LP) -> int:
    """The rows and variables beyond what is easily done by hand."""
    return max(lp.m - BY_HAND, 0) + max(lp.n - BY_HAND, 0)


def size(lp: LP) -> tuple[int, ...]:
    """Smaller is simpler. An all-zero row or objective confuses students, so it counts twice."""
    blanks = [*map(bool, lp.rows), any(lp.c)].count(False)
    entries = numbers(lp)
    negatives = sum(x < 0 for x in entries)
    magnitude = negatives + sum(abs(x.numerator) + 10 * (x.denominator - 1) for x in entries)
    return not lp.n, not lp.m, oversize(lp), lp.m + lp.n + blanks, blanks, not any(lp.b), magnitude
