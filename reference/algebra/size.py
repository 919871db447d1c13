"""The input size L of an LP, and Cramer's bound on its vertices."""

from math import factorial, isqrt, prod

from reference.forms import convert
from reference.lp import LP
from reference.rationals import whole


def integer_system(lp: LP) -> LP:
    """The same region as Ax <= b in whole numbers, with free variables and a cost to minimise."""
    system = convert(lp, "inequality").lp
    rows = [whole([*row, right])[0] for row, right in zip(system.A, system.b)]
    A, b = [row[:-1] for row in rows], [row[-1] for row in rows]
    return system.replace(A=A, b=b, c=whole(system.c)[0], offset=0)


def input_size(lp: LP) -> int:
    """L, with 2^L > 2^(m+n) det_max b_max c_max for the LP's `integer_system`.

    Hadamard's product of row lengths stands in for det_max, the largest subdeterminant of A.

    >>> input_size(LP(sense="max", c=[1, 1], A=[[2, 1], [1, 3]], b=[4, 5]))
    12
    """
    system = integer_system(lp)
    squares = sorted((max(1, int(sum(a * a for a in row))) for row in system.A), reverse=True)
    det_max = isqrt(prod(squares[: system.n]))
    b_max, c_max = (max([1, *(abs(int(a)) for a in entries)]) for entries in (system.b, system.c))
    return system.m + system.n + (det_max * b_max * c_max).bit_length()


def cramer_bound(lp: LP) -> int:
    """No vertex has a numerator or a common denominator above this.

    Each is a determinant of k rows of whole numbers up to K: k! products of at most K^k.

    >>> cramer_bound(LP(sense="max", c=[1, 1], A=[[2, 1], [1, 3]], b=[4, 5]))
    50
    """
    system = integer_system(lp)
    K = max([1, *(abs(entry.numerator) for row in (*system.A, system.b) for entry in row)])
    k = min(system.m, system.n)
    return factorial(k) * int(K**k)
