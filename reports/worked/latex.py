"""A worksheet or its key in LaTeX. It needs only the packages that come with LaTeX itself."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import zip_longest

from reference import LP
from reference.layout import Notation, cells
from reference.rationals import show_vector
from reference.simplex.records import Dictionary
from reference.steps import Stage
from reports.pictures.canvas import shortened
from reports.rendering import TEMPLATES
from reports.typeset import INDEXED_NAME, typeset_number, with_signs
from reports.worked.html_steps import step_text
from reports.worked.parts import KeyEntry, Part
from reports.worked.solution import Solution

_MOST_COLUMNS, _MOST_LETTERS = 24, 40
_COMBINING = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327"
_ACCENTS = dict(zip(_COMBINING, "`'^~=u.\"rHvdc"))
_WORD_COMMANDS = "ss ae AE oe OE o O l L i dots textendash textemdash"
_WORDS = dict(zip("ßæÆœŒøØłŁı…–—", _WORD_COMMANDS.split()))
_SIGN_COMMANDS = (
    "leq geq neq approx times cdot to infty pm in Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi "
    "Omega alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho "
    "sigma tau upsilon varphi chi psi omega"
)
_SIGNS = dict(zip("≤≥≠≈×·→∞±∈ΓΔΘΛΞΠΣΦΨΩαβγδεζηθικλμνξπρστυφχψω", _SIGN_COMMANDS.split()))
_SPELT = (
    {letter: rf"\{word}{{}}" for letter, word in _WORDS.items()}
    | {sign: rf"\ensuremath{{\{word}}}" for sign, word in _SIGNS.items()}
    # The typewriter font has every ASCII sign in its place, and the roman one does not.
    | {sign: rf"\texttt{{\char{ord(sign)}}}" for sign in '\\{}$^~"'}
    | {sign: rf"\ensuremath{{{sign}}}" for sign in "<>|"}
    | {sign: f"\\{sign}" for sign in "#%&_"}
    | {sign: f"{{{sign}}}" for sign in "[]*`"}
    | {"-": "-{}", "−": r"\ensuremath{-}", "‘": "{`}", "’": "'", "“": "{``}", "”": "''"}
)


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


def _key(key: KeyEntry) -> Iterator[str]:
    yield rf"\textit{{{tex(key.about)}}}"
    if key.solution:
        yield from _solution(key.solution)
    yield from map(tex, key.expected)


def _solution(solution: Solution) -> Iterator[str]:
    steps = solution.steps
    for step, following in zip_longest(steps, steps[1:]):
        if isinstance(step, Stage):
            yield rf"\stage{{{tex(with_signs(step.title))}}}"
            yield _lp(step.lp) if step.lp else ""
        elif isinstance(step, Dictionary) and len(step.nonbasic) <= _MOST_COLUMNS:
            yield _dictionary(step, following)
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
        (r"\hspace*{1.5em}" if line.startswith(" ") else "") + (tex(line.strip()) or r"\mbox{}")
        for line in lines
    )


def _lp(lp: LP) -> str:
    layout = lp.layout(_LATEX)
    lines = [(rf"\textrm{{{lp.sense}}}\quad", layout.objective)]
    lines += [("" if i else r"\textrm{s.t.}\quad", row) for i, row in enumerate(layout.rows)]
    rows = [[lead, *cells(line.terms, layout.columns), *line.end] for lead, line in lines]
    bounds = r";\allowbreak\quad ".join(layout.bounds)
    return _array(rows) + rf"\nopagebreak\hspace*{{5em}}${bounds or '{}'}$"


def _dictionary(step: Dictionary, following: object) -> str:
    rows = []
    for name, constant, terms, pivot in step.layout(_LATEX, following):
        if pivot is not None:
            terms[pivot] = terms[pivot]._replace(text=rf"\boxed{{{terms[pivot].text}}}")
        rows.append([name, "=", constant, *cells(terms, len(step.nonbasic))])
    rows[-1][0] = rf"\hline {rows[-1][0]}"
    return _array(rows)


def _array(rows: list[list[str]]) -> str:
    body = " \\\\\n".join("  " + " & ".join(row) for row in rows)
    return f"\\fitted{{\\begin{{array}}{{*{{{len(rows[0])}}}{{r}}}}\n{body}\n\\end{{array}}}}"


def _number(number: Fraction) -> str:
    return typeset_number(number, r"{\approx}", r"\\frac{\1}{\2}", r"\\cdot10^{\1}")


def _variable(name: str) -> str:
    if indexed := INDEXED_NAME.fullmatch(name):
        return f"{indexed[1]}_{{{indexed[2]}}}"
    return rf"\textit{{{tex(shortened(name, _MOST_LETTERS))}}}"


def tex(text: str) -> str:
    """Any text in plain ASCII. A character that the fonts lack is written like [U+4E2D]."""
    plain = unicodedata.normalize("NFC", re.sub(r"\s", " ", text))
    # TeX reads a line into a buffer of fixed size, and a comment sign joins lines.
    pieces = ("".join(map(_character, plain[k : k + 400])) for k in range(0, len(plain), 400))
    return "%\n{}".join(pieces)


def _character(character: str) -> str:
    if character in _SPELT:
        return _SPELT[character]
    if " " <= character <= "~":
        return character
    base, *marks = list(unicodedata.normalize("NFKD", character))
    if base.isascii() and base.isalnum() and all(mark in _ACCENTS for mark in marks):
        letter = r"\i" if base == "i" and marks else base
        for mark in marks:
            letter = rf"\{_ACCENTS[mark]}{{{letter}}}"
        return letter
    return f"{{[U+{ord(character):04X}]}}"


_LATEX = Notation(
    _number, _variable, "-", r"\leq", r"\geq", r"\,", r",\allowbreak ", r"\ \textrm{free}"
)
