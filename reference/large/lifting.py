"""Dixon's method for a dense system: invert modulo a prime, and find x one digit at a time."""

from math import isqrt
from operator import mul

import numpy as np
from numpy.typing import NDArray

PRIME = 2**25 - 39
MAX_SIZE = 2**12
"""A sum of this many products of two residues stays below 2**63."""


def solve_dense(
    rows: dict[int, dict[int, int]], right: dict[int, int], columns: list[int]
) -> tuple[dict[int, int], int] | None:
    """Solve for numerators and a denominator. None if too large, or singular modulo the prime."""
    if len(columns) > MAX_SIZE:
        return None
    A = [[row.get(j, 0) for j in columns] for row in rows.values()]
    b = [right[i] for i in rows]
    matrix = np.array(A, dtype=object)
    if (inverse := _invert((matrix % PRIME).astype(np.int64))) is None:
        return None
    if abs(matrix).max() < PRIME:
        matrix = matrix.astype(np.int64)
    residual, x, modulus, digits = np.array(b, dtype=object), np.zeros(len(b), dtype=object), 1, 4
    while True:  # By Cramer's rule and Hadamard's bound, finitely many digits determine x.
        for _ in range(digits):
            digit = inverse @ (residual % PRIME).astype(np.int64) % PRIME
            residual = (residual - matrix @ digit) // PRIME
            x += digit.astype(object) * modulus
            modulus *= PRIME
        digits += digits // 3
        if found := _fractions(x.tolist(), modulus):
            numerators, denominator = found
            if all(sum(map(mul, row, numerators)) == end * denominator for row, end in zip(A, b)):
                return dict(zip(columns, numerators)), denominator


def _invert(matrix: NDArray[np.int64]) -> NDArray[np.int64] | None:
    """Gauss-Jordan modulo the prime. Entries are reduced only when they are about to multiply."""
    size = len(matrix)
    both = np.hstack([matrix, np.eye(size, dtype=np.int64)])
    for j in range(size):
        column = both[:, j] % PRIME
        if not column[i := j + int(column[j:].argmax())]:
            return None
        row = both[i, j:] % PRIME * pow(int(column[i]), -1, PRIME) % PRIME
        both[i], column[i] = both[j], column[j]
        both[:, j:] -= np.outer(column, row)
        both[j, j:] = row
    both %= PRIME
    return both[:, size:]


def _fractions(residues: list[int], modulus: int) -> tuple[list[int], int] | None:
    """Small fractions with these residues, by Euclid's algorithm stopped halfway."""
    limit, denominator = isqrt(modulus // 2), 1
    for residue in residues:
        previous, remainder, before, factor = modulus, residue * denominator % modulus, 0, 1
        while remainder > limit:
            quotient, rest = divmod(previous, remainder)
            previous, remainder = remainder, rest
            before, factor = factor, before - quotient * factor
        if (denominator := denominator * abs(factor)) > limit:
            return None
    half = modulus // 2
    return [(residue * denominator + half) % modulus - half for residue in residues], denominator
