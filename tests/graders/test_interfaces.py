"""Homework that a course already has is graded as it stands."""

from contextlib import closing

import pytest

from graders import find_submissions, read_assignment
from graders.pipeline.grade_student import grade_student
from graders.sandbox.launcher import Launcher
from reference import InputError
from tests.support.classes import RIGHT, ROOT, assignment_file, outcomes, wrapping, write
from tests.support.kinds import changed, messages

PASSED = ["passed"] * 3
ONE = "[{bank: dictionaries}]"
SIMPLEX = changed(
    RIGHT, "c.tolist(), A.tolist(), b.tolist()", "list(c), [list(row) for row in A], list(b)"
)
MISTAKES = {
    "rows-with-certificate": ('mostra(r["ray"])', 'mostra(r["x"])', "The ray does not prove"),
    "rows-without-sizes": ("{v:.7g}", "{v:.0f}", "x is"),
    "matrix-then-vectors": ('"Infinity"', '"No solution"', "this LP is unbounded"),
    "file-arguments": ('result["value"]', 'int(result["value"])', "the value is wrong"),
    "class-and-dicts": ("return self.T", "return -self.T", "the value is wrong"),
    "equality-form": ("solve(-c", "solve(0 * c", "not optimal"),
    "enum-and-dictionary": (
        '["status"].upper()',
        '["status"].upper().replace("UNBOUNDED", "INFEASIBLE")',
        "is unbounded",
    ),
    "one-pivot": ("min(ratios)", "max(ratios)", "illegal"),
    "true-or-false": ('False, result["y"]', 'False, [-v for v in result["y"]]', "y does not prove"),
}


@pytest.fixture(scope="module")
def launcher():
    """Shared, as starting one costs more than most of these tests."""
    with closing(Launcher()) as started:
        yield started


@pytest.fixture
def grade_files(tmp_path, launcher):
    def run(assignment, **files):
        for name, source in files.items():
            write(tmp_path / "class" / "s01" / f"{name}.py", source)
        (student,) = find_submissions(tmp_path / "class")
        return grade_student(read_assignment(assignment).tasks, student, launcher)[0].result

    return run


@pytest.fixture
def grade_source(tmp_path, grade_files):
    return lambda source, **keys: grade_files(assignment_file(tmp_path, **keys), main=source)


def adapted(folder, body, problems=ONE, **keys):
    write(folder / "adapter.py", f"def run(submission, lp):\n    {body}\n")
    keys = {"adapter": "adapter.py", "credit": "{status: 1}"} | keys
    return assignment_file(folder, problems, **keys)


def returning(expression):
    return wrapping(f"r = right(c, A, b)\ns = r['status']\nreturn {expression}")


@pytest.mark.parametrize("name", MISTAKES)
def test_each_interface(name, grade_files):
    assignment = ROOT / "examples" / "adapters" / name / "assignment.yaml"
    source = (ROOT / "tests" / "data" / "interfaces" / f"{name}.py").read_text("utf-8")
    helpers = {"simplex": SIMPLEX} if "simplex" in source else {}
    right = grade_files(assignment, main=source, **helpers)
    assert (right.score, messages(right).strip()) == (100, "")
    old, new, words = MISTAKES[name]
    wrong = grade_files(assignment, main=changed(source, old, new))
    assert 0 < wrong.score < 100
    assert words in messages(wrong)


PRINTS = "return {'status': submission.run_script('optimal\\n', args=['-'])}"


@pytest.mark.parametrize(
    "script",
    [
        "import os\nos.write(1, os.read(0, 99))",
        "import sys\nsys.stdout.buffer.write(sys.stdin.buffer.read())\nsys.stdout.close()",
        "f, g = open(0), open(1, 'w')\ndef keep(): return f\ng.write(f.read())",
        "with open(0) as f: print(f.read())\nexit(1)",
        "import fileinput\nprint(next(fileinput.input()))",
        "import atexit\natexit.register(print, input())",
        "import threading\nthreading.Timer(0.01, print, [input()]).start()",
        "import helper\nhelper.seen.append(input())\nprint(*helper.seen)",
    ],
)
def test_every_way_to_read_and_print_works_run_after_run(script, tmp_path, grade_files):
    assignment = adapted(tmp_path, f"submission.run_script('optimal'); {PRINTS}", file="main.py")
    task = grade_files(assignment, main=script, helper="seen = []")
    assert outcomes(task) == ["passed"]


@pytest.mark.parametrize(
    ("script", "outcome", "words", "output"),
    [
        ("print('a b')", "malformed", "could not be read (ValueError", "a b\n"),
        ("print('so far')\n1 / 0", "error", "ZeroDivisionError at main.py, line 2", "so far\n"),
        ("print('so far')\nwhile True: pass", "timeout", "still running", "so far\n"),
        ("input()", "error", "past the end of its input", ""),
        ("print(1\n", "not-run", "syntax error at main.py, line 1", ""),
        ("import os\nprint(os.listdir())", "malformed", "['main.py']", "['main.py']\n"),
    ],
)
def test_a_failing_program_is_explained(script, outcome, words, output, tmp_path, grade_files):
    body = "return {'value': float(submission.run_script())}"
    assignment = adapted(tmp_path, body, timeout=0.1, statuses="{ValueError: optimal}")
    (case,) = grade_files(assignment, main=script).cases
    assert (case.outcome, case.output) == (outcome, output)
    assert words in case.message


def test_an_unclear_main_file_is_flagged(tmp_path, grade_files):
    task = grade_files(adapted(tmp_path, PRINTS), first="", second="")
    assert "any of first.py, second.py" in task.error


@pytest.mark.parametrize(
    ("source", "line", "words"),
    [
        ("\ndef run(s, lp:\n", 2, "not Python"),
        ("\n\ndef go(s, lp): pass", 3, 'no "run"'),
        ("def run(s): pass", 1, "parameters"),
    ],
)
def test_a_broken_adapter_is_the_instructors_error(source, line, words, tmp_path):
    adapter = write(tmp_path / "adapter.py", source)
    with pytest.raises(InputError, match=words) as caught:
        read_assignment(assignment_file(tmp_path, adapter="adapter.py"))
    assert (caught.value.file, caught.value.line) == (adapter, line)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"returns": "[vaule, x]"}, 'Did you mean "value"'),
        ({"returns": "[y, y]"}, "twice"),
        ({"returns": "[x, value]", "credit": "{certificate: 1}"}, "has no y or ray"),
        ({"statuses": "{2: infeasable}"}, 'Did you mean "infeasible"'),
        ({"statuses": "{infeasible: 2, unbounded: 2.0}"}, "Keep one"),
        ({"adapter": "gone.py"}, "no file"),
        ({"adapter": "gone.py", "call": "f(A)"}, "Remove one"),
    ],
)
def test_bad_keys(keys, words, tmp_path):
    with pytest.raises(InputError, match=words) as caught:
        read_assignment(assignment_file(tmp_path, **keys))
    assert caught.value.line > 2


@pytest.mark.parametrize(
    ("returns", "statuses", "expression"),
    [
        (
            "[status, _, x]",
            "{0: optimal, 2: Infeasible, -1: unbounded}",
            "{'o': 0, 'i': 2, 'u': -1}[s[0]], print, r.get('x')",
        ),
        (
            "[x, value]",
            "{infeasible: [2, null], unbounded: INF}",
            "{'i': None, 'u': (None, float('inf'))}.get(s[0], (r.get('x'), r.get('value')))",
        ),
        (
            "[status, x]",
            "{True: feasible, False: infeasible}",
            "s if s[0] == 'u' else (s[0] == 'o', r.get('x'))",
        ),
        (
            "[value]",
            "{ArithmeticError: unbounded, None: infeasible}",
            "1 / 0 if s[0] == 'u' else r.get('value')",
        ),
        ("[x]", "{}", "r['x'] if s[0] == 'o' else s"),
        (
            "[status, x]",
            "{R.A: optimal, b: infeasible, 3: unbounded}",
            "__import__('enum').Enum('R', 'A B C')('oiu'.index(s[0]) + 1), r.get('x')",
        ),
        ("[status, x, certificate]", "{}", "s, r.get('x'), r.get('y') or r['ray']"),
    ],
)
def test_statuses_and_tuples(returns, statuses, expression, grade_source):
    task = grade_source(returning(expression), returns=returns, statuses=statuses)
    assert outcomes(task) == PASSED, messages(task)


def test_a_missing_status_claims_an_optimum_only_where_none_is_asked(grade_source):
    source = returning("{'x': r.get('x', [0] * len(c)), 'y': r.get('y')}")
    assert outcomes(grade_source(source)) == ["malformed"] * 3
    task = grade_source(source, credit="{status: 0}")
    assert sorted(outcomes(task)) == ["passed", "wrong", "wrong"]


def test_with_no_status_to_give_a_wrong_value_earns_nothing(grade_source):
    assert grade_source(returning("0"), problems=ONE, returns="value").score == 0


def test_an_unnamed_tuple_is_explained(grade_source):
    assert "parts have no names" in messages(grade_source(returning("s, 0")))


@pytest.mark.parametrize(
    ("vector", "right"),
    [
        ("v + [0] * len(b)", True),
        ("{f'x{j}': e for j, e in enumerate(v, 1) if e} | {'s1': 4}", True),
        ("{j: e for j, e in enumerate(v, 1) if e}", True),
        ("{j: e for j, e in enumerate(v) if e}", True),
        ("v + [0] * (2 * len(b) + 1)", False),
        ("[9] * len(c) + list(b - A @ ([9] * len(c)))", False),
        ("dict(enumerate(v)) | {99: 1}", False),
    ],
)
def test_slacks_and_dicts(vector, right, grade_source):
    source = returning(f"{{k: {vector} if k in ('x', 'ray') else v for k, v in r.items()}}")
    task = grade_source(source)
    assert (task.score == 100) == right, messages(task)


def test_a_courses_own_signs(tmp_path, grade_source):
    keys = {"duals": "negated", "farkas": "negated"}
    negated = returning("r | {'y': [-e for e in r.get('y', [])]}")
    assert outcomes(grade_source(negated, **keys)) == PASSED
    assert "for the <= in row 1 needs y1 <= 0" in messages(grade_source(RIGHT, **keys))
    zero = grade_source(returning("r | {'y': 0 * b}"), **keys)
    assert "needs b.y > 0" in messages(zero)
    task = read_assignment(tmp_path / "hw.yaml").tasks[0]
    assert all(entry <= 0 for case in task.cases for entry in case.expected.get("y", ()))
    assert "y <= 0, -A'y >= c" in task.kind.describe()


def test_nonnegative_duals_of_a_minimum(grade_source):
    keys = {"sense": "min", "call": "solve(-c, A, b)", "returns": "[status, x, y]"}
    source = returning("s, r.get('x'), r.get('y')")
    assert grade_source(source, duals="nonnegative", **keys).score == 100
    assert grade_source(source, **keys).score < 100


def test_whole_numbers_reach_the_bounds(grade_source):
    source = (
        "def f(bounds): print({type(x).__name__ for pair in bounds for x in pair} - {'NoneType'})"
    )
    keys = {"form": "general", "numbers": "int", "call": "f(bounds)"}
    task = grade_source(source, problems="[{bank: negative-lower-bounds}]", **keys)
    assert task.cases[0].output == "{'int'}\n"


def test_the_statement_asks_only_for_what_is_marked(tmp_path):
    path = assignment_file(tmp_path, returns="[x, value]", statuses="{Endless: unbounded}")
    text = read_assignment(path).tasks[0].kind.describe()
    assert "`(x, value)`" in text
    assert "`Endless`" in text
    assert "`y`" not in text
