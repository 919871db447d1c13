"""The `rounding` task: from a fractional cover to a whole one, within the guaranteed factor."""

from collections.abc import Iterator
from typing import ClassVar

from graders.kinds.base import Array, Case, Finding, Kind, all_hold, lp_arguments
from graders.kinds.modelling.integer import wholeness
from graders.kinds.modelling.statements import as_modelled, given_of
from problem_bank import Problem
from problem_bank.returned import Returned
from reference import LP
from reference.conditions import Condition, Wording, condition, row_words
from reference.integer.rounding import is_covering, round_cover
from reference.rationals import Vector, dot, show, show_vector, vector


class Rounding(Kind):
    """`x` is a fractional optimum of the covering LP min c.x subject to Ax >= 1, x >= 0, which has
    a column per node, edge or set, and a row for each thing to cover. Let f be the largest row sum
    of A, which is 2 for a vertex cover.

    Return `cover`, with a 0 or 1 per column, that meets every row and costs at most f times c.x.
    Any such cover will do.
    """

    call = "round_cover(c, A, x)"
    credit: ClassVar = {"cover": 100}
    fields = ("cover",)
    returns = ("cover",)

    def cases(self, problem: Problem) -> Iterator[Case]:
        problem = as_modelled(problem) if problem.model else problem
        lp = problem.lp
        if not is_covering(lp) or all(e.denominator == 1 for e in problem.answer.x or ()):
            return
        x = problem.answer.x or ()
        rounded = round_cover(lp, x)
        if sum(lp.c) <= rounded.factor * dot(lp.c, x):  # Taking everything would pass.
            return
        arguments = lp_arguments(lp) | {"x": Array(x, (lp.n,)), "f": int(rounded.factor)}
        given = given_of(problem, {}) | {"x": x, "f": rounded.factor}
        yield Case(problem, arguments, {"cover": rounded.x}, (rounded.factor, dot(lp.c, x)), given)

    def judge(self, case: Case, answer: Returned) -> dict[str, Finding]:
        lp, (factor, relaxed) = case.problem.lp, case.key
        given = answer.vector("cover", lp.n, "column")
        cover = vector(map(round, given))
        cost, most = dot(lp.c, cover), factor * relaxed
        needs = f"to be at most f c.x = {show(factor)} * {show(relaxed)} = {show(most)}"
        found = f"cover = {show_vector(cover)} costs {show(cost)}"
        cheap = condition(cost <= most, Wording, "the cost", needs, found)
        for claim, conditions in (
            ("The cover is not whole", wholeness("cover", given, self.tolerance)),
            ("The cover is not of zeros and ones", _binary(cover)),
            ("Something is left uncovered", _covered(lp, cover)),
            ("The cover is too costly", [cheap]),
        ):
            if not (finding := all_hold(claim, conditions)).holds:
                hint = "Look at the threshold from which you take a column, and at a tie with it."
                return {"cover": finding._replace(message=f"{finding.message} {hint}")}
        return {"cover": Finding(True)}


def _binary(cover: Vector) -> Iterator[Condition]:
    for k, entry in enumerate(cover, 1):
        found = f"it is {show(entry)}"
        yield condition(entry in (0, 1), Wording, f"entry {k} of cover", "to be 0 or 1", found)


def _covered(lp: LP, cover: Vector) -> Iterator[Condition]:
    for i, (row, b) in enumerate(zip(lp.rows, lp.b)):
        left = dot(row, cover)
        yield condition(left >= b, row_words, lp, i, b, "cover", cover, left)
