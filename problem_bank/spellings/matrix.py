"""The matrix spelling: `sense`, `c`, `A`, `relations` and `b`."""

from problem_bank.documents import Document, fold, quote
from problem_bank.spellings.expressions import read_relation
from problem_bank.spellings.fields import ProblemFile, check_names, read_bounds, read_integer
from reference.lp import LP, numbered

_SENSES = {"max": "max", "maximize": "max", "maximum": "max"}
_SENSES |= {"min": "min", "minimize": "min", "minimum": "min"}


def read_lp(document: Document, file: ProblemFile) -> LP:
    if file.c is None:
        raise document.error('there is no objective. Give "minimize", "maximize" or "c".')
    if fold(file.sense or "") not in _SENSES:
        given = "missing" if file.sense is None else quote(file.sense)
        raise document.error(f'"sense" is {given}. Use "max" or "min".', "sense")
    _check_sizes(document, file)
    variables = file.variables or numbered("x", len(file.c))
    check_names(document, file.variables or (), "variables")
    check_names(document, file.row_names or (), "row_names")
    return LP(
        sense=_SENSES[fold(file.sense or "")],
        c=file.c,
        A=file.A or (),
        relations=_relations(document, file.relations),
        b=file.b or (),
        bounds=read_bounds(document, file.bounds, variables),
        offset=file.offset,
        integer=read_integer(document, file.integer, variables),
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
            cure = (
                f"Give {size}, one per {each}{', and write decimals with a point' * (key == 'b')}."
            )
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
