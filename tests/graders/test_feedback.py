"""A failed task gets a small counterexample, and a diagnosis only where the evidence allows."""

import json

import pytest

from graders import find_submissions, grade, read_assignment
from graders.feedback.mistakes.known import source
from problem_bank import read_problem, select
from reference import LP
from tests.support.classes import RIGHT, ROOT, assignment_file, grade_with_feedback, wrapping, write

PROBLEMS = (
    "[{bank: [dictionaries, diet, zero-ratio, thirds-and-fifths, negative-budget, open-strip,"
    " dual-sign, mixed-sign-farkas, one-feasible-point, twin-columns]}]"
)


def editing(change):
    return wrapping(f"answer = right(c, A, b)\n{change}\nreturn answer")


OPTIMAL = 'if answer["status"] == "optimal": '
CLASS = {
    "degenerate": source("skips-zero-ratios"),
    "phase-one": source("negative-b-infeasible"),
    "infeasible": source("phase-one-untested"),
    "unbounded": source("unbounded-as-infeasible"),
    "whole-numbers": source("integer-tableau"),
    "rounded-value": source("truncated-value"),
    "dual-signs": source("dual-sign"),
    "missing-ray": source("no-ray"),
    "negated-farkas": source("farkas-negated"),
    "missing-farkas": source("farkas-zero"),
    "negated-dual": editing(OPTIMAL + 'answer["y"] = [-y for y in answer["y"]]'),
    "negated-value": editing(OPTIMAL + 'answer["value"] *= -1'),
    "wrong-x": editing(OPTIMAL + 'answer["x"] = [x + 1 for x in answer["x"]]'),
    "swapped-sense": wrapping("c = -c"),
    "unwritten": "def solve(c, A, b):\n    raise NotImplementedError\n",
    "same-exception": "def solve(c, A, b):\n    return tableau\n",
    "same-answer": 'def solve(c, A, b):\n    return {"status": "optimal", "x": 0 * c}\n',
}
UNEXPLAINED = {"right": RIGHT, "odd": wrapping("assert len(b) != 2")}


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("feedback")
    for name, text in (CLASS | UNEXPLAINED).items():
        write(folder / "class" / f"{name}.py", text)
    assignment = read_assignment(assignment_file(folder, PROBLEMS, timeout=0.3))
    return assignment, find_submissions(folder / "class")


@pytest.fixture(scope="module")
def tasks(course):
    return {x.id: x.tasks[0] for x in grade(*course, jobs=1).submissions}


@pytest.mark.parametrize("name", CLASS)
def test_a_mistake_gets_its_diagnosis_and_an_lp_within_three_by_three(tasks, name):
    assert [diagnosis.code for diagnosis in tasks[name].diagnoses] == [name]
    lp = LP(**tasks[name].counterexample)
    assert 1 <= lp.m <= 3
    assert 1 <= lp.n <= 3
    assert tasks[name].diagnoses[0].example == tasks[name].example


def test_nothing_is_said_without_evidence(tasks):
    assert (tasks["right"].example, tasks["right"].diagnoses) == (None, [])
    assert tasks["odd"].diagnoses == []
    assert len(tasks["odd"].counterexample["b"]) == 2


def test_feedback_changes_no_mark_and_is_the_same_for_any_jobs(course, tasks):
    assignment, students = course
    for student in grade(assignment, students[-3:], jobs=2).submissions:
        assert student.tasks[0] == tasks[student.id]
    for student in grade(assignment, students[-3:], jobs=1, feedback=False).submissions:
        assert student.tasks[0].cases == tasks[student.id].cases
        assert student.tasks[0].counterexample is None


def test_the_counterexample_is_a_problem_file_that_only_the_student_fails(tmp_path, tasks):
    lp = tasks["degenerate"].counterexample
    assert read_problem(write(tmp_path / "found.json", json.dumps(lp))).lp == LP(**lp)
    problems = "[{files: [found.json]}]"
    assert grade_with_feedback(tmp_path, RIGHT, problems=problems).score == 100
    assert grade_with_feedback(tmp_path, CLASS["degenerate"], problems=problems).score < 100


@pytest.mark.parametrize(
    "keys", [{}, {"numbers": "fraction", "arrays": "lists"}, {"numbers": "int", "form": "general"}]
)
def test_the_pasted_lines_hand_over_what_the_grader_did(tmp_path, keys):
    code = "def solve(c, A, b):\n    raise ValueError(repr((c, A, b)))\n"
    example = grade_with_feedback(tmp_path, code, **keys).example
    with pytest.raises(ValueError, match=r"\[") as raised:
        exec(code + example.reproduce, {})
    assert str(raised.value) in example.result.message


def test_the_pasted_lines_replay_an_oracle(tmp_path):
    code = "def find(oracle, n):\n    raise ValueError(repr(oracle([900.0] * n)))\n"
    keys = {"kind": "ellipsoid", "call": "find(oracle, n)", "problems": "[{bank: [dictionaries]}]"}
    example = grade_with_feedback(tmp_path, code, **keys).example
    with pytest.raises(ValueError, match="array") as raised:
        exec(code + example.reproduce, {})
    assert str(raised.value) in example.result.message


def test_a_counterexample_asks_no_more_than_the_task_does(tmp_path):
    code = wrapping("assert min(b) >= 0 and len(c) < 2")
    task = grade_with_feedback(tmp_path, code, problems="[{bank: [dictionaries]}]")
    assert min(task.counterexample["b"]) >= 0
    assert task.example.problem.expected["status"] == "optimal"
    assert len(task.counterexample["c"]) == 2


def test_a_failure_that_needs_a_used_worker_is_no_counterexample(tmp_path):
    body = 'globals()["calls"] = globals().get("calls", 0) + 1\nassert calls == 1 and len(c) < 3'
    task = grade_with_feedback(tmp_path, wrapping(body), problems="[{bank: [dictionaries, diet]}]")
    assert len(task.counterexample["c"]) >= 3
    assert task.diagnoses == []


def test_cycling_is_shown_on_a_small_lp(tmp_path):
    problems = "[{bank: [dictionaries, cycle-integer]}]"
    task = grade_with_feedback(tmp_path, source("cycles"), problems=problems, timeout=0.1)
    assert [diagnosis.code for diagnosis in task.diagnoses] == ["cycling"]
    assert task.example.result.outcome == "timeout"
    assert len(task.counterexample["c"]) < len(select(["cycle-integer"])[0].lp.c)


def test_another_kind_is_judged_by_its_own_rules(tmp_path):
    folder = ROOT / "examples" / "templates" / "fourier-motzkin"
    student = write(tmp_path / "s01.py", source("elimination-rows-by-value"))
    results = grade(read_assignment(folder / "assignment.yaml"), find_submissions(student))
    (example,) = (task.example for task in results.submissions[0].tasks if task.example)
    assert example.result.parts["certificate"] is False
    assert len(example.problem.lp["b"]) <= 3
