"""A run's steps in HTML: dictionaries as aligned mathematics, and the rest in words."""

from collections.abc import Sequence
from itertools import zip_longest
from textwrap import dedent

from markupsafe import Markup, escape

from reference import LP, solve_steps
from reference.layout import Equation
from reference.rationals import show_vector
from reference.simplex.records import Dictionary, Pivot
from reference.steps import Stage, record
from reports.steps import describe_step
from reports.steps.simplex import MOST_SHOWN, pivot_lines
from reports.typeset import HTML, typeset, with_signs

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
    parts = [_step(step, following) for step, following in zip_longest(steps, steps[1:])]
    return Markup(f'<div class="worked">{"".join(parts)}</div>')


def _step(step: object, following: object) -> str:
    if isinstance(step, Stage):
        lp = typeset(step.lp) if step.lp else ""
        return f"<p><b>{escape(with_signs(step.title))}</b></p>{lp}"
    if isinstance(step, Dictionary) and max(len(step.basic), len(step.nonbasic)) <= MOST_SHOWN:
        return _dictionary(step, following)
    if isinstance(step, Pivot):
        first, *tests, last = (escape(with_signs(line.strip())) for line in pivot_lines(step))
        items = "".join(f"<li>{test}" for test in tests)
        return f'<p>{first}</p><ul style="margin:0">{items}</ul><p>{last}</p>'
    if "\n" in (text := step_text(step)):
        return f'<pre tabindex="0" style="white-space:pre;overflow-x:auto">{escape(text)}</pre>'
    return f"<p>{escape(with_signs(text))}</p>"


def step_text(step: object) -> str:
    return dedent(describe_step(step)).strip("\n")


def _dictionary(step: Dictionary, following: object) -> str:
    *rows, objective = (_equation(x, len(step.nonbasic)) for x in step.layout(HTML, following))
    table = "".join(f"<tr>{row}" for row in rows)
    return (
        '<div class="lp" tabindex="0" style="margin-top:1rem;padding-left:.8rem;'
        f'border-left:3px solid var(--rule)"><table>{table}'
        f'<tr style="border-top:1px solid">{objective}</table></div>'
        f'<p class="quiet">Basic solution: {escape(with_signs(show_vector(step.point)))}</p>'
    )


def _equation(equation: Equation, columns: int) -> str:
    html = f"<td>{equation.name}<td>=<td>{equation.constant}"
    for j in range(columns):
        sign, text = equation.terms.get(j, ("", ""))
        box = ' style="outline:1.5px solid;outline-offset:-1px"' if j == equation.pivot else ""
        html += f"<td>{sign}<td{box}>{text}"
    return html
