"""The table of solvers. Each is a module with `steps(lp, **options)`, imported when first used."""

from collections.abc import Callable, Mapping
from functools import cache
from importlib import import_module
from inspect import Parameter, signature
from typing import Any

from reference.answer import Answer
from reference.certificate import proven
from reference.errors import InputError, suggest
from reference.lp import LP
from reference.steps import Run, finish

METHODS = {
    "auto": "reference.large.auto",
    "simplex": "reference.simplex.two_phase",
    "revised": "reference.simplex.revised",
    "vertices": "reference.geometry.vertices",
    "fourier-motzkin": "reference.geometry.fourier_motzkin",
    "seidel": "reference.geometry.seidel",
    "ellipsoid": "reference.ellipsoid.optimize",
    "interior": "reference.interior.path_following",
    "karmarkar": "reference.interior.karmarkar",
}


def solve(lp: LP, method: str = "auto", **options: Any) -> Answer:
    """The LP's answer, with a certificate that has passed the exact check.

    >>> answer = solve(LP(sense="max", c=[1, 1], A=[[-1, 1], [1, 0], [0, 1]], b=[1, 3, 2]))
    >>> print(answer.status, answer.value, *answer.x)
    optimal 5 3 2
    """
    return finish(_run(lp, method, options, detail=False))


def solve_steps(lp: LP, method: str = "auto", **options: Any) -> Run[Answer]:
    """Yield the method's steps as records, and return what `solve` does.

    >>> next(solve_steps(LP(sense="max", c=[1], A=[[2]], b=[1]), "simplex")).title
    'The slack basis is feasible'
    """
    return _run(lp, method, options, detail=True)


@cache
def _parameters(steps: Callable[..., Any]) -> Mapping[str, Parameter]:
    return signature(steps).parameters


def _run(lp: LP, method: str, options: dict[str, Any], detail: bool) -> Run[Answer]:
    if method not in METHODS:
        raise InputError(f'unknown method "{method}". {suggest(method, METHODS)}')
    steps = import_module(METHODS[method]).steps
    known = _parameters(steps)
    takes_any = any(each.kind is each.VAR_KEYWORD for each in known.values())
    if not takes_any and (unknown := [name for name in options if name not in known]):
        raise InputError(f'the method "{method}" has no option "{unknown[0]}". Leave it out.')
    # A method whose records are slow to build takes `detail`, and skips them if it is False.
    answer = yield from steps(lp, **options, **({"detail": detail} if "detail" in known else {}))
    return proven(lp, answer)
