"""The regions Ax <= b that these tasks make of a problem, and what their answers share."""

import dataclasses
import random
from collections.abc import Collection, Iterable, Sequence
from fractions import Fraction
from math import ceil, floor

from graders.course.selection import derive_seed
from graders.course.settings import TaskSettings
from graders.kinds.base import Kind
from problem_bank import Problem
from problem_bank.returned import Member, Returned
from reference import LP, Answer, solve
from reference.errors import InputError
from reference.rationals import ONE, ZERO, Vector, exact, vector, whole

LARGEST_ENTRY = 10**6


class RegionKind(Kind):
    default_form = "inequality"
    most_variables = 8
    most_rows = 40

    def __init__(self, settings: TaskSettings) -> None:
        super().__init__(settings)
        if self.form != "inequality":
            raise InputError(f'this kind works on Ax <= b only. Remove "form: {self.form}".')

    def region_of(self, problem: Problem) -> LP | None:
        """The problem's rows and bounds in whole numbers, which floats hold exactly."""
        lp = self.handed(problem).lp
        rows = [whole([*row, b])[0] for row, b in zip(lp.A, lp.b) if any(row) or b < 0]
        if not (0 < len(rows) <= self.most_rows and lp.n <= self.most_variables):
            return None
        if any(not any(row[:-1]) or max(map(abs, row)) > LARGEST_ENTRY for row in rows):
            return None
        return region([vector(row[:-1]) for row in rows], vector(row[-1] for row in rows))


def region(A: Sequence[Vector], b: Sequence[Fraction]) -> LP:
    return LP(sense="max", c=[0] * len(A[0]), A=A, relations="<=", b=b, bounds="free")


def posed(problem: Problem, lp: LP, suffix: str = "") -> Problem:
    """The problem with another LP, of which its notes and tags may not be true."""
    return dataclasses.replace(
        problem, id=problem.id + suffix, lp=lp, expected=None, notes="", tags=()
    )


def chance(lp: LP) -> random.Random:
    return random.Random(derive_seed(lp.to_data()))


def farthest(lp: LP, direction: Sequence[Fraction]) -> Answer:
    return solve(lp.replace(c=direction), "simplex")


def bounded(lp: LP, inside: Vector) -> tuple[LP, list[tuple[int, int]]]:
    """The region, closed by a row wherever it is endless, and the range of each variable."""
    ranges = []
    for j in range(lp.n):
        ends = []
        for sign in (-1, 1):
            axis = tuple(sign * ONE if k == j else ZERO for k in range(lp.n))
            if (end := farthest(lp, axis).value) is None:
                end = Fraction(floor(sign * inside[j]) + 10)
                lp = region([*lp.A, axis], [*lp.b, end])
            ends.append(sign * ceil(end))
        ranges.append((ends[0], ends[1]))
    return lp, ranges


def inner_cube(lp: LP) -> tuple[Vector, Fraction]:
    """The centre and half-width of the largest cube in a bounded region that is not empty."""
    lifted = region([(*row, sum(map(abs, row), ZERO)) for row in lp.A], lp.b)
    best = farthest(lifted, [ZERO] * lp.n + [ONE]).x
    assert best is not None
    return best[:-1], best[-1]


def rounded(entries: Iterable[Fraction | float]) -> Vector:
    """Irrational numbers, short enough to show."""
    return tuple(exact(round(float(entry), 9)) for entry in entries)


def says(answer: Returned, field: str, words: Collection[str]) -> bool:
    """Whether the answer is None or one of the words, bare or as its status."""
    for given in (answer.fields.get("status"), answer.fields.get(field)):
        if isinstance(given, list) and len(given) == 2 and given[1] is None:
            given = given[0]
            if given is None:
                return True
        word = given.name if isinstance(given, Member) else given
        if isinstance(word, str | bool) and str(word).strip().lower() in words:
            return True
    nothing = all(value is None for value in answer.fields.values())
    return nothing and (bool(answer.fields) or answer.shape == "None")
