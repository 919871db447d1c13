import ast
import json
from unittest import mock

import pytest

from graders.intake.choosing import main_file
from graders.intake.gathering import read_submission
from reference.errors import InputError
from tests.support.classes import notebook
from tests.support.downloads import zipped

REAL, OTHER = "def solve():\n    return 1\n", "def solve():\n    return 2\n"
STUB = 'def solve():\n    """To do."""\n    raise NotImplementedError\n'
EXPORT = f"# In[1]:\nget_ipython().system('ls')\n{REAL}"


def handed_in(folder, files):
    (folder / "s01.zip").write_bytes(zipped(files))
    return read_submission(folder / "s01.zip")


@pytest.mark.parametrize(
    ("files", "main"),
    [
        ({"solver.py": STUB, "mine.py": REAL}, "mine.py"),
        ({"solver.py": REAL, "old.py": OTHER}, "solver.py"),
        ({"a.py": REAL, "a (1).py": f"# copy\n{REAL}"}, "a.py"),
        ({"main.py": "from core import solve", "core.PY": REAL}, "core.py"),
        ({"solver.py": "from core import solve", "core.py": REAL, "old.py": OTHER}, "core.py"),
        ({"main.py": "from p.a import solve", "p/a.py": f"from . import b\n{REAL}"}, "main.py"),
        ({"a.py.txt": REAL.encode("utf-16"), "b.py": ""}, "a.py"),
        ({"a.ipynb": notebook("!ls", REAL), "a.py": EXPORT}, "a_notebook.py"),
    ],
)
def test_the_file_is_found_by_what_it_defines(files, main, tmp_path):
    assert main_file(handed_in(tmp_path, files), ["solve"], "solver.py") == main


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"a.py": REAL, "b.py": OTHER}, "a.py, b.py"),
        ({"a.py": OTHER, "a.ipynb": notebook(REAL)}, "a.py, a_notebook.py"),
        ({f"{k}.py": f"{REAL}\nK = {k}" for k in range(5)}, "0.py, 1.py, 2.py, 3.py, 4.py"),
        ({"a.ipynb": notebook("x = 1", "def solve(:\n  pass")}, "code cell 2 of a.ipynb, line 1"),
        ({"a.ipynb": "{"}, r"a.ipynb \(damaged\)"),
        ({"report.pdf": ""}, "holds report.pdf"),
    ],
)
def test_there_is_no_guess(files, words, tmp_path):
    with pytest.raises(InputError, match=words):
        main_file(handed_in(tmp_path, files), ["solve"], None)


def test_an_old_notebook_with_large_outputs_is_read(tmp_path):
    cell = {"cell_type": "code", "input": ["a = 1"], "outputs": ["x" * 21 * 2**20]}
    student = handed_in(tmp_path, {"a.ipynb": json.dumps({"worksheets": [{"cells": [cell]}]})})
    assert student.files == {"a.py": b"# %% code cell 1 of a.ipynb\na = 1\n"}


def test_a_parse_that_another_thread_disturbs_is_tried_again(tmp_path):
    student = handed_in(tmp_path, {"a.py": REAL, "b.py": STUB})
    trees = [SystemError("AST constructor recursion depth mismatch"), *map(ast.parse, (REAL, STUB))]
    with mock.patch("ast.parse", side_effect=trees):
        assert main_file(student, ["solve"], None) == "a.py"
