"""Reading a point or a ray as courses return it: with its slacks attached, or as a dict."""

import re
from fractions import Fraction
from typing import Any

from graders.kinds.returned import Malformed, Returned, display
from reference import LP
from reference.rationals import ZERO, Vector

_KEY = re.compile(r"([a-z]*)[\s_\[{(]*(\d{1,9})[\]})]?")
_SLACK_NAMES = ("s", "w", "slack")


def readings(
    answer: Returned, name: str, lp: LP, slacks: bool = True, first: int | None = None
) -> list[Vector]:
    """The vector, less its slacks. A dict gives two if it could count from 1 or from 0.

    The slacks are dropped, not used, so the rows are checked on the variables alone.
    """
    spare = sum(relation != "=" for relation in lp.relations) if slacks else 0
    if isinstance(given := answer.fields.get(name), dict):
        return _from_dict(given, name, lp, spare, first)
    if spare and lp.n:
        entries = answer.vector(name)
        if len(entries) == lp.n + spare:
            return [entries[: lp.n]]
    return [answer.vector(name, lp.n, "variable")]


def _from_dict(
    given: dict[Any, Any], name: str, lp: LP, spare: int, first: int | None
) -> list[Vector]:
    entries: dict[int, Fraction] = {}
    numbered = False
    for key, value in given.items():
        label = f"{name}[{display(key, 40)}]"
        number = Returned({label: value}).number(label)
        match = _KEY.fullmatch(key.strip().lower() if isinstance(key, str) else display(key))
        if match and match[1] in ("", "x"):
            index = int(match[2])
            numbered |= not match[1] or index == 0
        elif key in lp.variables:
            index = lp.variables.index(key) + (1 if first is None else first)
        elif match and spare and match[1] in _SLACK_NAMES:
            continue
        else:
            raise Malformed(f'{label} names no variable. Use keys such as "x1" or 1.')
        if index in entries:
            raise Malformed(f"{label} names a variable that {name} already has.")
        entries[index] = number
    starts = [first] if first is not None else [1, 0] if numbered else [1]
    fitting = [k for k in starts if all(k <= index < k + lp.n + spare for index in entries)]
    if not fitting:
        found = f"{name} has keys from {min(entries)} to {max(entries)}"
        raise Malformed(f"{found}, but there are {lp.n} variables and {spare} slacks.")
    return [tuple(entries.get(j + start, ZERO) for j in range(lp.n)) for start in fitting]
