"""`line_hints: false`, from the assignment file to what a student is shown."""

import pytest

from graders import read_assignment
from graders.course.schemas import schema
from graders.pipeline.grade_task import CodeRun
from graders.results import Suspect
from reports import read_results
from tests.support.classes import ROOT, assignment_file, lpgrade, write

WRONG = ROOT / "examples/submissions/negated_dual.py"
SUSPECT = Suspect("negated_dual.py", 1, 1, [1], "line 1", source=["suspected = 1"])


@pytest.fixture
def always_a_suspect(monkeypatch):
    real = CodeRun.graded

    def graded(run):
        found = real(run)
        found.result.suspects = [SUSPECT]
        return found

    monkeypatch.setattr(CodeRun, "graded", graded)


def turn_off(path):
    return write(path, "line_hints: false\n" + path.read_text("utf-8"))


def test_the_check_and_its_page(tmp_path, always_a_suspect):
    assignment, page = assignment_file(tmp_path), tmp_path / "page.html"
    for shown in (True, False):
        printed = lpgrade("check", assignment, WRONG, "--page", page).output
        for text in printed, page.read_text("utf-8"):
            assert "negated" in text and ("suspected = 1" in text) == shown
        turn_off(assignment)


def test_a_stored_run_follows_the_new_setting(tmp_path):
    assignment, out = assignment_file(tmp_path), tmp_path / "out"
    lpgrade("grade", assignment, WRONG, "--out", out, "-j1")
    before = read_results(out)
    done = lpgrade("grade", turn_off(assignment), WRONG, "--out", out, "-j1")
    after = read_results(out)
    assert "1 reused" in done.output and after.submissions == before.submissions
    assert (before.tasks[0].line_hints, after.tasks[0].line_hints) == (True, False)


def test_the_setting_is_read_and_is_in_the_schema(tmp_path):
    assert not read_assignment(turn_off(assignment_file(tmp_path))).tasks[0].line_hints
    assert schema("assignment")["$defs"]["Assignment"]["properties"]["line_hints"]["default"]
