"""Drawing a sweep's problems with the status that it asks for, before cases are made of them."""

from collections.abc import Callable

from graders.kinds.settings import Sweep
from problem_bank import Problem
from problem_bank.generators.seeded_random import SeededRandom
from reference.rationals import dot, vector

_STATUSES = {"feasible": "optimal", "infeasible": "infeasible", "unbounded": "unbounded"}
_MAX_DRAWS = 20
_GAPS = vector((1, 1, 3, "1/2", "1/16"))


def with_asked_status(
    draw: Callable[[Sweep, SeededRandom], Problem], sweep: Sweep, rng: SeededRandom
) -> Problem:
    """For a kind whose cases cost much more than solving the LP."""
    asked = {_STATUSES[fact] for fact in sweep.only if fact in _STATUSES}
    for _ in range(_MAX_DRAWS):
        problem = draw(sweep, rng)
        if not asked or problem.answer.status in asked:
            break
    return problem


def with_asked_conflict(problem: Problem, sweep: Sweep, rng: SeededRandom) -> Problem:
    """If the sweep asks for infeasible systems, make one row contradict a sum of others.

    Few random systems are infeasible, and those mostly because of one or two rows.
    """
    lp = problem.lp
    if "infeasible" not in sweep.only or problem.model or set(lp.relations) != {"<="}:
        return problem
    changed = rng.between(0, lp.m - 1)
    weights = vector(0 if i == changed else rng.pick((0, 1, 1, 2)) for i in range(lp.m))
    A, b = list(lp.A), list(lp.b)
    A[changed] = tuple(-dot(column, weights) for column in lp.columns)
    b[changed] = -dot(lp.b, weights) - rng.pick(_GAPS)
    return Problem(problem.id, lp.replace(A=A, b=b))
