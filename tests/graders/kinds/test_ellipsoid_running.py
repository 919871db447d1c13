"""The counted oracle and the interior-point template, through real workers."""

import pytest

from graders import find_submissions, read_assignment
from tests.support.classes import quick_grade, write
from tests.support.kinds import changed, grade_template, messages, model_solution


def search(folder, source, keys="timeout: 2", feedback=True):
    text = (
        f"tasks: [{{id: t, kind: ellipsoid, {keys}, problems: [{{bank: [workshop, interval]}}]}}]"
    )
    assignment = read_assignment(write(folder / "a.yaml", text))
    student = find_submissions(write(folder / "s01.py", source))
    return quick_grade(assignment, student, feedback=feedback).submissions[0].tasks[0]


def body(text):
    return f"def find_point(oracle, n, R, r):\n    {text}\n"


@pytest.mark.parametrize("start", [None, "spawn"])
def test_the_oracle_answers_a_worker(tmp_path, monkeypatch, start):
    if start:
        monkeypatch.setenv("LPGRADE_START", start)
    keys = "outer_radius: 10, inner_radius: 0.001"
    assert search(tmp_path, model_solution("ellipsoid"), keys).score == 100


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("while True: oracle([0] * n)", "more than the 29 times"),
        (
            "while True:\n        try: oracle([0] * n)\n        except: pass",
            "more than the 84 times",
        ),
        ("[oracle([0] * n) for _ in range(29)]", "after 29 calls"),
        ("[oracle([0] * n) for _ in range(30)]", "more than the 29 times"),
        ("oracle()", "call it as oracle(x)"),
        ("oracle([0] * 9)", "In call 1 to oracle: x has 9 entries"),
        ("oracle([float('nan')] * n)", "must be finite"),
        ("return", "after 0 calls"),
    ],
)
def test_misuse_of_the_oracle_is_named(tmp_path, text, words):
    # The search for a counterexample is slow, so only the limit on calls is tried with it.
    result = search(tmp_path, body(text), feedback="more than" in words)
    assert result.score == 0
    assert words in messages(result)


def test_an_endless_loop_between_calls_is_timed_out(tmp_path):
    source = body("while True: oracle([0] * n), sum(range(3 * 10**6))")
    assert {case.outcome for case in search(tmp_path, source, "timeout: 0.05").cases} == {"timeout"}


STALLED = """        if abs(c @ (length * dx)) < ACCURACY:
            break
        x, y, s = x + length"""


@pytest.mark.parametrize(
    ("old", "new", "problem"),
    [
        ("        x, y, s = x + length", STALLED, "zero-objective"),
        ("= np.full(n, size),", "= np.abs(np.linalg.pinv(A) @ b),", "no-interior"),
        ('"y": y', '"y": -y', "workshop"),
    ],
)
def test_interior_point_mistakes_are_caught(tmp_path, old, new, problem):
    source = changed(model_solution("interior-point"), old, new)
    result = grade_template(tmp_path, "interior-point", source, "interior")
    assert problem in [case.problem for case in result.cases if case.outcome != "passed"]
