"""Tasks on the ellipsoid method: one update, a separation oracle, and the whole search."""

import dataclasses
import random
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from math import ceil, floor, isqrt

from msgspec.structs import replace

from graders.kinds.arguments import Array, Callback, lp_arguments
from graders.kinds.base import Case, Key, Kind
from graders.kinds.judges.ellipsoid_search import SearchJudge, oracle_of, separate
from graders.kinds.judges.ellipsoid_update import UpdateJudge, UpdateKey, rounded
from graders.kinds.judges.oracle import OracleJudge, OracleKey, broken_rows, farthest
from graders.kinds.long_runs import RATIO, long_run
from graders.kinds.seeds import random_of
from graders.kinds.settings import Sweep, TaskSettings
from problem_bank import Problem
from problem_bank.generators.seeded_random import SeededRandom
from reference import LP, InputError
from reference.ellipsoid.search import step_bound
from reference.ellipsoid.update import ball, ellipsoid, update
from reference.rationals import ONE, ZERO, Vector, dot, vector, whole

LARGEST_ENTRY = 10**6
OUTSIDE_POINTS = 7
"""Per point inside, so that always saying "inside" earns only an eighth."""
NEAR_MISS = Fraction(1, 2**19)
"""A point that is just outside misses by this share of its size, above any safe epsilon."""
SMALL_RADIUS, LARGE_RADIUS = Fraction(1, 256), Fraction(16)
"""For long runs. At r = 1, a stopping rule with a wrong power of r would be right."""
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

    The ellipsoid is all x with `(x - centre)' inverse(matrix) (x - centre) <= 1`. So a ball of
    radius R has the matrix R^2 I. Keep the half where `normal.x <= normal.centre`. The normal need
    not have length 1. The dimension n may be 1.

    Return the new `(centre, matrix)`. The matrix must be symmetric and positive definite. The new
    ellipsoid must contain the half, and have at most exp(-1/(2(n+1))) times the old volume.
    """

    call = "update(centre, matrix, normal)"
    method = "the ellipsoid method's update for a central cut"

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
    return any cut `(normal, limit)`: every point z of the region has `normal.z <= limit`, but
    `normal.x > limit`.
    """

    call = "separate(A, b, x)"
    method = "a search for a row that x breaks"

    def cases(self, problem: Problem) -> Iterator[Case[OracleKey]]:
        if (lp := self.region_of(problem)) is None or (start := farthest(lp, lp.c).x) is None:
            return
        # In an unbounded region, any rounding of a normal would make a cut invalid.
        lp, ranges = bounded(lp, start)
        grid, rng = 1 if self.settings.numbers == "int" else 8, random_of(lp)
        inside, outside = _inside_point(lp, grid), _outside_points(lp, ranges, grid, rng)
        if inside is None or len(outside) < OUTSIDE_POINTS:
            return
        if self.near_misses and grid > 1:
            outside[-2:] = [_just_outside(lp, x) for x in outside[:2]]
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
    """Find a point of a region in `n` dimensions, where n may be 1. Either the region holds a ball
    of radius `r` that lies within `R` of the origin, or it is empty.

    You see the region only through `oracle(x)`. It returns `None` if x is in the region. Otherwise
    it returns a cut `(normal, limit)`: every point z of the region has `normal.z <= limit`, but
    `normal.x > limit`. You may call it N + 1 times, where the step bound N is 2n(n+1) ln(R/r),
    rounded up.

    Return a point of the region, or else `None` or `"empty"`. Those two count only if the cuts that
    you were given leave no room for such a ball. N steps are always enough for this. Deep cuts are
    allowed.
    """

    call = "find_point(oracle, n, R, r)"
    method = "the ellipsoid method"
    most_variables = 5
    most_rows = 12

    def example(self) -> str:
        return (
            "Let the region be 1 <= x <= 3, with `n = 1`, `R = 8` and `r = 1`. `oracle([0])` may "
            "return `([-1], -1)`, and `oracle([4])` may return `([1], 3)`. Then `oracle([2])` "
            "returns `None`, so the result is `[2]`."
        )

    def tiny_problem(self, sweep: Sweep, rng: SeededRandom) -> Problem:
        """Few tiny regions are empty and safe in floats, so such ones are made on purpose."""
        if sweep.kind or "infeasible" not in sweep.only or sweep.rows < 2:
            return super().tiny_problem(sweep, rng)
        problem = super().tiny_problem(replace(sweep, rows=sweep.rows - 1), rng)
        A, b = problem.lp.A, problem.lp.b
        against_all = vector(-sum(column) for column in zip(*A))
        return with_region(problem, region([*A, against_all], [*b, -sum(b, ONE)]))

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
        if self.long_runs and x:
            yield self._long_case(problem, lp.n, random_of(lp))

    def _long_case(self, problem: Problem, n: int, rng: random.Random) -> Case[Vector | None]:
        is_whole = self.settings.numbers == "int"
        r = LARGE_RADIUS if is_whole or n == 2 else SMALL_RADIUS
        run = long_run(n, r, ONE if is_whole else r / 1024, rng)
        lp = region([row.normal for row in run.rows], [row.limit for row in run.rows])
        given = {"n": n, "R": RATIO * r, "r": r}
        oracle = Callback(run.oracle, ("x",), step_bound(n, RATIO * r, r) + 1)
        asked = with_region(problem, lp, "-long")
        return Case(asked, {"oracle": oracle} | given, {"x": run.centre}, run.centre, given)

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
            if self.long_runs and lp.n == 1:
                # Deep cuts can reach the ball itself, where rounding decides a stop by volume.
                slacks = tuple(slack + 1 for slack in slacks)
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


def _just_outside(lp: LP, x: Vector) -> Vector:
    """x, moved along one axis until it only just breaks the first row that it broke."""
    i = broken_rows(lp, x)[0]
    row = lp.A[i]
    j = max(range(lp.n), key=lambda k: abs(row[k]))
    on_row = (*x[:j], x[j] + (lp.b[i] - dot(row, x)) / row[j], *x[j + 1 :])
    step = NEAR_MISS * 2 ** ceil(sum(map(abs, on_row))).bit_length() * (1 if row[j] > 0 else -1)
    return (*x[:j], (ceil(on_row[j] / step) + 1) * step, *x[j + 1 :])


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
