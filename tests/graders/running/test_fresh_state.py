"""No case changes another's verdict, and ordinary state costs no new process."""

import sys

import pytest

from graders import find_submissions, grade, read_assignment
from graders.feedback.mistakes.known import source
from tests.support.classes import RIGHT, ROOT, counting_workers, grade_files, wrapping, write

IMPORTS = """
import builtins, decimal, fractions, functools, gc, logging, math, os, random, sys, tempfile
import threading, time, warnings
import numpy as np
"""
# Top-level code, a test that holds only in a fresh state, and a change to that state.
PUT_BACK = {
    "a global": ("calls = 0", "calls == 0", "globals()['calls'] = 1"),
    "a list": ("seen = []", "not seen", "seen.append(1)"),
    "an array": ("work = np.zeros(2)", "not work.any()", "work[0] = 1"),
    "a default": ("def f(x=[]): return x", "not f()", "f().append(1)"),
    "a class": ("class K: n = 0", "K.n == 0", "K.n += 1"),
    "an object": ("class K: pass\nk = K()", "not vars(k)", "k.n = 1"),
    "a closure": (
        "def g(n=0):\n def f():\n  nonlocal n\n  n += 1\n  return n\n return f\nf = g()",
        "f() == 1",
        "pass",
    ),
    "a cache": ("@functools.cache\ndef f(): return []", "not f()", "f().append(1)"),
    "an iterator": ("numbers = (k for k in range(9))", "next(numbers) == 0", "pass"),
    "a generator of numbers": ("rng = random.Random(1)", "rng.random() < 0.14", "pass"),
    "a sibling": ("import helper", "not helper.seen", "helper.seen.append(1)"),
    "a late import": (
        "",
        "not __import__('lib.part').part.seen",
        "sys.modules['lib.part'].seen.append(1)",
    ),
    "a new file": ("", "not os.path.exists('d')", "os.makedirs('d/e'); open('d/f', 'w').close()"),
    "a temporary file": ("", "os.listdir(tempfile.gettempdir()) == ['work']", "tempfile.mkdtemp()"),
    "a changed file": ("", "open('log.txt').read() == '0'", "open('log.txt', 'w').write('1')"),
    "a deleted file": ("", "os.path.exists('log.txt')", "os.remove('log.txt')"),
    "a log": (
        "logging.basicConfig(filename='a.log')",
        "not open('a.log').read()",
        "logging.error('x')",
    ),
    "the folder": ("", "os.path.exists('hw.py')", "os.chdir('lib')"),
    "numpy's errors": ("", "np.geterr()['divide'] == 'warn'", "np.seterr(all='raise')"),
    "numpy's printing": (
        "np.set_printoptions(3)",
        "np.get_printoptions()['precision'] == 3",
        "np.set_printoptions(1)",
    ),
    "warnings": ("", "warnings.warn('x') is None", "warnings.simplefilter('error')"),
    "decimals": ("", "decimal.getcontext().prec == 28", "decimal.getcontext().prec = 2"),
    "recursion": (
        "sys.setrecursionlimit(2000)",
        "sys.getrecursionlimit() == 2000",
        "sys.setrecursionlimit(99)",
    ),
    "stdout": ("", "sys.stdout", "sys.stdout = None"),
    "the path": ("", "'x' not in sys.path", "sys.path.append('x')"),
    "the environment": ("", "'SEEN' not in os.environ", "os.environ['SEEN'] = '1'"),
    "a module by hand": (
        "",
        "'mine' not in sys.modules",
        "sys.modules['mine'] = type(sys)('mine')",
    ),
    "the collector": ("", "gc.isenabled()", "gc.disable()"),
}
NEEDS_A_NEW_WORKER = {
    "a builtin": ("", "not hasattr(builtins, '_seen')", "builtins._seen = 1"),
    "a library's name": ("", "not hasattr(np, 'seen')", "setattr(np, 'seen', np.ones(2))"),
    "a library's function": ("", "np.linalg.det", "np.linalg.det = None"),
    "a library's class": (
        "",
        "fractions.Fraction.conjugate",
        "fractions.Fraction.conjugate = None",
    ),
    "a list in a library": (
        "math.seen = getattr(math, 'seen', [])",
        "not math.seen",
        "math.seen.append(1)",
    ),
    "a thread": (
        "",
        "threading.active_count() < 2",
        "threading.Thread(target=time.sleep, args=[9]).start()",
    ),
    "its own source": (
        "",
        "'#' * 3 not in open('helper.py').read()",
        "open('helper.py', 'a').write('###')",
    ),
    "a name that is nowhere in the text": (
        "",
        "'a' + 'b' not in vars(np)",
        "vars(np)['a' + 'b'] = 1",
    ),
    "a setting that we do not know": ("", "np.getbufsize() == 8192", "np.setbufsize(64)"),
}
FILES = {"helper.py": "seen = []", "lib/part.py": "seen = []", "log.txt": "0"}
SLOW = "started = time.process_time()\nwhile time.process_time() < started + 0.03: pass"


def with_state(head, test, change):
    return FILES | {"hw.py": f"{IMPORTS}\n{head}\n" + wrapping(f"assert {test}\n{change}")}


@pytest.mark.parametrize("slow", [False, True])
@pytest.mark.parametrize("name", PUT_BACK)
def test_ordinary_state_is_put_back_in_one_worker(tmp_path, name, slow):
    head, test, change = PUT_BACK[name]
    with counting_workers() as start:
        student = grade_files(tmp_path, with_state(f"{head}\n{SLOW * slow}", test, change))
    assert ([case.message for case in student.tasks[0].cases], start.call_count) == ([""] * 3, 1)


@pytest.mark.parametrize("name", NEEDS_A_NEW_WORKER)
def test_other_state_costs_workers_and_no_points(tmp_path, name):
    head, test, change = NEEDS_A_NEW_WORKER[name]
    student = grade_files(tmp_path, with_state(head, test, change))
    assert ([case.message for case in student.tasks[0].cases], student.flags) == ([""] * 3, [])


@pytest.mark.parametrize("store", ["globals()", "vars(builtins)", "vars(np)"])
def test_state_earns_no_points_either(tmp_path, store):
    body = f"if not {store}.get('ready'):\n    {store}['ready'] = True\n    return None"
    assert grade_files(tmp_path, {"hw.py": IMPORTS + wrapping(body)}).score == 0


def test_an_adapter_and_the_module_behind_it_are_fresh_too(tmp_path):
    adapter = """
        unused = [1]
        def run(s, lp):
            return unused.pop() and s.module.solve(lp.c, lp.A, lp.b)
    """
    write(tmp_path / "a.py", adapter)
    with counting_workers() as start:
        student = grade_files(
            tmp_path, with_state(*PUT_BACK["a list"]), adapter="a.py", file="hw.py"
        )
    assert (student.score, start.call_count) == (100, 1)


def test_slow_top_level_code_runs_once_if_its_state_can_be_put_back(tmp_path):
    head = f"{SLOW}\nhistory, loaded_at = [], time.time()"
    body = "history.append(1)\nprint(loaded_at, history)\nreturn None"
    cases = grade_files(tmp_path, {"hw.py": f"{IMPORTS}{head}\n{wrapping(body)}"}).tasks[0].cases
    assert len({case.output for case in cases}) == 1
    assert cases[0].output.endswith(" [1]\n")


def test_loading_again_is_not_charged_to_the_case(tmp_path):
    head = "numbers = iter(k for k in 'a')\n" + SLOW.replace("0.03", "0.5")
    assert grade_files(tmp_path, {"hw.py": f"{IMPORTS}{head}\n{RIGHT}"}, timeout=0.05).score == 100


def test_memory_that_earlier_cases_kept_is_not_charged_either(tmp_path):
    body = "import ctypes\nctypes.pythonapi.Py_IncRef(ctypes.py_object(bytes(70 * 2**20)))"
    assert grade_files(tmp_path, {"hw.py": wrapping(body)}, memory=100).score == 100


def test_feedback_takes_few_workers(tmp_path):
    problems = "[{bank: [dictionaries, diet, negative-budget]}, {bank: open-strip, hidden: true}]"
    with counting_workers() as start:
        student = grade_files(tmp_path, {"hw.py": source("no-phase-one")}, True, problems=problems)
    assert student.tasks[0].example
    # One each for the public and the hidden cases, three for the lines, and one for a fix.
    assert start.call_count <= 6


@pytest.mark.skipif(sys.platform == "win32", reason="too slow there")
def test_the_demo_starts_an_interpreter_for_each_student_and_timeout(monkeypatch):
    monkeypatch.setenv("LPGRADE_START", "spawn")
    assignment = read_assignment(ROOT / "examples/assignment.yaml")
    with counting_workers() as start:
        students = grade(
            assignment, find_submissions(ROOT / "examples/submissions"), jobs=1, feedback=False
        ).submissions
    timeouts = sum(case.outcome == "timeout" for x in students for case in x.tasks[0].cases)
    assert len(students) <= start.call_count <= len(students) + timeouts + 2
