"""Folders and packages work as they did for the student, in `grade` and in `check`."""

import pytest

from tests.support.classes import RIGHT, grade_files, lpgrade, notebook, wrapping, write

USES = wrapping("assert K == 1")


def reading(path):
    return f"import json\nK = json.load(open({path!r}))\n{USES}"


LAYOUTS = {
    "its own folder": {"hw3/hw.py": reading("k.json"), "hw3/k.json": "1", "README": ""},
    "a notebook's folder": {
        "hw3/hw.ipynb": notebook(reading("data/k.json")),
        "hw3/data/k.json": "1",
    },
    "a folder above": {"src/hw.py": reading("../data/k.json"), "data/k.json": "1"},
    "the project's top": {"src/hw.py": reading("data/k.json"), "data/k.json": "1"},
    "sys.path": {
        "src/hw.py": f"import sys\nsys.path.append('../lib')\nfrom k import K\n{USES}",
        "lib/k.py": "K = 1",
    },
    "a package beside it": {
        "hw.py": f"from lib import K\n{USES}",
        "lib/__init__.py": "from .k import K",
        "lib/k.py": "K = 1",
    },
    "a package like its module": {
        "lp/lp.py": f"from lp.k import K\n{USES}",
        "lp/__init__.py": "from lp.lp import solve",
        "lp/k.py": "K = 1",
    },
    "nested packages": {
        "lp/core/hw.py": f"from lp.k import K\nfrom .. import k\n{USES}",
        "lp/__init__.py": "",
        "lp/core/__init__.py": "",
        "lp/k.py": "K = 1",
    },
    "a script in a package": {
        "lp/hw.py": f"from lp import K\n{USES}",
        "lp/__init__.py": "",
        "lp/lp.py": "K = 1",
    },
    "a package named like a library": {
        "hw.py": f"from numbers.k import K\n{USES}",
        "numbers/__init__.py": "",
        "numbers/k.py": "K = 1",
    },
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_it_works_in_grade_and_in_a_check_of_the_file_or_the_folder(tmp_path, name):
    student = grade_files(tmp_path, LAYOUTS[name])
    assert (student.score, [x for x in student.notes if "code cells" not in x]) == (100, [])
    folder = tmp_path / "class" / "s01"
    for given in (folder, folder / next(iter(LAYOUTS[name]))):
        done = lpgrade("check", tmp_path / "hw.yaml", given)
        assert done.exit_code == 0, done.output


@pytest.mark.parametrize(
    "files",
    [
        {"main.py": RIGHT, "__init__.py": "import main", "tools/log.py": "def a(): pass"},
        {
            "lp/lp.py": f"from lp.k import K\n{USES}",
            "lp/__init__.py": "from lp.lp import solve",
            "lp/k.py": "K = 1",
        },
        {
            "lp/__init__.py": "from lp.a import mine as solve",
            "lp/a.py": RIGHT.replace("def solve", "def mine"),
        },
    ],
    ids=["beside an __init__", "in a package", "the package itself"],
)
def test_an_adapter_gets_the_file_that_has_what_it_calls(tmp_path, files):
    write(tmp_path / "a.py", "def run(s, lp):\n    return s.module.solve(lp.c, lp.A, lp.b)")
    assert grade_files(tmp_path, files, adapter="a.py").score == 100
