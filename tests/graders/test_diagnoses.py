"""Each diagnosis names the real cause, in the task's own terms, over an LP that shows it."""

import pickle
import subprocess
import sys
from functools import cache
from unittest import mock

import pytest

import graders.pipeline.grade_class
from graders import find_submissions, read_assignment
from graders.course.simplicity import numbers
from graders.feedback.mistakes.in_process import InProcessRun
from graders.feedback.mistakes.known import MISTAKES, Mistake, right_source, source
from graders.feedback.problems.candidates import Candidates
from graders.feedback.problems.stocking import stock_of
from problem_bank import Problem
from reference import LP
from tests.support.classes import (
    ROOT,
    assignment_file,
    grade_source,
    grade_with_feedback,
    quick_grade,
    wrapping,
    write,
)

pytestmark = pytest.mark.usefixtures("without_line_search")
COURSES = {
    "simplex": {
        "method": "the simplex method",
        "problems": "[{bank: [dictionaries, diet, zero-ratio, lookalike-columns, looser-row-first,"
        " rounding-residue, one-feasible-point, zero-pivot-out, negative-budget, open-strip,"
        " small-prices, distant-limit, one-variable, dual-sign]}]",
    },
    "seidel": {
        "method": "Seidel's algorithm",
        "form": "inequality",
        "problems": "[{bank: [elimination, parallel-strips, narrow-miss, line-in-the-region,"
        " distant-limit]}]",
    },
    "interior": {
        "method": "an interior-point method",
        "form": "standard",
        "tolerance": "1e-4",
        "scope": "[has an optimum, full row rank]",
        "problems": "[{bank: [workshop, diet, zero-right-sides, no-interior, one-variable]}]",
    },
}
BIG_M = wrapping("""
    answer = right(c, A, b)
    if answer["status"] == "optimal" and any(y > 1000 for y in answer["y"] * (b < 0)):
        return {"status": "infeasible", "y": answer["y"]}
""")
SMALL_BOX = right_source("seidel").replace("(1e4, 1e7, 1e10)", "(1e4,)")
CAUSES = [
    ("simplex", source("artificial-stays-basic"), "artificial-left"),
    ("simplex", source("artificial-zero-pivot"), "artificial-left"),
    ("simplex", source("exact-zero"), "no-epsilon"),
    ("simplex", source("absolute-tolerance"), "large-epsilon"),
    ("simplex", source("guesses-basis"), "guessed-basis"),
    ("simplex", source("presolve-drops-row"), "parallel-rows"),
    ("simplex", source("big-number-infinity"), "big-number"),
    ("simplex", source("skips-zero-ratios"), "degenerate"),
    ("seidel", source("seidel-parallel-conflict"), "parallel-rows"),
    ("seidel", SMALL_BOX, "big-number"),
    ("interior", source("interior-start"), "start-at-zero"),
]


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    """Gives the task and its result. The pools are shared, as they are in a class."""

    @cache
    def course(name, in_kit):
        assignment = read_assignment(
            assignment_file(tmp_path_factory.mktemp(name), **COURSES[name])
        )
        (task,) = assignment.tasks
        return assignment, pickle.loads(pickle.dumps(stock_of(task))) if in_kit else Candidates(
            task
        )

    def run(name, code, in_kit=False):
        assignment, pool = course(name, in_kit)
        student = find_submissions(write(tmp_path_factory.mktemp("class") / "s01.py", code))
        with mock.patch.object(graders.pipeline.grade_class, "Candidates", lambda _: pool):
            return assignment.tasks[0], quick_grade(assignment, student).submissions[0].tasks[0]

    return run


def codes(result):
    return [diagnosis.code for diagnosis in result.diagnoses]


def passes(code, task, diagnosis):
    (case,) = task.cases_of(Problem("shown", LP(**diagnosis.example.problem.lp)))
    return InProcessRun(code).passes(task, case)


@pytest.mark.parametrize("in_kit", [False, True])
@pytest.mark.parametrize(("course", "code", "cause"), CAUSES, ids=[x[2] for x in CAUSES])
def test_a_cause_is_named_over_an_lp_that_only_the_faulty_code_fails(
    graded, course, code, cause, in_kit
):
    task, result = graded(course, code, in_kit)
    assert codes(result) == [cause]
    assert not passes(code, task, result.diagnoses[0])
    assert passes(right_source(course), task, result.diagnoses[0])


@pytest.mark.parametrize(
    "causes",
    [
        {"skips-zero-ratios": "degenerate", "dual-sign": "dual-signs"},
        {"no-ray": "missing-ray", "phase-one-untested": "infeasible"},
        {"guesses-basis": "guessed-basis", "artificial-stays-basic": "artificial-left"},
        {"unbounded-as-infeasible": "unbounded", "no-phase-one": "phase-one"},
    ],
)
def test_two_faults_each_stand_over_their_own_lp(graded, causes):
    first, second = (MISTAKES[name].edits for name in causes)
    task, result = graded("simplex", Mistake("", first | second).source())
    assert sorted(codes(result)) == sorted(causes.values())
    assert result.example == result.diagnoses[0].example
    for diagnosis in result.diagnoses:
        failing = [x for x in causes if not passes(source(x), task, diagnosis)]
        assert [causes[name] for name in failing] == [diagnosis.code]


def test_an_exception_beside_another_fault_is_shown_by_itself(tmp_path):
    body = "assert len(b) > 1\nanswer = right(c, A, b)\nanswer.pop('ray', None)\nreturn answer"
    problems = "[{bank: [dictionaries, lookalike-columns, late-ray, no-leaving-row, one-variable]}]"
    found = grade_with_feedback(tmp_path, wrapping(body), problems=problems).diagnoses
    examples = {diagnosis.code: diagnosis.example for diagnosis in found}
    assert examples.keys() == {"exception", "missing-ray"}
    assert len(examples["exception"].problem.lp["b"]) == 1
    assert examples["missing-ray"].result.parts == {"status": True, "certificate": False}


def test_a_big_m_that_fails_only_a_hidden_problem_is_shown_on_another(tmp_path):
    write(tmp_path / "steep.yaml", "{sense: max, c: [-7654, 1], A: [[-1, 1], [0, 1]], b: [-1, 3]}")
    problems = "[{bank: [dictionaries, negative-budget]}, {files: [steep.yaml], hidden: true}]"
    result = grade_with_feedback(tmp_path, BIG_M, problems=problems, method="simplex")
    assert codes(result) == ["big-m"]
    assert result.counterexample["c"] == [-2000]


def test_too_large_an_epsilon_is_shown_on_one_row_and_one_variable(tmp_path):
    write(
        tmp_path / "close.yaml", "{sense: max, c: [1, 1], A: [[1, 1], [-1, -1]], b: [1, -1.00002]}"
    )
    code = source("absolute-tolerance")
    result = grade_with_feedback(tmp_path, code, problems="[{bank: [diet]}, {files: [close.yaml]}]")
    assert codes(result) == ["large-epsilon"]
    assert [len(result.counterexample[name]) for name in "cb"] == [1, 1]


@pytest.mark.parametrize("method", ["Seidel's algorithm", "an interior-point method", "null"])
@pytest.mark.parametrize("name", ["skips-zero-ratios", "phase-one-untested", "farkas-zero"])
def test_no_simplex_advice_is_given_for_another_method(tmp_path, method, name):
    problems = "[{bank: [dictionaries, zero-ratio, negative-budget, open-strip, one-variable]}]"
    result = grade_with_feedback(tmp_path, source(name), problems=problems, method=method)
    text = " ".join(f"{x.title} {x.evidence} {x.advice}" for x in result.diagnoses).lower()
    assert text or (name, method) == ("skips-zero-ratios", "an interior-point method")
    assert not [word for word in ("ratio", "phase 1", "tableau", "pivot") if word in text]


def test_code_for_two_variables_is_shown_parallel_rows_in_two_variables(tmp_path):
    body = """
        (_, _), rows = c, [*A, [1, 0], [0, 1]]
        assert all(p[0] * q[1] != p[1] * q[0] for k, p in enumerate(rows) for q in rows[:k])
    """
    result = grade_with_feedback(
        tmp_path, wrapping(body), problems="[{bank: [dictionaries, workshop]}]"
    )
    assert codes(result) == ["parallel-rows"]
    (p, q), (r, s) = result.counterexample["A"]
    assert p * s == q * r


def test_a_candidate_has_no_special_shape_that_the_task_lacks(tmp_path):
    path = assignment_file(tmp_path, "[{bank: [dictionaries, diet]}]")
    pool = Candidates(read_assignment(path).tasks[0])
    lps = [each.case.problem.lp for each in (*pool.sample, *pool.extra())]
    assert len(pool.sample) >= 20
    assert all(min(lp.m, lp.n) > 1 and all([*lp.rows, *lp.columns, *lp.b]) for lp in lps)


@pytest.mark.parametrize(
    "keys", [{"call": "exercise()"}, {"call": "exercise(b)"}, {"adapter": "run.py"}]
)
def test_no_other_lp_is_tried_on_code_that_is_not_given_the_data(tmp_path, keys):
    write(
        tmp_path / "run.py", "def run(submission, lp):\n    return submission.module.exercise()\n"
    )
    code = "def exercise(b=None):\n    return {'status': 'optimal', 'x': [3, 1]}\n"
    result = grade_with_feedback(tmp_path, code, problems="[{bank: [dictionaries]}]", **keys)
    assert (result.example.problem.id, result.diagnoses) == ("dictionaries", [])


def test_a_slip_in_phase_one_is_not_put_down_to_parallel_rows(tmp_path):
    code = (ROOT / "benchmarks/solutions/simplex/b.py").read_text(encoding="utf-8")
    code = code.replace("d.rows[r][0] > EPS", "d.rows[r][1] > EPS")
    problems = "[{bank: [dictionaries]}, {sweep: {count: 70, rows: 3, only: [infeasible]}}]"
    result = grade_with_feedback(tmp_path, code, problems=problems, method="simplex")
    assert "parallel-rows" not in codes(result)
    assert result.example


def test_the_search_imports_nothing_that_makes_problems():
    code = "import sys, graders.feedback.search, graders.feedback.stock; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, cwd=ROOT
    ).stdout.split()
    assert "graders.feedback.search" in loaded
    assert not [
        x
        for x in loaded
        if x.startswith(("problem_bank.facts", "graders.feedback.problems", "graders.course.task"))
    ]


def test_an_integer_answer_gets_no_advice_about_rounding(tmp_path):
    code = "def integer_optimum(c, A, b):\n    return [0] * len(c)\n"
    result = grade_source(tmp_path, code, kind="integer", problems="[{bank: [set-cover]}]")
    assert result.cases[0].message.startswith("x is not feasible")
    assert "ound" not in result.cases[0].message


def test_a_stock_holds_no_rare_number_of_a_hidden_problem(tmp_path):
    write(tmp_path / "secret.yaml", "{sense: max, c: [2000], A: [[1]], b: [20000000]}")
    problems = "[{bank: [dictionaries, diet]}, {files: [secret.yaml], hidden: true}]"
    stock = stock_of(read_assignment(assignment_file(tmp_path, problems)).tasks[0])
    extremes = [each for series in stock.extremes for each in series]
    held = [each.case for each in (*stock.sample, *stock.extra(), *stock.cycling(), *extremes)]
    lps = [case.problem.lp for case in (*held, *stock.opposites.values())]
    found = {abs(x) for lp in (*lps, *stock.facts["degenerate"]) for x in numbers(lp)}
    assert 200 in found
    assert not found & {2000, 20000000}


def test_a_big_m_that_grows_with_the_costs_is_not_taken_for_an_epsilon(tmp_path):
    code = (ROOT / "benchmarks" / "faults" / "mistakes" / "s20.py").read_text(encoding="utf-8")
    problems = "[{bank: [dictionaries, diet, negative-budget, small-entries, steep-price]}]"
    result = grade_with_feedback(tmp_path, code, problems=problems, method="the simplex method")
    assert codes(result) == ["big-m"]
