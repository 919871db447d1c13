"""Answers in files: on their own, or as a problem's `expected`."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

import msgspec

from problem_bank.documents import Document, Key
from problem_bank.files import FilePath
from problem_bank.spellings.fields import find_name, positions
from reference import LP, Answer, find_flaw, solve
from reference.answer import PROOF, Status
from reference.rationals import ZERO, Vector, show

_Entries = list[Fraction] | dict[str, Fraction] | None


class AnswerFile(msgspec.Struct):
    status: Status
    value: Fraction | None = None
    x: _Entries = None
    y: _Entries = None
    ray: _Entries = None
    problem: Any = None


def read_answer(path: FilePath, lp: LP) -> Answer:
    """The answer in a YAML or JSON file, as claimed. Whether it holds is for the checker to say."""
    document = Document.load(path)
    return _answer(document, document.data, lp)


def read_expected(document: Document, given: Any, lp: LP) -> Answer:
    """A problem's `expected`, proven. What it leaves out is filled in by solving."""
    answer = _answer(document, given, lp, "expected")
    if any(getattr(answer, name) is None for name in PROOF[answer.status]):
        answer = _completed(document, answer, solve(lp))
    if flaw := find_flaw(lp, answer):
        cure = 'Correct it, with fractions such as 1/3 written exactly, or remove "expected".'
        raise document.error(f"the expected answer is false: {flaw}. {cure}", "expected")
    if answer.status != "optimal" and answer.value is not None:
        message = f"an {answer.status} problem has no value. Remove it."
        raise document.error(message, "expected", "value")
    return with_value(lp, answer)


def with_value(lp: LP, answer: Answer) -> Answer:
    if answer.status == "optimal" and answer.value is None:
        return replace(answer, value=lp.objective(answer.x or ()))
    return answer


def _completed(document: Document, claim: Answer, truth: Answer) -> Answer:
    """Any optimal x pairs with any optimal y, and any feasible x with any ray."""
    if claim.status != truth.status:
        message = f"the expected status is {claim.status}, but the true one is {truth.status}."
        raise document.error(f"{message} Correct the problem or the status.", "expected", "status")
    if truth.value is not None and claim.value not in (None, truth.value):
        message = f"the expected value is false: the optimum is {show(truth.value)}."
        raise document.error(f"{message} Correct the problem or the value.", "expected", "value")
    return replace(truth, **{key: part for key, part in vars(claim).items() if part is not None})


def _answer(document: Document, given: Any, lp: LP, *keys: Key) -> Answer:
    file: AnswerFile = document.convert(given, AnswerFile, *keys)
    return Answer(
        status=file.status,
        value=file.value,
        x=_vector(document, file.x, lp.variables, "variable", *keys, "x"),
        y=_vector(document, file.y, lp.row_names, "row", *keys, "y"),
        ray=_vector(document, file.ray, lp.variables, "variable", *keys, "ray"),
    )


def _vector(
    document: Document, given: _Entries, names: Sequence[str], noun: str, *keys: Key
) -> Vector | None:
    if not isinstance(given, dict):
        return None if given is None else tuple(given)
    entries, known = [ZERO] * len(names), positions(names)
    for name, entry in given.items():
        entries[find_name(document, name, known, noun, *keys, name)] = entry
    return tuple(entries)
