"""The `vertex-test` task: which of several points are vertices."""

from collections.abc import Iterator
from fractions import Fraction
from typing import ClassVar

from graders.course.selection import derive_seed
from graders.kinds.base import Array, Case, Finding, Kind, lp_arguments
from graders.kinds.simplex.points import Region, between
from problem_bank import Problem
from problem_bank.returned import Malformed, Returned, display
from reference import LP
from reference.algebra.gauss import rank
from reference.certificate import point_flaw
from reference.geometry.constraints import bounds_as_rows
from reference.geometry.corners import is_vertex, tight_rows
from reference.lp import NONNEGATIVE
from reference.rationals import Vector, show_vector


class VertexTest(Kind):
    call = "[is_vertex(A, b, x) for x in points]"
    credit: ClassVar = {"verdicts": 100}
    fields = returns = ("verdicts",)
    default_form = "standard"

    def describe(self) -> str:
        return (
            f"The LP is {self.form_words()}. For a point x, return True if it is a vertex of the "
            "feasible region, and False if not. The point may be infeasible, and the rows may be "
            "dependent. Each case asks about several `points`, and counts only if all your "
            "verdicts are right. In floats, count a row or bound as tight if it is within 1e-7."
        )

    def cases(self, problem: Problem) -> Iterator[Case]:
        problem = self.handed(problem)
        lp, region = problem.lp, Region(problem)
        found = dict.fromkeys(_candidates(region) if region.vertices else ())
        points = [x for x in found if region.can_hand(x, self.settings.numbers)]
        points.sort(key=lambda x: derive_seed(region.seed, list(found).index(x)))
        verdicts = [is_vertex(lp, x) for x in points]
        if len(set(verdicts)) == 2:  # So that no constant answer passes.
            arguments = lp_arguments(lp) | {"points": Array(points, (len(points), lp.n))}
            given = {f"point {k}": x for k, x in enumerate(points, 1)}
            yield Case(problem, arguments, {"verdicts": verdicts}, points, given)

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        given, truths = answer.get("verdicts"), case.expected["verdicts"]
        if not isinstance(given, list) or len(given) != len(truths):
            needs = f"True or False for each of the {len(truths)} points"
            raise Malformed(f"Your answer is {display(given)}, but needs to be {needs}.")
        named = Returned({f"the verdict on point {k}": x for k, x in enumerate(given, 1)})
        wrong = [k for k, name in enumerate(named.fields) if named.truth(name) != truths[k]]
        if not wrong:
            return {"verdicts": Finding(True)}
        k, x = wrong[0], case.key[wrong[0]]
        message = (
            f"You answered {not truths[k]} for point {k + 1}, x = {show_vector(x)}, but "
            f"{_reason(case.problem.lp, x)}. Wrong verdicts: {len(wrong)} of {len(truths)}."
        )
        return {"verdicts": Finding(False, message)}


def _candidates(region: Region) -> Iterator[Vector]:
    """Vertices, points between them, and points outside that look like vertices."""
    system = region.system
    by_degeneracy = sorted(region.vertices, key=lambda x: -len(tight_rows(system, x)))
    yield from by_degeneracy[:4]
    for start, end in region.segments[:2]:
        yield between(start, end, Fraction(1, 2))
    yield region.middle
    for start, end in region.segments[:1]:
        yield between(start, end, Fraction(-1))
    yield tuple(2 * entry for entry in by_degeneracy[0])
    for k in range(3):
        rows = sorted(range(system.m), key=lambda i: derive_seed(region.seed, "rows", k, i))
        if x := region.meet(rows):
            yield x


def _reason(lp: LP, x: Vector) -> str:
    if flaw := point_flaw(lp, x):
        return f"it is not feasible: {flaw}"
    system = bounds_as_rows(lp)
    tight = tight_rows(system, x)
    found = rank([system.A[i] for i in tight])
    if found < lp.n:
        return f"it is no vertex: {rank_words(lp, found)}"
    extra = f". That {len(tight)} are tight does no harm" * (len(tight) > lp.n)
    return f"it is a vertex: it is feasible, and its tight rows and bounds have rank {lp.n}{extra}"


def rank_words(lp: LP, found: int) -> str:
    """Why a feasible point, whose tight rows and bounds have the rank found, is no vertex."""
    words = f"the rows and bounds that are tight there have rank {found}, and a vertex needs {lp.n}"
    if set(lp.relations) == {"="} and set(lp.bounds) == {NONNEGATIVE}:
        words += ". The columns of its positive entries are dependent"
    return words
