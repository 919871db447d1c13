"""Judging one Fourier-Motzkin step, as a polyhedron."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Annotated, ClassVar, Literal

from msgspec import Meta

from graders.kinds.base import Case, Finding, Judge
from graders.kinds.judges.returned_lp import check_lengths
from graders.kinds.settings import TaskSettings
from problem_bank.returned import Malformed, Returned
from reference import LP, solve
from reference.rationals import ONE, ZERO, Vector, dot, show, show_sum, show_vector

MAX_ROWS, MAX_UNUSUAL_ROWS = 1000, 200
Inequality = Vector
"""The entries of a, and then b, of a.x <= b."""


class EliminateSettings(TaskSettings, frozen=True):
    variable: Annotated[
        Literal["any", "first", "last"], Meta(description="The one to eliminate.")
    ] = "any"
    zero_columns: Annotated[bool, Meta(description="It may be in no row at all.")] = False


class EliminateJudge(Judge[LP]):
    """The key is the exact step's system."""

    credit: ClassVar = {"projection": 100}
    fields = returns = ("A", "b")
    default_form = "inequality"
    Settings = EliminateSettings
    settings: EliminateSettings

    def judge(self, case: Case[LP], answer: Returned) -> dict[str, Finding]:
        lp, k, step = case.problem.lp, case.arguments["k"], case.key
        rows = _read(answer, lp.n)
        size = max(abs(entry) for row in (*lp.A, lp.b) for entry in row)
        # Only where the exact step cancels a whole row can a row be nothing but rounding error.
        noise = ZERO if all(step.rows) else self.tolerance * size / 1000
        for i, row in enumerate(rows):
            if len(row) > lp.n:
                rest = row[:k] + row[k + 1 :]
                if abs(row[k]) > max(noise, self.tolerance * max(map(abs, rest[:-1]))):
                    message = (
                        f"Your row {i + 1} still has {lp.variables[k]}, with the coefficient "
                        f"{show(row[k])}. Scale each pair of rows so that column k = {k} cancels."
                    )
                    return {"projection": Finding(False, message)}
                rows[i] = rest
        flaw = _Projection(step, self.tolerance, noise).flaw(rows)
        return {"projection": Finding(not flaw, flaw)}


def _read(answer: Returned, n: int) -> list[Inequality]:
    A = answer.matrix("A")
    b = answer.vector("b", len(A), "row of A")
    if len(A) > MAX_ROWS:
        raise Malformed(f"Your system has over {MAX_ROWS} rows, which is too many to check.")
    if A and len(A[0]) not in (n - 1, n):
        raise Malformed(f"A has {len(A[0])} columns, but needs {n - 1}, or {n} with a zero one.")
    check_lengths([*A, b])
    return [(*row, right) for row, right in zip(A, b)]


class _Projection:
    """The true projection.

    Rounding changes a row's slope, so far from the origin the row is wrong. Thus a row close to
    one of the exact step's is read as that row, and others may be off by the tolerance.
    """

    def __init__(self, step: LP, tolerance: Fraction, noise: Fraction) -> None:
        self._step, self._tolerance, self._noise = step, tolerance, noise
        self._rows = {_unit((*a, b)): (*a, b) for a, b in zip(step.A, step.b)}

    def flaw(self, given: list[Inequality]) -> str:
        if solve(self._system(list(self._rows))).status == "infeasible":
            return self._not_empty(given)
        kept: dict[Inequality, None] = {}
        unusual = 0
        for i, row in enumerate(given, 1):
            if (exact := self._nearest_exact(row)) not in self._rows and exact not in kept:
                if (unusual := unusual + 1) > MAX_UNUSUAL_ROWS:
                    raise Malformed(f"Over {MAX_UNUSUAL_ROWS} of your rows come from no pair.")
                if point := self._point_outside(list(self._rows), exact):
                    if (plain := self._denoised(row)) != row and plain[-1] >= 0:
                        continue
                    return (
                        f"Your row {i}, {self._show(row)}, cuts off {self._at(point)}, which is in "
                        "the projection. Add only positive multiples of rows, and of their b too."
                    )
            kept[exact] = None
        for exact, row in self._rows.items():
            if exact not in kept and (point := self._point_outside(list(kept), exact)):
                return (
                    f"Your system allows {self._at(point)}, but the projection needs "
                    f"{self._show(row)}. Pair every lower limit with every upper one, and keep the "
                    "rows that lack the variable."
                )
        return ""

    def _not_empty(self, given: list[Inequality]) -> str:
        for rows in (map(self._denoised, given), given):
            found = solve(self._system(list(dict.fromkeys(map(self._nearest_exact, rows)))))
            if found.status == "infeasible":
                return ""
        return (
            f"Your system allows {self._at(found.x or ())}, but the projection is empty. Pair "
            "every lower limit with every upper one, and keep a row such as 0 <= -1."
        )

    def _denoised(self, row: Inequality) -> Inequality:
        if any(abs(entry) > self._noise for entry in row[:-1]):
            return row
        return tuple(entry if abs(entry) > self._noise else ZERO for entry in row)

    def _nearest_exact(self, row: Inequality) -> Inequality:
        if (row := _unit(row)) in self._rows:
            return row
        near = (
            exact
            for exact in self._rows
            if all(abs(p - q) <= self._allowance(q) for p, q in zip(row, exact))
        )
        return min(near, key=lambda x: sum(abs(p - q) for p, q in zip(row, x)), default=row)

    def _allowance(self, entry: Fraction) -> Fraction:
        return self._tolerance * (abs(entry) + Fraction(1, 10))

    def _point_outside(self, rows: list[Inequality], row: Inequality) -> Vector | None:
        """A point of `rows` that breaks `row`, even if its entries are off by the tolerance."""
        *a, b = row
        n, limit = len(a), b + self._allowance(b)
        # With x = u - v, the error in each entry is at most its allowance times |x|.
        gain = [sign * entry - self._allowance(entry) for sign in (1, -1) for entry in a]
        A = [[*each[:-1], *(-entry for entry in each[:-1])] for each in rows]
        found = solve(LP(sense="max", c=gain, A=A, b=[each[-1] for each in rows]))
        if (z := found.x) is None:
            return None
        if found.ray:
            length = max(0, (limit - dot(gain, z)) // dot(gain, found.ray) + 1)
            z = tuple(start + length * step for start, step in zip(z, found.ray))
        return tuple(u - v for u, v in zip(z[:n], z[n:])) if dot(gain, z) > limit else None

    def _system(self, rows: Sequence[Inequality]) -> LP:
        A, b = [row[:-1] for row in rows], [row[-1] for row in rows]
        return LP(sense="max", c=[0] * self._step.n, A=A, b=b, bounds="free")

    def _show(self, row: Inequality) -> str:
        return f"{show_sum(zip(row, self._step.variables))} <= {show(row[-1])}"

    def _at(self, point: Vector) -> str:
        return f"({', '.join(self._step.variables)}) = {show_vector(point)}"


def _unit(row: Inequality) -> Inequality:
    size = max(map(abs, row[:-1])) or abs(row[-1]) or ONE
    return tuple(entry / size for entry in row)
