"""The `ellipsoid` task: find a point of a region that only an oracle can see."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import lru_cache, partial
from itertools import combinations
from math import ceil, isqrt
from typing import Annotated, ClassVar

import numpy as np
from msgspec import Meta

from graders.course.settings import TaskSettings
from graders.kinds.base import Array, Callback, Case, Finding, all_hold
from graders.kinds.ellipsoid.regions import (
    RegionKind,
    bounded,
    chance,
    farthest,
    inner_cube,
    posed,
    region,
    rounded,
    says,
)
from problem_bank import Problem
from problem_bank.documents.words import counted
from problem_bank.returned import Call, Returned
from reference import LP, Answer
from reference.ellipsoid.oracles import row_oracle
from reference.ellipsoid.search import step_bound
from reference.ellipsoid.update import ball, update
from reference.errors import InputError
from reference.rationals import ZERO, Vector, dot, show, show_vector, vector, whole
from reference.tolerance import Checker

EMPTY = ("empty", "infeasible", "no", "false")
THINNEST = Fraction(1, 10**5)
"""Width over length. Its square leaves five digits of a matrix that is kept in doubles."""
_oracle_of = lru_cache(maxsize=64)(row_oracle)


class EllipsoidSearch(RegionKind):
    """Find a point of a region in `n` dimensions, where n may be 1, by the ellipsoid method.

    You see the region only through `oracle(x)`. It returns `None` if x is in the region, and
    otherwise a cut `(normal, limit)`: every point z of the region has `normal.z <= limit`, but
    `normal.x > limit`. Either the region holds a ball of radius `r` that lies within `R` of the
    origin, or it is empty.

    Return a point of the region, or `None` or `"empty"`. You may call the oracle N + 1 times, where
    N is 2(n+1) ln(V/v) = 2n(n+1) ln(R/r), rounded up. "Empty" counts only if the cuts that you were
    given leave no room for such a ball.
    """

    class Settings(TaskSettings, frozen=True):
        outer_radius: Annotated[Fraction, Meta(description="R.")] = Fraction(1000)
        inner_radius: Annotated[Fraction, Meta(description="r.")] = Fraction(1)

    call = "find_point(oracle, n, R, r)"
    credit: ClassVar = {"point": 100}
    fields = ("x", "status")
    returns = ("x",)
    most_variables = 5
    most_rows = 12

    def __init__(self, settings: Settings) -> None:
        super().__init__(settings)
        self.R, self.r = R, r = settings.outer_radius, settings.inner_radius
        if not (Fraction(1, 10**9) <= r <= 10**9 and 20 * r <= R <= 10**6 * r):
            raise InputError(
                f"the radii are {show(R)} and {show(r)}. Give an inner_radius from 1e-9 to 1e9, "
                "and an outer_radius that is from 20 to a million times as large."
            )

    def cases(self, problem: Problem) -> Iterator[Case]:
        if (lp := self.region_of(problem)) is None or (placed := self._placed(lp)) is None:
            return
        lp, x = placed
        bound = step_bound(lp.n, self.R, self.r)
        if not _fair(lp, self.R, bound):
            return
        given = {"n": lp.n, "R": self.R, "r": self.r}
        oracle = Callback(partial(_separate, lp), ("x",), bound + 1)
        yield Case(posed(problem, lp), {"oracle": oracle} | given, {"x": x or "empty"}, x, given)

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        if says(answer, "x", EMPTY):
            return {"point": self._judge_empty(case, answer.calls)}
        lp = case.problem.lp
        x = answer.vector("x", lp.n)
        claim = "x is not in the region" + ("" if case.key else ", which is empty")
        key = Answer("optimal", x=case.key or (ZERO,) * lp.n)
        tolerance = min(self.tolerance, self.r / self.R / 100) if case.key else ZERO
        finding = all_hold(claim, Checker(lp, key, tolerance).feasible(x))
        if not finding.holds:
            hint = "Return a centre only when the oracle accepts it."
            finding = finding._replace(message=f"{finding.message} {hint}")
        return {"point": finding}

    def _judge_empty(self, case: Case, calls: Sequence[Call]) -> Finding:
        said = f'You answered "empty" after {counted(len(calls), "call")}'
        hint = "Look at when you stop, and at your update."
        if case.key:
            centre = show_vector(case.key)
            return Finding(False, f"{said}, but the region holds the ball at {centre}. {hint}")
        cuts = sorted({(call.result[0].entries, call.result[1]) for call in calls})
        if (left := _room_left(cuts, case.problem.lp.n, self.R, self.r)) is None:
            return Finding(True)
        return Finding(
            False,
            f"{said}, which do not justify it: a ball of radius {show(self.r)} at "
            f"{show_vector(left)} meets every cut that you were given. {hint}",
        )

    def _placed(self, lp: LP) -> tuple[LP, Vector | None] | None:
        """The region, shrunk until the ball just fits and moved far out, and the ball's centre."""
        rng, far = chance(lp), int(self.R / self.r - 2) // (isqrt(lp.n - 1) + 1)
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


def _separate(lp: LP, arguments: Returned) -> tuple[Array, Fraction] | None:
    cut = _oracle_of(lp)(arguments.vector("x", lp.n))
    return None if cut is None else (Array(cut.normal, (lp.n,)), cut.limit)


def _fair(lp: LP, R: Fraction, bound: int) -> bool:
    """Whether the textbook run stays round enough for floats. Between parallel cuts it does not."""
    E, oracle = ball([ZERO] * lp.n, R), _oracle_of(lp)
    for _ in range(bound):
        if (cut := oracle(E.centre)) is None:
            break
        length = Fraction(max(abs(entry) for row in E.B for entry in row), 1 << E.bits)
        if E.thinner_than(THINNEST * length, whole(cut.normal)[0]):
            return False
        E = update(E, cut.normal)
    return True


def _room_left(
    cuts: Sequence[tuple[Vector, Fraction]], n: int, R: Fraction, r: Fraction
) -> Vector | None:
    """The centre of a ball of radius r, within R of the origin, that meets all the cuts.

    The centre nearest to the origin is the shortest solution of at most n tight cuts. The ball is
    taken a little larger, so that rounding never counts against the student.
    """
    A = np.array([normal for normal, _ in cuts], dtype=float).reshape(len(cuts), n)
    lengths, radius = np.linalg.norm(A, axis=1), 1.001 * float(r)
    A, b = A / lengths[:, None], np.array([float(limit) for _, limit in cuts]) / lengths - radius
    for size in range(n + 1):
        for tight in map(list, combinations(range(len(cuts)), size)):
            z = np.linalg.lstsq(A[tight], b[tight], rcond=None)[0] if tight else np.zeros(n)
            if np.all(A @ z <= b + radius / 2000) and np.linalg.norm(z) <= float(R) - radius:
                return rounded(z.tolist())
    return None
