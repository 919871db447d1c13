from dataclasses import replace

import pytest
from msgspec import structs

from graders import find_submissions
from graders.mistakes import source
from reports.teaching import handout
from tests.support.classes import ROOT, quick_grade, write
from tests.support.kinds import grade_template, read_template


@pytest.mark.parametrize("mistake", ["cycles", "bland-by-row"])
def test_a_solver_that_cycles_gets_90(tmp_path, mistake):
    task = grade_template(tmp_path, "simplex", source(mistake), "simplex")
    assert task.score == pytest.approx(90)
    assert [skill.name for skill in task.skills if skill.score < skill.max_score] == ["No cycling"]


def test_trying_every_basis_loses_the_larger_lps(tmp_path):
    assignment = read_template("simplex")
    assert "Use the simplex method" in handout(assignment)
    [task] = assignment.tasks
    largest = [case for case in task.cases if case.problem.id.startswith("feasible-12x14")]
    small = [case for case in task.cases if case.problem.id in ("dictionaries", "diet")]
    task = replace(task, cases=small + largest, settings=structs.replace(task.settings, timeout=1))
    task.skills = [x for x in task.skills if any(case.skill == x.name for case in task.cases)]
    code = (ROOT / "tests/data/solvers/every_basis.py").read_text("utf-8")
    students = find_submissions(write(tmp_path / "s01.py", code))
    results = quick_grade(replace(assignment, tasks=[task]), students, feedback=False)
    skills = results.submissions[0].tasks[0].skills
    assert [(x.name, x.max_score) for x in skills if x.score < x.max_score] == [("Larger LPs", 15)]
