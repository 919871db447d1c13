"""An LP in YAML, as algebra (`maximize`, `subject_to`) or as a matrix (`c`, `A`, `b`)."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from problem_bank.documents import Document, Key, fold, quote
from problem_bank.spellings.expressions import (
    check_exponents,
    read_name,
    read_relation,
    read_row,
    read_sum,
)
from problem_bank.spellings.fields import ProblemFile, find_name, positions
from reference.lp import FREE, LP, NONNEGATIVE, Bound, numbered
from reference.rationals import ZERO

_SENSES = {"max": "max", "maximize": "max", "maximum": "max"}
_SENSES |= {"min": "min", "minimize": "min", "minimum": "min"}
_NAMED_BOUNDS = {"nonnegative": NONNEGATIVE, "free": FREE, "unrestricted": FREE}
_NAMED_BOUNDS["nonpositive"] = Bound(None, Fraction(0))
_INFINITY = ("inf", ".inf", "infinity", "∞")


class _Written(NamedTuple):
    name: str | None
    text: Any
    keys: tuple[Key, ...]


def read_yaml_lp(document: Document, file: ProblemFile) -> LP:
    """The LP that the file writes out, in whichever of the two ways it uses."""
    in_algebra = file.minimize is not None or file.maximize is not None
    for key in ("sense", "c", "A", "relations", "b") if in_algebra else ("subject_to",):
        if getattr(file, key) is not None:
            cure = 'Give "minimize" or "maximize" with "subject_to", or "sense", "c", "A" and "b".'
            raise document.error(f'"{key}" does not fit the rest of the file. {cure}', key)
    lp = _from_algebra(document, file) if in_algebra else _from_matrix(document, file)
    if not lp.n:
        raise document.error("the problem has no variables. Give it at least one.")
    return lp


def _from_algebra(document: Document, file: ProblemFile) -> LP:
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
    _check_names(document, variables, "variables")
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
        bounds=_read_bounds(document, file.bounds, variables),
        offset=offset,
        integer=_read_integer(document, file.integer, variables),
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
        _check_names(document, file.row_names, "row_names")
        return file.row_names
    names = [row.name or f"r{i + 1}" for i, row in enumerate(written)]
    _check_names(document, names, "subject_to")
    return names


def _from_matrix(document: Document, file: ProblemFile) -> LP:
    if file.c is None:
        raise document.error('there is no objective. Give "minimize", "maximize" or "c".')
    if fold(file.sense or "") not in _SENSES:
        given = "missing" if file.sense is None else quote(file.sense)
        raise document.error(f'"sense" is {given}. Use "max" or "min".', "sense")
    _check_sizes(document, file)
    variables = file.variables or numbered("x", len(file.c))
    _check_names(document, file.variables or (), "variables")
    _check_names(document, file.row_names or (), "row_names")
    return LP(
        sense=_SENSES[fold(file.sense or "")],
        c=file.c,
        A=file.A or (),
        relations=_relations(document, file.relations),
        b=file.b or (),
        bounds=_read_bounds(document, file.bounds, variables),
        offset=file.offset,
        integer=_read_integer(document, file.integer, variables),
        variables=variables,
        row_names=file.row_names,
    )


def _check_sizes(document: Document, file: ProblemFile) -> None:
    A, n = file.A or [], len(file.c or ())
    for i, row in enumerate(A):
        if len(row) != n:
            cure = f"Give {n}, one per entry of c, and write decimals with a point."
            raise document.error(f"row {i + 1} of A has {len(row)} entries. {cure}", "A", i)
    for key, entries, size, each in (
        ("b", file.b or [], len(A), "row of A"),
        ("relations", file.relations, len(A), "row of A"),
        ("row_names", file.row_names, len(A), "row of A"),
        ("variables", file.variables, n, "entry of c"),
    ):
        if isinstance(entries, list) and len(entries) != size:
            hint = ", and write decimals with a point" if key == "b" else ""
            cure = f"Give {size}, one per {each}{hint}."
            raise document.error(f'"{key}" has {len(entries)} entries. {cure}', key)


def _relations(document: Document, given: str | list[str] | None) -> str | list[str]:
    if not isinstance(given, list):
        with document.at("relations"):
            # YAML reads a lone > as the start of a block of text, here an empty one.
            return "<=" if given is None else read_relation(given or ">")
    relations = []
    for i, text in enumerate(given):
        with document.at("relations", i):
            relations.append(read_relation(text))
    return relations


def _check_names(document: Document, names: Sequence[str], key: str) -> None:
    seen = set()
    for index, name in enumerate(names):
        if not name.strip() or not name.isprintable():
            raise document.error(f"{quote(name)} is not a name. Use visible text.", key, index)
        if name in seen:
            raise document.error(f"the name {quote(name)} is used twice. Rename one.", key, index)
        seen.add(name)


def _read_integer(document: Document, names: list[str], variables: Sequence[str]) -> list[int]:
    columns = positions(variables)
    if len(names) == 1 and names[0] not in columns:
        if fold(names[0]) in ("all", "true", "yes"):
            return list(columns.values())
        if fold(names[0]) in ("none", "false", "no"):
            return []
    return [
        find_name(document, name, columns, "variable", "integer", index)
        for index, name in enumerate(names)
    ]


def _read_bounds(document: Document, given: Any, variables: Sequence[str]) -> list[Bound]:
    """Read `bounds`: one word for all variables, a list in order, or a mapping by name."""
    bounds = [NONNEGATIVE] * len(variables)
    if isinstance(given, str):
        return [_bound(document, given, "bounds")] * len(variables)
    if isinstance(given, list):
        if len(given) != len(variables):
            cure = f"Give {len(variables)}, one [lower, upper] per variable."
            raise document.error(f'"bounds" has {len(given)} entries. {cure}', "bounds")
        return [_bound(document, entry, "bounds", j) for j, entry in enumerate(given)]
    columns = positions(variables)
    for name, entry in (given or {}).items():
        column = find_name(document, name, columns, "variable", "bounds", name)
        bounds[column] = _bound(document, entry, "bounds", name)
    return bounds


def _bound(document: Document, given: object, *keys: Key) -> Bound:
    if isinstance(given, str) and fold(given) in _NAMED_BOUNDS:
        return _NAMED_BOUNDS[fold(given)]
    if not isinstance(given, list) or len(given) != 2:
        cure = "Use free, nonnegative, or [lower, upper] with null for no limit."
        what = f"a list of {len(given)}" if isinstance(given, list) else quote(given)
        raise document.error(f"a bound is {what}. {cure}", *keys)
    return Bound(
        _end(document, given[0], ("-", "−", "–"), *keys, 0),
        _end(document, given[1], ("", "+"), *keys, 1),
    )


def _end(document: Document, given: object, signs: tuple[str, ...], *keys: Key) -> Fraction | None:
    unlimited = ["none", *(sign + word for sign in signs for word in _INFINITY)]
    if given is None or (isinstance(given, str) and given.lower() in unlimited):
        return None
    end: Fraction = document.convert(given, Fraction, *keys)
    return end
