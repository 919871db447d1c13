import ast
import json
import time
from copy import deepcopy

import pytest

from graders.feedback.fixes.syntax import mended_sources, mended_submissions
from graders.intake.notebooks import add_notebooks, from_notebook
from graders.intake.submission import Submission

SOLVER = '''import numpy as np


def solve(c, A, b):
    """One pivot."""
    m, n = len(A), len(c)
    table = np.array([
        [1, 2, 3],
        [4, 5, 6],
    ])
    count = 0
    for i in range(m):
        if A[i][0] <= 0 and b[i] >= 0 and n != 1:  # it's "free"
            continue
        elif b[i] == 0 or not c:
            count += 1
        else:
            count = max(count,
                        2*n - 1)
    print(f"{count} pivots")
    return {"status": "optimal", "x": table[0]}


def other():
    """Another."""
    return 1
'''

SLIPS = [
    ("range(m):", "range(m)"),
    ("range(m):", "range(m);"),
    ("else:", "else"),
    ("!= 1:", "!= 1"),
    ("count = 0", "count = 0:"),
    ("range(m):", "range(m:"),
    ("range(m):", "range(m)):"),
    ("range(m):", "range(m]:"),
    ("range(m):", "rangem):"),
    ("len(A), len(c)", "len(A, len(c)"),
    ("[1, 2, 3],", "[1, 2, 3,"),
    ("[4, 5, 6],", "4, 5, 6],"),
    ("    ])", "    ]"),
    ("    ])", "    )]"),
    ("2*n - 1)", "2*n - 1"),
    ("max(count,", "max(count),"),
    ("table[0]}", "table[0]"),
    ("{count}", "{count"),
    ("def other():", "def other:"),
    ('"optimal"', '"optimal'),
    ('"optimal"', 'optimal"'),
    ('"optimal"', "\"optimal'"),
    ('pivot."""', 'pivot.""'),
    ('pivot."""', "pivot."),
    ("b[i] == 0", "b[i] = 0"),
    ("<=", "=<"),
    (">=", "=>"),
    ("!=", "<>"),
    ("<=", "< ="),
    (" and ", " && "),
    (" or ", " || "),
    ("not c", "!c"),
    ("elif", "else if"),
    ("elif", "else"),
    ("else:", "esle:"),
    ("return {", "retrun {"),
    ("for i", "For i"),
    ("for i", "fori"),
    ("i in range", "i range"),
    ("def solve", "df solve"),
    ("(c, A, b)", "(c, A b)"),
    ('"optimal", ', '"optimal",, '),
    ("4, 5", "4 5"),
    ("2*n", "2n"),
    ("count = 0", "count 0"),
    ('print(f"{count} pivots")', 'print f"{count} pivots"'),
    ("    count = 0", "     count = 0"),
    ("    count = 0", "count = 0"),
    ("    count = 0", "\tcount = 0"),
    ("    for i", "for i"),
    ("        else:", "          else:"),
    ("            continue", "        continue"),
    ("    return 1", "return 1"),
    ('"status": "optimal"', "“status”: “optimal”"),
    ("n - 1", "n − 1"),
    ("<=", "≤"),
    ("    ", "\xa0   "),
    ("count =", "count\u200b ="),
    ("count = 0", "count = 0`"),
    ("count += 1", "count++"),
]


def tree(source):
    return ast.dump(ast.parse(source))


@pytest.mark.parametrize(("right", "wrong"), SLIPS)
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_the_first_version_undoes_a_slip(right, wrong, newline):
    versions = mended_sources(SOLVER.replace(right, wrong).replace("\n", newline))
    assert 1 <= len(versions) <= 4
    assert tree(versions[0]) == tree(SOLVER)
    assert all(version.count("\n") == SOLVER.count("\n") for version in versions)


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("```python\nx = 1\n```\n", "\nx = 1\n\n"),
        ("x = −1  # − stays\ny = '−' * −x", "x = -1  # − stays\ny = '−' * -x"),
        ("def f():\n    # to do\n\ndef g(): 1", "def f(): pass\n    # to do\n\ndef g(): 1"),
        ("if x:  # later", "if x: pass  # later"),
        ("x = a +\n    b\n", "x = a + \\\n    b\n"),
        ("if x:\n    a()\n\tb()\n\tc()\n", "if x:\n    a()\n    b()\n    c()\n"),
        ("x = 'it's'", "x = 'it\\'s'"),
    ],
)
def test_the_text_of_the_first_version(source, expected):
    assert mended_sources(source)[0] == expected


@pytest.mark.parametrize(
    "source",
    [
        SOLVER,
        "",
        "x = a b",
        "x = a +",
        "x = a + * b",
        "x =",
        "f(a, , b)",
        "x = A[]",
        "if a < :\n    pass",
        "if a  b:\n    pass",
        "now find the entering variable",
        "if a\n    pass\nif b\n    pass",
    ],
)
def test_nothing_is_offered_without_one_obvious_edit(source):
    assert mended_sources(source) == []


@pytest.mark.parametrize(
    "source",
    [
        "x = 1\n" * 100_000 + "(",
        "(" * 1000,
        "x = " + "{" * 12 + "1 2 ? ?",
        "x = " + "-" * 1900 + "1 ? ?",
        "x = " + "1+" * 900 + "1 ? ?",
        "x = (" + "1+\n" * 3000 + "1 ? ?",
        "x = " + "a " * 900,
        '\\"""\n' * 15_000,
        "x = (\n" + "return\n" * 10_000,
        "“a\n" * 20_000,
        "\ud800 \0 = (",
    ],
    ids=range(11),
)
def test_it_gives_up_quickly(source):
    start = time.process_time()
    assert mended_sources(source) == []
    assert time.process_time() - start < 2


def notebook(*cells):
    book = {"cells": [{"cell_type": "code", "source": cell} for cell in cells]}
    submission = Submission("s01")
    script = from_notebook(json.dumps(book).encode(), "hw.ipynb")
    add_notebooks(submission, {"hw.ipynb": script}, submission.notes.append)
    return submission


def test_only_the_broken_file_of_a_copy_changes():
    files = {"a.py": b"x = 1\n", "b.py": b"x = 1\nif x\n    x = 2\n", "c.txt": b"if x"}
    submission = Submission("s01", dict(files))
    (mended,) = mended_submissions(submission)
    assert mended[1:] == ("b.py", 2, "if x", "if x:")
    assert mended.submission.files == files | {"b.py": b"x = 1\nif x:\n    x = 2\n"}
    assert submission.files == files


@pytest.mark.parametrize("top", ["", "%%time\n", "\n!pip install x\n", "await f()\n"])
def test_a_mended_cell_is_as_if_it_had_been_right(top):
    cell = top + "def f(x):\n    %time g()\n    return x\n\n"
    submission = notebook("import math", cell.replace("(x):", "(x)"), "y = 2")
    before = deepcopy(submission)
    mended = next(mended_submissions(submission))
    assert mended.submission == notebook("import math", cell, "y = 2")
    assert (mended.file, mended.old, mended.new) == ("hw.py", "def f(x)", "def f(x):")
    assert mended.submission.files["hw.py"].split(b"\n")[mended.line - 1] == b"def f(x):"
    assert submission == before


def test_equal_cells_are_mended_one_at_a_time():
    first, second = mended_submissions(notebook("if x: y = 1:", "if x: y = 1:"))
    assert (first.line, second.line) == (2, 5)
    assert "code cell 2" in first.submission.broken_cells[0][1]
    assert "code cell 1" in second.submission.broken_cells[0][1]


def test_an_export_with_magics():
    submission = Submission("s01", {"hw.py": b"%matplotlib inline\nif x\n    await f()\n"})
    add_notebooks(submission, {}, submission.notes.append)
    assert next(mended_submissions(submission))[1:] == ("hw.py", 2, "if x", "if x:")


def test_each_file_has_a_turn_within_the_limits():
    files = {f"{k}.py": b"x = f(a + b * c\n" for k in range(7)}
    assert [x.file for x in mended_submissions(Submission("s01", files))] == list(files)[:6]
    (mended,) = mended_submissions(Submission("s01", {"a.py": "x = −1\n".encode() * 20}))
    assert mended.new == "\n".join(["x = -1"] * 8)
