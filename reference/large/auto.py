"""The default method: the lecture's simplex for a small LP, and a guessed basis for a large one."""

from functools import wraps
from typing import Any

from reference.answer import Answer
from reference.lp import LP
from reference.simplex import two_phase
from reference.steps import Run, Stage

SMALL = 80
"""Up to this many rows plus variables, simplex finishes faster than HiGHS can be imported."""


@wraps(two_phase.steps, assigned=())  # `solve` reads the names of the options from there.
def steps(lp: LP, *, detail: bool = True, **options: Any) -> Run[Answer]:
    """Solve any LP. Giving any option of simplex selects simplex, whatever the LP's size."""
    if lp.m + lp.n <= SMALL or any(value and value != "default" for value in options.values()):
        return two_phase.steps(lp, detail=detail, **options)
    return _large(lp)


def _large(lp: LP) -> Run[Answer]:
    # Imported here, so that solving a small LP does not load highspy and numpy.
    from reference.large.guessing import guess_basis
    from reference.large.pivoting import solve_from

    yield Stage("Take a basis from HiGHS, and pivot exactly until it proves an answer")
    return solve_from(lp, guess_basis(lp))
