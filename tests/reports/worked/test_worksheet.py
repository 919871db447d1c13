import json
import shutil
import subprocess

import pytest

from graders import read_assignment
from problem_bank import Problem, select
from reference import LP, InputError
from reports.typeset import typeset
from reports.worked.sources import read_students
from reports.worked.worksheet import Worksheets
from tests.support.classes import lpgrade, write

ODD = 'a\\input{x} $#%&_^~<b>|[1]*"`! Zoë Łß α≤ 中 😀 \x1b'
GENERATED = {"generate": {"kind": "unbounded", "rows": 2, "cols": 2, "small": True}}


def assignment(folder, *problems, kind="written"):
    task = {"id": "hand", "kind": kind, "problems": problems}
    return write(folder / "hw.yaml", json.dumps({"title": "Week 3", "seed": 5, "tasks": [task]}))


def texts(folder, pattern):
    return "".join(path.read_text("utf-8") for path in folder.glob(pattern))


def test_the_sheet_is_the_same_whatever_the_problem_is_called(tmp_path):
    lp, sheets = select("infeasible")[0].lp, []
    for problem in Problem("p", lp), Problem("infeasible", lp, "Empty", ("infeasible",), "None."):
        made = Worksheets(tmp_path)
        made.of_problems([problem])
        sheets.append([made.files[tmp_path / f"sheet.{x}"] for x in ("html", "tex")])
    assert sheets[0] == sheets[1]
    assert b"<svg" not in sheets[1][0]
    assert b"Phase 1" in made.files[tmp_path / "key.tex"]


def test_hidden_problems_and_telling_names_stay_off_the_sheet(tmp_path):
    file = assignment(tmp_path, GENERATED, {"bank": ["workshop"], "hidden": True}, kind="solve")
    assert lpgrade("worksheet", file, "--out", tmp_path / "out").exit_code == 0
    assert "Problem 2" not in texts(tmp_path, "out/*")
    assert "unbounded" not in texts(tmp_path, "out/sheet.*")
    assert "unbounded-2x2-1" in texts(tmp_path, "out/key.html")


def test_each_student_gets_the_problems_that_they_are_graded_on(tmp_path):
    file = assignment(tmp_path, {"bank": ["workshop"]}, GENERATED | {"per_student": True})
    result = lpgrade("worksheet", file, "--out", tmp_path / "out", "--students", "s01, s02,../x")
    assert result.exit_code == 0
    assert len(list(tmp_path.glob("out/sheets/*"))) == len(list(tmp_path.glob("out/keys/*"))) == 6
    [task] = read_assignment(file).tasks
    for student, other in ("s01", "s02"), ("s02", "s01"):
        sheet = texts(tmp_path, f"out/sheets/{student}.html")
        for number, case in enumerate(task.for_student(student).cases, 1):
            assert f"Problem {number}: {case.problem.id}" in sheet
            assert typeset(case.problem.lp) in sheet
        assert typeset(task.for_student(other).cases[1].problem.lp) not in sheet


def test_variants_need_per_student(tmp_path):
    result = lpgrade("worksheet", assignment(tmp_path, GENERATED), "--students", "3")
    assert result.exit_code == 2
    assert "per_student: true" in result.stderr


def test_a_users_file_stops_everything(tmp_path):
    write(tmp_path / "key.tex", "mine")
    assert lpgrade("worksheet", "workshop", "--out", tmp_path).exit_code == 2
    assert texts(tmp_path, "*") == "mine"


def test_students(tmp_path):
    assert read_students("2") == ["s01", "s02"]
    assert read_students("20240117,") == ["20240117"]
    roster = tmp_path / "class.txt"
    roster.write_bytes('# Group A\r\ns01 \r\n\r\n"s, 02"\r\ns01'.encode("utf-16"))
    assert read_students(str(roster)) == ["s01", "s, 02"]
    for bad in "0", "20240117", " ", "missing.txt", str(write(roster, "s01,A\n")):
        with pytest.raises(InputError):
            read_students(bad)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles(tmp_path):
    odd = LP(
        sense="min",
        c=["1e-30", "-1/3"],
        A=[[0, 0], ["1e60", 1]],
        b=[0, 2],
        bounds=[(None, None), (-1, 4)],
        variables=[ODD, "z"],
        row_names=["[x]", ODD],
    )
    wide = LP(sense="max", c=range(1000, 1012), A=[range(101, 113)], b=[1], offset=-2)
    problems = [Problem(ODD, odd, ODD), Problem("wide", wide), *select("infeasible")[:2]]
    made = Worksheets(tmp_path, ODD)
    made.of_problems([*problems, Problem("bare", LP(sense="max", c=[1]))])
    assert b"<b>|" not in made.files[tmp_path / "key.html"]
    for name in "sheet.tex", "key.tex":
        (tmp_path / name).write_bytes(made.files[tmp_path / name])
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name]
        run = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=60)
        assert run.returncode == 0, run.stdout[-1500:]
        assert b"Missing character" not in (tmp_path / name).with_suffix(".log").read_bytes()
