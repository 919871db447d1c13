"""Telling a model of a problem from another LP that has the right optima.

Such an LP is built from a known answer, or is right on this data by luck. Each function is given
an LP whose optima are all right, and returns a message for the student, or "".
"""

from fractions import Fraction
from typing import NamedTuple

import graders.kinds.judges.regions as regions
from graders.kinds.judges.goals import Goal, Separation
from reference import LP, Answer, solve
from reference.rationals import ZERO, Vector, show, show_vector, sparse

MAX_RATE_SPREAD = Fraction(6, 5)
"""How far an objective may be from a multiple of ours. It leaves room for a term to break ties."""
MIN_LOSS_SHARE = Fraction(1, 20)
"""Such a term would outweigh a small loss, so only this share of the largest loss counts."""

_STATE_CONSTRAINTS = "State the problem's own constraints, and let the objective choose."
_STATE_OBJECTIVE = "State the problem's own objective, and do not build the LP from an answer."


class Move(NamedTuple):
    """A move from the optimum to a decision, and how much worse each objective gets."""

    decision: Vector
    true_loss: Fraction
    own_loss: Fraction

    @property
    def rate(self) -> Fraction:
        return self.own_loss / self.true_loss


def region_flaw(lp: LP, answer: Answer, goal: Goal) -> str:
    """The region must hold more than the answer."""
    decision = (answer.x or ())[: goal.size]
    if goal.alternatives:
        if any(regions.admits(lp, other) for other in goal.alternatives):
            return ""
        excluded = show_vector(goal.alternatives[0])
        fault = f"rules out the feasible decision {goal.names} = {excluded}"
    elif regions.leaves_choice(lp, decision) or not regions.leaves_choice(goal.narrowed, decision):
        return ""
    else:
        fault = f"allows no decision but {goal.names} = {show_vector(decision)}"
    return f"Your LP {fault}. {_STATE_CONSTRAINTS}"


def objective_flaw(lp: LP, answer: Answer, goal: Goal) -> str:
    """The objective must rank the decisions that the LP allows as the problem does."""
    if isinstance(goal, Separation):
        return "" if goal.has_margins(lp) else _separator_flaw(lp, answer, goal)
    ours = regions.improving_direction(goal.lp)
    if lp.n == goal.size and regions.improving_direction(lp) == ours:
        return ""
    if not (pair := _out_of_proportion(_moves(lp, answer, goal))):
        return ""
    low, high = pair
    return (
        "Your LP has a right optimum here, but not the problem's objective. The decisions "
        f"{goal.names} = {show_vector(low.decision)} and {show_vector(high.decision)} are worse "
        f"than the best by {show(low.true_loss)} and {show(high.true_loss)}. In your LP they are "
        f"worse by {show(low.own_loss)} and {show(high.own_loss)}, which is not in proportion. "
        f"{_STATE_OBJECTIVE}"
    )


def _moves(lp: LP, answer: Answer, goal: Goal) -> list[Move]:
    """To each of the goal's probes that the LP allows, if it is optimal or clearly worse."""
    losses = {x: goal.loss(x) for x in goal.probes}
    least = MIN_LOSS_SHARE * max(losses.values(), default=ZERO)
    return [
        Move(x, loss, abs(value - (answer.value or ZERO)))
        for x, loss in losses.items()
        if not 0 < loss <= least and (value := regions.value_at(lp, x)) is not None
    ]


def _out_of_proportion(moves: list[Move]) -> tuple[Move, Move] | None:
    """Two moves, of which the LP charges too little for the first or too much for the second."""
    if not (worse := sorted((x for x in moves if x.true_loss), key=lambda move: move.rate)):
        return None
    if worse[-1].rate > MAX_RATE_SPREAD * worse[0].rate:
        return worse[0], worse[-1]
    cheapest = min(worse, key=lambda move: move.own_loss)
    ties = (x for x in moves if not x.true_loss and x.own_loss >= cheapest.own_loss)
    return next(((cheapest, tie) for tie in ties), None)


def _separator_flaw(lp: LP, answer: Answer, goal: Separation) -> str:
    """Some multiple of each separator must beat every h that puts a point on the wrong side."""
    found = regions.Limit(sparse((answer.x or ())[: goal.size]), None).scaled()
    others = [x for x in goal.probes if regions.Limit(sparse(x), None).scaled() != found]
    values = {x: regions.best_multiple(lp, x).value for x in others}
    allowed = {x: lp.sign * value for x, value in values.items() if value is not None}
    if len(others) > 1 and not allowed:
        separator = f"{goal.names} = {show_vector(others[0])}"
        return f"Your LP rules out each multiple of the separator {separator}. {_STATE_CONSTRAINTS}"
    worst = min(allowed, key=allowed.__getitem__, default=None)
    if worst is None or values[worst] == answer.value:
        return ""
    for margin in goal.margins:
        rival = solve(regions.with_limit(lp, regions.Limit(margin, ZERO)))
        if rival.x and lp.sign * lp.objective(rival.x) >= allowed[worst]:
            return (
                f"Your LP has a right optimum here, but does not look for a separator. It rates "
                f"{goal.names} = {show_vector(rival.x[: goal.size])}, which does not separate the "
                f"points, at least as well as each multiple of {show_vector(worst)}, which does. "
                "Give each point a constraint, and do not build the LP from an answer."
            )
    return ""
