"""The mathematics: exact LPs, their answers, the proofs, and the lecture algorithms."""

from typing import TYPE_CHECKING

from reference.answer import Answer
from reference.certificate import find_flaw
from reference.errors import InputError, LpgradeError
from reference.lazy import lazy_names
from reference.lp import LP
from reference.methods import solve, solve_steps

if TYPE_CHECKING:
    from reference.duality import dual
    from reference.forms import convert
else:
    __getattr__ = lazy_names(__name__, convert="forms", dual="duality")

__all__ = [
    "LP",
    "Answer",
    "InputError",
    "LpgradeError",
    "convert",
    "dual",
    "find_flaw",
    "solve",
    "solve_steps",
]
