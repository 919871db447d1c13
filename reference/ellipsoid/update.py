"""Ellipsoids, and the smallest one that holds half of another.

Square roots keep the update from being exact, and doubles run out within a few hundred steps. So
the numbers are fixed-point: integers that count units of 2^-bits, for as many bits as are needed.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from math import isqrt, sqrt
from operator import mul

from reference.algebra.gauss import Matrix, solve_equations
from reference.errors import InputError
from reference.rationals import Number, Vector, dot, exact, vector, whole


@dataclass(frozen=True)
class Ellipsoid:
    """{x : (x - a)' A^-1 (x - a) <= 1}, with `centre` a and `matrix` A.

    It is kept as the image a + Bu of the unit ball, since no rounding of B can make A = BB'
    indefinite. The fields `a` and `B` count units of 2^-bits.
    """

    a: tuple[int, ...]
    B: tuple[tuple[int, ...], ...]
    bits: int

    @property
    def centre(self) -> Vector:
        unit = 1 << self.bits
        return tuple(Fraction(entry, unit) for entry in self.a)

    @property
    def matrix(self) -> tuple[Vector, ...]:
        unit = 1 << 2 * self.bits
        return tuple(tuple(Fraction(_inner(p, q), unit) for q in self.B) for p in self.B)

    def level(self, x: Sequence[Number]) -> Fraction:
        """(x - a)' A^-1 (x - a): below 1 inside the ellipsoid, and above 1 outside."""
        offset = [(entry - a) * 2**self.bits for entry, a in zip(vector(x), self.centre)]
        u = solve_equations(self.B, offset, len(self.a)).x
        assert u is not None
        return dot(u, u)

    def thinner_than(self, width: Fraction, normal: Sequence[int]) -> bool:
        """Whether two planes with this normal, `width` apart, can hold the ellipsoid."""
        image = [_inner(column, normal) for column in zip(*self.B)]
        units = (width.numerator << self.bits) // width.denominator
        return 4 * _inner(image, image) <= units**2 * _inner(normal, normal)


def ball(centre: Sequence[Number], radius: Number, bits: int = 128) -> Ellipsoid:
    n, square = len(centre), exact(radius) ** 2
    return ellipsoid(centre, [[square * (i == j) for j in range(n)] for i in range(n)], bits)


def ellipsoid(centre: Sequence[Number], matrix: Matrix, bits: int = 128) -> Ellipsoid:
    """E(a, A) for a positive definite A, which Cholesky's method factors."""
    n, A = len(centre), [vector(row) for row in matrix]
    if len(A) != n or any(len(row) != n for row in A) or list(zip(*A)) != A:
        raise InputError(f"the matrix does not fit the centre. Give a symmetric {n} by {n} one.")
    B = [[0] * n for _ in range(n)]
    for i in range(n):
        for j in range(i + 1):
            rest = int(A[i][j] * 4**bits) - _inner(B[i], B[j])
            if i == j and rest <= 0:
                raise InputError(f"the matrix is not positive definite to {bits} bits. Check it.")
            B[i][j] = isqrt(rest) if i == j else rest // B[j][j]
    a = tuple(round(entry * 2**bits) for entry in vector(centre))
    return Ellipsoid(a, tuple(map(tuple, B)), bits)


def update(E: Ellipsoid, normal: Sequence[Number]) -> Ellipsoid:
    """The smallest ellipsoid that holds the half of E where normal.x <= normal.centre.

    With b = Ac / sqrt(c'Ac) for the normal c, its centre is a - b/(n+1) and its matrix is
    n^2/(n^2-1) (A - 2/(n+1) bb'). For n = 1 it is the half interval itself.

    >>> half = update(ball([0], 4), [1])
    >>> print(half.centre[0], half.matrix[0][0])
    -2 4
    """
    n, bits, c = len(E.a), E.bits, whole(vector(normal))[0]
    image = [_inner(column, c) for column in zip(*E.B)]
    if len(c) != n or not any(image):
        raise InputError(f"the normal cuts nothing off. Give {n} entries that are not all 0.")
    length = isqrt(_inner(image, image) << 2 * bits)
    d = [(entry << 2 * bits) // length for entry in image]  # The normal, seen from the unit ball.
    b = [_inner(row, d) >> bits for row in E.B]
    along, across = _stretches(n, bits)
    squeeze = [(along - across) * entry >> bits for entry in b]
    a = tuple(old - step // (n + 1) for old, step in zip(E.a, b))
    B = [[across * old + s * e >> bits for old, e in zip(row, d)] for row, s in zip(E.B, squeeze)]
    return Ellipsoid(a, tuple(map(tuple, B)), bits)


def squared_volume_ratio(n: int, shift: Number | None = None) -> Fraction:
    """The square of (new volume / old volume). Unlike the ratio itself, it is rational.

    The centre moves by `shift` of the way to the boundary. The default, 1/(n+1), is the best.

    >>> squared_volume_ratio(3) == Fraction(27, 32) ** 2
    True
    """
    if n < 1:
        raise InputError(f"the dimension is {n}. Give 1 or more.")
    alpha = Fraction(1, n + 1) if shift is None else exact(shift)
    if alpha != Fraction(1, n + 1) and not 0 <= 2 * alpha < 1:
        raise InputError(f"the shift is {alpha}. Give one from 0 to below 1/2.")
    return (1 - alpha) ** (2 * n) / (1 - 2 * alpha) ** (n - 1)


def volume_ratio(n: int, shift: Number | None = None) -> float:
    """The new volume over the old. At the best shift it is below exp(-1/(2(n+1)))."""
    return sqrt(squared_volume_ratio(n, shift))


@lru_cache(maxsize=16)
def _stretches(n: int, bits: int) -> tuple[int, int]:
    """The scale factors: n/(n+1) along the cut's normal, and n/sqrt(n^2-1) across it if n > 1."""
    across = isqrt((n * n << 2 * bits) // (n * n - 1)) if n > 1 else 0
    return (n << bits) // (n + 1), across


def _inner(first: Sequence[int], second: Sequence[int]) -> int:
    total: int = sum(map(mul, first, second))
    return total
