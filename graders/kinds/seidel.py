"""The task on one step of Seidel's algorithm."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any, NamedTuple

from graders.kinds.arguments import Array, lp_arguments
from graders.kinds.base import Case, Kind
from graders.kinds.ellipsoid import with_region
from graders.kinds.judges.boundary_lp import eliminating
from graders.kinds.judges.seidel_step import SeidelStepJudge
from graders.kinds.settings import TaskSettings
from problem_bank import Problem
from reference import LP, Answer, InputError, solve
from reference.rationals import ONE, Vector, dot, negated, unit_vector
from reference.tolerance import Checker, max_norm

MAX_VARIABLES, MAX_ROWS = 6, 60
FLOAT_MARGIN = Fraction(1, 10**5)
"""In floats, a row that is missed at all is missed by this share of its size."""


class Step(NamedTuple):
    """The adding of an LP's last row, at the optimum x of the rows before it."""

    lp: LP
    x: Vector
    answer: Answer
    """For the LP, with that row as an equation if x violates it."""

    @property
    def excess(self) -> Fraction:
        return dot(self.lp.A[-1], self.x) - self.lp.b[-1]

    @property
    def status(self) -> str:
        if self.excess <= 0:
            return "kept"
        return "infeasible" if self.answer.status == "infeasible" else "moved"


class SeidelStep(SeidelStepJudge, Kind[Checker]):
    call = "add_row(c, A, b, x, row, limit)"
    method = "one step of Seidel's algorithm"

    def __init__(self, settings: TaskSettings) -> None:
        super().__init__(settings)
        if self.form != "inequality":
            raise InputError(f'this kind works on Ax <= b only. Remove "form: {self.form}".')
        if settings.numbers == "int":
            raise InputError('an optimum need not be whole. Use "numbers: fraction" or "float".')

    def describe(self) -> str:
        return (
            f"Add the row `row.x <= limit` to the LP: {self.form_words()}. You get an optimum `x` "
            "of that LP. Its rows include a box around the origin, so its region is bounded.\n\n"
            "| If | Return |\n|---|---|\n"
            '| `x` meets the new row, even with equality | `("kept", x, None)` |\n'
            '| No point meets all the rows | `("infeasible", None, None)` |\n'
            '| Otherwise | `("moved", new_x, smaller)` |\n\n'
            "`new_x` is an optimum on the boundary `row.x = limit`. `smaller` is the LP on that "
            "boundary, as `(c, A, b)` with one variable fewer. To get it, solve `row.x = limit` "
            "for any one variable, and substitute into the objective and every row of A. Keep the "
            "other variables in their order, and drop the objective's constant. The optimum of "
            "`smaller` then gives `new_x`. If x has only one variable, `smaller` may be None.\n\n"
            "You may reorder the rows of `smaller`, and scale a row or the objective by a positive "
            "number. You may leave out a row such as 0 <= 3, or one that a tighter parallel row "
            "covers. If you write the boundary as `origin + z[0] * directions[0] + ...` instead, "
            "give the LP in z, as `(c, A, b, origin, directions)`."
        )

    def cases(self, problem: Problem) -> Iterator[Case[Checker]]:
        handed = self.handed(problem)
        if not (0 < handed.lp.n <= MAX_VARIABLES and 0 < handed.lp.m <= MAX_ROWS):
            return
        for step in _chosen(list(_steps(handed.lp, _box_size(handed)))):
            if self.settings.numbers == "fraction" or _float_safe(step):
                yield self._case(problem, step)

    def _case(self, problem: Problem, step: Step) -> Case[Checker]:
        lp, n = step.lp, step.lp.n
        arguments = lp_arguments(_first_rows(lp, lp.m - 1))
        arguments |= {"x": Array(step.x, (n,)), "row": Array(lp.A[-1], (n,)), "limit": lp.b[-1]}
        expected: dict[str, Any] = {"status": step.status, "x": step.answer.x, "smaller": None}
        if step.status == "moved" and n > 1:
            expected["smaller"] = _smaller_lp(lp)
        judged = lp if step.status == "kept" else _on_boundary(lp)
        given = {"x": step.x, "new row": lp.show_row(lp.m - 1)}
        shown = with_region(problem, lp, f"-row{lp.m}")
        return Case(shown, arguments, expected, Checker(judged, step.answer, self.tolerance), given)


def _box_size(problem: Problem) -> int:
    """A power of 10, so large that the box holds a feasible point or an optimum if there is one."""
    size = 10
    while size <= max_norm(problem.answer.x or ()):
        size *= 10
    return size


def _steps(lp: LP, size: int) -> Iterator[Step]:
    """The steps that add the LP's rows in order to the box, up to the first that is infeasible."""
    axes = [unit_vector(j, lp.n) for j in range(lp.n)]
    walls = [wall for axis in axes for wall in (axis, negated(axis))]
    A, b = [*walls, *lp.A], [*[Fraction(size)] * len(walls), *lp.b]
    boxed = LP(sense=lp.sense, c=lp.c, A=A, b=b, bounds="free")
    x = tuple(Fraction(-size if lp.sign * cost < 0 else size) for cost in lp.c)
    for count in range(len(walls) + 1, boxed.m + 1):
        step = Step(_first_rows(boxed, count), x, Answer("optimal", x=x))
        if step.excess > 0:
            step = step._replace(answer=solve(_on_boundary(step.lp)))
        yield step
        if step.answer.x is None:
            return
        x = step.answer.x


def _chosen(steps: list[Step]) -> list[Step]:
    """The last step whose row is violated, and the last whose row is exactly tight.

    Any solver can keep x, so a row with slack is set only if there is neither.
    """
    violated = [step for step in steps if step.excess > 0]
    tight = [step for step in steps if step.excess == 0]
    return violated[-1:] + tight[-1:] or steps[-1:]


def _first_rows(lp: LP, count: int) -> LP:
    return LP(sense=lp.sense, c=lp.c, A=lp.rows[:count], b=lp.b[:count], bounds="free")


def _on_boundary(lp: LP) -> LP:
    return lp.replace(relations=[*lp.relations[:-1], "="])


def _smaller_lp(lp: LP) -> tuple[Vector, list[Vector], Vector]:
    coordinates = eliminating(lp, min(lp.rows[-1]))
    rows = list(map(coordinates.row, lp.A[:-1], lp.b[:-1]))
    return coordinates.coefficients(lp.c), [row.a for row in rows], tuple(row.b for row in rows)


def _float_safe(step: Step) -> bool:
    """Whether the status is the same if every row is loosened a little."""
    lp = step.lp
    margins = [FLOAT_MARGIN * max_norm([ONE, *row, b]) for row, b in zip(lp.A, lp.b)]
    if 0 < step.excess <= margins[-1]:
        return False
    loosened = lp.replace(b=[b + margin for b, margin in zip(lp.b, margins)])
    return step.status != "infeasible" or solve(loosened).status == "infeasible"
