"""The `equations` task: a solution of Ax = b, or a combination of the rows that reads 0 = 1."""

import dataclasses
from collections.abc import Iterator
from typing import Annotated, Any

from msgspec import Meta

from graders.course.settings import TaskSettings
from graders.kinds.base import Case
from graders.kinds.theory.chance import Chance
from graders.kinds.theory.feasibility import RESULT_WORDS, Alternative, reworded
from problem_bank import Problem
from reference import LP, Answer, InputError
from reference.algebra.gauss import null_space, solve_equations
from reference.conditions import Condition
from reference.rationals import Vector, dot, negated, vector


class Equations(Alternative):
    call = "solve_equations(A, b)"
    default_form = "general"

    class Settings(TaskSettings, frozen=True):
        twins: Annotated[bool, Meta(description="Set each matrix with both outcomes.")] = True

    def __init__(self, settings: Any) -> None:
        super().__init__(settings)
        if settings.form:
            raise InputError('this kind reads every row as an equation. Leave "form" out.')

    def describe(self) -> str:
        return (
            "Find an x, of any signs, with Ax = b, or prove that there is none by a y with y'A = 0 "
            f"and y'b != 0. A may have any shape and any rank.\n\n{RESULT_WORDS}"
        )

    def cases(self, problem: Problem) -> Iterator[Case]:
        lp = problem.lp
        if not (lp.m and lp.n):
            return
        system = LP(sense="min", c=[0] * lp.n, A=lp.rows, relations="=", b=lp.b, bounds="free")
        systems = dict(zip(("-a", "-b"), _twins(system))) if self.settings.twins else {"": system}
        for suffix, each in systems.items():
            x, y = solve_equations(each.A, each.b)
            key = Answer("optimal", x=x) if y is None else Answer("infeasible", y=negated(y))
            yield self.case(dataclasses.replace(problem, id=problem.id + suffix), each, key)

    def farkas(self, case: Case, y: Vector) -> list[Condition]:
        lp = case.problem.lp
        return reworded(super().farkas(case, negated(y) if dot(lp.b, y) > 0 else y), lp, y, "!=")


def _twins(lp: LP) -> list[LP]:
    """One matrix with dependent rows, and a right side of each outcome, in no telling order."""
    chance = Chance(lp)
    if not null_space(list(zip(*lp.A)), lp.m):
        weights = vector((-2, -1, 1, 2, 3)[chance.below(5)] for _ in lp.rows)
        row = [dot(column, weights) for column in lp.columns]
        lp = lp.replace(
            A=[*lp.A, row], b=[*lp.b, dot(lp.b, weights)], relations="=", row_names=None
        )
    if solve_equations(lp.A, lp.b).x is None:
        point = vector((-3, -2, -1, 1, 2, 3)[chance.below(6)] for _ in lp.c)
        b = [dot(row, point) for row in lp.rows]
    else:
        dependence = null_space(list(zip(*lp.A)), lp.m)[0]
        moved = next(i for i in chance.order(lp.m) if dependence[i])
        b = [entry + (i == moved) for i, entry in enumerate(lp.b)]
    pair = [lp, lp.replace(b=b)]
    return [pair[k] for k in chance.order(2)]
