"""Mathematics for print: the rules that HTML and LaTeX share, and an LP as an HTML table."""

import re
from fractions import Fraction
from html import escape

from markupsafe import Markup

from reference import LP
from reference.layout import Notation, cells
from reference.rationals import exact_text, show

MOST_ROWS, MOST_COLUMNS, MOST_DIGITS = 20, 12, 40
INDEXED_NAME = re.compile(r"([A-Za-z])([0-9]{1,9})")
"""A name such as x12, whose number is written as a subscript."""


def typeset_number(number: Fraction, about: str, fraction: str, power: str) -> str:
    """The exact number, or `about` and a rounded one if that is very long.

    `fraction` and `power` are templates for `re.sub`, which write 1/2 and the end of 1e-9.
    """
    text = show(number)
    if Fraction(text) != number:
        text = exact_text(number) if len(exact_text(abs(number))) <= MOST_DIGITS else about + text
    return re.sub(r"e\+?(-?\d+)", power, re.sub(r"(\d+)/(\d+)", fraction, text))


def _number(number: Fraction) -> str:
    fraction = r'<span class="over"><b>\1</b><small>/</small><b>\2</b></span>'
    return typeset_number(number, "≈", fraction, r"·10<sup>\1</sup>").replace("-", "−")


def _variable(name: str) -> str:
    if indexed := INDEXED_NAME.fullmatch(name):
        return f"<i>{indexed[1]}</i><sub>{indexed[2]}</sub>"
    return f"<i>{escape(name)}</i>"


HTML = Notation(_number, _variable, minus="−", at_most="≤", at_least="≥", times="\u200a")


def typeset(lp: LP) -> Markup:
    """The LP, or the top left corner of a large one with a note that says so."""
    m, n = min(lp.m, MOST_ROWS), min(lp.n, MOST_COLUMNS)
    layout, table = lp.layout(HTML, (m, n)), ""
    lines = [(str(lp.sense), layout.objective, "")]
    lines += [("" if i else "s.t.", row, lp.row_label(i)) for i, row in enumerate(layout.rows)]
    for lead, line, label in lines:
        row = cells(line.terms, layout.columns)
        if n < lp.n:  # The dots share a cell with their sign.
            row[-2:] = [" ".join(row[-2:]).strip()]
        middle = "<td>".join([*row, *line.end])
        table += f'<tr><th>{lead}<td>{middle}<td class="label">{escape(label)}'
    if m < lp.m:
        table += "<tr><th><td>⋮"
    bounds = ";\u2003".join(layout.bounds) + (", …" if n < lp.n else "")
    html = f'<div class="lp" tabindex="0"><table>{table}</table><p>{bounds}</p></div>'
    if (m, n) != (lp.m, lp.n):
        html += f'<p class="quiet">Shown: {m} of {lp.m} rows and {n} of {lp.n} variables.</p>'
    return Markup(html)


def with_signs(text: str) -> str:
    """The text with ≤, ≥ and − in place of <=, >= and -."""
    # A relation in quotes is one for the student to type.
    text = re.sub('(?<!")[<>]=', lambda found: "≤" if found[0] == "<=" else "≥", text)
    return re.sub(r"(?<![\w-])-(?=[\w ])", "−", text)
