import subprocess
import sys

import pytest
from click.testing import CliRunner

from graders import find_submissions, read_assignment
from graders.checking import public_cases
from lpgrade.cli import cli
from tests.support.classes import RIGHT, ROOT, THREE, assignment_file, quick_grade, wrapping, write

PROBLEMS = f"[{{bank: {THREE}}}, {{bank: [late-ray], hidden: true}}]"


def check(*arguments):
    return CliRunner().invoke(cli, ["check", *map(str, arguments)])


def test_a_pass_names_what_is_hidden_and_writes_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {assignment_file(tmp_path, PROBLEMS), write(tmp_path / "s01.py", RIGHT)}
    done = check("hw.yaml", "s01.py")
    assert done.exit_code == 0
    assert "3 of 3 public cases passed, for 75 of 75 points" in done.output
    assert "1 hidden case carries 25 of the 100 points" in done.output
    assert set(tmp_path.iterdir()) == files


def test_a_failure_has_its_lp_and_a_counterexample(tmp_path):
    done = check(assignment_file(tmp_path, PROBLEMS), ROOT / "examples/submissions/no_phase_one.py")
    assert done.exit_code == 1
    for words in ("FAILED t/negative-budget", "x1", "Fix this first", "A counterexample"):
        assert words in done.output
    assert "late-ray" not in done.output


def test_a_syntax_error_fails_even_with_no_public_case(tmp_path):
    assignment = assignment_file(tmp_path, "[{bank: [diet], hidden: true}]")
    done = check(assignment, write(tmp_path / "s01.py", "def solve(:"))
    assert done.exit_code == 1 and "syntax error" in done.output


def test_a_students_own_verdicts_are_those_of_the_real_run(tmp_path):
    assignment = assignment_file(tmp_path, "[{generate: {kind: feasible}, per_student: true}]")
    file = write(tmp_path / "s01.py", wrapping("import random\nassert 0, (c, random.random())"))
    real = quick_grade(read_assignment(assignment), find_submissions(file), feedback=False)
    found = [case.result for case in public_cases(assignment, file, "s01")]
    assert found == real.submissions[0].tasks[0].cases


def test_no_heavy_library_is_imported(tmp_path):
    arguments = ["check", str(assignment_file(tmp_path)), str(write(tmp_path / "s01.py", RIGHT))]
    code = f"""
import sys
from lpgrade.cli import cli
cli({arguments!r}, standalone_mode=False)
print({{"jinja2", "rich", "hypothesis", "highspy", "numpy"}} & set(sys.modules))"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, encoding="utf-8")
    assert done.stdout.endswith("set()\n")


@pytest.mark.parametrize("line", ["from helper import solve", "from .helper import solve"])
def test_an_imported_file_beside_it_is_taken_along(tmp_path, line):
    write(tmp_path / "helper.py", RIGHT)
    result = check(assignment_file(tmp_path), write(tmp_path / "mine.py", line))
    assert result.exit_code == 0 and "imports helper.py" in result.output


WRONG = ROOT / "examples/submissions/negated_dual.py"


def test_it_leads_with_the_fault_and_all_gives_every_case(tmp_path):
    short, full = (check(assignment_file(tmp_path), WRONG, *flag) for flag in ([], ["--all"]))
    assert short.exit_code == full.exit_code == 1
    assert short.output.startswith("Fix this first, in t:\n  The dual is right but negated.")
    case_in_full = "(partial)\n    max"
    assert case_in_full in full.output and case_in_full not in short.output


def test_the_page_has_only_the_public_cases(tmp_path):
    assignment, page = assignment_file(tmp_path, PROBLEMS), tmp_path / "new" / "page.html"
    assert check(assignment, WRONG, "--page", page).exit_code == 1
    text = page.read_text("utf-8")
    for words in ("right but negated", "<svg", "step by step", "hidden cases were not run"):
        assert words in text
    for words in ("late-ray", "Hidden case", "Cases not run", "<script"):
        assert words not in text
    assert check(assignment, write(tmp_path / "s01.py", RIGHT), "--page", page).exit_code == 0
    text = page.read_text("utf-8")
    assert "75 / 75" in text and "has passed" in text and "Full marks" not in text


def test_the_page_never_replaces_a_file_of_the_users(tmp_path):
    assignment, file = assignment_file(tmp_path), write(tmp_path / "s01.py", RIGHT)
    check(assignment, file, "--page", page := tmp_path / "page.html")
    for path in file, write(page, page.read_text("utf-8").replace("<main>", "<main>My notes")):
        before = path.read_bytes()
        done = check(assignment, file, "--page", path)
        assert done.exit_code == 2 and "choose another --page" in done.output
        assert "3 of 3 public cases passed" in done.output and path.read_bytes() == before
