"""The `ellipsoid-update` task: a smaller ellipsoid around half of a given one."""

import random
from collections.abc import Iterator
from itertools import combinations
from math import exp
from typing import ClassVar

import numpy as np

from graders.kinds.base import Array, Case, Finding
from graders.kinds.ellipsoid.containment import worst_point
from graders.kinds.ellipsoid.regions import RegionKind, chance, posed, region, rounded
from problem_bank import Problem
from problem_bank.returned import Malformed, Returned
from reference.ellipsoid.update import ellipsoid, update
from reference.rationals import Vector, dot, show, show_vector, vector

LEAST_ROOM = 1e-7
"""The update takes a square root, so no task can demand it exactly."""
LARGEST = 10**30


class EllipsoidUpdate(RegionKind):
    """Do one step of the ellipsoid method.

    The ellipsoid is all x with `(x - centre)' inverse(matrix) (x - centre) <= 1`, so a ball of
    radius R has the matrix R^2 I. Keep its half where `normal.x <= normal.centre`. The normal need
    not have length 1, and the dimension n may be 1.

    Return the new `(centre, matrix)`. Any ellipsoid will do whose matrix is symmetric and positive
    definite, which contains that half, and whose volume is at most exp(-1/(2(n+1))) of the old one.
    """

    call = "update(centre, matrix, normal)"
    credit: ClassVar = {"ellipsoid": 100}
    fields = ("centre", "center", "matrix")
    returns = ("centre", "matrix")

    def cases(self, problem: Problem) -> Iterator[Case]:
        if (lp := self.region_of(problem)) is None:
            return
        n, rng = lp.n, chance(lp)
        for suffix, skew in (("-ball", 0), ("-skew", 3)):
            normal, centre = rng.choice(lp.A), vector(rng.randint(-9, 9) for _ in range(n))
            matrix = _random_matrix(n, skew, rng)
            new = update(ellipsoid(centre, matrix), normal)
            given = {"centre": centre, "matrix": matrix, "normal": normal}
            arguments = {
                name: Array(value, (n, n) if name == "matrix" else (n,))
                for name, value in given.items()
            }
            expected = {"centre": rounded(new.centre), "matrix": list(map(rounded, new.matrix))}
            half = posed(problem, region([normal], [dot(normal, centre)]), suffix)
            yield Case(half, arguments | {"n": n}, expected, given, given)

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        n = case.problem.lp.n
        centre = answer.vector("center" if answer.has("center") else "centre", n)
        matrix = [answer.vector("matrix", 1)] if n == 1 else answer.matrix("matrix", n)
        if len(matrix) != n:
            raise Malformed(f"matrix has {len(matrix)} rows, but needs {n}: one per variable.")
        if any(abs(entry) > LARGEST for row in (centre, *matrix) for entry in row):
            raise Malformed("Your ellipsoid has a number over 1e30. Look for a division by 0.")
        room = max(float(self.tolerance), LEAST_ROOM)
        flaw = _asymmetry(matrix, room) or _misfit(case.key, centre, matrix, room)
        return {"ellipsoid": Finding(not flaw, flaw)}


def _random_matrix(n: int, skew: int, rng: random.Random) -> list[Vector]:
    """BB' plus a multiple of I: never so thin that rounding an answer would matter."""
    B = [vector(rng.randint(-skew, skew) for _ in range(n)) for _ in range(n)]
    square = rng.randint(2, 5) ** 2
    return [tuple(dot(B[i], B[j]) + square * (i == j) for j in range(n)) for i in range(n)]


def _asymmetry(matrix: list[Vector], room: float) -> str:
    size = max(abs(entry) for row in matrix for entry in row)
    for i, j in combinations(range(len(matrix)), 2):
        if abs(matrix[i][j] - matrix[j][i]) > room * size:
            return (
                f"The matrix is not symmetric: row {i + 1}, column {j + 1} is "
                f"{show(matrix[i][j])}, but row {j + 1}, column {i + 1} is {show(matrix[j][i])}. "
                "Look at the outer product."
            )
    return ""


def _misfit(old: dict[str, Vector], centre: Vector, matrix: list[Vector], room: float) -> str:
    """Judged in the coordinates in which the old ellipsoid is the unit ball."""
    a, A, normal = (np.array(old[name], dtype=float) for name in ("centre", "matrix", "normal"))
    B, new = np.linalg.cholesky(A), np.array(matrix, dtype=float)
    back, new = np.linalg.inv(B), (new + new.T) / 2
    squares, axes = np.linalg.eigh(back @ new @ back.T)
    if squares[0] < 1 / LARGEST:
        return (
            "The matrix is not positive definite: its least eigenvalue is "
            f"{np.linalg.eigvalsh(new)[0]:.6g}. Look at the term that you subtract."
        )
    d = back @ (np.array(centre, dtype=float) - a)
    u, level = worst_point(axes / squares @ axes.T, d, B.T @ normal)
    if not level <= 1 + room:
        wrong_way = normal @ B @ d > 0
        hint = "which way the centre moves" if wrong_way else "the step and the matrix's factors"
        return (
            f"Your ellipsoid does not contain the half: x = {show_vector(rounded(a + B @ u))} is "
            f"in the half, but (x - centre)' inverse(matrix) (x - centre) = {level:.9g} > 1. "
            f"Look at {hint}."
        )
    ratio, bound = float(np.sqrt(squares).prod()), exp(-1 / (2 * (len(a) + 1)))
    if ratio > bound * (1 + LEAST_ROOM):
        return (
            f"The volume does not shrink enough: it is {ratio:.7g} of the old one, but needs to be "
            f"at most exp(-1/(2(n+1))) = {bound:.7g}. Look at the matrix's factors."
        )
    return ""
