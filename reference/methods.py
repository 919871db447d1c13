"""The table of solvers. Each is imported when first used."""

from importlib import import_module

from reference.answer import Answer
from reference.errors import InputError, suggest
from reference.lp import LP

METHODS = {
    "auto": "reference.simplex.two_phase",
    "simplex": "reference.simplex.two_phase",
}


def solve(lp: LP, method: str = "auto") -> Answer:
    """The LP's answer, with a certificate that has passed the exact check."""
    if method not in METHODS:
        raise InputError(f'unknown method "{method}". {suggest(method, METHODS)}')
    answer: Answer = import_module(METHODS[method]).solve(lp)
    return answer
