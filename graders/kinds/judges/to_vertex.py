"""Judging the step from a feasible point to a vertex that is no worse, or to a ray."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Annotated, ClassVar, NamedTuple

from msgspec import Meta

from graders.kinds.base import Case, Finding, Judge, all_hold
from graders.kinds.settings import TaskSettings
from problem_bank.returned import Returned
from reference import Answer
from reference.algebra.gauss import independent_rows, rank, solve_equations
from reference.certificate import point_flaw
from reference.lp import LP, NONNEGATIVE
from reference.rationals import ZERO, Vector, dot, show_apart, show_vector, sparse
from reference.tolerance import Allowance, Checker


class ToVertexSettings(TaskSettings, frozen=True):
    keep_tight: Annotated[bool, Meta(description="What is tight at x must stay tight.")] = False


class ToVertexKey(NamedTuple):
    system: LP
    """The LP with its bounds as rows."""
    start: Vector
    answer: Answer


class ToVertexJudge(Judge[ToVertexKey]):
    credit: ClassVar = {"vertex": 100}
    fields = ("x", "ray")
    returns = ("x",)
    default_form = "standard"
    Settings = ToVertexSettings
    settings: ToVertexSettings

    def judge(self, case: Case[ToVertexKey], answer: Returned) -> dict[str, Finding]:
        lp, n = case.problem.lp, case.problem.lp.n
        answer = _unpaired(answer, n)
        if answer.has("ray"):
            return {"vertex": self._ray(lp, case.key, answer.vector("ray", n))}
        return {"vertex": self._vertex(lp, case.key, answer.vector("x", n))}

    def _ray(self, lp: LP, key: ToVertexKey, ray: Vector) -> Finding:
        checker = Checker(lp, key.answer, self.tolerance)
        if key.answer.status != "unbounded":
            # There is no ray, so an exact check is sure to find what is wrong with this one.
            improving = tuple(lp.sign * cost for cost in lp.c)
            checker = Checker(lp, Answer("unbounded", x=key.start, ray=improving), ZERO)
        finding = all_hold("That is no improving ray", checker.ray(ray))
        if not finding.holds:
            return finding
        noise = self.tolerance * max(map(abs, ray))
        left = [
            i
            for i, row in enumerate(key.system.rows)
            if abs(dot(row, ray)) > noise * sum(map(abs, row.values()))
        ]
        return self._stays_tight(key, left, f"{show_vector(ray)} is an improving ray")

    def _stays_tight(self, key: ToVertexKey, loose: list[int], claim: str) -> Finding:
        """`loose` are the rows of the system that the answer does not keep tight."""
        system = key.system
        for i in loose if self.settings.keep_tight else []:
            if dot(system.rows[i], key.start) == system.b[i]:
                return Finding(
                    False,
                    f"{claim}, but {system.show_row(i)} is tight at the start, "
                    f"{show_vector(key.start)}, and does not stay tight. Move from the start, and "
                    "only in directions that keep all that is tight.",
                )
        return Finding(True)

    def _vertex(self, lp: LP, key: ToVertexKey, x: Vector) -> Finding:
        system = key.system
        vertex = self.vertex_at(system, x)
        checker = Checker(lp, Answer("optimal", x=vertex or key.start), self.tolerance)
        if not (feasible := all_hold("x is not feasible", checker.feasible(x))).holds:
            return feasible
        if vertex is None:
            distances = _distances(system, x)
            found = rank([row for row, gap in zip(system.A, distances) if gap <= self.tolerance])
            why = rank_words(lp, found) if found < lp.n else "it is too far from the nearest one"
            cure = "Move on until no direction keeps all that is tight."
            return Finding(False, f"x = {show_vector(x)} is no vertex: {why}. {cure}")
        before, reached = lp.objective(key.start), lp.objective(vertex)
        if lp.sign * (before - reached) <= Allowance(vertex, self.tolerance).row(sparse(lp.c)):
            loose = [i for i, row in enumerate(system.rows) if dot(row, vertex) != system.b[i]]
            return self._stays_tight(key, loose, f"x = {show_vector(x)} is a vertex")
        yours, start = show_apart(reached, before)
        return Finding(
            False,
            f"x = {show_vector(x)} is a vertex, but worse than the start: c.x is {yours}, and was "
            f"{start}. Of d and -d, follow the one that does not make c.x worse.",
        )

    def vertex_at(self, system: LP, x: Vector) -> Vector | None:
        """The exact vertex that x is a rounding of, found where its tightest rows meet."""
        distances = _distances(system, x)
        vertex = intersection(system, sorted(range(len(distances)), key=distances.__getitem__))
        if vertex is None or point_flaw(system, vertex):
            return None
        allowed = Allowance(vertex, self.tolerance).entries
        is_near = all(abs(p - q) <= limit for p, q, limit in zip(x, vertex, allowed))
        return vertex if is_near else None


def intersection(system: LP, rows: Sequence[int]) -> Vector | None:
    """Where the equations and the first of these rows meet, if enough are independent."""
    rows = sorted(rows, key=lambda i: system.relations[i] != "=")
    rows = [rows[k] for k in independent_rows([system.A[i] for i in rows])]
    if len(rows) < system.n:
        return None
    return solve_equations([system.A[i] for i in rows], [system.b[i] for i in rows], system.n).x


def rank_words(lp: LP, found: int) -> str:
    """Why a feasible point, whose tight rows and bounds have the rank found, is no vertex."""
    words = f"the rows and bounds that are tight there have rank {found}, and a vertex needs {lp.n}"
    if set(lp.relations) == {"="} and set(lp.bounds) == {NONNEGATIVE}:
        words += ". The columns of its positive entries are dependent"
    return words


def _distances(system: LP, x: Vector) -> list[Fraction]:
    """How far each row and bound is from tight, whatever its scale."""
    sizes = [1 + abs(entry) for entry in x]
    return [
        abs(b - dot(row, x)) / (dot({j: abs(a) for j, a in row.items()}, sizes) or 1)
        for row, b in zip(system.rows, system.b)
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
