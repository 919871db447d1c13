"""Random perturbation of b, which breaks the ties that cycles are made of."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from random import Random

from reference.answer import Answer
from reference.lp import LP, SIGN
from reference.rationals import ZERO, dot
from reference.simplex.phases import Simplex
from reference.simplex.records import Restored, basic_values, named
from reference.steps import Run, Stage


def solve_perturbed(lp: LP, start: Callable[[LP], Simplex], seed: int) -> Run[Answer]:
    """Solve with b perturbed, and read the true answer off the last basis.

    Reduced costs and edges do not involve b, so that basis settles the true LP too if it is
    feasible there. It is, once the perturbation is small enough.
    """
    random, size = Random(seed), Fraction(1, 100)
    while True:
        loose = loosen(lp, size, random)
        yield Stage("With b perturbed", loose)
        run = start(loose)
        answer = yield from run.two_phases()
        if answer.status == "infeasible":
            break  # A Farkas vector of the looser LP is one of the true LP.
        true = start(lp).tableau
        true.move_to(run.tableau.basis)
        yield Restored(named(true, true.basis), basic_values(true), true.feasible)
        if true.feasible:
            x = true.point()[: lp.n]
            answer = replace(answer, x=x, value=None if answer.value is None else lp.objective(x))
            break
        size *= size
    run.chooser.finish(answer.status)
    return answer


def loosen(lp: LP, size: Fraction, random: Random) -> LP:
    """Move each inequality outwards, by a random amount up to `size`.

    Equations cannot be loosened, and dependent ones must stay consistent. If there are any, b also
    moves by A d for a small random d > 0, which amounts to loosening x >= 0 to x >= -d.
    """

    def little() -> Fraction:
        return size * Fraction(1 + int(random.random() * 10**6), 10**6)

    d = [little() if "=" in lp.relations else ZERO for _ in lp.c]
    moves = [dot(row, d) + SIGN[r] * little() for row, r in zip(lp.rows, lp.relations)]
    return lp.replace(b=[b + move for b, move in zip(lp.b, moves)])
