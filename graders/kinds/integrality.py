"""The task `integrality-ratio`: how far an integer program is from its relaxation."""

import dataclasses
from collections.abc import Iterator

from graders.kinds.arguments import lp_arguments
from graders.kinds.base import Case, Kind
from graders.kinds.judges.integrality import IntegralityJudge, Optima, Optimum
from graders.kinds.model_statements import given_of
from graders.kinds.modelling import integer_optimum
from graders.kinds.settings import Sweep
from problem_bank import Problem
from problem_bank.generators.seeded_random import SeededRandom
from problem_bank.generators.tiny_integer import tiny_packing_or_covering
from reference import LP, convert
from reference.lp import Sense
from reference.rationals import ZERO, negated

_PROGRAMS = {"max": "max c.x subject to Ax <= b", "min": "min c.x subject to Ax >= b"}
_RATIOS = {"max": "relaxed / integer", "min": "integer / relaxed"}


class IntegralityRatio(IntegralityJudge, Kind[Optima]):
    call = "integrality_ratio(sense, c, A, b)"
    method = "branch and bound"

    def describe(self) -> str:
        if sense := self.settings.sense:
            program, ratio = f"The LP is {_PROGRAMS[sense]} and x >= 0.", _RATIOS[sense]
        else:
            program = " ".join(
                f'If `sense` is "{sense}", the LP is {words} and x >= 0.'
                for sense, words in _PROGRAMS.items()
            )
            ratio = f"{_RATIOS['max']} for a maximum, and {_RATIOS['min']} for a minimum"
        return (
            f"{program}\n\nReturn `(relaxed, integer, ratio)`. `relaxed` is the LP's optimal "
            "value. `integer` is the optimal value when every entry of x must be a whole number, "
            "which may be larger than 1. Both values exist and are above 0. `ratio` is the "
            f"integrality ratio of this instance: {ratio}. So it is at least 1."
        )

    def tiny_problem(self, sweep: Sweep, rng: SeededRandom) -> Problem:
        if sweep.kind:
            return super().tiny_problem(sweep, rng)
        senses: tuple[Sense, ...] = ("max", "min")
        sense = self.settings.sense or rng.pick(senses)
        lp = tiny_packing_or_covering(rng, sense, sweep.rows, sweep.cols, sweep.scales)
        return Problem("tiny", lp)

    def cases(self, problem: Problem) -> Iterator[Case[Optima]]:
        if 0 < len(problem.lp.integer) < problem.lp.n:
            return
        lp = _as_stated(problem.lp)
        if self.settings.sense not in (None, lp.sense) or not (best := integer_optimum(lp)):
            return
        relaxation = best.relaxation
        key = Optima(
            Optimum(relaxation.value or ZERO, relaxation.x or ()),
            Optimum(best.value or ZERO, best.x or ()),
        )
        if min(key.relaxed.value, key.integer.value) <= 0:
            return
        if "generated" in problem.tags and key.ratio == 1:
            return
        problem = dataclasses.replace(problem, lp=lp, expected=relaxation)
        expected = {"relaxed": key.relaxed.value, "integer": key.integer.value, "ratio": key.ratio}
        yield Case(problem, lp_arguments(lp), expected, key, given_of(problem, {}))


def _as_stated(lp: LP) -> LP:
    """With its own sense, x >= 0 and whole, and rows <= in a maximum or >= in a minimum."""
    lp = convert(lp, "canonical", lp.sense).lp
    if lp.sense == "min":
        lp = lp.replace(A=map(negated, lp.A), relations=">=", b=negated(lp.b))
    return lp.replace(offset=0, integer=range(lp.n))
