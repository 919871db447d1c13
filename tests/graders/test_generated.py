import json

import jsonschema
import pytest
import yaml

from graders import find_submissions, grade, read_assignment
from problem_bank.generators import generate
from reference.lp import FORMS
from reports import write_reports
from tests.support.classes import RIGHT, ROOT, assignment_file, lpgrade, write

ENTRY = "generate: {kind: feasible, rows: 3, cols: 4, count: 2}"


def lps(folder, problems, **keys):
    [task] = read_assignment(assignment_file(folder, problems, **keys)).tasks
    return [case.problem.lp for case in task.cases]


@pytest.mark.parametrize("form", FORMS)
def test_students_get_the_size_that_was_asked_for(tmp_path, form):
    assert [(lp.m, lp.n) for lp in lps(tmp_path, f"[{{{ENTRY}}}]", form=form)] == [(3, 4)] * 2


def test_like_entries_differ_and_other_entries_change_nothing(tmp_path):
    both = lps(tmp_path, f"[{{{ENTRY}}}, {{{ENTRY}, hidden: true}}]")
    assert len(set(both)) == 4
    assert lps(tmp_path, f"[{{bank: diet}}, {{{ENTRY}}}]")[1:] == both[:2]


def test_a_seed_in_the_entry_gives_what_the_generator_does(tmp_path):
    entry = "[{generate: {kind: unbounded, rows: 2, cols: 3, seed: 7}}]"
    assert lps(tmp_path, entry) == [generate("unbounded", 2, 3, seed=7)[0].lp]


@pytest.mark.parametrize(
    "entry", [f"{ENTRY}, per_student: true", ENTRY[:-1] + ", per_student: yes}"]
)
def test_each_student_gets_their_own_problems_again_and_again(tmp_path, entry):
    write(tmp_path / "class" / "s01.py", RIGHT)
    write(tmp_path / "class" / "s02.py", "def solve(c, A, b): pass")
    homework = read_assignment(assignment_file(tmp_path, f"[{{{entry}}}]"))
    results = grade(homework, find_submissions(tmp_path / "class"), jobs=2)
    first, second = results.submissions
    assert first.score == 100
    assert first.tasks[0].problems[0].lp != second.tasks[0].problems[0].lp
    assert grade(homework, find_submissions(tmp_path / "class" / "s02.py")).submissions == [second]
    write_reports(results, tmp_path / "out")
    page = (tmp_path / "out" / "students" / "s02.html").read_text("utf-8")
    assert second.tasks[0].problems[0].expected["x"] in page


@pytest.mark.parametrize(
    ("name", "files"),
    [("problem", "problem_bank/bank/*/*.yaml"), ("assignment", "examples/*.yaml")],
)
def test_the_schemas_take_our_files_and_refuse_a_misspelt_key(name, files):
    validator = jsonschema.Draft202012Validator(json.loads(lpgrade("schema", name).output))
    for file in ROOT.glob(files):
        data = yaml.safe_load(file.read_text("utf-8"))
        validator.validate(data)
    assert not validator.is_valid(data | {"titel": "x"})
