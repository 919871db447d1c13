"""Tasks on models and whole numbers: `model`, `max-flow`, `rounding` and `integer`."""

import dataclasses
from collections.abc import Iterator
from fractions import Fraction
from math import ceil, floor

from graders.kinds.arguments import Array, lp_arguments
from graders.kinds.base import Case, Kind
from graders.kinds.judges.goals import Fit, Goal, Hinge, Separation
from graders.kinds.judges.integer import IntegerJudge, RoundingJudge, RoundingKey
from graders.kinds.judges.max_flow import MaxFlowJudge
from graders.kinds.judges.model import ModelJudge, ModelSettings
from graders.kinds.judges.returned_lp import LP_FIELDS, LP_WORDS
from graders.kinds.model_statements import (
    NETWORK,
    STATEMENTS,
    Data,
    arguments_of,
    as_modelled,
    given_of,
)
from graders.kinds.settings import TaskSettings
from problem_bank import Problem
from problem_bank.catalog import select
from problem_bank.documents import fold
from problem_bank.generators.kinds import kind_name
from reference import LP, Answer
from reference.certificate import point_flaw
from reference.errors import InputError, suggest
from reference.integer.branching import solve_integer
from reference.integer.rounding import is_covering, round_cover
from reference.models import read_cut
from reference.rationals import ZERO, Vector, dot, vector
from reference.steps import TooLarge
from reference.tolerance import Checker

MAX_NODES = 300
"""A problem on which our own branch and bound needs more nodes is not used."""
HALF = Fraction(1, 2)
_FITS = {"line-fit": Fit, "hinge-classifier": Hinge, "separable-classifier": Separation}


class BuildModel(ModelJudge, Kind[Goal]):
    def __init__(self, settings: ModelSettings) -> None:
        super().__init__(settings)
        self.model = _named(settings.model) if settings.model else _inferred(settings)
        self.statement = STATEMENTS[self.model]
        name = self.model.replace("-", "_")
        self.call = f"{name}_lp({self.statement.parameters})"

    def describe(self) -> str:
        return (
            f"{self.statement.task}\n\nBuild an LP for this, and do not solve it. Return "
            f"{LP_WORDS}.\n\nYour first variables must be, in the order of the data, "
            f"{self.statement.decision}. Others may follow. Indices start at 0. Every optimum of "
            "your LP must be a right decision."
        )

    def cases(self, problem: Problem) -> Iterator[Case[Goal]]:
        if problem.model != self.model:
            return
        problem = as_modelled(problem)
        lp, best, decision = problem.lp, problem.answer, self.statement.decision
        if best.status != "optimal" or (self.model == "separable-classifier" and not best.value):
            return  # No decision is right.
        arguments = arguments_of(problem)
        if fit := _FITS.get(self.model):
            goal: Goal = fit(problem, self.tolerance, decision, **arguments)
        else:
            goal = Goal(problem, self.tolerance, decision, _narrowed(lp, arguments))
        expected = {name: getattr(lp, name) for name in LP_FIELDS}
        yield Case(problem, arguments, expected, goal, given_of(problem, arguments))


def _narrowed(lp: LP, arguments: Data) -> LP:
    """No optimum needs a share above 1, or flow that enters the source or leaves the sink."""
    if lp.integer:
        return lp.replace(bounds=[(0, 1)] * lp.n)
    if "source" not in arguments:
        return lp
    source, sink = arguments["source"], arguments["sink"]
    idle = [v in (source, u) or u == sink for u, v in arguments["edges"]]
    return lp.replace(bounds=[(0, 0 if is_idle else None) for is_idle in idle])


def _named(word: str) -> str:
    for name in STATEMENTS:
        if fold(name) == fold(word):
            return name
    raise InputError(f'unknown model "{word[:80]}". {suggest(word.lower(), STATEMENTS)}')


def _inferred(settings: TaskSettings) -> str:
    found: set[str] = set()
    for source in settings.problems:
        found.update(problem.model for problem in (select(source.bank) if source.bank else []))
        if source.generate:
            found.add(kind_name(source.generate.kind))
    if len(models := sorted(found.intersection(STATEMENTS))) != 1:
        choices = ", ".join(models or STATEMENTS)
        raise InputError(f'a task asks for one model. Add "model" with one of: {choices}.')
    return models[0]


class MaxFlow(MaxFlowJudge, Kind[Checker]):
    call = "max_flow(n, edges, capacities, source, sink)"

    def describe(self) -> str:
        return (
            f"{NETWORK}\n\nReturn `(flow, cut)`, or a mapping with these keys and optionally "
            "`value`. `flow` has the amount on each edge, in order, for any maximum flow. `cut` "
            "lists the nodes on the source's side of any minimum cut. A cut's capacity is that of "
            "the edges that leave this side."
        )

    def cases(self, problem: Problem) -> Iterator[Case[Checker]]:
        if problem.model != "max-flow":
            return
        problem = as_modelled(problem)
        arguments, key = arguments_of(problem), problem.answer
        side = read_cut(key.y or (), **problem.data).side
        cut = sorted(arguments["nodes"].index(str(node)) for node in side)
        expected = {"flow": key.x, "cut": cut, "value": key.value}
        checker = Checker(problem.lp, key, self.tolerance)
        yield Case(problem, arguments, expected, checker, given_of(problem, arguments))


class RoundCover(RoundingJudge, Kind[RoundingKey]):
    """`x` is a fractional optimum of the covering LP min c.x subject to Ax >= 1, x >= 0, which has
    a column per node, edge or set, and a row for each thing to cover. Let f be the largest row sum
    of A, which is 2 for a vertex cover.

    Return `cover`, with a 0 or 1 per column, that meets every row and costs at most f times c.x.
    Any such cover will do.
    """

    call = "round_cover(c, A, x)"

    def cases(self, problem: Problem) -> Iterator[Case[RoundingKey]]:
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
        key = RoundingKey(rounded.factor, dot(lp.c, x))
        yield Case(problem, arguments, {"cover": rounded.x}, key, given)


class Integer(IntegerJudge, Kind[Checker]):
    call = "integer_optimum(c, A, b)"

    def describe(self) -> str:
        return (
            f"Solve {self.form_words()}, with every entry of x a whole number. There is an "
            "optimum, and any will do. Return `x`, or a mapping with `x` and optionally `value`."
        )

    def cases(self, problem: Problem) -> Iterator[Case[Checker]]:
        if 0 < len(problem.lp.integer) < problem.lp.n or problem.answer.status != "optimal":
            return
        lp = self.handed(problem).lp
        lp = lp.replace(integer=range(lp.n))
        try:
            best = solve_integer(lp, max_nodes=MAX_NODES)
        except TooLarge:
            return
        if best.x is None or ("generated" in problem.tags and _easy(lp, best.relaxation, best.x)):
            return
        key = Answer("optimal", x=best.x, value=best.value)
        problem = dataclasses.replace(problem, lp=lp, expected=best.relaxation)
        expected = {"x": best.x, "value": best.value}
        yield Case(
            problem, lp_arguments(lp), expected, Checker(lp, key, ZERO), given_of(problem, {})
        )


def _easy(lp: LP, relaxation: Answer, best: Vector) -> bool:
    """Whether 0, or the relaxation's optimum rounded in some usual way, is an integer optimum."""
    x = relaxation.x or ()
    guesses = [map(floor, x), map(ceil, x), map(round, x), (floor(e + HALF) for e in x), [0] * lp.n]
    return any(
        lp.objective(guess) == lp.objective(best) and not point_flaw(lp, guess)
        for guess in map(vector, guesses)
    )
