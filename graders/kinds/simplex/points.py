"""Points of an LP's region to ask about. They depend on the LP's data alone."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from itertools import combinations

from graders.course.selection import derive_seed
from problem_bank import Problem
from reference import LP, solve
from reference.algebra.gauss import independent_rows, solve_equations
from reference.geometry.constraints import bounds_as_rows
from reference.geometry.corners import move_to_vertex, tight_rows
from reference.rationals import Vector, dot, plain, vector, whole

OBJECTIVES = 5
LEAST_SLACK, LARGEST_TERM = Fraction(1, 10**4), 10**5


def lot(lp: LP, *label: object) -> int:
    """A number that looks random, and is the same on every run."""
    return derive_seed(*(plain(x) for row in (lp.c, lp.b, *lp.A) for x in row), *label)


def between(start: Vector, end: Vector, share: Fraction) -> Vector:
    return tuple(p + share * (q - p) for p, q in zip(start, end))


class Region:
    """Some vertices and rays of a region. It has none if it is empty or holds a line."""

    def __init__(self, problem: Problem) -> None:
        self.lp = lp = problem.lp
        self.system = bounds_as_rows(lp)
        self.seed = lot(lp)
        answers = []
        if problem.answer.x is not None and self.meet(range(self.system.m)):
            costs = (
                [derive_seed(self.seed, k, j) % 19 - 9 for j in range(lp.n)]
                for k in range(OBJECTIVES)
            )
            answers = [problem.answer, *(solve(lp.replace(c=c)) for c in costs)]
        flat = lp.replace(c=[0] * lp.n)
        points = dict.fromkeys(answer.x for answer in answers if answer.x)
        self.vertices = list(dict.fromkeys(move_to_vertex(flat, x).x for x in points))
        self.rays = list(dict.fromkeys(vector(whole(x.ray)[0]) for x in answers if x.ray))

    def meet(self, rows: Sequence[int]) -> Vector | None:
        """Where the equations and the first of these rows meet, if enough are independent."""
        system = self.system
        rows = sorted(rows, key=lambda i: system.relations[i] != "=")
        rows = [rows[k] for k in independent_rows([system.A[i] for i in rows])]
        if len(rows) < system.n:
            return None
        return solve_equations([system.A[i] for i in rows], [system.b[i] for i in rows], system.n).x

    @cached_property
    def segments(self) -> list[tuple[Vector, Vector]]:
        """Pairs of feasible points. Those that share most tight rows, as on an edge, come first."""
        pairs = list(combinations(self.vertices, 2))
        pairs += [(x, _plus(x, ray, 2)) for x, ray in zip(self.vertices, self.rays)]
        tight = {x: set(tight_rows(self.system, x)) for pair in pairs for x in pair}
        return sorted(pairs, key=lambda pair: -len(tight[pair[0]] & tight[pair[1]]))

    @cached_property
    def middle(self) -> Vector:
        """A point that is loose wherever one of the vertices or rays is."""
        x = tuple(sum(entries, Fraction(0)) / len(entries) for entries in zip(*self.vertices))
        for ray in self.rays:
            x = _plus(x, ray, 1)
        return x

    def can_hand(self, x: Vector, numbers: str) -> bool:
        """Whether the task's numbers can hold x, and tell its tight rows from its loose ones."""
        if numbers != "float":
            return numbers == "fraction" or all(entry.denominator == 1 for entry in x)
        for row, b in zip(self.system.rows, self.system.b):
            terms = sum(abs(entry * x[j]) for j, entry in row.items())
            slack = abs(b - dot(row, x))
            if terms > LARGEST_TERM or 0 < slack < LEAST_SLACK * max(1, terms):
                return False
        return True


def _plus(x: Vector, ray: Vector, times: int) -> Vector:
    return tuple(entry + times * step for entry, step in zip(x, ray))
