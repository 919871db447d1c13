"""A loss that may be the grader's goes to a human, with its cause."""

import sys

import numpy as np
import pytest

from graders.feedback.mistakes.known import source
from tests.support.classes import (
    RIGHT,
    WITH_NUMPY,
    assignment_file,
    grade_files,
    lpgrade,
    notebook,
    wrapping,
    write,
)

STUB = "def solve(c, A, b):\n    raise NotImplementedError"
GUESS = "return {'status': 'infeasible'}"
DOUBTFUL = {
    "one exception": (wrapping("[][0]"), "Every run raised IndexError"),
    "a decorator": (
        "from absent import jit\n@jit\ndef one(): pass\n" + wrapping("one()"),
        '"absent"',
    ),
    "a decorator on solve": (
        f"import networkx\n{RIGHT}".replace("def solve", "@networkx.f\ndef solve"),
        '"networkx" is not allowed',
    ),
    "a base class": ("import absent\nclass K(absent.Base): pass\n" + wrapping("K()"), '"absent"'),
    "a star import": (
        "from networkx import *\n" + wrapping("if min(b) < 0: Graph()"),
        '"networkx" is not allowed',
    ),
    "a value": (
        "from absent import f\nK = f()\nL = K + 1\n" + wrapping("if min(b) < 0: L"),
        '"absent"',
    ),
    "a hidden import": (wrapping(f"try: import absent\nexcept Exception: {GUESS}"), '"absent"'),
    "a hidden use": (
        "import absent\n" + wrapping(f"try: absent.f()\nexcept Exception: {GUESS}"),
        '"absent"',
    ),
    "raised again": (
        wrapping("try: open('gone.txt')\nexcept OSError: raise ValueError"),
        '"gone.txt"',
    ),
    "a file at the top": ("K = open('gone.txt')\n" + wrapping("if min(b) < 0: K"), '"gone.txt"'),
    "input at the top": (
        "K = input()\n" + wrapping("if min(b) < 0: K"),
        "hw.py, line 1 raised EOFError",
    ),
    "a full disk": (wrapping("if min(b) < 0: raise OSError(28, 'full')"), "disk is full"),
    "pandas for computing": (
        "import pandas\n" + wrapping(f"if not pandas.Series(b).any(): {GUESS}"),
        '"pandas"',
    ),
    "a bare tuple": (wrapping("return 'optimal', c"), "could not be read"),
    "an object for x": (
        wrapping("return right(c, A, b) | {'x': object()}"),
        "Some answers could not be read",
    ),
    "another word": (wrapping("if min(b) < 0: return {'status': 'no solution'}"), '"no solution"'),
    "another key": (
        wrapping("r = right(c, A, b)\nr['duals'] = r.pop('y', 0)\nreturn r"),
        'has no "y"',
    ),
    "a later function": (f"{RIGHT}\n{STUB}", "solve is defined at hw.py, line"),
    "a later import": (f"{RIGHT}\nfrom numpy.linalg import *", "and replaced at hw.py, line"),
    "a later value": (f"{RIGHT}\nsolve = 3", "The earlier one passes 3 of the 3"),
    "a later constant": (f"{WITH_NUMPY}\nEPS = 5", "EPS is defined at hw.py"),
    "a skipped change": (
        f"EPS = 5\n{WITH_NUMPY}".replace("EPS = 1e-9", "EPS = float(input())"),
        "was to change EPS",
    ),
    "an unknown magic": (f"%own_magic\n{source('no-ray')}", "The magic %own_magic was not run"),
    "a function for pandas": (
        "import pandas\n" + wrapping(f"pandas.Series(b).apply(right)\n{GUESS}"),
        '"pandas"',
    ),
    "two later stubs": (f"{WITH_NUMPY}\nclass Tableau: pass\n{STUB}", "replace solve, Tableau"),
}
if not hasattr(np, "lookfor"):
    DOUBTFUL |= {
        "an old method": (
            wrapping("if min(b) < 0: A.itemset(0, 1)"),
            "no longer has that method",
        ),
        "an old function": (
            wrapping("import numpy\nif min(b) < 0: numpy.lookfor('x')"),
            "no longer has np.lookfor",
        ),
    }
if sys.platform == "linux":
    DOUBTFUL |= {
        "a process pool": (
            wrapping("import multiprocessing\nmultiprocessing.Pool(1)"),
            "another process",
        ),
        "a hidden fork": (
            wrapping(f"import os\ntry: os.fork()\nexcept OSError: {GUESS}"),
            "another process",
        ),
        "a shell command": (
            wrapping(f"import os\nif os.system('true'): {GUESS}"),
            "another process",
        ),
        "a hidden socket": (
            wrapping(f"import socket\ntry: socket.socket()\nexcept OSError: {GUESS}"),
            "network",
        ),
    }


@pytest.mark.parametrize("name", DOUBTFUL)
def test_it_is_flagged_with_its_cause_and_no_line_to_fix(tmp_path, name):
    text, cause = DOUBTFUL[name]
    student = grade_files(tmp_path, {"hw.py": text}, feedback=True)
    assert student.score < 100
    assert cause in " ".join(student.flags)
    assert cause in student.tasks[0].review
    assert "Fix" not in " ".join(found.advice for found in student.tasks[0].diagnoses)


OWN_FAULTS = {
    **{name: source(name) for name in ("no-ray", "no-phase-one", "farkas-negated")},
    "a crash on one status": wrapping("assert min(b) >= 0"),
    "not a number": wrapping("return right(c, A, b) | {'y': b * float('nan')}"),
    "an unused import": "import absent\n" + source("no-ray"),
    "a plot": "import matplotlib.pyplot as plt\n" + wrapping("plt.plot(b)\nassert min(b) >= 0"),
    "an earlier, worse function": f"{STUB}\n{source('no-ray')}",
    "a harmless magic": f"%matplotlib inline\n{source('no-ray')}",
    "a skipped test": f"{source('no-ray')}\nanswer = solve(input())",
    "a main block": f"{source('no-ray')}\nif __name__ == '__main__':\n    A = [[1]]",
    "a wrapper": wrapping("c = -c"),
}


@pytest.mark.parametrize("name", OWN_FAULTS)
def test_a_students_own_fault_calls_nobody(tmp_path, name):
    student = grade_files(tmp_path, {"hw.py": OWN_FAULTS[name]})
    assert student.score < 100
    assert (student.flags, student.tasks[0].review) == ([], "")


def test_an_exception_on_nearly_every_case_is_flagged(tmp_path):
    problems = "[{bank: [no-rows]}, {generate: {kind: feasible, count: 5}}]"
    student = grade_files(tmp_path, {"hw.py": wrapping("assert not len(b)")}, problems=problems)
    assert student.flags[0].startswith("5 of 6 runs raised AssertionError")


def test_a_cause_on_a_hidden_case_is_for_the_instructor_alone(tmp_path):
    problems = "[{bank: dictionaries}, {bank: negative-budget, hidden: true}]"
    files = {"hw.py": wrapping("if min(b) < 0: open(f'secret{min(b)}')")}
    student = grade_files(tmp_path, files, feedback=True, problems=problems)
    assert "secret" in student.flags[0]
    assert student.tasks[0].review.startswith("On hidden cases")
    assert "secret" not in repr([student.notes, student.tasks[0].review, student.tasks[0].example])


def test_the_pages_and_the_terminal_say_so(tmp_path):
    file = write(tmp_path / "class" / "s01.ipynb", notebook(RIGHT, STUB))
    done = lpgrade("grade", assignment_file(tmp_path), file.parent, "--out", tmp_path / "out")
    assert "Need a human (1): s01" in done.output
    cause = "replaced at code cell 2 of s01.ipynb, line 1"
    assert cause in (tmp_path / "out/index.html").read_text("utf-8")
    page = (tmp_path / "out/students/s01.html").read_text("utf-8")
    checked = lpgrade("check", tmp_path / "hw.yaml", file).output
    for text in (page, checked):
        assert cause in text
        assert "Fix this first" not in text
    write(tmp_path / "overrides.yaml", "students: {s01: {score: 90, reason: Looked at.}}")
    assert lpgrade("report", tmp_path / "out").exit_code == 0
    assert "needs checking" not in (tmp_path / "out/students/s01.html").read_text("utf-8")


def test_a_task_without_its_function_does_not_hide_the_other_tasks(tmp_path):
    tasks = "".join(
        f"\n  - {{id: {x}, call: '{x}(c, A, b)', problems: [{{bank: diet}}]}}"
        for x in ("solve", "again")
    )
    done = lpgrade(
        "grade",
        write(tmp_path / "hw.yaml", f"tasks:{tasks}"),
        write(tmp_path / "s01.py", RIGHT),
        "--out",
        tmp_path / "out",
    )
    assert '1 passed, 1 not run. s01.py does not define "again"' in done.output


KIND = """
from graders.kinds import Callback, Case, Finding, Kind

def broken(arguments):
    return 1 / 0

class Ask(Kind):
    "Ask."
    call, credit, fields, returns = "solve(ask)", {"all": 1}, ("x",), ("x",)

    def cases(self, problem):
        yield Case(problem, {"ask": Callback(broken, (), limit=1)})

    def judge(self, case, answer):
        return {"all": Finding(True)}
"""


def test_a_fault_in_a_kinds_callback_leaves_the_case_unjudged(tmp_path):
    write(tmp_path / "ask.py", KIND)
    student = grade_files(tmp_path, {"hw.py": "def solve(ask): return ask()"}, kind="ask.py")
    assert {case.outcome for case in student.tasks[0].cases} == {"unjudged"}
    assert "could not be judged" in student.flags[0]
