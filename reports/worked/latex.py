"""A worksheet or its key in LaTeX. It needs only the packages that come with LaTeX itself."""

import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import zip_longest

from reference import LP
from reference.lp import Bound, Notation, names_by_bound, show_bound
from reference.rationals import show, show_vector, spell
from reference.simplex.records import Dictionary, Pivot
from reference.steps import Stage
from reports.pictures.canvas import shortened
from reports.rendering import TEMPLATES
from reports.worked.blackboard import step_text, with_signs
from reports.worked.latex_text import tex
from reports.worked.parts import Key, Part
from reports.worked.solution import Solution

_RELATIONS = {"<=": r"\leq", ">=": r"\geq", "=": "="}
_MOST_COLUMNS, _MOST_DIGITS, _MOST_LETTERS = 24, 40, 40


def document(title: str, subtitle: str, parts: Sequence[Part]) -> bytes:
    preamble = (TEMPLATES / "worked" / "preamble.tex").read_text(encoding="ascii")
    blocks = [preamble + r"\begin{document}", rf"\section*{{{tex(title)}}}", tex(subtitle)]
    for part in parts:
        blocks += _part(part)
    return "\n\n".join([*filter(None, blocks), r"\end{document}"]).encode("ascii")


def _part(part: Part) -> Iterator[str]:
    if part.heading:
        yield rf"\section*{{{tex(part.heading)}}}"
    for text, is_code in () if part.answers else part.paragraphs:
        lines = (r"\mbox{}" + tex(line).replace(" ", r"\ ") for line in text.split("\n"))
        yield r"{\ttfamily " + "\\\\\n".join(lines) + "}" if is_code else tex(with_signs(text))
    for question, key in zip_longest(part.questions, part.answers):
        yield rf"\subsection*{{{tex(question.heading)}}}"
        yield _lp(question.lp) if question.lp else ""
        yield from map(tex, question.given)
        yield from _key(key) if key else ()


def _key(key: Key) -> Iterator[str]:
    yield rf"\textit{{{tex(key.about)}}}"
    if key.solution:
        yield from _solution(key.solution)
    yield from map(tex, key.expected)


def _solution(solution: Solution) -> Iterator[str]:
    steps = solution.steps
    for step, after in zip(steps, [*steps[1:], None]):
        if isinstance(step, Stage):
            yield rf"\stage{{{tex(with_signs(step.title))}}}"
            yield _lp(step.lp) if step.lp else ""
        elif isinstance(step, Dictionary) and len(step.nonbasic) <= _MOST_COLUMNS:
            yield _dictionary(step, after if isinstance(after, Pivot) else None)
            yield f"Basic solution: {tex(with_signs(show_vector(step.point)))}"
        else:
            yield _lines(with_signs(step_text(step)).split("\n"))
    yield r"\stage{Answer}"
    yield _lines(solution.answer_lines())
    for claim, checks in solution.proofs():
        yield rf"\stage{{Check}} {tex(claim)}"
        yield _lines(
            f"{x.subject} needs {x.needs}, and {x.found}: {'holds' if x.holds else 'FAILS'}"
            for x in checks
        )


def _lines(lines: Iterable[str]) -> str:
    return "\\\\\n".join(
        r"\hspace*{1.5em}" * line.startswith(" ") + (tex(line.strip()) or r"\mbox{}")
        for line in lines
    )


def _lp(lp: LP) -> str:
    names = [_variable(name) for name in lp.variables]
    offset = ["+" if lp.offset > 0 else "-", _number(abs(lp.offset))] if lp.offset else ["", ""]
    rows = [[rf"\textrm{{{lp.sense}}}\quad", *_sum(lp.c, names), *offset]]
    for i, row in enumerate(lp.A):
        lead = "" if i else r"\textrm{s.t.}\quad"
        rows.append([lead, *_sum(row, names), _RELATIONS[lp.relations[i]], _number(lp.b[i])])
    bounds = _bounds(names, lp.bounds)
    return _array(rows) + rf"\nopagebreak\hspace*{{5em}}${bounds or '{}'}$"


def _dictionary(step: Dictionary, pivot: Pivot | None) -> str:
    names = [_variable(name) for name in step.nonbasic]
    objective = ("w" if step.phase == 1 else "z", step.value, step.costs)
    rows: list[list[str]] = []
    for name, value, row in [*zip(step.basic, step.values, step.rows), objective]:
        cells = [cell for entry, variable in zip(row, names) for cell in _term(entry, variable)]
        if pivot and pivot.leaving == name and len(rows) < len(step.basic):
            place = 2 * step.nonbasic.index(pivot.entering) + 1
            cells[place] = rf"\boxed{{{cells[place]}}}"
        rows.append([_variable(name), "=", _number(value), *cells])
    rows[-1][0] = rf"\hline {rows[-1][0]}"
    return _array(rows)


def _array(rows: list[list[str]]) -> str:
    body = " \\\\\n".join("  " + " & ".join(row) for row in rows)
    return f"\\fitted{{\\begin{{array}}{{*{{{len(rows[0])}}}{{r}}}}\n{body}\n\\end{{array}}}}"


def _sum(entries: Sequence[Fraction], names: list[str]) -> list[str]:
    cells = [cell for entry, name in zip(entries, names) for cell in _term(entry, name)]
    first = next((k for k, cell in enumerate(cells) if cell), None)
    if first is None:
        return [*cells[:-1], "0"]
    cells[first] = cells[first].strip("+")
    return cells


def _term(entry: Fraction, name: str) -> list[str]:
    size = "" if abs(entry) == 1 else _number(abs(entry)) + r"\,"
    return ["-" if entry < 0 else "+", size + name] if entry else ["", ""]


def _number(number: Fraction) -> str:
    text, sign = show(abs(number)), "-" * (number < 0)
    if Fraction(text) != abs(number):
        spelt = spell(abs(number))
        text = spelt if len(spelt) <= _MOST_DIGITS else rf"{{\approx}}{text}"
    text = re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", text)
    return sign + re.sub(r"e\+?(-?\d+)", r"\\cdot10^{\1}", text)


def _variable(name: str) -> str:
    if indexed := re.fullmatch(r"([A-Za-z])([0-9]{1,9})", name):
        return f"{indexed[1]}_{{{indexed[2]}}}"
    return rf"\textit{{{tex(shortened(name, _MOST_LETTERS))}}}"


def _bounds(names: list[str], bounds: Sequence[Bound]) -> str:
    notation = Notation(_number, r"\leq", r"\geq", r"\ \textrm{free}")
    return r";\allowbreak\quad ".join(
        show_bound(r",\allowbreak ".join(group), bound, notation)
        for bound, group in names_by_bound(names, bounds).items()
    )
