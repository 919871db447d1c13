"""The `oracle` task: say that a point is in a region, or give a cut between the two."""

import random
from collections.abc import Iterator
from fractions import Fraction
from typing import ClassVar, NamedTuple

from graders.kinds.base import Array, Case, Finding, lp_arguments
from graders.kinds.ellipsoid.regions import (
    RegionKind,
    bounded,
    chance,
    farthest,
    inner_cube,
    posed,
    says,
)
from problem_bank import Problem
from problem_bank.returned import Malformed, Returned, display
from reference import LP
from reference.conditions import row_words
from reference.rationals import Vector, dot, show, show_apart, show_sum, show_vector, vector

INSIDE = ("inside", "in", "feasible", "yes", "true")
OUTSIDE_POINTS = 7
"""For each point inside, so that always saying "inside" earns an eighth."""
MOST_BITS = 4000


class Question(NamedTuple):
    x: Vector
    reach: Vector
    """How large each variable gets in the region."""


class Oracle(RegionKind):
    """Write a separation oracle for the bounded region Ax <= b, with x free.

    If the point `x` is in the region, or on its boundary, return `None` or `"inside"`. Otherwise
    return a cut `(normal, limit)`: every point z of the region has `normal.z <= limit`, but
    `normal.x > limit`. Any such cut will do, at any positive scale.
    """

    call = "separate(A, b, x)"
    credit: ClassVar = {"cut": 100}
    fields = ("cut", "status", "normal", "limit")
    returns = ("cut",)

    def cases(self, problem: Problem) -> Iterator[Case]:
        if (lp := self.region_of(problem)) is None or (start := farthest(lp, lp.c).x) is None:
            return
        # In an endless region, the least rounding of a normal would make a cut invalid.
        lp, ranges = bounded(lp, start)
        grid, rng = 1 if self.settings.numbers == "int" else 8, chance(lp)
        inside, outside = _inside_point(lp, grid), _outside_points(lp, ranges, grid, rng)
        if inside is None or len(outside) < OUTSIDE_POINTS:
            return
        points = [inside, *outside]
        rng.shuffle(points)
        reach = vector(max(-low, high, 1) for low, high in ranges)
        for k, x in enumerate(points, 1):
            rows = _broken(lp, x)
            expected = {"cut": (lp.A[rows[0]], lp.b[rows[0]]) if rows else "inside"}
            arguments = lp_arguments(lp) | {"x": Array(x, (lp.n,))}
            asked = posed(problem, lp, f"-point{k}")
            yield Case(asked, arguments, expected, Question(x, reach), {"x": x})

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        lp, x = case.problem.lp, case.key.x
        if not says(answer, "cut", INSIDE):
            flaw = self._false_cut(lp, case.key, *_read_cut(answer, lp.n))
        elif rows := _broken(lp, x):
            broken = row_words(lp, rows[0], lp.b[rows[0]], "x", x, dot(lp.A[rows[0]], x))
            flaw = f"You say that x is inside, but it is not: {broken}. Test every row."
        else:
            flaw = ""
        return {"cut": Finding(not flaw, flaw)}

    def _false_cut(self, lp: LP, question: Question, normal: Vector, limit: Fraction) -> str:
        x = question.x
        if not _broken(lp, x):
            return (
                f"You give a cut, but x = {show_vector(x)} is inside: it meets every row. "
                "A row that holds with equality is not broken."
            )
        if not any(normal):
            return "The normal of your cut is zero, so it separates nothing. Use a broken row."
        cut = f"{show_sum(zip(normal, lp.variables))} <= {show(limit)}"
        if (at_x := dot(normal, x)) <= limit:
            return (
                f"Your cut {cut} is not violated by the point: x = {show_vector(x)} gives "
                f"{show_apart(at_x, limit)[0]}. Look at which row you pick, and at its sign."
            )
        size = max(map(abs, normal))
        z = farthest(lp, [entry / size for entry in normal]).x or ()
        room = self.tolerance * dot(tuple(map(abs, normal)), question.reach)
        if (top := dot(normal, z)) > limit + room or top >= at_x:
            return (
                f"Your cut {cut} is not valid for the whole region: {show_vector(z)} is in the "
                f"region, but gives {show_apart(top, limit)[0]}. Look at the limit and the signs."
            )
        return ""


def _read_cut(answer: Returned, n: int) -> tuple[Vector, Fraction]:
    if answer.has("cut"):
        pair = answer.get("cut")
        if not (isinstance(pair, list) and len(pair) == 2):
            raise Malformed(f'You returned {display(pair)}. Return (normal, limit) or "inside".')
        answer = Returned(dict(zip(("normal", "limit"), pair)))
    normal, limit = answer.vector("normal", n), answer.number("limit")
    if any(max(abs(x.numerator), x.denominator).bit_length() > MOST_BITS for x in (*normal, limit)):
        raise Malformed(f"A number in your cut has over {MOST_BITS} bits. Use shorter ones.")
    return normal, limit


def _broken(lp: LP, x: Vector) -> tuple[int, ...]:
    return tuple(i for i, (row, b) in enumerate(zip(lp.rows, lp.b)) if dot(row, x) > b)


def _inside_point(lp: LP, grid: int) -> Vector | None:
    """A point of the grid, on which floats are exact. It is on the boundary if one is in line."""
    x = tuple(Fraction(round(entry * grid), grid) for entry in inner_cube(lp)[0])
    if _broken(lp, x):
        return None
    for row, b in zip(lp.rows, lp.b):
        for j, entry in row.items():
            moved = (*x[:j], x[j] + (b - dot(row, x)) / entry, *x[j + 1 :])
            if grid % moved[j].denominator == 0 and not _broken(lp, moved):
                return moved
    return x


def _outside_points(
    lp: LP, ranges: list[tuple[int, int]], grid: int, rng: random.Random
) -> list[Vector]:
    """Points that break few rows, and different ones, so that no row can go untested."""
    spans = [(low, high, 1 + (high - low) // 4) for low, high in ranges]
    alike: dict[tuple[int, ...], list[Vector]] = {}
    for _ in range(80):
        x = tuple(
            Fraction(rng.randint((low - margin) * grid, (high + margin) * grid), grid)
            for low, high, margin in spans
        )
        if (rows := _broken(lp, x)) and x not in alike.setdefault(rows, []):
            alike[rows].append(x)
    ranked = [(k, len(rows), x) for rows, points in alike.items() for k, x in enumerate(points)]
    return [x for *_, x in sorted(ranked)[:OUTSIDE_POINTS]]
