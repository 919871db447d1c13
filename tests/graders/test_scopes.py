import re

import pytest

from graders import read_assignment
from reference import InputError
from tests.support.classes import assignment_file, lpgrade, write
from tests.support.kinds import with_small_sweeps


@pytest.mark.parametrize(
    ("line", "holds"),
    [
        ("scope: [b >= 0]", lambda lp: min(lp.b) >= 0),
        ("scope: [exactly 2 variables]", lambda lp: lp.n == 2),
        ("scope: [two variables, at most 3 rows]", lambda lp: lp.n == 2 and lp.m <= 3),
        ("scope: {variables: 6}", lambda lp: lp.n == 6),
        ("scope: [dual-feasible start]", lambda lp: max(lp.c) <= 0),
        ("form: standard\n    scope: [dual feasible]", lambda lp: min(lp.c) >= 0),
        ("form: standard", lambda lp: set(lp.relations) == {"="}),
        ("form: inequality", lambda lp: set(lp.bounds) == {(None, None)}),
    ],
    ids=range(8),
)
def test_a_scope_or_form_on_the_stock_template(tmp_path, line, holds):
    text = with_small_sweeps("simplex").replace("form: canonical", line)
    assignment = read_assignment(write(tmp_path / "hw.yaml", text))
    [task] = assignment.tasks
    assert not assignment.warnings
    assert all(re.search(r"hw\.yaml:\d+: ", note) for note in assignment.notes)
    assert sum(map(task.points_of, task.cases)) == pytest.approx(100)
    assert len(task.cases) >= 5 and all(holds(case.problem.lp) for case in task.calls())


def test_grade_prints_the_notes(tmp_path):
    problems = "[{bank: workshop}, {generate: {kind: infeasible}}]"
    file = assignment_file(tmp_path, problems, scope="[b >= 0]")
    student = write(tmp_path / "s01.py", "")
    result = lpgrade("grade", file, student, "--out", tmp_path / "out", "-j1")
    assert result.exit_code == 0
    assert re.search(r"Note: .*hw\.yaml:4: too few of these problems", result.output)


@pytest.mark.parametrize(
    ("entry", "scope", "words"),
    [
        ("{kind: infeasible, origin_feasible: true}", "[b >= 0]", "cannot go with"),
        ("{kind: feasable}", "[b >= 0]", "Did you mean"),
        ("{kind: feasible}", "[3 variables, at most 2 variables]", "conflict"),
    ],
)
def test_a_scope_hides_no_mistake_in_an_entry(tmp_path, entry, scope, words):
    file = assignment_file(tmp_path, f"[{{bank: workshop}}, {{generate: {entry}}}]", scope=scope)
    with pytest.raises(InputError, match=words):
        read_assignment(file)
