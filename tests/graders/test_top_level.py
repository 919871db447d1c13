"""Top-level code does not cost a student their functions."""

from functools import partial

import numpy as np
import pytest

from graders.sandbox import session
from tests.support import classes
from tests.support.classes import RIGHT, wrapping, write


@pytest.fixture(autouse=True)
def short_statements(monkeypatch):
    monkeypatch.setattr(session, "STATEMENT_TIMEOUT", 0.1)


grade_files = partial(classes.grade_files, timeout=0.2)


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("n = int(input())\nprint(n)", "hw.py, line 1 was skipped: it asked for input"),
        ("assert 1 == 2, 'my test'", "raised AssertionError (my test)"),
        ("import sys\nsys.exit(1)", "line 2 was skipped: it called exit()"),
        ("import os\nos._exit(1)", "line 2 was skipped: it stopped Python"),
        ("while True:\n  try:\n    while True: pass\n  except: pass", "ran for too long"),
        ("while 1: pass\n" * 6, "line 1 was skipped: it ran for too long"),
        ("import seaborn.objects as so\nfig, ax = so.Plot(1).on()", '"seaborn" is not available'),
        ("import not_here, math\nmath.pi", '"not_here" is not installed'),
        ("data = open('gone.txt').read()", 'no file or folder "gone.txt"'),
        ("import time\ntime.sleep(600)\n1 / 0", "ZeroDivisionError"),
    ],
)
def test_the_rest_of_the_file_is_graded_and_the_page_says_so(tmp_path, code, words):
    student = grade_files(tmp_path, {"hw.py": f"{code}\n{RIGHT}"})
    assert student.score == 100
    assert words in " ".join(student.notes)


def test_the_same_goes_for_a_sibling_and_with_an_adapter(tmp_path):
    write(tmp_path / "a.py", "def run(s, lp):\n    return s.module.solve(lp.c, lp.A, lp.b)")
    sibling = f"from __future__ import annotations\ninput()\nwhile 1: pass\nx: Later\n{RIGHT}"
    files = {"hw.py": "import lib.mine\nsolve = lib.mine.solve", "lib/mine.py": sibling}
    for keys in ({"file": "hw.py"}, {"file": "hw.py", "adapter": "a.py"}):
        student = grade_files(tmp_path, files, **keys)
        assert student.score == 100
        assert "lib/mine.py, line 2 was skipped" in " ".join(student.notes)


def test_plotting_inside_the_function_costs_nothing(tmp_path):
    source = wrapping("from bokeh.plotting import figure\nfigure().line(c, c)")
    assert grade_files(tmp_path, {"hw.py": source}).score == 100


@pytest.mark.parametrize(
    ("head", "body", "words"),
    [
        ("from not_here import f", "f(c)", '"not_here" is not installed'),
        ("", "import not_here.sub", '"not_here" is not installed'),
    ],
)
def test_what_the_machine_lacks_is_reported_as_that(tmp_path, head, body, words):
    student = grade_files(tmp_path, {"hw.py": f"{head}\n{wrapping(body)}"})
    assert words in student.tasks[0].cases[0].message
    assert words in " ".join(student.flags)


def test_a_misspelt_numpy_name_is_the_students_own_error(tmp_path):
    assert not hasattr(np, "zeroes")
    body = "import numpy\nif min(b) < 0: numpy.zeroes(1)"
    student = grade_files(tmp_path, {"hw.py": wrapping(body)})
    assert "raised AttributeError" in student.tasks[0].cases[1].message
    assert student.flags == []


@pytest.mark.parametrize(
    "files",
    [
        {"hw.py": f"from . import one\none.X\n{RIGHT}", "one.py": "X = 1"},
        {"lp/hw.py": f"from .one import X\n{RIGHT}", "lp/one.py": "X = 1", "README": ""},
        {"lp/hw.py": f"from lp import one\none.X\n{RIGHT}", "lp/one.py": "X = 1"},
        {"hw.py": f"import random\nrandom.X\n{RIGHT}", "random.py": "X = 1"},
        {"hw.py": "import one\ndef solve(*data): return one.solve(*data)", "one.py": RIGHT},
    ],
    ids=["relative", "relative in a package", "own package", "shadowing", "wrapper"],
)
def test_a_layout_that_imports_at_home_does_here(tmp_path, files):
    student = grade_files(tmp_path, files)
    assert (student.score, student.notes) == (100, [])


@pytest.mark.parametrize("ending", ["input('Press Enter')", "import os; os._exit(0)"])
def test_a_program_with_a_test_file_and_an_abrupt_end(tmp_path, ending):
    adapter = "def run(s, lp):\n    return {'status': s.run_script().split()[0]}"
    write(tmp_path / "a.py", adapter)
    files = {"main.py": f"print('optimal')\n{ending}", "test_main.py": "import main"}
    keys = {"adapter": "a.py", "credit": "{status: 1}", "problems": "[{bank: diet}]"}
    assert grade_files(tmp_path, files, **keys).score == 100
