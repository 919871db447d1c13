import shutil

import pytest

from graders import find_submissions, grade, read_assignment
from reference import InputError
from reports.teaching import starters
from tests.support.classes import (
    RIGHT,
    ROOT,
    assignment_file,
    grade_source,
    lpgrade,
    outcomes,
    quick_grade,
    wrapping,
    write,
)

NAMES = "simplex pivoting duality fourier-motzkin ellipsoid seidel interior-point modelling"


@pytest.mark.parametrize("name", [*NAMES.split(), "relaxations", "written"])
def test_the_model_solution_gets_all_and_the_starter_nothing(tmp_path, name):
    assert lpgrade("init", tmp_path, "--template", name, "--solution", "--seed", 5).exit_code == 0
    assignment = read_assignment(tmp_path / "assignment.yaml")
    [solution], [starter] = tmp_path.glob("solution.*"), starters(assignment)
    students = find_submissions(solution) + find_submissions(tmp_path / starter)
    results = {x.id: x for x in quick_grade(assignment, students, feedback=False).submissions}
    model = results.pop("solution")
    assert model.score == 100
    assert [task.id for task in model.tasks] == [task.settings.id for task in assignment.tasks]
    assert {outcome for task in model.tasks for outcome in outcomes(task)} == {"passed"}
    [untouched] = results.values()
    assert (untouched.score, [task.error for task in untouched.tasks if task.error]) == (0, [])
    assert not assignment.warnings
    for package in ("reference", "problem_bank", "graders", "lpgrade"):
        assert f"from {package}" not in solution.read_text("utf-8")


def test_init_keeps_a_users_file(tmp_path):
    mine = write(tmp_path / "starter.py", "mine")
    assert lpgrade("init", tmp_path).exit_code == 2
    assert list(tmp_path.iterdir()) == [mine]
    assert mine.read_text("utf-8") == "mine"


def test_the_handout_and_starter_follow_the_assignment(tmp_path):
    keys = {"call": "Solver(A, b, c).run()", "form": "standard", "scope": "[b >= 0]"}
    file = assignment_file(tmp_path, "[{bank: workshop}]", **keys)
    text = lpgrade("handout", file).output
    for words in ("Solver(A, b, c).run()", "min c.x subject to Ax = b", "b >= 0"):
        assert words in text
    task = grade_source(tmp_path, lpgrade("handout", file, "--starter").output, **keys)
    assert "NotImplementedError" in task.cases[0].message


@pytest.mark.parametrize(
    ("source", "keys", "code", "words"),
    [
        (RIGHT, {}, 0, "gets full marks"),
        (wrapping("b = -b"), {}, 1, "dictionaries: "),
        (
            wrapping(
                "import time\nt = time.process_time()\nwhile time.process_time() < t + .2: pass"
            ),
            {"timeout": 0.4, "problems": "[{bank: diet}]"},
            1,
            "near the time limit",
        ),
        (
            RIGHT,
            {"scope": "[b >= 0]", "problems": "[{bank: diet}, {bank: workshop}]"},
            0,
            "Note: ",
        ),
        (RIGHT, {"kind": "pivot", "problems": "[{bank: negative-budget}, {bank: diet}]"}, 1, ":4"),
        (RIGHT, {"scope": "[b >= 0]", "problems": "[{bank: diet}]"}, 2, "none of these"),
        (RIGHT, {"returns": "[x, value]"}, 1, "no way to say infeasible"),
        (RIGHT, {"scope": "[integre data]"}, 2, "integer_data"),
    ],
    ids=range(8),
)
def test_validate(tmp_path, source, keys, code, words):
    result = lpgrade(
        "validate", assignment_file(tmp_path, **keys), write(tmp_path / "s.py", source)
    )
    assert result.exit_code == code
    assert words in result.output


@pytest.mark.parametrize(
    "scope",
    [
        "[integer data, b >= 0, has an optimum, full row rank, at most 3 variables]",
        "{integer_data: y, nonnegative_b: y, has_optimum: 1, full_row_rank: on, max_variables: 3}",
    ],
)
def test_the_scope_narrows_listed_and_generated_problems(tmp_path, scope):
    problems = "[{bank: [lecture, classic, workshop, repeated-row, one-half]}, "
    problems += "{generate: {kind: ties, rows: 3, count: 9}}]"
    [task] = read_assignment(assignment_file(tmp_path, problems, scope=scope)).tasks
    assert [case.problem.id for case in task.cases[:-9]] == ["one-half"]
    assert all(min(case.problem.lp.b) >= 0 and case.problem.lp.n == 3 for case in task.cases[1:])


def grade_sheet(folder, text):
    file = assignment_file(folder, "[{bank: [dictionaries, negative-budget]}]", kind="written")
    student = find_submissions(write(folder / "s01.yaml", text))
    return quick_grade(read_assignment(file), student).submissions[0].tasks[0]


SHEET = """
    Dictionaries: {Status: Optimal, x: "(3, 2)", y: [0, 1, 2/2], value: 5.0}
    negative_budget:
      status: infeasible
      y: 7
"""


def test_written_answers_as_people_type_them(tmp_path):
    assert grade_sheet(tmp_path, SHEET).score == 100


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("(3, 2)", "(2, 3)", "row 3 needs x2 <= 2"),
        ("y: 7", "y: −7", "needs y1 >= 0"),
        ("y: 7", "y: 7,5", '"7,5"'),
        ("negative_budget", "negative_budgt", "Check the spelling"),
        ("y: 7", "y: [7", "s01.yaml:5"),
    ],
)
def test_a_slip_in_written_answers_is_named(tmp_path, old, new, words):
    task = grade_sheet(tmp_path, SHEET.replace(old, new))
    assert task.score < 100
    assert words in " ".join(case.message for case in task.cases)


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_an_instructors_own_kind(tmp_path, monkeypatch, start):
    monkeypatch.setenv("LPGRADE_START", start)
    shutil.copy(ROOT / "examples" / "kinds" / "tight_rows.py", tmp_path)
    source = "def tight(A, b, x):\n    return [i for i in range(len(b)) if A[i] @ x {} b[i]]"
    write(tmp_path / "class" / "s01.py", source.format("=="))
    write(tmp_path / "class" / "s02.py", source.format("<="))
    assignment = read_assignment(
        assignment_file(tmp_path, "[{bank: dictionaries}]", kind="tight_rows.py")
    )
    right, wrong = grade(assignment, find_submissions(tmp_path / "class"), jobs=2).submissions
    assert (right.score, wrong.score) == (100, 0)
    assert wrong.tasks[0].cases[0].message == "You are wrong about row 0."


def test_a_fault_in_an_instructors_kind_is_placed_and_stops_no_class(tmp_path):
    source = (ROOT / "examples" / "kinds" / "tight_rows.py").read_text("utf-8")
    write(tmp_path / "k.py", source.replace("self.handed(", "self.handled("))
    with pytest.raises(InputError, match=r"k\.py:14: AttributeError"):
        read_assignment(assignment_file(tmp_path, kind="k.py"))
    write(tmp_path / "k.py", source.replace('expected["rows"]', 'expected["row"]'))
    task = grade_source(tmp_path, "def tight(A, b, x): return []", kind="k.py")
    assert set(outcomes(task)) == {"unjudged"}
