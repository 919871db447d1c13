"""A notebook defines what IPython would define, and so do the scripts exported from it."""

import json
import subprocess
import sys

import pytest

from graders import find_submissions, read_assignment
from reports import write_reports
from tests.support.classes import (
    RIGHT,
    WITH_NUMPY,
    assignment_file,
    grade_files,
    notebook,
    quick_grade,
    write,
)

FILES = {
    "tools.py": "a = 1\nif __name__ == '__main__':\n    b = 2\ndef f(): return a\n",
    "uses_x.py": "y = x + 1\n",
    "takes.py": "import sys\ngiven = sys.argv[1:]\n",
    "sub/data.txt": "7",
    "sub/inner.py": "a = 9",
}
NOTEBOOKS = {
    "shell lines": ["!echo it's \\\n  more\na = 1", "for _ in [0]:\n    !true\n    b = 2"],
    "not magics": ["a = (7\n  % 4)\nb = '''\n!kept\n%kept'''\nc = (1\n  != 2)"],
    "time": [
        "%time a = 5",
        "b = %time a + 1",
        "%%time\nc = 3\nd = c * 2",
        "%time import math\ne = math.pi",
    ],
    "time in a function": ["def f(k):\n    r = %time k + 1\n    return r", "a = f(2)"],
    "timeit defines nothing": ["a = 1", "%%timeit -n1 -r1\na = 2\nb = 3", "%timeit -n1 -r1 c = 4"],
    "capture": ["%%capture\nprint(1)\na = 2", "%%capture --no-stderr\n%%time\nb = 3"],
    "other languages": ["a = 1", "%%html\n<b>a = 2</b>", "%%latex\nb = 3", "%%markdown\nc = 4"],
    "prompts": [
        ">>> a = 1\n>>> if a:\n...     b = 2",
        "In [3]: c = 3\nIn [4]: d = [\n   ...: 4]",
        "In [5]: e = 5",
    ],
    "indented": ["    a = 1\n    b = 2"],
    "help": ["len?", "a = 1", "?len"],
    "run": ["%run tools.py", "a = 5\nc = f()"],
    "run without suffix": ["%run tools"],
    "run as a module": ["%run -n tools.py"],
    "run with our names": ["x = 1", "%run -i uses_x.py"],
    "run without our names": ["x = 1", "%run uses_x.py"],
    "run with arguments": ["name = 'takes.py'", "%run $name one 'two three'"],
    "automagic": ["run tools.py", "cd sub", "d = open('data.txt').read()"],
    "writefile": ["%%writefile h.py\na = 1", "%%writefile -a h.py\nb = 2", "from h import *"],
    "writefile of data": ["%%file d.txt\n1 2\n", "a = open('d.txt').read().split()"],
    "writefile twice": [
        "%%writefile h.py\na = 1",
        "import h, importlib",
        "%%writefile h.py\na = 222",
        "importlib.reload(h)\nb = h.a",
    ],
    "cd and env": [
        "%cd sub",
        "%env K=3",
        "import os\na = open('data.txt').read(), os.environ['K']",
    ],
    "env as a value": ["k = 4", "%set_env L=$k", "a = %env L"],
    "pushd": ["%pushd sub", "from inner import a", "%popd", "b = open('takes.py').read()"],
    "await": [
        "import asyncio\nasync def f(): return 4",
        "a = await f()\nb = [await f() for _ in 'ab']",
    ],
    "main": [
        "if __name__ == '__main__':\n    a = 1\nelse:\n    a = 2",
        "import __main__\nb = __main__.a",
    ],
    "get_ipython": [
        "a = get_ipython() is not None",
        "get_ipython().run_line_magic('time', 'b = 2')",
    ],
    "errors": ["a = 1\n1 / 0", "a = = 3", "b = a + 1"],
    "future": ["a = 1", "from __future__ import annotations\nb: Unknown = 6"],
}
PLAIN_VALUES = """
def plain_values(names):
    kinds = (bool, int, float, str, list, tuple)
    return {k: x for k, x in sorted(names.items()) if k[0] not in "_I" and type(x) in kinds}
"""
IN_IPYTHON = f"""
import json, os, sys
from IPython.core.interactiveshell import InteractiveShell
{PLAIN_VALUES}
shell, found = InteractiveShell.instance(), {{}}
for folder in sys.argv[2:]:
    os.chdir(folder)
    sys.path_importer_cache.clear()
    sys.modules.pop("h", None)
    shell.reset()
    for cell in json.load(open("hw.ipynb"))["cells"]:
        shell.run_cell(cell["source"])
    found[os.path.basename(folder)] = repr(plain_values(shell.user_ns))
json.dump(found, open(sys.argv[1], "w"))
"""


@pytest.fixture(scope="module")
def in_ipython(tmp_path_factory):
    root = tmp_path_factory.mktemp("ipython")
    for name, cells in NOTEBOOKS.items():
        for file, text in (FILES | {"hw.ipynb": notebook(*cells)}).items():
            write(root / name / file, text)
    settings = f"import os; os.environ['IPYTHONDIR'] = {str(root / 'settings')!r}"
    command = [
        sys.executable,
        "-c",
        settings + IN_IPYTHON,
        root / "found",
        *(root / x for x in NOTEBOOKS),
    ]
    subprocess.run(command, check=True, capture_output=True, stdin=subprocess.DEVNULL)
    return json.loads((root / "found").read_text())


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_ipython_agrees_on_what_a_notebook_defines(tmp_path, in_ipython, name):
    report = f"{PLAIN_VALUES}\ndef solve(c, A, b):\n    print(plain_values(globals()), end='')"
    files = FILES | {"hw.ipynb": notebook(*NOTEBOOKS[name], report)}
    cases = grade_files(tmp_path, files).tasks[0].cases
    assert in_ipython[name] != "{}"
    assert [case.output for case in cases] == [in_ipython[name]] * 3


NO_IMPORT = WITH_NUMPY.replace("import numpy as np", "")
COMMENTED = "# Commented out IPython magic to ensure Python compatibility.\n"
COLAB = '# -*- coding: utf-8 -*-\n"""hw.ipynb\n\nAutomatically generated by Colab.\n"""\n\n'


def in_colab(cell):
    return COMMENTED + "".join(f"# {line}\n" for line in cell.splitlines()) + "\n"


def in_nbconvert(*cells):
    return "#!/usr/bin/env python\n\n" + "".join(f"# In[ ]:\n\n\n{x}\n\n\n" for x in cells)


def cell_magic(name, options, body):
    return f"get_ipython().run_cell_magic({name!r}, {options!r}, {body!r})"


RIGHT_WORK = {
    "pylab": {
        "hw.ipynb": notebook(
            "%pylab inline", f"assert min(zeros(2)) < max(1, 2)\n{NO_IMPORT}", "plot(1)"
        )
    },
    "a comment above a cell magic": {"hw.ipynb": notebook(f"#@title Simplex\n%%time\n{RIGHT}")},
    "only written to a file": {"hw.ipynb": notebook(f"%%writefile mine.py\n{RIGHT}")},
    "colab's own modules": {
        "hw.ipynb": notebook("from google.colab import drive\ndrive.mount('/x')\n%cd /x", RIGHT)
    },
    "an imported notebook": {
        "hw.ipynb": notebook("import import_ipynb\nfrom lib import *"),
        "lib.ipynb": notebook(RIGHT),
    },
    "a notebook that is run": {
        "hw.ipynb": notebook("%run a.ipynb", NO_IMPORT),
        "a.ipynb": notebook("import numpy as np"),
    },
    "colab, shell": {"hw.py": f"{COLAB}!pip install a\npip install b\n{RIGHT}"},
    "colab, cell magic": {"hw.py": COLAB + in_colab(f"%%time\n{RIGHT}") + "print(1)\n"},
    "colab, line magic": {"hw.py": f"{COLAB}{COMMENTED}# %pylab inline\n{NO_IMPORT}"},
    "colab, writefile": {"hw.py": COLAB + in_colab(f"%%writefile t.py\n{RIGHT}") + "import t\n"},
    "colab, main block": {
        "hw.py": f"{COLAB}if __name__ == '__main__':\n  import numpy as np\n{NO_IMPORT}"
    },
    "nbconvert, cell magic": {"hw.py": in_nbconvert(cell_magic("time", "", RIGHT), "a = = 1")},
    "nbconvert, run": {
        "hw.py": in_nbconvert("get_ipython().magic('run t.py')", NO_IMPORT),
        "t.py": "import numpy as np",
    },
    "jupytext": {"hw.py": f"# ---\n#   jupytext:\n# ---\n# %%\n# %pylab inline\n{NO_IMPORT}"},
    "a script that needs its main block": {
        "hw.py": f"{NO_IMPORT}\nif __name__ == '__main__':\n    import numpy as np"
    },
    "beside a test with that name": {
        "hw.py": RIGHT,
        "test_hw.py": "import hw\ndef solve(): return hw.solve",
    },
    "pasted from a notebook": {"hw.py": f"%matplotlib inline\n{RIGHT}"},
    "beside its export": {
        "hw.ipynb": notebook("!ls", f"%%time\n{RIGHT}"),
        "hw.py": f"{COLAB}!ls\n" + in_colab(f"%%time\n{RIGHT}"),
    },
    "beside a near copy": {
        "hw.ipynb": notebook(RIGHT, "print(1)"),
        "Copy of hw.ipynb": notebook(RIGHT),
    },
}


@pytest.mark.parametrize("name", RIGHT_WORK)
def test_right_work_gets_full_marks(tmp_path, name):
    student = grade_files(tmp_path, RIGHT_WORK[name])
    assert (student.score, student.flags) == (100, [])


UNFINISHED = RIGHT.replace('"status": "infeasible"', '"status": "unbounded"')


@pytest.mark.parametrize("files", [(RIGHT, UNFINISHED), (UNFINISHED, RIGHT)])
@pytest.mark.parametrize("first", ["hw.ipynb", "a.py"])
def test_of_near_copies_the_public_cases_choose(tmp_path, files, first):
    text = notebook(files[0]) if first.endswith(".ipynb") else files[0]
    student = grade_files(tmp_path, {first: text, "hw.py": files[1]})
    assert (student.score, student.flags) == (100, [])
    assert ("near copy" in " ".join(student.notes)) == (files[0] is UNFINISHED)


def test_copies_that_differ_in_what_they_import_are_both_tried(tmp_path):
    main = "import h\ndef solve(c, A, b):\n    return h.mine(c, A, b)"
    helpers = {"1/h.py": UNFINISHED, "2/h.py": RIGHT}
    files = {name: text.replace("def solve", "def mine") for name, text in helpers.items()}
    assert grade_files(tmp_path, files | {"1/a.py": main, "2/a.py": main}).score == 100


def test_hidden_cases_do_not_choose_but_call_a_human(tmp_path):
    problems = "[{bank: dictionaries}, {bank: negative-budget, hidden: true}]"
    student = grade_files(
        tmp_path, {"hw.ipynb": notebook(UNFINISHED), "hw.py": RIGHT}, problems=problems
    )
    assert student.score == 50
    assert "hw.py is a near copy" in student.flags[0]


def test_a_provided_file_is_no_copy_of_the_students(tmp_path):
    write(tmp_path / "given.py", RIGHT)
    assert grade_files(tmp_path, {"hw.py": UNFINISHED}, provided="[given.py]").score < 100


@pytest.mark.parametrize(
    ("files", "place"),
    [
        (
            {"hw.ipynb": notebook("a = 1", "\n!echo \\\n  a\ndef solve(c, A, b):\n    1 / 0")},
            "code cell 2 of hw.ipynb, line 5",
        ),
        (
            {"hw.ipynb": notebook("%%time\ndef solve(c, A, b):\n    1 / 0")},
            "code cell 1 of hw.ipynb, line 3",
        ),
        (
            {"hw.py": in_nbconvert("a = 1", cell_magic("time", "", "def solve(*_):\n    1 / 0\n"))},
            "code cell 2 of hw.py, line 3",
        ),
        ({"hw.py": COLAB + in_colab("%%time\ndef solve(c, A, b):\n    1 / 0")}, "hw.py, line 10"),
    ],
)
def test_an_error_names_the_cell_and_its_line(tmp_path, files, place):
    student = grade_files(tmp_path, files)
    assert f"ZeroDivisionError at {place}:" in student.tasks[0].cases[0].message
    assignment = read_assignment(assignment_file(tmp_path))
    write_reports(quick_grade(assignment, find_submissions(tmp_path / "class")), tmp_path / "out")
    line = student.sources["hw.py"].split("\n").index("    1 / 0") + 1
    assert f'data-raised="{line}"' in (tmp_path / "out/review/s01.html").read_text("utf-8")


def test_a_script_that_is_no_export_does_not_run_as_main(tmp_path):
    source = f"{RIGHT}\nif __name__ == '__main__' or 'get_ipython' in __builtins__: solve = None"
    student = grade_files(tmp_path, {"hw.py": source})
    assert (student.score, student.notes) == (100, [])


@pytest.mark.parametrize("cell", ["%%time\n" * 5000, "!a\n" * 50_000, "%a\n" + "(" * 5000], ids=len)
def test_a_cell_past_the_limits_costs_only_that_cell(tmp_path, cell):
    assert grade_files(tmp_path, {"hw.ipynb": notebook(cell, RIGHT)}).score == 100
