"""Tasks on models and whole numbers: `model`, `max-flow`, `rounding` and `integer`."""

import dataclasses
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import chain
from math import ceil, floor

import graders.kinds.judges.regions as regions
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
from graders.kinds.settings import Sweep, TaskSettings
from problem_bank import Problem
from problem_bank.catalog import select
from problem_bank.documents import fold
from problem_bank.generators.kinds import kind_name
from problem_bank.generators.seeded_random import SeededRandom
from problem_bank.generators.tiny_integer import tiny_cover, tiny_integer_program
from problem_bank.generators.tiny_models import rerouting_network, tiny_model
from reference import LP, Answer
from reference.certificate import point_flaw
from reference.errors import InputError, suggest
from reference.integer.branching import IntegerAnswer, solve_integer
from reference.integer.rounding import is_covering, round_cover
from reference.models import read_cut
from reference.rationals import ONE, ZERO, Vector, dot, vector
from reference.steps import TooLarge
from reference.tolerance import Checker

MAX_NODES = 300
"""A problem on which our own branch and bound needs more nodes is not used."""
REROUTING_COLS = 4
"""A sweep with fewer `cols` is too small for networks that need a backward edge."""
OTHER_OPTIMA = 3
HALF = Fraction(1, 2)
_FITS = {"line-fit": Fit, "hinge-classifier": Hinge, "separable-classifier": Separation}


class BuildModel(ModelJudge, Kind[Goal]):
    method = "an LP formulation"

    def __init__(self, settings: ModelSettings) -> None:
        super().__init__(settings)
        self.model = _named(settings.model) if settings.model else _inferred(settings)
        self.statement = STATEMENTS[self.model]
        name = self.model.replace("-", "_")
        self.call = f"{name}_lp({self.statement.parameters})"

    def describe(self) -> str:
        order = "" if self.model in _FITS else ", in the order of the data"
        return (
            f"{self.statement.task} Your first variables must be {self.statement.decision}{order}."
            "\n\nWrite the problem as an LP, and do not solve it. You may add variables after the "
            "first ones. Every optimum of your LP must be a right answer, and the objective must "
            f"be the problem's own, if it has one.\n\nReturn {LP_WORDS}."
        )

    def tiny_problem(self, sweep: Sweep, rng: SeededRandom) -> Problem:
        return tiny_model(rng, sweep.kind or self.model, sweep.rows, sweep.cols, sweep.scales)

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
        shown = goal.narrowed if lp.integer else lp  # A share is from 0 to 1, as the task says.
        expected = {name: getattr(shown, name) for name in LP_FIELDS}
        yield Case(problem, arguments, expected, goal, given_of(problem, arguments))


def _narrowed(lp: LP, arguments: Data) -> LP:
    """The LP with upper bounds that a student may add, because some optimum keeps to them."""
    limits: Sequence[Fraction | None]
    if lp.integer:
        limits = [ONE] * lp.n
    elif "needs" in arguments and min(chain(lp.c, *lp.A), default=ZERO) >= 0:
        # So much of one food meets each need that this food can meet.
        limits = [max([ZERO, *(lp.b[i] / a for i, a in food.items())]) for food in lp.columns]
    elif "source" in arguments:
        source, sink = arguments["source"], arguments["sink"]
        limits = [ZERO if v in (source, u) or u == sink else None for u, v in arguments["edges"]]
    else:
        return lp
    return lp.replace(bounds=[(ZERO, limit) for limit in limits])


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
        if source.sweep and source.sweep.kind:
            found.add(_named(source.sweep.kind))
    if len(models := sorted(found.intersection(STATEMENTS))) != 1:
        choices = ", ".join(models or STATEMENTS)
        raise InputError(f'a task asks for one model. Add "model" with one of: {choices}.')
    return models[0]


class MaxFlow(MaxFlowJudge, Kind[Checker]):
    call = "max_flow(n, edges, capacities, source, sink)"
    method = "augmenting paths"

    def describe(self) -> str:
        return (
            f"{NETWORK}\n\nReturn `(flow, cut)`. `flow` is a flow of the largest value, as the "
            "amount on each edge. `cut` lists the nodes on the source's side of a minimum cut. A "
            "cut's capacity is that of the edges that leave this side. If there are several right "
            "answers, any will do."
        )

    def tiny_problem(self, sweep: Sweep, rng: SeededRandom) -> Problem:
        """Small random networks seldom need a backward edge, so some are built to need one."""
        if sweep.cols >= REROUTING_COLS and rng.one_in(2):
            return rerouting_network(rng)
        return tiny_model(rng, sweep.kind or "max-flow", sweep.rows, sweep.cols, sweep.scales)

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
    call = "round_cover(c, A, x)"
    method = "LP rounding"

    def describe(self) -> str:
        rule = "Take no column whose entry in x is 0. " if self.settings.from_x else ""
        return (
            "`x` is an optimum of the covering LP min c.x subject to Ax >= 1 and x >= 0. The LP "
            "has a row for each thing to cover, and a column for each node, edge or set that can "
            "be taken. Let f be the largest row sum of A. For a vertex cover f is 2, and for other "
            "covers it may be larger.\n\nReturn `cover`, with a 0 or 1 for each column. It must "
            f"meet every row, and cost at most f times c.x. {rule}Get it by rounding x."
        )

    def tiny_problem(self, sweep: Sweep, rng: SeededRandom) -> Problem:
        if sweep.kind:
            return super().tiny_problem(sweep, rng)
        return tiny_cover(rng, sweep.rows, sweep.cols)

    def cases(self, problem: Problem) -> Iterator[Case[RoundingKey]]:
        problem = as_modelled(problem) if problem.model else problem
        lp, from_x = problem.lp, self.settings.from_x
        if not is_covering(lp) or problem.answer.x is None:
            return
        points = _optima(lp, problem.answer) if from_x else [problem.answer.x]
        if all(entry.denominator == 1 for x in points for entry in x):
            return
        for k, x in enumerate(points, 1):
            rounded = round_cover(lp, x)
            taking_all_fails = sum(lp.c) > rounded.factor * dot(lp.c, x) or (from_x and not all(x))
            if not taking_all_fails:
                continue
            named = dataclasses.replace(problem, id=f"{problem.id}-x{k}") if k > 1 else problem
            arguments = lp_arguments(lp) | {"x": Array(x, (lp.n,)), "f": int(rounded.factor)}
            given = given_of(problem, {}) | {"x": x, "f": rounded.factor}
            key = RoundingKey(rounded.factor, x)
            yield Case(named, arguments, {"cover": rounded.x}, key, given)


def _optima(lp: LP, answer: Answer) -> list[Vector]:
    """The proven optimum, others that avoid a column of it if they can, and the mean of these."""
    first = answer.x or ()
    avoided = [regions.Limit({j: -ONE}, None) for j, share in enumerate(first) if share]
    others = regions.extremes(regions.optimal_face(lp, answer), avoided[:OTHER_OPTIMA])
    corners = list(dict.fromkeys([first, *others]))
    mean = tuple(sum(shares, ZERO) / len(corners) for shares in zip(*corners))
    return list(dict.fromkeys([*corners, mean]))


class Integer(IntegerJudge, Kind[Checker]):
    call = "integer_optimum(c, A, b)"
    method = "branch and bound"

    def describe(self) -> str:
        return (
            f"Solve {self.form_words()}, where every entry of x must be a whole number. Entries "
            "may be larger than 1, and the data need not be whole. You need an LP solver of your "
            "own for the relaxations. There is an optimum, and any will do. Return `x`."
        )

    def tiny_problem(self, sweep: Sweep, rng: SeededRandom) -> Problem:
        if sweep.kind:
            return super().tiny_problem(sweep, rng)
        return Problem("tiny", tiny_integer_program(rng, sweep.rows, sweep.cols, sweep.scales))

    def cases(self, problem: Problem) -> Iterator[Case[Checker]]:
        if 0 < len(problem.lp.integer) < problem.lp.n or problem.answer.status != "optimal":
            return
        lp = self.handed(problem).lp
        lp = lp.replace(integer=range(lp.n))
        if not (best := integer_optimum(lp)):
            return
        if "generated" in problem.tags and _easy(lp, best.relaxation, best.x or ()):
            return
        key = Answer("optimal", x=best.x, value=best.value)
        problem = dataclasses.replace(problem, lp=lp, expected=best.relaxation)
        expected = {"x": best.x, "value": best.value}
        yield Case(
            problem, lp_arguments(lp), expected, Checker(lp, key, ZERO), given_of(problem, {})
        )


def integer_optimum(lp: LP) -> IntegerAnswer | None:
    """None if there is no optimum, or if finding it takes too many nodes."""
    try:
        best = solve_integer(lp, max_nodes=MAX_NODES)
    except TooLarge:
        return None
    return best if best.status == "optimal" else None


def _easy(lp: LP, relaxation: Answer, best: Vector) -> bool:
    """Whether 0, or the relaxation's optimum rounded in some usual way, is an integer optimum."""
    x = relaxation.x or ()
    guesses = [map(floor, x), map(ceil, x), map(round, x), (floor(e + HALF) for e in x), [0] * lp.n]
    return any(
        lp.objective(guess) == lp.objective(best) and not point_flaw(lp, guess)
        for guess in map(vector, guesses)
    )
