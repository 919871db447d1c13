"""Reading an answer from its own file, or from the key `expected` of a problem file."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from typing import Any

import msgspec

from problem_bank.documents import Document, Key, fold
from problem_bank.files import FilePath
from problem_bank.labels import labelled_entries
from problem_bank.problem import with_value
from problem_bank.returned import Malformed, Returned, flat_entries, split_vector
from problem_bank.spellings.expressions import read_name
from problem_bank.spellings.fields import find_name, positions
from reference import LP, Answer, find_flaw, solve
from reference.answer import ANSWER_FIELDS, PROOF, Status
from reference.rationals import ZERO, show

_Entries = list[Fraction] | dict[str, Fraction] | None


class AnswerFile(msgspec.Struct):
    status: Status
    value: Fraction | None = None
    x: _Entries = None
    y: _Entries = None
    ray: _Entries = None
    problem: Any = None


def read_answer(path: FilePath, lp: LP) -> Answer:
    """Read the answer in a YAML or JSON file. It is not checked: `find_flaw` does that.

    Example:
        lp = read_problem("diet.yaml").lp
        print(find_flaw(lp, read_answer("answer.yaml", lp)))
    """
    return _answer(read_answer_fields(path, lp), lp)


def read_answer_fields(path: FilePath, lp: LP) -> dict[str, Any]:
    """The answer file's fields, for `Returned`. A dict with numbered keys is left as it is."""
    document = Document.load(path)
    return _fields(document, document.data, lp)


def read_expected(document: Document, given: object, lp: LP) -> Answer:
    """Read and check a problem's `expected`. Missing vectors are found by solving the LP."""
    answer = _answer(_fields(document, given, lp, "expected"), lp)
    if any(getattr(answer, name) is None for name in PROOF[answer.status]):
        answer = _completed(document, answer, solve(lp))
    if flaw := find_flaw(lp, answer):
        cure = 'Correct it, with fractions such as 1/3 written exactly, or remove "expected".'
        raise document.error(f"the expected answer is false: {flaw}. {cure}", "expected")
    if answer.status != "optimal" and answer.value is not None:
        message = f"an {answer.status} problem has no value. Remove it."
        raise document.error(message, "expected", "value")
    return with_value(lp, answer)


def _completed(document: Document, claim: Answer, truth: Answer) -> Answer:
    """Fill in the claim from `truth`. This is safe, since any optimal y proves any optimal x."""
    if claim.status != truth.status:
        message = f"the expected status is {claim.status}, but the true one is {truth.status}."
        raise document.error(f"{message} Correct the problem or the status.", "expected", "status")
    if truth.value is not None and claim.value not in (None, truth.value):
        message = f"the expected value is false: the optimum is {show(truth.value)}."
        raise document.error(f"{message} Correct the problem or the value.", "expected", "value")
    return replace(truth, **{key: part for key, part in vars(claim).items() if part is not None})


def _answer(fields: dict[str, Any], lp: LP) -> Answer:
    for name in ("x", "ray"):
        if name in fields:
            with suppress(Malformed):  # A wrong length is a flaw of the answer, not of the file.
                fields[name] = Returned(fields).points(name, lp)[0]
    return Answer(**fields)


def _fields(document: Document, given: object, lp: LP, *keys: Key) -> dict[str, Any]:
    if isinstance(given, dict):
        vectors = [key for key in given if fold(key) in ("x", "y", "ray")]
        given = given | {key: _as_list(given[key]) for key in vectors}
    file: AnswerFile = document.convert(given, AnswerFile, *keys)
    fields = {name: value for name in ANSWER_FIELDS if (value := getattr(file, name)) is not None}
    for name, entries in fields.items():
        if name == "y" and isinstance(entries, dict):
            with suppress(Malformed):  # The error below has the line, and suggests a name.
                fields[name] = entries = list(Returned(fields).multipliers(name, lp))
        if isinstance(entries, dict) and not _is_numbered(name, entries, lp):
            names, noun = (lp.row_names, "row") if name == "y" else (lp.variables, "variable")
            fields[name] = _by_name(document, entries, names, noun, *keys, name)
    return fields


def _as_list(value: object) -> object:
    """A vector that is typed as text, as a row or as a column, as a plain list.

    A list of (name, value) pairs becomes a dict.
    """
    if isinstance(value, str):
        return split_vector(value) or value
    if not isinstance(value, list):
        return value
    if pairs := labelled_entries(value, ""):
        named = {label.text: entry for label, entry in zip(pairs.labels, pairs.values)}
        if len(named) == len(pairs.labels):
            return named
    return flat_entries(value, "")


def _is_numbered(name: str, entries: dict[str, Fraction], lp: LP) -> bool:
    """Whether the keys are numbers, such as 1 or x1, and not the LP's own variable names."""
    if name != "y" and not set(map(read_name, entries)) <= set(lp.variables):
        with suppress(Malformed):
            return bool(Returned({name: entries}).points(name, lp))
    return False


def _by_name(
    document: Document, given: dict[str, Fraction], names: Sequence[str], noun: str, *keys: Key
) -> list[Fraction]:
    entries, known = [ZERO] * len(names), positions(names)
    for name, entry in given.items():
        entries[find_name(document, name, known, noun, *keys, name)] = entry
    return entries
