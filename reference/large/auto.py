"""The default method: the lecture's simplex for a small LP, and a guessed basis for a large one."""

from collections.abc import Sequence

from reference.answer import Answer
from reference.lp import LP
from reference.simplex import two_phase
from reference.steps import Run, Stage

SMALL = 80
"""Up to so many rows and variables together, simplex is done before HiGHS could be imported."""


def steps(
    lp: LP,
    *,
    rule: str = "default",
    slacks_first: bool = False,
    pivots: Sequence[str] = (),
    seed: int = 0,
    perturb: bool = False,
    detail: bool = True,
) -> Run[Answer]:
    """The options are those of simplex, and to give one is to ask for it at any size."""
    if lp.m + lp.n <= SMALL or rule != "default" or slacks_first or pivots or seed or perturb:
        return two_phase.steps(
            lp,
            rule=rule,
            slacks_first=slacks_first,
            pivots=pivots,
            seed=seed,
            perturb=perturb,
            detail=detail,
        )
    return _large(lp)


def _large(lp: LP) -> Run[Answer]:
    from reference.large.guessing import guess_basis
    from reference.large.pivoting import solve_from

    yield Stage("Take a basis from HiGHS, and pivot exactly until it proves an answer")
    return solve_from(lp, guess_basis(lp))
