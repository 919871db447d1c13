"""An LP as aligned mathematics in HTML, with a column per variable."""

import re
from collections.abc import Sequence
from fractions import Fraction
from html import escape

from markupsafe import Markup

from reference import LP
from reference.lp import Bound, Notation, names_by_bound, show_bound
from reference.rationals import ZERO, exact, show, spell

MOST_ROWS, MOST_COLUMNS = 20, 12
_RELATIONS = {"<=": "≤", ">=": "≥", "=": "="}


def typeset(lp: LP) -> Markup:
    """The LP, or the top left corner of a large one with a note that says so."""
    m, n = min(lp.m, MOST_ROWS), min(lp.n, MOST_COLUMNS)
    names = [typeset_variable(name) for name in lp.variables[:n]]
    offset = (
        ("+" if lp.offset > 0 else "−", typeset_number(abs(lp.offset))) if lp.offset else ("", "")
    )
    lines = [_line(lp.sense, _terms(lp.c, names), *offset, "")]
    for i in range(m):
        terms = _terms([lp.rows[i].get(j, ZERO) for j in range(lp.n)], names)
        relation, right = _RELATIONS[lp.relations[i]], typeset_number(lp.b[i])
        lines.append(_line("" if i else "s.t.", terms, relation, right, lp.row_label(i)))
    if m < lp.m:
        lines.append("<tr><th><td>⋮")
    html = f'<div class="lp" tabindex="0"><table>{"".join(lines)}</table>'
    html += f"<p>{_bounds(names, lp.bounds)}{', …' if n < lp.n else ''}</p></div>"
    if (m, n) != (lp.m, lp.n):
        html += f'<p class="quiet">Shown: {m} of {lp.m} rows and {n} of {lp.n} variables.</p>'
    return Markup(html)


def _line(lead: str, terms: list[str], relation: str, right: str, label: str) -> str:
    cells = "".join(f"<td>{cell}" for cell in (*terms, relation, right))
    return f'<tr><th>{lead}{cells}<td class="label">{escape(label)}'


def _terms(entries: Sequence[Fraction], names: list[str]) -> list[str]:
    """Two cells for each variable shown, its sign and its term, then one for all the others."""
    cells: list[str] = []
    for entry, name in zip(entries, names):
        size = "" if abs(entry) == 1 else typeset_number(abs(entry)) + "\u200a"
        sign = "−" if entry < 0 else "+" if any(cells) else ""
        cells += [sign, size + name] if entry else ["", ""]
    if len(entries) > len(names):
        cells.append(("+ ⋯" if any(cells) else "⋯") if any(entries[len(names) :]) else "")
    if not any(cells):
        cells[-1:] = ["0"]
    return cells


def typeset_variable(name: str) -> str:
    if indexed := re.fullmatch(r"([A-Za-z])(\d+)", name):
        return f"<i>{indexed[1]}</i><sub>{indexed[2]}</sub>"
    return f"<i>{escape(name)}</i>"


def typeset_number(number: Fraction) -> str:
    """Exact unless that is very long; a rounded number is marked."""
    text = show(number)
    if not _is_exact(text, number):
        text = spelled if len(spelled := spell(number)) <= 40 else f"≈{text}"
    text = re.sub(
        r"(\d+)/(\d+)", r'<span class="over"><b>\1</b><small>/</small><b>\2</b></span>', text
    )
    return re.sub(r"e\+?(-?\d+)", r"·10<sup>\1</sup>", text).replace("-", "−")


def _is_exact(text: str, number: Fraction) -> bool:
    try:
        return exact(text) == number
    except ValueError:  # The exponent is past what `exact` reads.
        return False


def _bounds(names: list[str], bounds: Sequence[Bound]) -> str:
    notation, alike = Notation(typeset_number, "≤", "≥", " free"), names_by_bound(names, bounds)
    return ";\u2003".join(show_bound(", ".join(x), bound, notation) for bound, x in alike.items())
