"""Whatever student code does on one case costs that case alone."""

import os
import signal
import sys
import time
from contextlib import ExitStack

import psutil
import pytest

from tests.support.classes import (
    RIGHT,
    assignment_file,
    grade_source,
    leftovers,
    outcomes,
    start_lpgrade,
    wrapping,
    write,
)

PASSED = ["passed"] * 3
FOREVER = "while True:\n        try:\n            for _ in iter(int, 1): pass\n        except: pass"
ACTS = {
    "loop": ("while True: pass", "timeout", "still running"),
    "bare except": (FOREVER, "timeout", "still running"),
    "loop in C": ("sum(range(10**15))", "timeout", "still running"),
    "sleep": ("import time; time.sleep(60)", "timeout", "sleep"),
    "exit": ("import sys; sys.exit(0)", "error", "exit()"),
    "hard exit": ("import os; os._exit(3)", "crash", "status 3"),
    "abort": ("import os; os.abort()", "crash", "stopped"),
    "input": ("input('n? ')", "error", "asked for input"),
    "memory": ("x = [b'x' * 10**9 for _ in range(9)]", "memory", "memory"),
    "recursion": ("solve(c, A, b)", "error", "RecursionError"),
    "endless answer": ("return {'x': range(10**12)}", "malformed", "too large"),
    "looped answer": ("x = []; x.append(x); return {'x': x}", "malformed", "too large"),
    "huge number": ("return {'value': 1 << 10**7}", "malformed", "too large"),
    "no answer": ("return None", "malformed", "you returned None"),
}


def on_the_infeasible_case(act):
    return wrapping(f"if right(c, A, b)['status'] == 'infeasible':\n    {act}")


@pytest.mark.parametrize(
    ("name", "start"),
    [(name, "fork") for name in ACTS] + [(name, "spawn") for name in ("bare except", "hard exit")],
)
def test_it_costs_that_case_only(tmp_path, monkeypatch, name, start):
    monkeypatch.setenv("LPGRADE_START", start)
    act, outcome, words = ACTS[name]
    task = grade_source(tmp_path, on_the_infeasible_case(act), timeout=0.15, memory=200)
    assert outcomes(task) == ["passed", outcome, "passed"]
    assert words in task.cases[1].message
    assert leftovers() == []


@pytest.mark.parametrize(
    "body",
    [
        "for _ in range(10**5): print(A, 'x' * 1000)",
        "import os, sys; os.write(1, b'x' * 10**7); sys.stderr.write('\\ud800' * 10**6)",
        "import sys; sys.stdout.close()",
        "answer = right(c.copy(), A.copy(), b.copy()); A[:] = c[:] = b[:] = 7; return answer",
        "if vars(solve).get('called'): return None\nsolve.called = True",
        "import os\nif os.path.exists('seen'): return None\nopen('seen', 'w').close()",
    ],
)
def test_printing_and_state_cost_nothing(tmp_path, body):
    assert outcomes(grade_source(tmp_path, wrapping(body))) == PASSED


def test_output_is_cut_for_the_report(tmp_path):
    case = grade_source(tmp_path, wrapping("print('start', 'x' * 10**6); 1 / 0")).cases[0]
    assert case.output.startswith("start xx")
    assert len(case.output) < 5000
    assert "1 / 0" in case.traceback
    assert "lpgrade" not in case.traceback


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("\ndef solve(c, A, b)\n    pass\n", "syntax error at s01.py, line 2"),
        (
            "\n\ndef Solve(c, A, b): pass\n",
            'define "solve" at the top level. It has Solve (line 3)',
        ),
    ],
)
def test_a_file_that_cannot_be_loaded_says_why(tmp_path, source, words):
    task = grade_source(tmp_path, source)
    assert words in task.error
    assert task.score == 0


def test_generators_are_seeded_per_case(tmp_path):
    source = """
        import random, numpy
        def solve(c, A, b):
            draws = random.random(), numpy.random.rand(), numpy.random.default_rng().random()
            raise ValueError(draws, random.Random().random(), hash("a"))
    """
    first = [case.message for case in grade_source(tmp_path, source).cases]
    alone = grade_source(tmp_path, source, problems="[{bank: open-strip}]").cases
    assert len(set(first)) == 3
    assert alone[0].message == first[2]


def is_looping(process):
    try:
        return process.cpu_times().user > 0.7
    except psutil.NoSuchProcess:  # Some live only for a moment.
        return False


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize(
    ("stop", "jobs", "start"),
    [("SIGINT", 1, "fork"), ("SIGINT", 2, "fork"), ("SIGKILL", 2, "fork"), ("SIGINT", 2, "spawn")],
)
def test_no_process_outlives_the_command(tmp_path, stop, jobs, start):
    for student in ("s01", "s02", "s03"):
        write(tmp_path / "class" / f"{student}.py", wrapping(f"if True:\n    {FOREVER}"))
    homework = assignment_file(tmp_path, timeout=60)
    options = {"cwd": tmp_path, "env": {"LPGRADE_START": start}, "start_new_session": True}
    with ExitStack() as stack:
        command = stack.enter_context(
            start_lpgrade("grade", homework, "class", "-j", jobs, **options)
        )
        stack.callback(command.kill)
        deadline, family = time.monotonic() + 60, []
        while sum(map(is_looping, family)) < jobs:
            assert time.monotonic() < deadline
            time.sleep(0.1)
            family = psutil.Process(command.pid).children(recursive=True)
        (os.killpg if stop == "SIGINT" else os.kill)(command.pid, getattr(signal, stop))
        assert "Traceback" not in command.communicate(timeout=30)[1]
    left = psutil.wait_procs(family, timeout=5)[1]
    assert [each for each in left if each.status() != psutil.STATUS_ZOMBIE] == []


def test_a_students_own_reference_module_is_theirs(tmp_path):
    from graders import find_submissions, grade, read_assignment

    write(tmp_path / "class" / "s01" / "reference.py", RIGHT.replace("def solve(", "def mine("))
    write(tmp_path / "class" / "s01" / "hw.py", "from reference import mine as solve")
    homework = read_assignment(assignment_file(tmp_path))
    assert grade(homework, find_submissions(tmp_path / "class")).submissions[0].score == 100
