"""The loop of both methods: iterate until an iterate rounds to an exact answer.

In the limit, exactly one of each variable and its slack is zero. An iterate close to it shows
which. Setting those to zero leaves equations, and Gaussian elimination solves them exactly.
"""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import gcd

from reference.algebra.gauss import null_space
from reference.answer import Answer
from reference.geometry.corners import vertex_steps
from reference.interior.embedding import Embedding, Iterate
from reference.interior.precision import AdaptivePrecision, precision
from reference.lp import LP
from reference.rationals import Vector, dense, dot, whole
from reference.steps import Run, Stage

FIRST_DIGITS = 32

CLEAR_RATIO = 30
"""Elimination is costly, so it waits until each variable and its slack are this far apart."""


@dataclass(frozen=True)
class Rounding:
    """A guess at which rows are tight and which variables are 0 in the limit, and its result.

    `solution` is an exact (y, x, tau), or None if the guess gave none. `finite` is the guess that
    tau stays positive, which means that there is an optimum.
    """

    tight_rows: tuple[str, ...]
    zero_variables: tuple[str, ...]
    finite: bool
    solution: Vector | None


@dataclass(frozen=True)
class InteriorMethod:
    """A method is its embedding, its step to the next iterate, and its record of an iterate."""

    embed: type[Embedding]
    step: Callable[[Embedding, Iterate], Iterate | None]
    record: Callable[[int, Embedding, Iterate, int], object]
    digits: int
    detail: bool

    def solve(self, lp: LP) -> Run[Answer]:
        """Read the outcome from an exact solution of the LP's embedding."""
        embedding = self.embed(lp)
        canonical, back = embedding.canonical, embedding.conversion.back
        yield Stage("Embed the canonical form together with its dual", canonical)
        z = yield from self.search(embedding)
        y, x, tau = z[: canonical.m], z[canonical.m : -1], z[-1]
        if tau:
            optimum = back(Answer("optimal", x=_divided(x, tau), y=_divided(y, tau)))
            assert optimum.x is not None
            corner = yield from vertex_steps(lp, optimum.x)
            return Answer("optimal", x=corner.x, y=optimum.y, value=lp.objective(corner.x))
        if dot(canonical.b, y) < 0:
            return back(Answer("infeasible", y=_lowest_terms(y)))
        yield Stage("x is an improving ray. Drop the objective, and look for a feasible point")
        start = yield from self.solve(lp.replace(c=[0] * lp.n))
        if start.status == "infeasible":
            return start
        return Answer("unbounded", x=start.x, ray=_lowest_terms(embedding.conversion.ray_back(x)))

    def search(self, embedding: Embedding) -> Run[Vector]:
        """Start at all ones, and take steps until an iterate rounds to an exact solution."""
        arithmetic, rounder = AdaptivePrecision(self.digits), Rounder(embedding)
        point, number = embedding.point([Decimal(1)] * embedding.size), 0
        while True:
            if self.detail:
                yield self.record(number, embedding, point, arithmetic.digits)
            if solution := (yield from rounder.round(point)):
                return solution
            point = yield from arithmetic.attempt(self.step, embedding, point)
            number += 1


class Rounder:
    """Rounds the iterates of one run, and eliminates only once for each guess."""

    def __init__(self, embedding: Embedding) -> None:
        self.embedding = embedding
        self.bases: dict[tuple[int, ...], list[Vector]] = {}

    def round(self, point: Iterate) -> Run[Vector | None]:
        """An exact z >= 0 with Mz >= 0 that decides the LP, or None if none is near the point."""
        M, lp = self.embedding.M, self.embedding.canonical
        pairs = list(zip(point.z, point.s))[: len(M)]
        with precision():
            if any(max(pair) < CLEAR_RATIO * min(pair) for pair in pairs):
                return None
        positive = tuple(i for i, (z, s) in enumerate(pairs) if z > s)
        if is_new := positive not in self.bases:
            tight = [[M[i][j] for j in positive] for i in positive]
            self.bases[positive] = null_space(tight, len(positive))
        solution = self._solution_near(point, positive)
        if is_new or solution:
            rows = tuple(name for i, name in enumerate(lp.row_names) if i in positive)
            zeros = tuple(name for j, name in enumerate(lp.variables, lp.m) if j not in positive)
            yield Rounding(rows, zeros, len(M) - 1 in positive, solution)
        return solution

    def _solution_near(self, point: Iterate, positive: tuple[int, ...]) -> Vector | None:
        """Solve exactly. Free variables keep their current values, rounded as far as possible."""
        if not (basis := self.bases[positive]):
            return None
        # In echelon form, the last entry of a basis vector that is not 0 is its free variable.
        free = [max(j for j, entry in zip(positive, vector) if entry) for vector in basis]
        for context in (precision(1), precision(3), precision(12), precision()):
            with context:
                near = self.embedding.unscaled([+entry for entry in point.z])
            weights = [near[j] for j in free]
            z = dense(positive, (dot(column, weights) for column in zip(*basis)), len(near))
            if _settles(self.embedding.M, z):
                return _lowest_terms(z)
        return None


def _settles(M: list[Vector], z: Vector) -> bool:
    """Whether z solves the system with tau > 0, or with c.x > b.y."""
    return min(z) >= 0 and all(dot(row, z) >= 0 for row in M) and z[-1] + dot(M[-1], z) > 0


def _divided(entries: Vector, divisor: Fraction) -> Vector:
    return tuple(entry / divisor for entry in entries)


def _lowest_terms(direction: Vector) -> Vector:
    integers, _ = whole(direction)
    common = gcd(*integers)
    return tuple(Fraction(entry, common) for entry in integers)
