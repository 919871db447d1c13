"""The algebraic spelling: `minimize` or `maximize`, and rows under `subject_to`."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from problem_bank.documents import Document, Key, quote
from problem_bank.spellings.expressions import check_exponents, read_name, read_row, read_sum
from problem_bank.spellings.fields import (
    ProblemFile,
    check_names,
    find_name,
    positions,
    read_bounds,
    read_integer,
)
from reference.lp import LP
from reference.rationals import ZERO


class _Written(NamedTuple):
    name: str | None
    text: Any
    keys: tuple[Key, ...]


def read_lp(document: Document, file: ProblemFile) -> LP:
    goal = _objective(document, file)
    with document.at(*goal.keys):
        objective = read_sum(goal.text)
    offset = objective.pop("", ZERO) + file.offset
    written, rows = list(_written_rows(file.subject_to)), []
    for row in written:
        if not isinstance(row.text, str):
            message = f"a row is {quote(row.text)}. Write it like x + 2 y <= 3."
            raise document.error(message, *row.keys)
        with document.at(*row.keys):
            rows.append(read_row(row.text))

    used = dict.fromkeys([*objective, *(name for terms, _, _ in rows for name in terms)])
    variables = list(used) if file.variables is None else list(map(read_name, file.variables))
    check_names(document, variables, "variables")
    columns, known = positions(variables), set(variables)
    for row, terms in zip([goal, *written], [objective, *(terms for terms, _, _ in rows)]):
        with document.at(*row.keys):
            check_exponents(row.text, known)
        for name in terms:
            find_name(document, name, columns, "variable", *row.keys)
    return LP(
        sense="max" if file.minimize is None else "min",
        c=[objective.get(name, ZERO) for name in variables],
        A=[{columns[name]: entry for name, entry in terms.items()} for terms, _, _ in rows],
        relations=[relation for _, relation, _ in rows],
        b=[right for _, _, right in rows],
        bounds=read_bounds(document, file.bounds, variables),
        offset=offset,
        integer=read_integer(document, file.integer, variables),
        variables=variables,
        row_names=_row_names(document, file, written),
    )


def _objective(document: Document, file: ProblemFile) -> _Written:
    if file.minimize is not None and file.maximize is not None:
        raise document.error('there are both "minimize" and "maximize". Keep one.', "maximize")
    if file.minimize is not None:
        return _Written(None, file.minimize, ("minimize",))
    return _Written(None, file.maximize, ("maximize",))


def _written_rows(given: Any) -> Iterator[_Written]:
    if isinstance(given, dict):
        for name, text in given.items():
            yield _Written(name, text, ("subject_to", name))
    elif isinstance(given, str):
        for text in filter(str.strip, given.split("\n")):
            yield _Written(None, text, ("subject_to",))
    else:
        for i, entry in enumerate(given or ()):
            named = entry.items() if isinstance(entry, dict) and entry else [(None, entry)]
            for name, text in named:
                yield _Written(name, text, ("subject_to", i))


def _row_names(document: Document, file: ProblemFile, written: list[_Written]) -> list[str]:
    if file.row_names is not None:
        if len(file.row_names) != len(written) or any(row.name for row in written):
            message = f'"row_names" must have {len(written)} entries, for rows that have no names.'
            raise document.error(f"{message} Correct or remove it.", "row_names")
        check_names(document, file.row_names, "row_names")
        return file.row_names
    names = [row.name or f"r{i + 1}" for i, row in enumerate(written)]
    check_names(document, names, "subject_to")
    return names
