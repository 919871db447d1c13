"""The default method: the lecture's simplex for a small LP, and a guessed basis for a large one."""

from collections.abc import Sequence

from reference.answer import Answer
from reference.lp import LP
from reference.simplex import two_phase
from reference.steps import Run, Stage

SMALL = 80
"""Up to this many rows plus variables, simplex finishes faster than HiGHS can be imported."""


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
    """Solve any LP. Giving any option of simplex selects simplex, whatever the LP's size."""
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
    # Imported here, so that solving a small LP does not load highspy and numpy.
    from reference.large.guessing import guess_basis
    from reference.large.pivoting import solve_from

    yield Stage("Take a basis from HiGHS, and pivot exactly until it proves an answer")
    return solve_from(lp, guess_basis(lp))
