"""A run's steps in HTML: dictionaries as aligned mathematics, and the rest in words."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from textwrap import dedent

from markupsafe import Markup, escape

from reference import LP, solve_steps
from reference.rationals import show_vector
from reference.simplex.records import Dictionary, Pivot
from reference.steps import Stage, record
from reports.steps import describe_step
from reports.steps.simplex import MOST
from reports.typeset import typeset, typeset_number, typeset_variable

MOST_ROWS, MOST_COLUMNS, MOST_PIVOTS = 6, 10, 10


def worked_steps(lp: LP) -> Markup:
    """The simplex steps as a lecturer would write them, or nothing if they are too long."""
    if lp.m > MOST_ROWS or lp.n > MOST_COLUMNS:
        return Markup()
    steps, _ = record(solve_steps(lp, "simplex"))
    return steps_html(steps if sum(isinstance(x, Pivot) for x in steps) <= MOST_PIVOTS else ())


def steps_html(steps: Sequence[object]) -> Markup:
    if not steps:
        return Markup()
    parts = [_step(step, after) for step, after in zip(steps, [*steps[1:], None])]
    return Markup(f'<div class="worked">{"".join(parts)}</div>')


def _step(step: object, after: object) -> str:
    if isinstance(step, Stage):
        lp = typeset(step.lp) if step.lp else ""
        return f"<p><b>{escape(with_signs(step.title))}</b></p>{lp}"
    if isinstance(step, Dictionary) and max(len(step.basic), len(step.nonbasic)) <= MOST:
        return _dictionary(step, after if isinstance(after, Pivot) else None)
    text = step_text(step)
    if isinstance(step, Pivot):
        first, *tests, last = (escape(with_signs(line.strip())) for line in text.split("\n"))
        items = "".join(f"<li>{test}" for test in tests)
        return f'<p>{first}</p><ul style="margin:0">{items}</ul><p>{last}</p>'
    if "\n" in text:
        return f'<pre tabindex="0" style="white-space:pre;overflow-x:auto">{escape(text)}</pre>'
    return f"<p>{escape(with_signs(text))}</p>"


def step_text(step: object) -> str:
    return dedent(describe_step(step)).strip("\n")


def with_signs(text: str) -> str:
    """Text with the signs of print for those of the keyboard."""
    # A relation in quotes is one for the student to type.
    text = re.sub('(?<!")[<>]=', lambda found: "≤" if found[0] == "<=" else "≥", text)
    return re.sub(r"(?<![\w-])-(?=[\w ])", "−", text)


def _dictionary(step: Dictionary, pivot: Pivot | None) -> str:
    """The pivot's term is boxed."""
    rows = []
    for name, value, row in zip(step.basic, step.values, step.rows):
        boxed = pivot.entering if pivot and pivot.leaving == name else None
        rows.append(f"<tr>{_equation(name, value, zip(row, step.nonbasic), boxed)}")
    name = "w" if step.phase == 1 else "z"
    objective = _equation(name, step.value, zip(step.costs, step.nonbasic), None)
    point = escape(with_signs(show_vector(step.point)))
    return (
        '<div class="lp" tabindex="0" style="margin-top:1rem;padding-left:.8rem;'
        f'border-left:3px solid var(--rule)"><table>{"".join(rows)}'
        f'<tr style="border-top:1px solid">{objective}</table></div>'
        f'<p class="quiet">Basic solution: {point}</p>'
    )


def _equation(
    name: str, value: Fraction, terms: Iterable[tuple[Fraction, str]], boxed: str | None
) -> str:
    cells = f"<td>{typeset_variable(name)}<td>=<td>{typeset_number(value)}"
    for entry, variable in terms:
        size = "" if abs(entry) == 1 else f"{typeset_number(abs(entry))}\u200a"
        box = ' style="outline:1.5px solid;outline-offset:-1px"' * (variable == boxed)
        term = f"<td>{'−' if entry < 0 else '+'}<td{box}>{size}{typeset_variable(variable)}"
        cells += term if entry else "<td><td>"
    return cells
