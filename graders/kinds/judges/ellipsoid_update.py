"""Judging one ellipsoid update: it must contain the half, and be small enough."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import combinations
from math import exp, sqrt
from typing import ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray

from graders.kinds.base import Case, Finding, Judge
from problem_bank.returned import Malformed, Returned
from reference.rationals import Vector, exact, show, show_vector

LEAST_TOLERANCE = 1e-7
"""The update takes a square root, so no task can demand it exactly."""
LARGEST = 10**30
Floats = NDArray[np.float64]


class UpdateKey(NamedTuple):
    """The old ellipsoid, and the cut."""

    centre: Vector
    matrix: list[Vector]
    normal: Vector


class UpdateJudge(Judge[UpdateKey]):
    credit: ClassVar = {"ellipsoid": 100}
    fields = ("centre", "center", "matrix")
    returns = ("centre", "matrix")
    default_form = "inequality"

    def judge(self, case: Case[UpdateKey], answer: Returned) -> dict[str, Finding]:
        n = case.problem.lp.n
        centre = answer.vector("center" if answer.has("center") else "centre", n)
        matrix = [answer.vector("matrix", 1)] if n == 1 else answer.matrix("matrix", n)
        if len(matrix) != n:
            raise Malformed(f"matrix has {len(matrix)} rows, but needs {n}: one per variable.")
        if any(abs(entry) > LARGEST for row in (centre, *matrix) for entry in row):
            raise Malformed("Your ellipsoid has a number over 1e30. Look for a division by 0.")
        tolerance = max(float(self.tolerance), LEAST_TOLERANCE)
        flaw = _asymmetry(matrix, tolerance) or _shape_flaw(case.key, centre, matrix, tolerance)
        return {"ellipsoid": Finding(not flaw, flaw)}


def rounded(entries: Iterable[Fraction | float]) -> Vector:
    """Irrational numbers, short enough to show."""
    return tuple(exact(round(float(entry), 9)) for entry in entries)


def _asymmetry(matrix: list[Vector], tolerance: float) -> str:
    size = max(abs(entry) for row in matrix for entry in row)
    for i, j in combinations(range(len(matrix)), 2):
        if abs(matrix[i][j] - matrix[j][i]) > tolerance * size:
            return (
                f"The matrix is not symmetric: row {i + 1}, column {j + 1} is "
                f"{show(matrix[i][j])}, but row {j + 1}, column {i + 1} is {show(matrix[j][i])}. "
                "Look at the outer product."
            )
    return ""


def _shape_flaw(old: UpdateKey, centre: Vector, matrix: list[Vector], tolerance: float) -> str:
    """Judged in the coordinates in which the old ellipsoid is the unit ball."""
    a, A, normal = (np.array(part, dtype=float) for part in old)
    B, new = np.linalg.cholesky(A), np.array(matrix, dtype=float)
    inverse, new = np.linalg.inv(B), (new + new.T) / 2
    squares, axes = np.linalg.eigh(inverse @ new @ inverse.T)
    if squares[0] < 1 / LARGEST:
        return (
            "The matrix is not positive definite: its least eigenvalue is "
            f"{np.linalg.eigvalsh(new)[0]:.6g}. Look at the term that you subtract."
        )
    d = inverse @ (np.array(centre, dtype=float) - a)
    u, level = worst_point(axes / squares @ axes.T, d, B.T @ normal)
    if not level <= 1 + tolerance:
        wrong_way = normal @ B @ d > 0
        hint = "which way the centre moves" if wrong_way else "the step and the matrix's factors"
        return (
            f"Your ellipsoid does not contain the half: x = {show_vector(rounded(a + B @ u))} is "
            f"in the half, but (x - centre)' inverse(matrix) (x - centre) = {level:.9g} > 1. "
            f"Look at {hint}."
        )
    ratio, bound = float(np.sqrt(squares).prod()), exp(-1 / (2 * (len(a) + 1)))
    if ratio > bound * (1 + LEAST_TOLERANCE):
        return (
            f"The volume does not shrink enough: it is {ratio:.7g} of the old one, but needs to be "
            f"at most exp(-1/(2(n+1))) = {bound:.7g}. Look at the matrix's factors."
        )
    return ""


def worst_point(M: Floats, d: Floats, normal: Floats) -> tuple[Floats, float]:
    """Where (u - d)'M(u - d) is largest, over |u| <= 1 and normal.u <= 0, and its value there.

    The function is convex, so that is a local maximum either of the sphere or of its equator.
    """
    candidates = [u for u in _local_maxima(M, M @ d) if normal @ u <= 0]
    candidates.append(np.zeros(len(d)))
    if len(d) > 1:
        equator = np.linalg.svd(normal[None, :])[2][1:]
        candidates += [u @ equator for u in _local_maxima(equator @ M @ equator.T, equator @ M @ d)]
    levels = [float((u - d) @ M @ (u - d)) for u in candidates]
    return candidates[levels.index(max(levels))], max(levels)


def _local_maxima(M: Floats, g: Floats) -> Iterator[Floats]:
    """Unit vectors that include the local maxima of u'Mu - 2g.u on the sphere.

    There are at most two (Martinez, 1994). Each has (M - t)u = g, for the multiplier t that is
    nearest to the top eigenvalue on one side of it.
    """
    values, axes = np.linalg.eigh(M)
    gaps, linear = (values[-1] - values).tolist(), (axes.T @ g).tolist()
    # A change far below any tolerance breaks the ties of a symmetric ellipsoid.
    tiny = 1e-12 * float(values[-1])
    linear[-1] = linear[-1] if abs(linear[-1]) > tiny else tiny
    far = 2 * sum(map(abs, linear))
    for side in (1, -1):
        low, high = abs(linear[-1]) / 2, far if side > 0 else 0.999999 * min([far, *gaps[:-1]])
        if low >= high:
            continue
        for _ in range(60):
            middle = sqrt(low * high)
            terms = [(p, gap + side * middle) for p, gap in zip(linear, gaps)]
            too_long = sum((p / q) ** 2 for p, q in terms) > 1
            shrinking = side * sum((p / q) ** 2 / q for p, q in terms) > 0
            low, high = (middle, high) if too_long and shrinking else (low, middle)
        u = axes @ np.array([-p / (gap + side * low) for p, gap in zip(linear, gaps)])
        yield u / np.linalg.norm(u)
