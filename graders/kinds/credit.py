"""A task's `returns`, and the credit that an answer of that shape can earn."""

import re
from collections.abc import Sequence
from fractions import Fraction

from graders.kinds.base import Judge
from problem_bank.documents import fold
from reference.errors import InputError, suggest


def tuple_parts(returns: Sequence[str], fields: Sequence[str]) -> list[list[str]]:
    """For each part of the tuple, the fields that it stands for: none, one, or one per status."""
    if len(returns) == 1:
        returns = returns[0].strip("() ").split(",")
    parts = [
        [name for word in re.split(r"\||/| or ", entry) for name in _fields(word.strip(), fields)]
        for entry in returns
    ]
    if parts and not any(parts):
        raise InputError(f'"returns" skips every part. Name one of: {", ".join(fields)}.')
    names = [name for part in parts for name in part]
    for name in names:
        if name != "x" and names.count(name) > 1:  # x may be split over several dicts.
            raise InputError(f'"returns" names "{name}" twice. Write _ for a part to skip.')
    if "vector" in fields and ("x" in names) != ("y" in names):
        # In (True, x) or (False, y), either name will do for the one vector.
        parts = [[*part, "vector"] if {"x", "y"} & set(part) else part for part in parts]
    return parts


def _fields(word: str, fields: Sequence[str]) -> list[str]:
    if word == "_":
        return []
    if found := [x for x in fields if x == word] or [x for x in fields if fold(x) == fold(word)]:
        return found[:1]
    if fold(word) == "certificate" and "y" in fields:
        return ["y", "ray" if "ray" in fields else "x"]
    cure = f"{suggest(word, fields)} Write _ for a part to skip."
    raise InputError(f'unknown name "{word}" in "returns". {cure}')


def answer_fields(kind: Judge) -> set[str]:
    """The fields that an answer of the task's `returns` shape can hold."""
    parts = tuple_parts(kind.settings.returns, kind.fields)
    return {name for part in parts for name in part} or set(kind.fields)


def task_credit(kind: Judge) -> dict[str, Fraction]:
    """The weight of each part. Parts that `credit` omits get 0, unless it lists only zeros."""
    weights = {fold(part): weight for part, weight in kind.settings.credit.items()}
    weights = {next((x for x in kind.credit if fold(x) == k), k): w for k, w in weights.items()}
    available, needs = answer_fields(kind), kind.needs
    lacking = {part: names for part, names in needs.items() if not available & set(names)}
    for part, weight in weights.items():
        if part not in kind.credit:
            raise InputError(f'unknown part "{part}" in the credit. {suggest(part, kind.credit)}')
        if weight < 0:
            raise InputError(f'the credit for "{part}" is negative. Give 0 or more.')
        if weight and part in lacking:
            message = f'"{part}" has credit, but "returns" has no {" or ".join(lacking[part])}.'
            raise InputError(f"{message} Add it there, or make this credit 0.")
    unasked = set(kind.credit if any(weights.values()) else lacking)
    if needs and "status" not in available and not kind.settings.statuses:
        unasked.add("status")
    rest = {part: 0 if part in unasked else weight for part, weight in kind.credit.items()}
    credit = {part: Fraction(weights.get(part, weight)) for part, weight in rest.items()}
    if not any(credit.values()):
        raise InputError("every part of the credit is 0. Give one of them a weight.")
    return credit
