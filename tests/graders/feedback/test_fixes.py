"""The instructor is shown an edit only if it holds up, with the mark that it would earn."""

import pytest

from graders.feedback.fixes import verifying
from tests.support.classes import (
    ROOT,
    WITH_NUMPY,
    grade_files,
    grade_source,
    grade_with_feedback,
    notebook,
    wrapping,
)
from tests.support.faults import PROBLEMS, line_of, with_slip

NEGATED = with_slip("y = -tableau.reduced", "y = tableau.reduced")
NO_COLON = "def solve(c, A, b):", "def solve(c, A, b)"


def test_a_slip_gets_an_edit_that_earns_full_marks_and_the_mark_stays(tmp_path):
    task = grade_with_feedback(tmp_path, NEGATED, problems=PROBLEMS)
    fix = task.fix
    assert (fix.file, fix.line) == ("s01.py", line_of(NEGATED, "y = tableau.reduced"))
    assert fix.new.strip() == "y = -tableau.reduced(costs)[n:auxiliary]"
    assert (fix.score, fix.swept > 200) == (100, True)
    assert task.score == grade_source(tmp_path, NEGATED, problems=PROBLEMS).score < 100
    assert grade_source(tmp_path, NEGATED.replace(fix.old, fix.new), problems=PROBLEMS).score == 100
    assert fix.new.strip() not in repr((task.suspects, task.diagnoses, task.example))


@pytest.mark.parametrize(
    ("fault", "hidden"), [("A.shape == (4, 5)", ""), ("A.shape == (9, 9)", "klee-minty")]
)
def test_no_edit_is_shown_that_fails_a_new_problem_or_a_hidden_one(tmp_path, fault, hidden):
    code = with_slip("    m, n = A.shape\n    t", "    m, n = A.shape\n    FAULT\n    t", NEGATED)
    code = code.replace("FAULT", f"assert not ({fault} and b.any())")
    problems = PROBLEMS
    if hidden:
        problems = (
            f"{PROBLEMS[:-1]}, {{generate: {{kind: {hidden}, rows: 9, cols: 9}}, hidden: true}}]"
        )
    task = grade_with_feedback(tmp_path, code, problems=problems)
    assert "breaks none" in task.suspects[0].evidence
    assert task.fix is None


def test_an_edit_that_only_moves_the_cycling_to_other_lps_is_not_shown(tmp_path):
    code = (ROOT / "examples" / "submissions" / "cycles.py").read_text(encoding="utf-8")
    problems = PROBLEMS.replace("diet", "diet, cycle-integer")
    task = grade_with_feedback(tmp_path, code, problems=problems)
    assert [diagnosis.code for diagnosis in task.diagnoses] == ["cycling"]
    assert task.fix is None


def test_no_edit_is_shown_if_its_sweep_takes_too_long(tmp_path, monkeypatch):
    monkeypatch.setattr(verifying, "sweep_seconds", lambda task: 0.001)
    task = grade_with_feedback(tmp_path, NEGATED, problems=PROBLEMS)
    assert task.suspects and task.fix is None


def test_code_that_needs_a_fresh_start_gets_one_in_the_sweep(tmp_path):
    code = NEGATED + "\nCALLS, inner = [], solve\ndef solve(*lp):\n    CALLS.append(lp)\n"
    code += "    return inner(*CALLS[0])\n"
    assert grade_with_feedback(tmp_path, code, problems=PROBLEMS).fix.swept > 200


def test_a_missing_colon_gets_its_edit_and_the_mark_stays_zero(tmp_path):
    code = with_slip(*NO_COLON)
    task = grade_with_feedback(tmp_path, code, problems=PROBLEMS)
    assert (task.score, task.fix.score, task.fix.swept > 200) == (0, 100, True)
    assert (task.fix.new, task.fix.old) == NO_COLON
    assert [(x.first, x.source) for x in task.suspects] == [(task.fix.line, [NO_COLON[1]])]


def test_a_mended_file_with_another_fault_gets_the_mark_that_it_would_earn(tmp_path):
    fix = grade_with_feedback(tmp_path, with_slip(*NO_COLON, NEGATED), problems=PROBLEMS).fix
    assert (fix.score, fix.swept) == (grade_source(tmp_path, NEGATED, problems=PROBLEMS).score, 0)


def test_a_notebooks_broken_cell_is_mended(tmp_path):
    top, solve = WITH_NUMPY.split("def solve(c, A, b):")
    files = {"hw.ipynb": notebook(top, NO_COLON[1] + solve)}
    fix = grade_files(tmp_path, files, True, problems=PROBLEMS).tasks[0].fix
    assert (fix.place, fix.score) == ("code cell 2 of hw.ipynb, line 1", 100)


def test_a_syntax_error_that_cost_nothing_gets_no_edit(tmp_path):
    files = {"hw.py": wrapping("assert len(b) != 3, 'no'"), "scratch.py": "if True\n    pass\n"}
    task = grade_files(tmp_path, files, True, problems=PROBLEMS).tasks[0]
    assert task.score < 100
    assert task.fix is None or task.fix.file == "hw.py"
