"""The API as a course uses it, with documented names alone."""

import subprocess
import sys
from fractions import Fraction

import pytest
from hypothesis import given, settings

from graders import find_submissions, grade, read_assignment
from graders.adjusting import Names, adjust, read_overrides
from graders.checking import public_cases
from graders.course.settings import TaskSettings
from graders.kinds import Array, Callback, Case, Finding
from problem_bank import Problem, dump_problem, load_bank, read_answer, read_problem, select
from problem_bank.facts import facts, holds
from problem_bank.generators import generate, model_data
from problem_bank.testing import arrays, assert_solves, lps
from reference import LP, Answer, InputError, convert, dual, find_flaw, solve, solve_steps
from reference.steps import finish, record
from reports import read_results
from tests.released.support import copy_data, lpgrade

SMALL = LP(sense="max", c=[1, 1], A=[[-1, 1], [1, 0], [0, 1]], b=[1, 3, 2])


@pytest.fixture
def course(tmp_path):
    return copy_data("course", tmp_path)


def test_a_script_grades_with_a_kind_of_its_own(course):
    run = subprocess.run([sys.executable, "grade.py"], cwd=course, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    results = read_results(course / "lpgrade-out")
    fitted = LP(**results.tasks[0].problems[-1].lp)
    assert (fitted.m, fitted.n) == (2, 3)
    students = {each.id: each for each in results.submissions}
    found = {
        name: (student.score, [case.outcome for case in student.tasks[0].cases])
        for name, student in students.items()
    }
    assert found == {
        "s01": (12, ["passed"] * 3),
        "s02": (12, ["passed"] * 3),
        "asks_twice": (9, ["partial"] * 3),
        "wrong_status": (0, ["wrong"] * 3),
        "short_costs": (0, ["malformed"] * 3),
        "negative_count": (0, ["malformed"] * 3),
    }
    assert "You asked 4 times." in students["asks_twice"].tasks[0].cases[0].message
    assert "A count cannot be negative." in students["negative_count"].tasks[0].cases[0].message


def test_a_kind_of_its_own_describes_the_task(course):
    handout = lpgrade("handout", course / "assignment.yaml")
    assert "Find c by asking for the objective at points. You have 1 call to spare." in handout


def test_a_script_applies_overrides(course):
    assignment = read_assignment(course / "assignment.yaml")
    submissions = find_submissions(course / "submissions" / "asks_twice.py")
    path = course / "changes.yaml"
    path.write_text("students: {asks_twice: {score: 11, reason: Appeal upheld.}}")
    overrides = read_overrides(path, Names.of_class(assignment, submissions))
    results = grade(assignment, submissions, jobs=1, feedback=False, overrides=overrides)
    [student] = results.submissions
    assert (student.score, student.raw_score, student.max_score) == (11, 9, 12)
    assert adjust(results).submissions[0].score == 9


@pytest.mark.parametrize(("student", "passed"), [("s01", True), ("asks_twice", False)])
def test_a_student_runs_the_public_cases(course, student, passed):
    cases = public_cases(course / "assignment.yaml", course / "submissions" / f"{student}.py")
    assert [str(case) for case in cases] == ["costs/dictionaries", "costs/workshop"]
    assert [case.passed for case in cases] == [passed] * 2
    assert ["You asked 4 times." in case.message for case in cases] == [not passed] * 2


@pytest.mark.parametrize(
    ("record_type", "fields"),
    [
        (Case, "problem arguments expected key given hidden personal"),
        (Array, "entries shape"),
        (Callback, "function parameters limit"),
        (Finding, "holds message conditions"),
        (Problem, "id lp title tags notes source expected model data"),
        (
            TaskSettings,
            "id problems kind call file form sense points credit timeout memory tolerance numbers "
            "arrays returns statuses adapter scope written allow forbid",
        ),
    ],
)
def test_a_record_gives_its_fields_by_name(record_type, fields):
    values = {name: f"the {name}" for name in fields.split()}
    made = record_type(**values)
    assert {name: getattr(made, name) for name in values} == values


def test_an_lp_has_its_fields():
    lp = LP(sense="min", c=[2, 1], A=[[1, "1/2"]], relations=">=", b=[3], offset=4, integer=[1])
    assert (lp.sense, lp.m, lp.n, lp.offset, set(lp.integer)) == ("min", 1, 2, 4, {1})
    assert (lp.c, lp.A, lp.relations, lp.b) == ((2, 1), ((1, Fraction(1, 2)),), (">=",), (3,))
    assert lp.bounds == ((0, None), (0, None))
    assert (lp.variables, lp.row_names) == (("x1", "x2"), ("r1",))
    assert LP(**SMALL.to_data()) == SMALL
    with pytest.raises(InputError):
        LP(sense="max", c=[1], A=[[1, 2]], b=[1])


def test_an_lp_is_solved_converted_and_checked():
    answer = solve(SMALL)
    assert (answer.status, answer.value, answer.ray) == ("optimal", 5, None)
    assert (answer.x, answer.y) == ((3, 2), (0, 1, 1))
    assert answer.to_data() == {"status": "optimal", "value": 5, "x": [3, 2], "y": [0, 1, 1]}
    conversion = convert(SMALL, "standard")
    assert find_flaw(SMALL, conversion.back(solve(conversion.lp))) is None
    assert find_flaw(SMALL, Answer("optimal", x=[4, 2], y=[0, 1, 1]))
    assert solve(dual(SMALL)).value == 5
    steps, stepped = record(solve_steps(SMALL, "simplex", rule="bland"))
    assert steps
    assert stepped == finish(solve_steps(SMALL, "simplex")) == answer


def test_problem_and_answer_files_of_format_1_are_read(course):
    problem = read_problem(course / "diet.yaml")
    assert (problem.id, problem.lp.variables) == ("diet", ("rice", "corn", "wheat"))
    assert problem.answer.value == Fraction(85, 3)
    answer = read_answer(course / "answer.yaml", problem.lp)
    assert answer.x == (0, 5, Fraction(-5, 3))
    assert find_flaw(problem.lp, answer) is None
    (course / "mine").mkdir()
    (course / "mine" / "diet.yaml").write_text(dump_problem(problem), encoding="utf-8")
    assert [each.lp for each in load_bank(course / "mine")] == [problem.lp]


def test_problems_come_from_the_bank_and_the_generator():
    [problem] = select("three-lines-meet")
    assert holds("degenerate", problem.lp)
    assert "degenerate" in facts(problem.lp)
    made = generate("infeasible", 3, 2, count=2, seed=1)
    assert [(x.lp.m, x.lp.n, x.expected.status) for x in made] == [(3, 2, "infeasible")] * 2
    assert {"costs", "contents", "needs"} <= set(model_data("diet", 3, 1))


@settings(max_examples=5)
@given(lps("feasible"))
def test_a_solver_is_tested_on_drawn_lps(lp):
    c, A, b = arrays(lp)
    assert (c.shape, A.shape, b.shape) == ((lp.n,), (lp.m, lp.n), (lp.m,))
    assert_solves(lp, solve(lp))
    with pytest.raises(AssertionError):
        assert_solves(lp, {"status": "infeasible", "y": [0] * lp.m})
