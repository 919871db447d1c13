"""The task on the iterates of a primal-dual interior-point method."""

from collections.abc import Iterator
from itertools import islice
from math import ceil

import numpy as np

from graders.kinds.arguments import Array, lp_arguments
from graders.kinds.base import Case, Kind
from graders.kinds.judges.iterates import IteratesJudge, IteratesKey, IteratesSettings
from graders.kinds.judges.newton_step import FloatLP, Iterate, show_floats
from graders.kinds.seeds import Choices
from problem_bank import Problem
from problem_bank.facts import holds
from reference import LP, InputError
from reference.interior.primal_dual import iterates
from reference.rationals import Vector, dot, exact, show, vector
from reference.tolerance import max_norm

MIN_VARIABLES, MAX_VARIABLES = 3, 40
"""With fewer, nearly any move is a Newton step for some lengths and some target."""
SPREAD = 1000
"""Each number of the LP and of its optimum is 0, or within this factor of 1."""
MAX_CONDITION = 100
"""For A times the optimal x, column by column. That of the last normal equations is its square."""

_EXAMPLE = LP(sense="min", c=[1, 2, 3], A=[[1, 1, 1]], relations="=", b=[1])
_STATEMENT = """\
Follow the central path of the LP min c.x subject to Ax = b, x >= 0, from the start `x, y, s` that \
you get. The dual's equations are A'y + s = c, with s >= 0. At the start, every entry of x and s \
is above 0, but the equations need not hold. The rows of A are independent. The optimum is unique.

In each step, choose a number t >= 0, such as a tenth of the mean of the products x[j] s[j]. \
Solve Newton's equations in any way:

    A dx = b - Ax
    A'dy + ds = c - A'y - s
    s[j] dx[j] + x[j] ds[j] = t - x[j] s[j]    for every j

Then move to `(x + p dx, y + d dy, s + d ds)`. The lengths p and d are above 0 and at most 1, and \
may be equal. They must keep every entry of x and s above 0.

Mehrotra's correction is allowed too: first solve with t = 0, without moving. Then subtract that \
solution's dx[j] ds[j] from the right side of the third equation, and solve again. You may scale \
this correction by a number from 0 to 1. No other kind of step is allowed.

Return the list of `(x, y, s)` after every step. Within {steps} steps, x.s and the size of every \
entry of b - Ax and c - A'y - s must be at most {target}. Later iterates are ignored, and so \
is the start. The marks are for keeping x and s "positive", for "newton" steps, and for reaching \
this "target" by such steps."""


class InteriorIterates(IteratesJudge, Kind[IteratesKey]):
    call = "iterates(c, A, b, x, y, s)"
    method = "primal-dual path following"

    def __init__(self, settings: IteratesSettings) -> None:
        super().__init__(settings)
        if (self.form, self.sense) != ("standard", "min"):
            raise InputError(
                'this kind works on min c.x, Ax = b, x >= 0 only. Leave "form" and "sense" out.'
            )

    def describe(self) -> str:
        return _STATEMENT.format(
            steps=self.settings.steps, target=show(exact(self.settings.target))
        )

    def example(self) -> str:
        key = _key(_EXAMPLE, {"x": vector([1, 1, 1]), "y": vector([0]), "s": vector([2, 2, 2])})
        given = (key.lp._asdict() | key.start._asdict()).items()
        arguments = ", ".join(f"{name}={entries.astype(int).tolist()}" for name, entries in given)
        first, second, *_, last = map(_as_code, run := self._textbook_run(key))
        return (
            f"With `{arguments}`, one right answer has these {len(run)} iterates, shown rounded:"
            f"\n\n    [{first},\n     {second},\n     ...,\n     {last}]"
        )

    def cases(self, problem: Problem) -> Iterator[Case[IteratesKey]]:
        problem = self.handed(problem)
        lp = problem.lp
        if not (lp.m and MIN_VARIABLES <= lp.n <= MAX_VARIABLES and _float_safe(problem)):
            return
        x, _, s = _optimum(problem)
        start = _start(lp, ceil(max_norm([*x, *s])))
        key = _key(lp, start)
        if run := self._textbook_run(key):
            arrays = {name: Array(entries, (len(entries),)) for name, entries in start.items()}
            expected = [[vector(part.tolist()) for part in point] for point in run]
            yield Case(problem, lp_arguments(lp) | arrays, {"iterates": expected}, key, start)

    def _textbook_run(self, key: IteratesKey) -> list[Iterate]:
        """The iterates up to the target. There are none if that takes half of the steps allowed."""
        run = []
        for point in islice(iterates(*key.lp, *key.start), self.settings.steps // 2):
            run.append(Iterate(*point))
            if self.reaches_target(key.lp, run[-1]):
                return run
        return []


def _optimum(problem: Problem) -> tuple[Vector, Vector, Vector]:
    lp, y = problem.lp, problem.answer.y or ()
    s = tuple(cost - dot(column, y) for cost, column in zip(lp.c, lp.columns))
    return problem.answer.x or (), y, s


def _float_safe(problem: Problem) -> bool:
    """Whether no number is extreme, and the normal equations stay far from singular."""
    lp = problem.lp
    if not holds("unique-basis", lp, problem.answer):
        return False
    x, y, s = _optimum(problem)
    numbers = {abs(entry) for row in (*lp.A, lp.b, lp.c, x, y, s) for entry in row if entry}
    if max(numbers) > SPREAD or min(numbers) * SPREAD < 1:
        return False
    weighted = np.array(lp.A, dtype=float) * np.array(x, dtype=float)
    return bool(np.linalg.cond(weighted) <= MAX_CONDITION)


def _start(lp: LP, size: int) -> dict[str, Vector]:
    """Whole numbers, with x and s above the optimum's `size`: from there, steps can be long."""
    choices = Choices(lp)
    x, s = (vector(size + 1 + choices.below(size + 3) for _ in range(lp.n)) for _ in "xs")
    return {"x": x, "y": vector(choices.below(5) - 2 for _ in range(lp.m)), "s": s}


def _key(lp: LP, start: dict[str, Vector]) -> IteratesKey:
    data = FloatLP(*(np.array(part, dtype=float) for part in (lp.c, lp.A, lp.b)))
    return IteratesKey(data, Iterate(*(np.array(start[name], dtype=float) for name in "xys")))


def _as_code(point: Iterate) -> str:
    return f"({', '.join(f'[{show_floats(part)[1:-1]}]' for part in point)})"
