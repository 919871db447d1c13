import json
import shutil
import subprocess
import sys
import zipfile

import pytest

from tests.support.classes import ROOT, lpgrade, scores, start_lpgrade, write

DIET = ROOT / "problem_bank" / "bank" / "lecture" / "diet.yaml"


def test_the_demo_runs_from_a_wheel_beside_a_reference_py(tmp_path):
    build = [sys.executable, "-m", "build", "-w", "-n", "-o", tmp_path, ROOT]
    subprocess.run(build, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    course = write(tmp_path / "course" / "reference.py", "raise SystemExit('not ours')").parent
    command = start_lpgrade("demo", cwd=course, env={"PYTHONPATH": str(tmp_path / "site")})
    printed, errors = command.communicate()
    assert (command.returncode, errors) == (0, "")
    assert str(course.resolve() / "lpgrade-out" / "index.html") in printed
    marks = scores(course / "lpgrade-out")
    assert [name for name, score in marks.items() if score == 100] == ["s01", "s02", "s03", "s04"]
    assert len(marks) == 13
    assert marks["always_optimal"] <= 10


def test_any_number_of_jobs_gives_the_same_results_and_report_renders_them_again(tmp_path):
    folder = tmp_path / "class"
    slow = ["cycles.py", "always_optimal.py", "integer_tableau.py", "no_unbounded_exit.py"]
    shutil.copytree(ROOT / "examples" / "submissions", folder, ignore=lambda *_: slow)
    homework = ROOT / "examples" / "assignment.yaml"
    outs = [tmp_path / "1", tmp_path / "3"]
    for out in outs:
        assert lpgrade("grade", homework, folder, "--out", out, "--jobs", out.name).exit_code == 0
    assert len({(out / "results.json").read_bytes() for out in outs}) == 1
    page = outs[0] / "students" / "negated_dual.html"
    before = page.read_bytes()
    page.unlink()
    assert lpgrade("report", outs[0]).exit_code == 0
    assert page.read_bytes() == before


def test_verify_takes_what_solve_prints(tmp_path):
    answer = json.loads(lpgrade("solve", DIET, "--json").output)
    assert (answer["value"], answer["x"], answer["y"]) == (32, [0, 4, 0], [0, "8/5", 0])
    file = write(tmp_path / "answer.json", json.dumps(answer))
    assert lpgrade("verify", DIET, file, "--tolerance", 0).exit_code == 0
    write(file, json.dumps(answer | {"y": [0, 1.600000001, 0]}))
    assert lpgrade("verify", DIET, file).exit_code == 0
    strict = lpgrade("verify", DIET, file, "--tolerance", 0)
    assert strict.exit_code == 1
    assert "the column of corn" in strict.output


@pytest.mark.parametrize(
    "arguments",
    [
        ["solve", "nowhere.yaml"],
        ["solve", DIET, "--method", "magic"],
        ["verify", DIET, DIET],
        ["report", "nowhere"],
        ["grade", DIET, "."],
        ["grade", ROOT / "examples" / "assignment.yaml", "nowhere"],
    ],
)
def test_unusable_input_is_one_message_and_status_2(arguments):
    result = lpgrade(*arguments)
    assert (result.exit_code, result.output.count("\n")) == (2, 1)


def test_a_name_cannot_steer_the_terminal(capsys):
    from lpgrade.terminal import say

    say("a\x1b]0;title\x07b")
    assert capsys.readouterr().out == "a?]0;title?b\n"
