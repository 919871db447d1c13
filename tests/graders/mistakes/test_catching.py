from functools import cache

import pytest

from graders import find_submissions, read_assignment
from graders.feedback.mistakes.in_process import InProcessRun
from graders.feedback.mistakes.known import MISTAKES, Mistake, source
from tests.support.classes import ROOT, quick_grade, write
from tests.support.solvers import FILES, first_failure, right_solvers, slips, template_tasks

tasks = cache(lambda template: template_tasks(template, 31))


@pytest.mark.parametrize("name", MISTAKES)
def test_a_mistake_loses_points_but_passes_some_cases(name):
    own, solver = tasks(MISTAKES[name].template), InProcessRun(source(name))
    assert first_failure(source(name), own) is not None
    assert any(solver.passes(task, case) for task in own for case in task.cases)


def test_unlisted_slips_lose_points():
    sample = list(slips().items())[::3]  # benchmarks/templates.py tries them all.
    assert [name for name, text in sample if not first_failure(text, tasks("simplex"))] == []


@pytest.mark.parametrize("template", FILES)
def test_right_solvers_lose_nothing(template):
    solvers = {name: text for name, text in right_solvers(template).items() if "1e-9" in name}
    assert [name for name, text in solvers.items() if first_failure(text, tasks(template))] == []


def test_a_faulty_file_stands_alone_and_fails_first_where_it_did_in_rehearsal(tmp_path):
    assignment = read_assignment(ROOT / "examples" / "templates" / "simplex" / "assignment.yaml")
    student = write(tmp_path / "s01.py", source("presolve-drops-row"))
    [task] = quick_grade(assignment, find_submissions(student)).submissions[0].tasks
    failed = [case.problem for case in task.cases if case.outcome != "passed"]
    assert failed[0] == first_failure(source("presolve-drops-row"), assignment.tasks).problem.id


def test_an_edit_that_no_longer_fits_is_refused():
    with pytest.raises(ValueError, match="exactly once"):
        Mistake("Stale", {"no such line": ""}).source()
