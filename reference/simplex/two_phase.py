"""The two-phase simplex method with dictionaries, which proves whichever outcome holds."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from reference.answer import Answer
from reference.forms import nonnegative
from reference.lp import LP, NONNEGATIVE
from reference.rationals import Vector
from reference.simplex.basis import Basis
from reference.simplex.choosing import Chooser
from reference.simplex.perturbation import solve_perturbed
from reference.simplex.phases import Simplex
from reference.simplex.records import named
from reference.simplex.tableau import Tableau
from reference.steps import Run, Stage, finish


def simplex_steps(
    basis_type: Callable[[LP, bool], Basis],
    lp: LP,
    *,
    rule: str = "default",
    slacks_first: bool = False,
    pivots: Sequence[str] = (),
    seed: int = 0,
    perturb: bool = False,
    detail: bool = True,
) -> Run[Answer]:
    """Make the given `pivots` ("x2" enters, or "x2:x3" with x3 leaving), then follow the rule.

    >>> lp = LP(sense="max", c=[1, 1], A=[[-1, 1], [1, 0], [0, 1]], b=[1, 3, 2])
    >>> print(*finish(simplex_steps(Tableau, lp, rule="bland", pivots=["x2:x3"])).x)
    3 2
    """
    conversion = nonnegative(lp)

    def start(lp: LP) -> Simplex:
        chooser = Chooser(rule, pivots, seed)
        return Simplex(basis_type(lp, slacks_first), chooser, conversion, detail)

    run = start(conversion.lp)
    if any(bound != NONNEGATIVE for bound in lp.bounds):
        yield Stage("With x >= 0 as the only bounds", conversion.lp)
    if slacks_first:
        order = sorted(range(run.tableau.real), key=run.tableau.index)
        yield Stage(f"The order of the indices is {', '.join(named(run.tableau, order))}")
    if perturb:
        answer = yield from solve_perturbed(conversion.lp, start, seed)
    else:
        answer = yield from run.two_phases()
        run.chooser.finish(answer.status)
    return conversion.back(answer)


steps = partial(simplex_steps, Tableau)


class PhaseOneResult(NamedTuple):
    """A feasible basis of `nonnegative(lp).lp` with its point x, or else a Farkas vector y."""

    basis: tuple[str, ...] | None
    x: Vector | None
    y: Vector | None


def phase_one(lp: LP, rule: str = "default") -> PhaseOneResult:
    """Phase 1 alone.

    >>> phase_one(LP(sense="max", c=[1, 1], A=[[1, 2]], relations="=", b=[4])).basis
    ('x2',)
    """
    conversion = nonnegative(lp)
    tableau = Tableau(conversion.lp)
    if finish(Simplex(tableau, Chooser(rule), conversion, detail=False).phase_one()):
        x = conversion.point_back(tableau.point())
        return PhaseOneResult(named(tableau, tableau.basis), x, None)
    y = conversion.back(Answer("infeasible", y=tableau.multipliers())).y
    return PhaseOneResult(None, None, y)
