"""Running the code on a slightly changed copy of an LP, to see which change makes it pass.

The copy's key is worked out from the original's, so this needs no solver. No copy is ever shown.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial

from graders.course.runnable import RunnableTask
from graders.kinds.arguments import lp_arguments
from graders.kinds.base import Case
from graders.kinds.judges.solve import SolveJudge, SolveSettings, signed_checker
from graders.marking.mark_case import CaseRun, only_certificate_lost
from problem_bank import Problem
from reference import LP, Answer, InputError
from reference.lp import SIGN
from reference.rationals import ONE, Vector, dot

Factor = Fraction | int
COARSE_TOLERANCE = Fraction(1, 100)
"""With this, a right answer to a slightly moved LP is also right for the original."""


class Experiments:
    """Each method gives the run on the copy, or None if the experiment cannot be made."""

    def __init__(self, task: RunnableTask, call: Callable[[Case], CaseRun | None] | None) -> None:
        self._task = task
        self._call = call if type(task.kind).judge is SolveJudge.judge else None
        self._made: dict[tuple[int, object], CaseRun | None] = {}

    def scaled(
        self, run: CaseRun, c: Factor = 1, b: Factor = 1, rows: Factor = 1, columns: Factor = 1
    ) -> CaseRun | None:
        """The same LP in other units. A power of 2 changes no rounding error."""
        lp = run.case.problem.lp
        make = partial(self._scaled, c, b, [rows] * lp.m, [columns] * lp.n)
        return self._once(run, (c, b, rows, columns), make)

    def with_unequal_columns(self, run: CaseRun) -> CaseRun | None:
        """Each column gets its own factor near 1, so that none looks like another."""
        lp = run.case.problem.lp
        return self._once(run, "columns", partial(self._scaled, 1, 1, [1] * lp.m, _near_one(lp.n)))

    def with_unequal_rows(self, run: CaseRun) -> CaseRun | None:
        lp = run.case.problem.lp
        return self._once(run, "rows", partial(self._scaled, 1, 1, _near_one(lp.m), [1] * lp.n))

    def loosened(self, run: CaseRun) -> CaseRun | None:
        """Each row is moved outwards by its own small amount, which removes the ties."""
        lp = run.case.problem.lp
        # Equations stay solvable if the whole region is moved.
        shift = [_small(lp.m + j) * ("=" in lp.relations) for j in range(lp.n)]
        b = [
            right + dot(row, shift) + SIGN[relation] * _small(i)
            for i, (row, relation, right) in enumerate(zip(lp.rows, lp.relations, lp.b))
        ]
        return self._once(run, "loosened", partial(self._moved, lp.replace(b=b)))

    def tilted(self, run: CaseRun) -> CaseRun | None:
        """Each entry of A is changed by its own small amount, so that no rows are parallel."""
        lp = run.case.problem.lp
        A = [[a + _small(i * lp.n + j) for j, a in enumerate(row)] for i, row in enumerate(lp.A)]
        return self._once(run, "tilted", partial(self._moved, lp.replace(A=A)))

    def _once(self, run: CaseRun, name: object, make: Callable[[Case], Case]) -> CaseRun | None:
        case, key = run.case, (id(run.case), name)
        if key not in self._made:
            self._made[key] = None
            if self._call and not case.hidden and case.arguments == lp_arguments(case.problem.lp):
                with suppress(InputError):  # The task's type of number cannot hold the copy.
                    self._made[key] = self._call(make(case))
        return self._made[key]

    def _scaled(
        self, c: Factor, b: Factor, rows: Sequence[Factor], columns: Sequence[Factor], case: Case
    ) -> Case:
        lp, answer = case.problem.lp, case.problem.answer
        units = [ONE * b / k for k in columns]
        copy = lp.replace(
            c=[c * k * entry for k, entry in zip(columns, lp.c)],
            A=[{j: k * columns[j] * a for j, a in row.items()} for k, row in zip(rows, lp.rows)],
            b=[b * k * entry for k, entry in zip(rows, lp.b)],
            bounds=[[end and k * end for end in bound] for k, bound in zip(units, lp.bounds)],
        )
        key = replace(
            answer,
            x=_times(units, answer.x),
            y=_times([ONE * c / k for k in rows], answer.y),
            ray=_times([ONE / k for k in columns], answer.ray),
            value=answer.value and c * b * answer.value,
        )
        return self._case(case, copy, key, self._task.kind.tolerance)

    def _moved(self, copy: LP, case: Case) -> Case:
        """The code gets the copy, and its answer is judged coarsely as one to the original."""
        coarse = self._case(case, case.problem.lp, case.problem.answer, COARSE_TOLERANCE)
        return replace(coarse, arguments=lp_arguments(copy))

    def _case(self, original: Case, lp: LP, key: Answer, tolerance: Fraction) -> Case:
        settings = self._task.kind.settings
        assert isinstance(settings, SolveSettings)
        checker = signed_checker(lp, key, tolerance, settings.duals, settings.farkas)
        expected = {name: x for name, x in vars(checker.key).items() if x is not None}
        problem = Problem("experiment", lp, expected=key)
        return Case(problem, lp_arguments(lp), expected, checker, seed=original.seed)


def mends(run: CaseRun, copy: CaseRun | None) -> bool:
    """Whether the run's failure is gone in the copy. Another fault may still cost a certificate."""
    if copy is None or copy.obstacle:
        return False
    return not copy.failed or (only_certificate_lost(copy) and not only_certificate_lost(run))


def _times(factors: Sequence[Fraction], entries: Vector | None) -> Vector | None:
    return entries and tuple(k * entry for k, entry in zip(factors, entries))


def _near_one(count: int) -> list[Fraction]:
    return [1 + Fraction(k + 1, 64) for k in range(count)]


def _small(k: int) -> Fraction:
    """Irregular amounts of about 0.0001, which floats hold exactly."""
    return Fraction(61 + (37 * k * k + 53 * k) % 199, 2**21)
