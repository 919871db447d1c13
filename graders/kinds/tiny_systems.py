"""The problems of sweeps on systems and forms, with corner cases that random LPs seldom have."""

from collections.abc import Callable

from graders.kinds.settings import Sweep
from problem_bank import Problem
from problem_bank.generators.seeded_random import SeededRandom
from problem_bank.generators.tiny import tiny_lp
from reference.lp import FREE, LP, Form
from reference.rationals import ZERO, dot, vector

_STATUSES = {"feasible": "optimal", "infeasible": "infeasible", "unbounded": "unbounded"}
_MAX_DRAWS = 20
_FORMS: tuple[Form, ...] = ("general",) * 8 + ("standard", "inequality")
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


def with_more_zeros(problem: Problem, rng: SeededRandom) -> Problem:
    """Half of the systems are sparse, so that elimination has to look for its pivots."""
    if problem.model or rng.one_in(2):
        return problem
    A = [[ZERO if rng.one_in(2) else entry for entry in row] for row in problem.lp.A]
    return Problem(problem.id, problem.lp.replace(A=A))


def tiny_general(sense: str | None, sweep: Sweep, rng: SeededRandom) -> Problem:
    """Some have only equations, or only free variables, or a line in their region."""
    if sweep.cols > 2 and rng.one_in(4):
        form: Form = rng.pick(("general", "inequality"))
        lp = _with_line(tiny_lp(rng, form, sense, sweep.rows, sweep.cols - 1, sweep.scales), rng)
    else:
        form = rng.pick(_FORMS)
        lp = tiny_lp(rng, form, sense, sweep.rows, sweep.cols, sweep.scales)
    return Problem("tiny", lp)


def _with_line(lp: LP, rng: SeededRandom) -> LP:
    """With one more free variable, whose column is a combination of those of the free ones."""
    weights = vector(rng.pick((-1, 0, 1, 2)) if bound == FREE else 0 for bound in lp.bounds)
    j, cost = rng.between(0, lp.n), dot(lp.c, weights) + rng.pick((0, 0, 1, -1))
    return lp.replace(
        c=[*lp.c[:j], cost, *lp.c[j:]],
        A=[[*row[:j], dot(row, weights), *row[j:]] for row in lp.A],
        bounds=[*lp.bounds[:j], FREE, *lp.bounds[j:]],
        variables=None,
    )
