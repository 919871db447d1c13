"""The `to-vertex` task: from a feasible point to a vertex that is no worse, or to a ray."""

from collections.abc import Iterator
from fractions import Fraction
from typing import ClassVar, NamedTuple

from graders.kinds.base import Array, Case, Finding, Kind, all_hold, lp_arguments
from graders.kinds.simplex.points import Region, between
from graders.kinds.simplex.vertex_test import rank_words
from problem_bank import Problem
from problem_bank.returned import Returned
from reference import Answer
from reference.algebra.gauss import rank
from reference.allowance import Allowance
from reference.certificate import point_flaw
from reference.geometry.corners import move_to_vertex
from reference.rationals import ZERO, Vector, dot, show_apart, show_vector, sparse
from reference.tolerance import Checker


class Key(NamedTuple):
    region: Region
    start: Vector
    answer: Answer


class ToVertex(Kind):
    call = "to_vertex(c, A, b, x)"
    credit: ClassVar = {"vertex": 100}
    fields = ("x", "ray")
    returns = ("x",)
    default_form = "standard"

    def describe(self) -> str:
        return (
            f"The LP is {self.form_words()}. The point `x` is feasible, but no vertex. Return any "
            "vertex whose objective is no worse than that of `x`; it need not be optimal. Or "
            'return `{"ray": d}`, with a direction d along which `x` stays feasible and improves '
            "for ever. In floats, count a row or bound as tight if it is within 1e-7."
        )

    def cases(self, problem: Problem) -> Iterator[Case]:
        problem = self.handed(problem)
        lp, region = problem.lp, Region(problem)
        if not region.vertices:
            return
        # Where it can, the start beats some vertex, so that not every vertex will do.
        ends = [between(region.middle, region.vertices[0], Fraction(1, 2)), region.middle]
        for x in [*ends, *(between(*pair, Fraction(1, 2)) for pair in region.segments)]:
            if region.can_hand(x, self.settings.numbers) and self._vertex_at(region, x) is None:
                corner = move_to_vertex(lp, x)
                expected = {"ray": corner.ray} if corner.ray else {"x": corner.x}
                arguments = lp_arguments(lp) | {"x": Array(x, (lp.n,))}
                yield Case(problem, arguments, expected, Key(region, x, problem.answer), {"x": x})
                return

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        n = case.problem.lp.n
        answer = _unpaired(answer, n)
        if answer.has("ray"):
            return {"vertex": self._ray(case.key, answer.vector("ray", n))}
        return {"vertex": self._vertex(case.key, answer.vector("x", n))}

    def _ray(self, key: Key, ray: Vector) -> Finding:
        lp = key.region.lp
        checker = Checker(lp, key.answer, self.tolerance)
        if key.answer.status != "unbounded":
            # There is no ray, so an exact check is sure to find what is wrong with this one.
            uphill = tuple(lp.sign * cost for cost in lp.c)
            checker = Checker(lp, Answer("unbounded", x=key.start, ray=uphill), ZERO)
        return all_hold("That is no improving ray", checker.ray(ray))

    def _vertex(self, key: Key, x: Vector) -> Finding:
        lp, system = key.region.lp, key.region.system
        vertex = self._vertex_at(key.region, x)
        checker = Checker(lp, Answer("optimal", x=vertex or key.start), self.tolerance)
        if not (feasible := all_hold("x is not feasible", checker.feasible(x))).holds:
            return feasible
        if vertex is None:
            misses = _misses(key.region, x)
            found = rank([row for row, miss in zip(system.A, misses) if miss <= self.tolerance])
            why = rank_words(lp, found) if found < lp.n else "it is too far from the nearest one"
            cure = "Move on until no direction keeps all that is tight."
            return Finding(False, f"x = {show_vector(x)} is no vertex: {why}. {cure}")
        before, reached = lp.objective(key.start), lp.objective(vertex)
        if lp.sign * (before - reached) <= Allowance(vertex, self.tolerance).row(sparse(lp.c)):
            return Finding(True)
        yours, start = show_apart(reached, before)
        return Finding(
            False,
            f"x = {show_vector(x)} is a vertex, but worse than the start: c.x is {yours}, and was "
            f"{start}. Of d and -d, follow the one that does not make c.x worse.",
        )

    def _vertex_at(self, region: Region, x: Vector) -> Vector | None:
        """The exact vertex that x is a rounding of, found where its tightest rows meet."""
        misses = _misses(region, x)
        vertex = region.meet(sorted(range(len(misses)), key=misses.__getitem__))
        if vertex is None or point_flaw(region.lp, vertex):
            return None
        rooms = Allowance(vertex, self.tolerance).entries
        return vertex if all(abs(p - q) <= room for p, q, room in zip(x, vertex, rooms)) else None


def _misses(region: Region, x: Vector) -> list[Fraction]:
    """How far each row and bound is from tight, whatever its scale."""
    sizes = [1 + abs(entry) for entry in x]
    return [
        abs(b - dot(row, x)) / (dot({j: abs(a) for j, a in row.items()}, sizes) or 1)
        for row, b in zip(region.system.rows, region.system.b)
    ]


def _unpaired(answer: Returned, n: int) -> Returned:
    """The fields of a bare (x, None), (x, ray), ("vertex", x) or ("ray", d)."""
    match answer.fields.get("x"):
        case ["vertex", x] | [list() as x, None]:
            return Returned({"x": x})
        case ["ray" | "unbounded", ray]:
            return Returned({"ray": ray})
        case [list() | None, list() as ray] if len(ray) == n:
            return Returned({"ray": ray})
    return answer
