"""The suspect lines hold the faulty one, however the code is laid out and run."""

import json

import pytest

from graders import find_submissions, grade, read_assignment
from graders.feedback.lines import locating, trials
from graders.feedback.mistakes.known import source
from reports import write_reports
from tests.support.classes import (
    ROOT,
    WITH_NUMPY,
    assignment_file,
    grade_files,
    grade_with_feedback,
    notebook,
    wrapping,
    write,
)
from tests.support.faults import PROBLEMS, line_of, with_slip

NEGATED = "y = -tableau.reduced", "y = tableau.reduced"
NO_ROW = "            if not len(limiting):\n                return column\n", ""
PROGRAM = """
import sys


def best(rows):
    limits = [right / entry for entry, right in rows if entry > 0]
    return max(limits)


if __name__ == "__main__":
    cost, *numbers = map(float, sys.stdin.read().split())
    rows = list(zip(numbers[::2], numbers[1::2]))
    print(cost * best(rows) if cost > 0 else 0)
"""
ADAPTER = """
def run(submission, lp):
    numbers = [lp.c[0], *(x for row, right in zip(lp.A, lp.b) for x in (row[0], right))]
    return {"value": float(submission.run_script(stdin=" ".join(map(str, numbers))))}
"""


def first_suspect(folder, code, **keys):
    return grade_with_feedback(folder, code, **{"problems": PROBLEMS} | keys).suspects[0]


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        NEGATED,
        ("self.rows[:, column] > EPS)", "self.rows[:, column] >= -EPS)"),
        ("ray[column] = 1", "ray[column] = 0"),
        ("tableau.pivot(b.argmin(), auxiliary)", "tableau.pivot(b.argmax(), auxiliary)"),
        ("EPS = 1e-9", "EPS = 0.6"),
    ],
)
def test_a_slip_in_a_function_a_class_or_a_constant_is_the_likeliest_line(tmp_path, right, wrong):
    code = with_slip(right, wrong)
    suspect = first_suspect(tmp_path, code)
    assert (suspect.file, suspect.likeliest) == ("s01.py", [line_of(code, wrong)])
    assert suspect.source == code.split("\n")[suspect.first - 1 : suspect.last]
    assert "breaks none" in suspect.evidence


def test_results_json_has_the_fixed_names_and_limits(tmp_path):
    write(tmp_path / "class" / "right.py", WITH_NUMPY)
    for name in ("phase-one-untested", "no-ray", "ratio-sign"):
        write(tmp_path / "class" / f"{name}.py", source(name))
    assignment = read_assignment(assignment_file(tmp_path, PROBLEMS, timeout=0.3))
    students = find_submissions(tmp_path / "class")
    results = grade(assignment, students, jobs=1)
    write_reports(results, tmp_path / "out")
    stored = json.loads((tmp_path / "out" / "results.json").read_bytes())["submissions"]
    for student in stored:
        suspects = student["tasks"][0]["suspects"]
        assert len(suspects) in ([0] if student["id"] == "right" else [1, 2, 3])
        assert all(x["file"] == f"{student['id']}.py" for x in suspects)
        assert all(0 <= x["last"] - x["first"] < 8 for x in suspects)
    with_two_jobs = grade(assignment, students, jobs=2)
    without = grade(assignment, students, jobs=1, feedback=False)
    for ours, same, bare in zip(*(x.submissions for x in (results, with_two_jobs, without))):
        assert ours.tasks[0].suspects == same.tasks[0].suspects
        assert ours.score == bare.score


def test_an_exception_is_shown_with_the_values_there(tmp_path):
    code = with_slip(*NO_ROW)
    suspect = first_suspect(tmp_path, code)
    line = line_of(code, "ratios.min()")
    assert suspect.first <= line - 1 < line <= suspect.last
    assert f"Line {line} raises an exception on all" in suspect.evidence
    [values] = suspect.values
    assert values.startswith(f"When line {line} raises the exception: limiting = [], ratios = []")


def test_each_of_two_faults_gets_its_own_lines(tmp_path):
    code = with_slip("ray[column] = 1", "ray[column] = 0", with_slip(*NEGATED))
    task = grade_with_feedback(tmp_path, code, problems=PROBLEMS)
    first, second = task.suspects[:2]
    assert task.diagnoses[0].code == "negated-dual"
    assert first.likeliest == [line_of(code, NEGATED[1])]
    assert second.likeliest == [line_of(code, "ray[column] = 0")]
    assert second.evidence.startswith(f'This is for the fault "{task.diagnoses[1].title}".')
    assert task.fix is None


def test_a_fault_in_another_file_is_found_there(tmp_path):
    helper = with_slip("self.rows -= np.outer", "self.rows += np.outer")
    files = {"hw.py": "import tools\ndef solve(*lp): return tools.solve(*lp)", "tools.py": helper}
    suspect = (
        grade_files(tmp_path, files, True, problems=PROBLEMS, file="hw.py").tasks[0].suspects[0]
    )
    assert (suspect.file, suspect.likeliest) == ("tools.py", [line_of(helper, "+= np.outer")])


def test_a_provided_file_is_never_a_suspect(tmp_path):
    write(tmp_path / "tools.py", with_slip(*NEGATED))
    files = {"hw.py": "import tools\ndef solve(*lp):\n    return tools.solve(*lp)\n"}
    task = grade_files(tmp_path, files, True, problems=PROBLEMS, provided="[tools.py]").tasks[0]
    assert task.score < 100
    assert {suspect.file for suspect in task.suspects} <= {"hw.py"}


def test_a_notebooks_lines_are_counted_within_their_cell(tmp_path):
    top, solve = with_slip(*NEGATED).split("def solve")
    cells = ["%matplotlib inline\n" + top, "def solve" + solve, "solve(*[np.ones(1)] * 3)"]
    student = grade_files(tmp_path, {"hw.ipynb": notebook(*cells)}, True, problems=PROBLEMS)
    suspect, line = student.tasks[0].suspects[0], line_of(cells[1], NEGATED[1])
    assert suspect.place.startswith("code cell 2 of hw.ipynb, line")
    assert suspect.likeliest == [suspect.cell_start + line]
    assert f"line {line} mends" in suspect.evidence
    assert NEGATED[1] in student.sources[suspect.file].split("\n")[suspect.likeliest[0] - 1]


@pytest.mark.parametrize(
    ("program", "wrong"),
    [
        (PROGRAM, "max(limits)"),
        (PROGRAM.replace("max(", "min(").replace("t * b", "t + b"), "t + b"),
    ],
)
def test_a_program_that_reads_and_prints_is_searched_too(tmp_path, program, wrong):
    write(tmp_path / "adapter.py", ADAPTER)
    keys = {"adapter": "adapter.py", "returns": "[value]", "problems": "[{sweep: {count: 30}}]"}
    scope = "[b >= 0, has an optimum, exactly 1 variable]"
    suspect = first_suspect(tmp_path, program, scope=scope, **keys)
    assert suspect.likeliest == [line_of(program, wrong)]


def test_code_that_keeps_state_starts_afresh_for_each_trial(tmp_path):
    code = with_slip(*NEGATED).replace("    m, n = A.shape\n    t", "    m, n = SIZES[0]\n    t")
    code += "\nSIZES, inner = [], solve\ndef solve(c, A, b):\n"
    code += "    SIZES.append(A.shape)\n    return inner(c, A, b)\n"
    assert first_suspect(tmp_path, code).likeliest == [line_of(code, NEGATED[1])]


@pytest.mark.parametrize(
    "loop",
    ["while min(b) < 0:\n    k += 1", "while min(b) < 0:\n    try: k = 0\n    except: pass"],
)
def test_a_loop_that_does_not_end_is_shown(tmp_path, loop):
    code = wrapping(f"k = 0\n{loop}")
    task = grade_with_feedback(
        tmp_path, code, problems="[{bank: [dictionaries, diet]}]", timeout=0.2
    )
    suspect, line = task.suspects[0], line_of(code, "while min(b)")
    assert suspect.first <= line <= suspect.last
    assert f"The loop at line {line} had not ended after 50 rounds" in suspect.evidence
    assert suspect.values[0].startswith(f"At line {line} (time 1): b = [-1")
    assert "loop" in task.cases[1].message and "slow" not in task.cases[1].message
    assert "loop" in task.example.result.message


def test_right_code_that_is_slow_is_told_so_and_has_no_suspect(tmp_path):
    code = (ROOT / "tests" / "data" / "solvers" / "every_basis.py").read_text(encoding="utf-8")
    problems = "[{bank: [dictionaries, diet]}, {generate: {kind: feasible, rows: 12, cols: 14}}]"
    task = grade_with_feedback(tmp_path, code, problems=problems, timeout=0.3)
    assert [case.outcome for case in task.cases] == ["passed", "passed", "timeout"]
    assert "too slow, not stuck" in task.cases[2].message
    assert [diagnosis.code for diagnosis in task.diagnoses] == ["slow"]
    assert (task.suspects, task.fix) == ([], None)


def test_code_with_wrong_answers_is_not_told_that_it_is_only_slow(tmp_path):
    code = wrapping("while len(b) > 9:\n    c = c + 1\nif min(b) < 0:\n    b = -b")
    problems = "[{bank: [dictionaries, diet]}, {generate: {kind: feasible, rows: 12, cols: 14}}]"
    task = grade_with_feedback(tmp_path, code, problems=problems, timeout=0.2)
    assert task.cases[2].message.endswith("It is either stuck in a loop, or too slow.")
    assert "slow" not in [diagnosis.code for diagnosis in task.diagnoses]
    assert task.suspects


@pytest.mark.parametrize(
    "code",
    [
        "def solve(c, A, b):\n    raise NotImplementedError\n",
        'def solve(c, A, b):\n    x = [7] * len(c)\n    return {"status": "optimal", "x": x}\n',
    ],
)
def test_nothing_is_said_where_no_line_stands_out(tmp_path, code):
    assert grade_with_feedback(tmp_path, code, problems=PROBLEMS).suspects == []


def test_the_search_keeps_to_its_budget_of_calls(tmp_path, monkeypatch):
    calls, call_case = [], trials.call_case
    monkeypatch.setattr(trials, "call_case", lambda *x: calls.append(x) or call_case(*x))
    monkeypatch.setattr(trials, "BUDGET", 300)
    first_suspect(tmp_path, with_slip(*NO_ROW))
    # Besides the budget, each suspect gets a call for its values.
    assert 150 < len(calls) <= 300 + 3


def test_an_error_in_the_search_costs_no_mark_and_is_noted(tmp_path, monkeypatch):
    files = {"hw.py": with_slip(*NEGATED)}
    usual = grade_files(tmp_path, files, True, problems=PROBLEMS)
    monkeypatch.setattr(locating, "Ranking", None)
    student = grade_files(tmp_path, files, True, problems=PROBLEMS)
    assert student.notes == ["The search for the faulty lines stopped with TypeError."]
    assert (student.score, student.tasks[0].example) == (usual.score, usual.tasks[0].example)
