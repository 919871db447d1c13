"""Tasks on the ellipsoid method: one update, a separation oracle, and the whole search."""

import dataclasses
import random
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from math import ceil, floor, isqrt

from graders.kinds.arguments import Array, Callback, lp_arguments
from graders.kinds.base import Case, Key, Kind
from graders.kinds.judges.ellipsoid_search import SearchJudge, oracle_of, separate
from graders.kinds.judges.ellipsoid_update import UpdateJudge, UpdateKey, rounded
from graders.kinds.judges.oracle import OracleJudge, OracleKey, broken_rows, farthest
from graders.kinds.seeds import random_of
from graders.kinds.settings import TaskSettings
from problem_bank import Problem
from reference import LP, InputError
from reference.ellipsoid.search import step_bound
from reference.ellipsoid.update import ball, ellipsoid, update
from reference.rationals import ONE, ZERO, Vector, dot, vector, whole

LARGEST_ENTRY = 10**6
OUTSIDE_POINTS = 7
"""Per point inside, so that always saying "inside" earns only an eighth."""
THINNEST = Fraction(1, 10**5)
"""The least width over length. A matrix of floats then still has five right digits."""


class RegionKind(Kind[Key]):
    """A task on a region Ax <= b, which it makes from a problem."""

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


class EllipsoidUpdate(UpdateJudge, RegionKind[UpdateKey]):
    """Do one step of the ellipsoid method.

    The ellipsoid is all x with `(x - centre)' inverse(matrix) (x - centre) <= 1`, so a ball of
    radius R has the matrix R^2 I. Keep its half where `normal.x <= normal.centre`. The normal need
    not have length 1, and the dimension n may be 1.

    Return the new `(centre, matrix)`. Any ellipsoid will do whose matrix is symmetric and positive
    definite, which contains that half, and whose volume is at most exp(-1/(2(n+1))) of the old one.
    """

    call = "update(centre, matrix, normal)"

    def cases(self, problem: Problem) -> Iterator[Case[UpdateKey]]:
        if (lp := self.region_of(problem)) is None:
            return
        n, rng = lp.n, random_of(lp)
        for suffix, skew in (("-ball", 0), ("-skew", 3)):
            normal, centre = rng.choice(lp.A), vector(rng.randint(-9, 9) for _ in range(n))
            matrix = _random_matrix(n, skew, rng)
            new = update(ellipsoid(centre, matrix), normal)
            key = UpdateKey(centre, matrix, normal)
            given = key._asdict()
            arguments = {
                name: Array(value, (n, n) if name == "matrix" else (n,))
                for name, value in given.items()
            }
            expected = {"centre": rounded(new.centre), "matrix": list(map(rounded, new.matrix))}
            half = with_region(problem, region([normal], [dot(normal, centre)]), suffix)
            yield Case(half, arguments | {"n": n}, expected, key, given)


class SeparationOracle(OracleJudge, RegionKind[OracleKey]):
    """Write a separation oracle for the bounded region Ax <= b, with x free.

    If the point `x` is in the region, or on its boundary, return `None` or `"inside"`. Otherwise
    return a cut `(normal, limit)`: every point z of the region has `normal.z <= limit`, but
    `normal.x > limit`. Any such cut will do, at any positive scale.
    """

    call = "separate(A, b, x)"

    def cases(self, problem: Problem) -> Iterator[Case[OracleKey]]:
        if (lp := self.region_of(problem)) is None or (start := farthest(lp, lp.c).x) is None:
            return
        # In an unbounded region, any rounding of a normal would make a cut invalid.
        lp, ranges = bounded(lp, start)
        grid, rng = 1 if self.settings.numbers == "int" else 8, random_of(lp)
        inside, outside = _inside_point(lp, grid), _outside_points(lp, ranges, grid, rng)
        if inside is None or len(outside) < OUTSIDE_POINTS:
            return
        points = [inside, *outside]
        rng.shuffle(points)
        reach = vector(max(-low, high, 1) for low, high in ranges)
        for k, x in enumerate(points, 1):
            rows = broken_rows(lp, x)
            expected = {"cut": (lp.A[rows[0]], lp.b[rows[0]]) if rows else "inside"}
            arguments = lp_arguments(lp) | {"x": Array(x, (lp.n,))}
            asked = with_region(problem, lp, f"-point{k}")
            yield Case(asked, arguments, expected, OracleKey(x, reach), {"x": x})


class EllipsoidSearch(SearchJudge, RegionKind[Vector | None]):
    """Find a point of a region in `n` dimensions, where n may be 1, by the ellipsoid method.

    You see the region only through `oracle(x)`. It returns `None` if x is in the region, and
    otherwise a cut `(normal, limit)`: every point z of the region has `normal.z <= limit`, but
    `normal.x > limit`. Either the region holds a ball of radius `r` that lies within `R` of the
    origin, or it is empty.

    Return a point of the region, or `None` or `"empty"`. You may call the oracle N + 1 times, where
    N is 2(n+1) ln(V/v) = 2n(n+1) ln(R/r), rounded up. "Empty" counts only if the cuts that you were
    given leave no room for such a ball.
    """

    call = "find_point(oracle, n, R, r)"
    most_variables = 5
    most_rows = 12

    def cases(self, problem: Problem) -> Iterator[Case[Vector | None]]:
        if (lp := self.region_of(problem)) is None or (placed := self._placed(lp)) is None:
            return
        lp, x = placed
        bound = step_bound(lp.n, self.R, self.r)
        if not _float_safe(lp, self.R, bound):
            return
        given = {"n": lp.n, "R": self.R, "r": self.r}
        oracle = Callback(partial(separate, lp), ("x",), bound + 1)
        arguments = {"oracle": oracle} | given
        yield Case(with_region(problem, lp), arguments, {"x": x or "empty"}, x, given)

    def _placed(self, lp: LP) -> tuple[LP, Vector | None] | None:
        """The region, shrunk until the ball just fits and moved far out, and the ball's centre."""
        rng, far = random_of(lp), int(self.R / self.r - 2) // (isqrt(lp.n - 1) + 1)
        target = vector(rng.choice((-1, 1)) * rng.randint(far // 4, far) for _ in range(lp.n))
        slacks, start = lp.b, farthest(lp, lp.c).x
        if start is not None:
            lp = bounded(lp, start)[0]
            centre, width = inner_cube(lp)
            if not width:
                return None
            slacks = vector(ceil((b - dot(row, centre)) / width) for row, b in zip(lp.A, lp.b))
        b = [self.r * (slack + dot(row, target)) for row, slack in zip(lp.A, slacks)]
        if min(b) >= 0:
            return None  # The origin would be an answer.
        return region(lp.A, b), None if start is None else tuple(self.r * x for x in target)


def region(A: Sequence[Vector], b: Sequence[Fraction]) -> LP:
    return LP(sense="max", c=[0] * len(A[0]), A=A, relations="<=", b=b, bounds="free")


def with_region(problem: Problem, lp: LP, suffix: str = "") -> Problem:
    """The problem with another LP. Its notes and tags are dropped, as they may not fit."""
    return dataclasses.replace(
        problem, id=problem.id + suffix, lp=lp, expected=None, notes="", tags=()
    )


def bounded(lp: LP, inside: Vector) -> tuple[LP, list[tuple[int, int]]]:
    """The region, closed by a row wherever it is unbounded, and the range of each variable."""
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


def _random_matrix(n: int, skew: int, rng: random.Random) -> list[Vector]:
    """BB' plus a multiple of I: never so thin that rounding an answer would matter."""
    B = [vector(rng.randint(-skew, skew) for _ in range(n)) for _ in range(n)]
    square = rng.randint(2, 5) ** 2
    return [tuple(dot(B[i], B[j]) + (square if i == j else 0) for j in range(n)) for i in range(n)]


def _inside_point(lp: LP, grid: int) -> Vector | None:
    """A point of the grid, on which floats are exact. On the boundary, if possible."""
    x = tuple(Fraction(round(entry * grid), grid) for entry in inner_cube(lp)[0])
    if broken_rows(lp, x):
        return None
    for row, b in zip(lp.rows, lp.b):
        for j, entry in row.items():
            moved = (*x[:j], x[j] + (b - dot(row, x)) / entry, *x[j + 1 :])
            if grid % moved[j].denominator == 0 and not broken_rows(lp, moved):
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
        if (rows := broken_rows(lp, x)) and x not in alike.setdefault(rows, []):
            alike[rows].append(x)
    ranked = [(k, len(rows), x) for rows, points in alike.items() for k, x in enumerate(points)]
    return [x for *_, x in sorted(ranked)[:OUTSIDE_POINTS]]


def _float_safe(lp: LP, R: Fraction, bound: int) -> bool:
    """Whether no ellipsoid of the textbook run gets too thin, as between parallel cuts."""
    E, oracle = ball([ZERO] * lp.n, R), oracle_of(lp)
    for _ in range(bound):
        if (cut := oracle(E.centre)) is None:
            break
        length = Fraction(max(abs(entry) for row in E.B for entry in row), 1 << E.bits)
        if E.thinner_than(THINNEST * length, whole(cut.normal)[0]):
            return False
        E = update(E, cut.normal)
    return True
