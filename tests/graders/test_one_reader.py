"""`grade`, `verify` and `assert_solves` read an answer alike."""

import enum
import json

import numpy as np
import pytest

from problem_bank import read_answer, read_problem
from problem_bank.testing import assert_solves
from reference import find_flaw
from tests.support.classes import grade_source, lpgrade, write

# The optimum is x = (3, 2), with the slacks (2, 0, 0) and y = (0, 1, 1).
PROBLEM = "maximize: x1 + x2\nsubject to: [-x1 + x2 <= 1, x1 <= 3, x2 <= 2]\n"
OPEN = "maximize: x1\nsubject to: [x1 - x2 <= 1]\n"
RIGHT = {"status": "optimal", "x": [3, 2], "y": [0, 1, 1]}
CHANGES = {
    "plain": ({}, True),
    "x with its slacks": ({"x": [3, 2, 2, 0, 0]}, True),
    "x as a column, and y as a row": ({"x": [[3], [2]], "y": [[0, 1, 1]]}, True),
    "x by name": ({"x": {"x1": 3, "x2": 2}}, True),
    "x by name, with a slack": ({"x": {"x1": 3, "x2": 2, "s1": 2}}, True),
    "x by number from 1": ({"x": {"1": 3, "2": 2}}, True),
    "x by number from 0": ({"x": {"0": 3, "1": 2}}, True),
    "y by row name": ({"y": {"r2": 1, "r3": 1}}, True),
    "fractions as text": ({"x": ["6/2", "2.0"], "value": "10/2"}, True),
    "a status in capitals": ({"status": "OPTIMAL"}, True),
    "x with slacks and artificials": ({"x": [3, 2, 2, 0, 0, 0, 0, 0]}, True),
    "x with slacks and x0": ({"x": [3, 2, 2, 0, 0, 0]}, True),
    "x by name, with artificials": ({"x": {"x2": 2, "x1": 3, "a1": 0, "R2": 0, "e1": 2}}, True),
    "x by name, with x0": ({"x": {"x0": 0, "x1": 3, "x2": 2}}, True),
    "x and y as pairs": ({"x": [["x2", 2], ["x1", 3]], "y": [["y3", 1], ["y2", 1]]}, True),
    "y by number": ({"y": {"y3": 1, "y1": 0, "y2": 1}}, True),
    "pairs that are right only by position": ({"x": [["x2", 3], ["x1", 2]]}, False),
    "a pair twice": ({"x": [["x1", 0], ["x1", 3], ["x2", 2]]}, False),
    "a wrong x with artificials": ({"x": [4, 2, 3, 0, 0, 0, 1, 0]}, False),
    "a wrong x with its slacks": ({"x": [3, 1, 3, 0, 1]}, False),
    "too few slacks": ({"x": [3, 2, 2, 0]}, False),
    "y with more entries": ({"y": [0, 1, 1, 0, 0]}, False),
    "y on the wrong row": ({"y": {"r1": 1, "r3": 1}}, False),
    "an unknown variable": ({"x": {"x1": 3, "z": 2}}, False),
}


def passes_grade(folder, expression, **keys):
    source = f"import numpy as np\ndef solve(c, A, b): return {expression}"
    task = grade_source(folder, source, problems="[{files: [p.yaml]}]", **keys)
    return task.score == task.max_score


def passes_assertion(folder, answer):
    try:
        assert_solves(read_problem(folder / "p.yaml").lp, answer)
    except AssertionError:
        return False
    return True


def passes_verify(folder, text):
    return lpgrade("verify", folder / "p.yaml", write(folder / "a.yaml", text)).exit_code == 0


def verdicts(folder, problem, answer):
    write(folder / "p.yaml", problem)
    return [
        passes_grade(folder, repr(answer)),
        passes_verify(folder, json.dumps(answer)),
        passes_assertion(folder, answer),
    ]


@pytest.mark.parametrize(("change", "valid"), CHANGES.values(), ids=CHANGES)
def test_all_three_agree(tmp_path, change, valid):
    assert verdicts(tmp_path, PROBLEM, RIGHT | change) == [valid] * 3


@pytest.mark.parametrize(("ray", "valid"), [([1, 1, 0], True), ([1, 0, -1], False)])
def test_all_three_agree_on_a_ray_with_its_slack(tmp_path, ray, valid):
    answer = {"status": "unbounded", "x": [1, 0, 0], "ray": ray}
    assert verdicts(tmp_path, OPEN, answer) == [valid] * 3


def test_keys_that_could_count_from_0_or_from_1_are_tried_both_ways(tmp_path):
    problem = "maximize: -x1 + x2\nsubject to: [x2 <= 2]\n"
    for key in ("1", "2"):
        answer = {"status": "optimal", "x": {key: 2}, "y": [1]}
        assert verdicts(tmp_path, problem, answer) == [True] * 3


def test_arrays_and_enums(tmp_path):
    write(tmp_path / "p.yaml", PROBLEM)
    status = enum.Enum("Status", "OPTIMAL").OPTIMAL
    x = np.array([[3.0], [2], [2], [0], [0]])
    assert passes_assertion(tmp_path, {"Status": status, "X": x, "Y": (0, np.int64(1), True)})


def test_verify_reads_a_vector_as_a_written_answer_does(tmp_path):
    write(tmp_path / "p.yaml", PROBLEM)
    assert passes_verify(tmp_path, "status: optimal\nx: (3, 2, 2, 0, 0)\ny: 0, 1, 1\n")
    lp = read_problem(tmp_path / "p.yaml").lp
    assert find_flaw(lp, read_answer(tmp_path / "a.yaml", lp)) is None


def test_a_bare_array_is_not_read_through_an_attribute_named_like_a_field(tmp_path):
    write(
        tmp_path / "own.py",
        """
        from graders.kinds import Array, Case, Finding, Kind

        class Transpose(Kind):
            call, credit, fields, returns = "transpose(A)", {"T": 1}, ("T",), ("T",)

            def cases(self, problem):
                yield Case(problem, {"A": Array([[1, 2], [3, 4]], (2, 2))})

            def judge(self, case, answer):
                return {"T": Finding(answer.matrix("T") == [(1, 3), (2, 4)], "Wrong.")}
    """,
    )
    sources = [f"def transpose(A): return {result}" for result in ("A.T", "A")]
    assert [grade_source(tmp_path, x, kind="own.py").score for x in sources] == [100, 0]
