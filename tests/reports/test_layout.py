"""Text, HTML and LaTeX say the same of an LP and of a dictionary."""

import re
from html import unescape

import pytest

from problem_bank import Problem, select
from reference import LP
from reference.simplex.records import Dictionary
from reports.steps import describe_step
from reports.typeset import typeset
from reports.worked.html_steps import steps_html
from reports.worked.latex import document
from reports.worked.parts import KeyEntry, Part, Question
from reports.worked.solution import Solution

EVERY_BOUND = [(None, None), (-1, 4), (None, "-1/2"), (2, None), (None, None)]
LPS = {problem.id: problem.lp for problem in select(["lecture", "no-rows"])} | {
    "constant-objective": LP(sense="max", c=[0, 0], A=[[1, 1]], b=[1], offset=-5),
    "offset-of-one": LP(sense="max", c=[0, -1], A=[[0, 0]], b=[0], offset=1),
    "every-bound": LP(
        sense="min",
        c=[1, "-3/2", 0, 0, 0],
        A=[[-1, 0, 2, 0, 1], [0, "1/3", 0, -1, 0]],
        relations=["=", ">="],
        b=[-1, "7/2"],
        bounds=EVERY_BOUND,
    ),
}


def squeezed(lines):
    return [re.sub(r"\s|s\.t\.", "", line) for line in lines if line.strip()]


def from_html(html):
    html = re.sub('<td class="label">[^<]*|<p class="quiet">.*', "", str(html))
    text = unescape(re.sub("<.*?>", "", re.sub("<tr.*?>|<p>|;\u2003", "\n", html)))
    return squeezed(text.translate(str.maketrans({"−": "-", "≤": "<=", "≥": ">="})).split("\n"))


def from_latex(latex):
    for pattern, plain in (
        (r"\\frac{(\d+)}{(\d+)}", r"\1/\2"),
        (r"\\_", "~"),
        (r"\\leq", "<="),
        (r"\\geq", ">="),
        (r"\\\\|\\end{array}|;", "\n"),
        (r"\\begin.*|\\hspace\*{5em}|\\[a-z]+|\\[, ]|[${}&_]", ""),
        ("~", "_"),
    ):
        latex = re.sub(pattern, plain, latex)
    return squeezed(latex.split("\n"))


def latex_blocks(lp, solution=None):
    """The arrays of a sheet that has only this LP: the LP, and then those of its solution."""
    part = Part("", "", [Question("", lp, [])], [KeyEntry("", [], solution)])
    return [x for x in document("", "", [part]).decode().split("\n\n") if x.startswith(r"\fitted")]


@pytest.mark.parametrize("lp", LPS.values(), ids=LPS)
def test_the_formats_agree_on_an_lp(lp):
    text = squeezed(str(lp).split("\n"))
    assert from_html(typeset(lp)) == from_latex(latex_blocks(lp)[0]) == text


@pytest.mark.parametrize("lp", LPS.values(), ids=LPS)
def test_the_formats_agree_on_each_dictionary(lp):
    solution = Solution.by_simplex(Problem("p", lp))
    steps = [step for step in solution.steps if isinstance(step, Dictionary)]
    arrays = [block for block in latex_blocks(lp, solution) if r"\hline" in block]
    assert steps
    for step, array in zip(steps, arrays, strict=True):
        text = squeezed(line for line in describe_step(step).split("\n") if "=" in line)
        assert from_html(steps_html([step])) == from_latex(array) == text


def test_a_right_side_leaves_out_a_zero_constant():
    lp = LP(sense="max", c=[0, 2], A=[[1, -1], [0, 0], [-1, 1]], b=[0, 0, 3])
    first = next(x for x in Solution.by_simplex(Problem("p", lp)).steps if type(x) is Dictionary)
    assert [line.right_side() for line in first.layout()] == [
        "-x1 + x2",
        "0",
        "3 + x1 - x2",
        "2 x2",
    ]
