"""Writing MPS and CPLEX LP files, using only the features that all solvers read in the same way."""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import count, groupby

from problem_bank.formats.lp_reader import KEYWORDS
from problem_bank.formats.numbers import NumberWriter
from problem_bank.formats.parsed import unused_name
from reference.lp import FREE, LP, NONNEGATIVE, Bound
from reference.rationals import ZERO

_WIDTH = 40
_ROW_TYPES = {"<=": "L", ">=": "G", "=": "E"}
# HiGHS takes these for headings even when they are indented.
_MPS_WORDS = r"(?!(?:name|objsense|objname|qsection|qcmatrix|csection|.?marker.?)$|[$*])"
_FREE_NAME = re.compile(rf"{_MPS_WORDS}\S{{1,255}}", re.IGNORECASE)
_FIXED_NAME = re.compile(rf"{_MPS_WORDS}[!-~]{{1,8}}", re.IGNORECASE | re.ASCII)
# HiGHS reads a number at the start of any name such as "inflow" or "nanny".
_LP_NAME = re.compile(
    rf"(?!(?:{'|'.join(KEYWORDS.values())}|free|subject|such|lazy|user)$|inf|nan)"
    r"[a-z_][\w.,()#$%&@!?{}|~']{0,254}(?<!,)",
    re.IGNORECASE | re.ASCII,
)


def _names(names: Sequence[str], allowed: re.Pattern[str], prefix: str) -> list[str]:
    """Names that the format allows. Bad characters become _, or else the name is replaced."""
    good = {name for name in names if allowed.fullmatch(name) and name.isprintable()}
    taken, result = set(good), []
    for position, name in enumerate(names, 1):
        if name in good:
            good.remove(name)
            result.append(name)
            continue
        choice = re.sub(r"\W", "_", name)
        numbers = count(position)
        while choice in taken or not allowed.fullmatch(choice):
            choice = f"{prefix}{next(numbers)}"
        taken.add(choice)
        result.append(choice)
    return result


def write_mps(lp: LP, name: str, *, fixed: bool) -> str:
    allowed = _FIXED_NAME if fixed else _FREE_NAME
    decimals = NumberWriter(12 if fixed else _WIDTH)
    columns, rows = _names(lp.variables, allowed, "x"), _names(lp.row_names, allowed, "r")
    cost, rhs, bnd = (unused_name(word, {*rows, *columns}) for word in ("COST", "RHS", "BND"))
    lines = ["OBJSENSE", "    MAX"] if lp.sense == "max" else []
    lines += ["ROWS", _mps_line("N", cost)]
    lines += [_mps_line(_ROW_TYPES[relation], row) for relation, row in zip(lp.relations, rows)]
    lines.append("COLUMNS")
    for whole, run in groupby(range(lp.n), lp.integer.__contains__):
        if whole:
            lines.append(_marker("INTORG"))
        for j in run:
            entries = [(cost, lp.c[j])] if lp.c[j] or not lp.columns[j] else []
            entries += [(rows[i], entry) for i, entry in lp.columns[j].items()]
            lines += [_mps_line("", columns[j], row, decimals.write(a)) for row, a in entries]
        if whole:
            lines.append(_marker("INTEND"))
    lines.append("RHS")
    for row, right in [(cost, -lp.offset), *zip(rows, lp.b)]:
        if right:
            lines.append(_mps_line("", rhs, row, decimals.limit(right)))
    bounds = [
        _mps_line(kind, bnd, columns[j], "" if end is None else decimals.limit(end))
        for j, bound in enumerate(lp.bounds)
        for kind, end in _mps_bounds(bound, j in lp.integer)
    ]
    if bounds:
        lines += ["BOUNDS", *bounds]
    title = "NAME          " + re.sub(r"[^\w.-]", "_", name, flags=re.ASCII)[: 8 if fixed else 255]
    return "\n".join([*decimals.notes("*"), title, *lines, "ENDATA", ""])


def _mps_line(kind: str, first: str, second: str = "", number: str = "") -> str:
    return f" {kind:2} {first:8}  {second:8}  {number:>12}".rstrip()


def _marker(kind: str) -> str:
    return f"    MARKER    'MARKER'                 '{kind}'"


def _mps_bounds(bound: Bound, whole: bool) -> Iterator[tuple[str, Fraction | None]]:
    """The BOUNDS entries. Both ends are written wherever solvers have different defaults."""
    lower, upper = bound
    if lower == upper:
        yield "FR" if lower is None else "FX", lower
        return
    if lower != ZERO or bound.empty:
        yield "MI" if lower is None else "LO", lower
    if upper is not None or whole:
        yield "PL" if upper is None else "UP", upper


def write_cplex_lp(lp: LP) -> str:
    decimals = NumberWriter(_WIDTH)
    columns, rows = _names(lp.variables, _LP_NAME, "x"), _names(lp.row_names, _LP_NAME, "r")

    def term(entry: Fraction, name: str) -> str:
        size = "" if abs(entry) == 1 and name else decimals.write(abs(entry))
        return " ".join(filter(None, ("-" if entry < 0 else "+", size, name)))

    # The objective lists every variable, because readers order them by first appearance.
    objective = [*map(term, lp.c, columns), *([term(lp.offset, "")] if lp.offset else [])]
    lines = ["Maximize" if lp.sense == "max" else "Minimize"]
    lines += [*_wrapped(unused_name("obj", rows), objective), "Subject To"]
    for name, row, relation, right in zip(rows, lp.rows, lp.relations, lp.b):
        terms = [term(entry, columns[j]) for j, entry in (row or {0: ZERO}).items()]
        lines += _wrapped(name, [*terms, f"{relation} {decimals.limit(right)}"])
    bounds = [
        _lp_bound(name, bound, decimals)
        for name, bound in zip(columns, lp.bounds)
        if bound != NONNEGATIVE
    ]
    if bounds:
        lines += ["Bounds", *bounds]
    if lp.integer:
        lines += ["General", *(f" {columns[j]}" for j in sorted(lp.integer))]
    return "\n".join([*decimals.notes("\\"), *lines, "End", ""])


def _lp_bound(name: str, bound: Bound, decimals: NumberWriter) -> str:
    if bound == FREE:
        return f" {name} free"
    lower = "-inf" if bound.lower is None else decimals.limit(bound.lower)
    if bound.upper is None:
        return f" {name} >= {lower}"
    if bound.lower == bound.upper:
        return f" {name} = {lower}"
    return f" {lower} <= {name} <= {decimals.limit(bound.upper)}"


def _wrapped(label: str, pieces: Iterable[str]) -> list[str]:
    lines = [f" {label}:"]
    for index, piece in enumerate(pieces):
        if index and len(lines[-1]) + len(piece) >= 80:
            lines.append("  ")
        lines[-1] += f" {piece if index else piece.removeprefix('+ ')}"
    return lines
