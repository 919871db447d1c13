"""Tasks on vertices: `vertex-test` and `to-vertex`."""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from itertools import combinations

from graders.kinds.arguments import Array, lp_arguments
from graders.kinds.base import Case
from graders.kinds.judges.to_vertex import ToVertexJudge, ToVertexKey, intersection, rank_words
from graders.kinds.judges.verdicts import VertexTestJudge
from graders.kinds.narrowing import NarrowedKind, paragraphs, sentences
from graders.kinds.seeds import derive_seed, seed_of
from problem_bank import Problem
from reference import LP, solve
from reference.algebra.gauss import rank
from reference.certificate import point_flaw
from reference.geometry.constraints import bounds_as_rows
from reference.geometry.corners import is_vertex, move_to_vertex, tight_rows
from reference.rationals import Vector, dot, show_vector, vector, whole

OBJECTIVES = 5
LEAST_SLACK, LARGEST_TERM = Fraction(1, 10**4), 10**5
_ROUNDING = "count a row or bound as tight if it is within 1e-7"


class VertexTest(VertexTestJudge, NarrowedKind[list[str]]):
    call = "[is_vertex(A, b, x) for x in points]"
    method = "the rank test for a vertex"

    def describe(self) -> str:
        region = self.form_words().partition(" subject to ")[2]
        test = "the rows and bounds that are tight at x have rank n, the number of variables"
        if self.form == "standard":
            test = "the columns of A at the positive entries of x are independent"
        dependent = self.form == "standard" and "dependent rows" not in self.excluded
        return paragraphs(
            f"Decide whether the point x is a vertex of the region {region}. Answer True or False.",
            sentences(
                f"It is a vertex if it is feasible and {test}.",
                "The rows of A may be dependent." if dependent else "",
                self.rounding_words(_ROUNDING),
                "Each problem has several points, and counts only if all your answers are right.",
            ),
        )

    def cases(self, problem: Problem) -> Iterator[Case[list[str]]]:
        problem = self.handed(problem)
        lp, region = problem.lp, Region(problem)
        found = dict.fromkeys(_candidates(region) if region.vertices else ())
        points = [x for x in found if region.fits_type(x, self.settings.numbers)]
        points.sort(key=lambda x: derive_seed(region.seed, list(found).index(x)))
        verdicts = [is_vertex(lp, x) for x in points]
        if len(set(verdicts)) == 2:  # So that no constant answer passes.
            arguments = lp_arguments(lp) | {"points": Array(points, (len(points), lp.n))}
            given = {f"point {k}": x for k, x in enumerate(points, 1)}
            if_wrong = [
                f"You answered {not truth} for {name}, x = {show_vector(x)}, but {_reason(lp, x)}."
                for (name, x), truth in zip(given.items(), verdicts)
            ]
            yield Case(problem, arguments, {"verdicts": verdicts}, if_wrong, given)


class ToVertex(ToVertexJudge, NarrowedKind[ToVertexKey]):
    call = "to_vertex(c, A, b, x)"
    method = "a series of moves from `x`, each of which makes one more row or bound tight"

    def describe(self) -> str:
        ray = 'return `{"ray": d}`' if self.has_default_result else "give d as `ray`"
        return paragraphs(
            f"The LP is {self.form_words()}. The point `x` is feasible, but is not a vertex. Find "
            "a vertex whose objective is no worse than that of `x`. It need not be optimal.",
            ""
            if "unbounded" in self.excluded
            else "You may find a direction d in which `x` stays feasible for ever, while the "
            f"objective improves. Then {ray} instead of a vertex.",
            sentences(self._tight_words(), self.rounding_words(_ROUNDING)),
        )

    def _tight_words(self) -> str:
        if not self.settings.keep_tight:
            return ""
        if self.form == "standard":
            return "In this task, each entry that is 0 in `x` must also be 0 in your answer."
        return "In this task, each row or bound that is tight at `x` must stay tight."

    def cases(self, problem: Problem) -> Iterator[Case[ToVertexKey]]:
        problem = self.handed(problem)
        lp, region = problem.lp, Region(problem)
        if not region.vertices:
            return
        for x in _face_starts(region) if self.settings.keep_tight else _starts(region):
            if region.fits_type(x, self.settings.numbers) and not self.vertex_at(region.system, x):
                corner = move_to_vertex(lp, x)
                expected = {"ray": corner.ray} if corner.ray else {"x": corner.x}
                arguments = lp_arguments(lp) | {"x": Array(x, (lp.n,))}
                key = ToVertexKey(region.system, x, problem.answer)
                yield Case(problem, arguments, expected, key, {"x": x})
                return


class Region:
    """Some vertices and rays of a region. It has none if it is empty or contains a line."""

    def __init__(self, problem: Problem) -> None:
        self.lp = lp = problem.lp
        self.system = bounds_as_rows(lp)
        self.seed = seed_of(lp)
        answers = []
        if problem.answer.x is not None and intersection(self.system, range(self.system.m)):
            answers = [problem.answer]
            equations = [row for row, relation in zip(lp.A, lp.relations) if relation == "="]
            if rank(equations) < lp.n:  # Otherwise the region is one point.
                answers += (solve(lp.replace(c=self._costs(k))) for k in range(OBJECTIVES))
        flat = lp.replace(c=[0] * lp.n)
        points = dict.fromkeys(answer.x for answer in answers if answer.x)
        ends = (x if is_vertex(lp, x) else move_to_vertex(flat, x).x for x in points)
        self.vertices = list(dict.fromkeys(ends))
        self.rays = list(dict.fromkeys(vector(whole(x.ray)[0]) for x in answers if x.ray))

    def _costs(self, k: int) -> list[int]:
        return [derive_seed(self.seed, k, j) % 19 - 9 for j in range(self.lp.n)]

    @cached_property
    def segments(self) -> list[tuple[Vector, Vector]]:
        """Pairs of feasible points. Those that share most tight rows, as on an edge, come first."""
        pairs = list(combinations(self.vertices, 2))
        pairs += [(x, _plus(x, ray, 2)) for x, ray in zip(self.vertices, self.rays)]
        tight = {x: set(tight_rows(self.system, x)) for pair in pairs for x in pair}
        return sorted(pairs, key=lambda pair: -len(tight[pair[0]] & tight[pair[1]]))

    @cached_property
    def middle(self) -> Vector:
        """A point with slack in every row in which some vertex or ray has slack."""
        return _inner_point(self.vertices, self.rays)

    def fits_type(self, x: Vector, numbers: str) -> bool:
        """Whether the task's numbers can hold x, and tell its tight rows from its loose ones."""
        if numbers != "float":
            return numbers == "fraction" or all(entry.denominator == 1 for entry in x)
        for row, b in zip(self.system.rows, self.system.b):
            terms = sum(abs(entry * x[j]) for j, entry in row.items())
            slack = abs(b - dot(row, x))
            if terms > LARGEST_TERM or 0 < slack < LEAST_SLACK * max(1, terms):
                return False
        return True


def _inner_point(vertices: list[Vector], rays: list[Vector]) -> Vector:
    x = tuple(sum(entries, Fraction(0)) / len(entries) for entries in zip(*vertices))
    for ray in rays:
        x = _plus(x, ray, 1)
    return x


def _starts(region: Region) -> Iterator[Vector]:
    """If possible, start at a point better than some vertex, so that not every vertex is right."""
    yield between(region.middle, region.vertices[0])
    yield region.middle
    yield from (between(*pair) for pair in region.segments)


def _face_starts(region: Region) -> Iterator[Vector]:
    """Points on faces without the first vertex, so that solving the LP gives no right answer.

    The first vertex is optimal if any is. The faces with the most vertices and rays come first.
    """
    lp, system, faces = region.lp, region.system, []
    for row, b in zip(system.rows, system.b):
        vertices = [x for x in region.vertices if dot(row, x) == b]
        if vertices and region.vertices[0] not in vertices:
            faces.append((vertices, [ray for ray in region.rays if not dot(row, ray)]))
    for vertices, rays in sorted(faces, key=lambda face: -len(face[0]) - len(face[1])):
        best = max(vertices, key=lambda x: lp.sign * lp.objective(x))
        yield between(_inner_point(vertices, rays), best)


def _candidates(region: Region) -> Iterator[Vector]:
    """Vertices, points between them, and points outside that look like vertices."""
    system = region.system
    by_degeneracy = sorted(region.vertices, key=lambda x: -len(tight_rows(system, x)))
    yield from by_degeneracy[:4]
    for start, end in region.segments[:2]:
        yield between(start, end)
    yield region.middle
    for start, end in region.segments[:1]:
        yield between(start, end, Fraction(-1))
    yield tuple(2 * entry for entry in by_degeneracy[0])
    for k in range(3):
        rows = sorted(range(system.m), key=lambda i: derive_seed(region.seed, "rows", k, i))
        if x := intersection(system, rows):
            yield x


def _reason(lp: LP, x: Vector) -> str:
    if flaw := point_flaw(lp, x):
        return f"it is not feasible: {flaw}"
    system = bounds_as_rows(lp)
    tight = tight_rows(system, x)
    found = rank([system.A[i] for i in tight])
    if found < lp.n:
        return f"it is no vertex: {rank_words(lp, found)}"
    extra = f". That {len(tight)} are tight does no harm" if len(tight) > lp.n else ""
    return f"it is a vertex: it is feasible, and its tight rows and bounds have rank {lp.n}{extra}"


def between(start: Vector, end: Vector, share: Fraction = Fraction(1, 2)) -> Vector:
    return tuple(p + share * (q - p) for p, q in zip(start, end))


def _plus(x: Vector, ray: Vector, times: int) -> Vector:
    return tuple(entry + times * step for entry, step in zip(x, ray))
