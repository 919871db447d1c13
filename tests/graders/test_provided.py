"""The helper modules and data files that an instructor gives to every submission."""

import pickle

import pytest

from graders import find_submissions, read_assignment
from graders.course.schemas import schema
from graders.intake.choosing import main_file
from graders.intake.providing import place_provided
from graders.intake.submission import Submission
from graders.pipeline.stored_runs import task_fingerprint
from lpgrade.bundles.gradescope.building import autograder
from lpgrade.bundles.gradescope.run import Options
from lpgrade.bundles.kit.build import student_kit
from reference.errors import InputError
from tests.support.classes import RIGHT, assignment_file, lpgrade, quick_grade, write
from tests.support.kits import python, unpack

USER = """
from pathlib import Path
import tools

def solve(c, A, b):
    assert (Path(__file__).parent / "data" / "n[1].txt").read_text() == "7"
    return tools.solve(c, A, b)
"""
PROBLEM = "maximize: x1\nsubject to: [x1 <= 1]\n"


@pytest.fixture
def homework(tmp_path):
    write(tmp_path / "shared" / "tools.py", RIGHT)
    write(tmp_path / "hw" / "data" / "n[1].txt", "7")
    write(tmp_path / "hw" / "data" / "__pycache__" / "a.pyc", "")
    path = assignment_file(tmp_path / "hw", provided="data")
    return write(path, f"provided: [../shared/*.py]\n{path.read_text()}")


def test_grading(homework, tmp_path):
    students = {
        "without": {"a.py": USER},
        "in a folder": {"src/a.py": USER},
        "copy": {"a.py": USER, "tools.py": RIGHT},
        "changed": {"a.py": USER, "tools.py": "solve = None"},
        "needs the change": {"a.py": "import tools\ndef solve(*lp): tools.own()", "tools.py": ""},
        "main": {"tools.py": f"{RIGHT}\n# Mine."},
        "nothing": {"tools.py": RIGHT},
    }
    for student, files in students.items():
        for name, text in files.items():
            write(tmp_path / "class" / student / name, text)
    assignment = pickle.loads(pickle.dumps(read_assignment(homework)))
    results = quick_grade(assignment, find_submissions(tmp_path / "class"), feedback=False)

    def mention(lines):
        return any("provide" in line for line in lines)

    assert {x.id: (x.score, mention(x.notes), mention(x.flags)) for x in results.submissions} == {
        "without": (100, False, False),
        "in a folder": (100, False, False),
        "copy": (100, False, False),
        "changed": (100, True, False),
        "needs the change": (0, True, True),
        "main": (100, False, False),
        "nothing": (0, False, True),
    }


def placed(files, provided):
    own = Submission("s01", files)
    return place_provided(own, provided, lambda x: main_file(x, ["solve"], None))


def test_placing():
    solve = b"def solve(): return 1\n"
    found = placed({"a.py": solve, "t.py": b"def solve(): return 2"}, {"t.py": solve})
    assert (found.main, found.files["t.py"], found.changed) == ("a.py", solve, ["t.py"])
    found = placed({"a.py": solve, "D.txt": b"1\r\n2", "e": b""}, {"d.txt": b"1\n2\n", "e/f": b"1"})
    assert (sorted(found.files), found.changed) == (["a.py", "d.txt", "e/f"], ["e"])
    found = placed({"src/a.py": solve, "t.py": b"old"}, {"t.py": b"new"})
    assert found.files == {"src/a.py": solve, "t.py": b"new", "src/t.py": b"new"}
    found = placed({"lp/a.py": solve}, {"lp/a.py": b"", "lp/b.py": b""})
    assert found.files == {"lp/a.py": solve, "lp/b.py": b""}


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("absent.py", r'hw.yaml:3: no file matches "absent.py"'),
        ("''", "hw.yaml:3: no file matches"),
        ("hw.yaml", "hw.yaml:3: .* the assignment file"),
        ("'h*.yaml'", "the assignment file"),
        ("secret", "hw.yaml:3: .*secret/p.yaml, which is a hidden problem"),
        ("copy.txt", "copy.txt, which is a hidden problem"),
        ("broken.py", "broken.py:2: this is not Python"),
        ("big.bin", "hw.yaml:3: .* over 20 MiB"),
        ("copy.txt, ../copy.txt", "two different files"),
    ],
)
def test_what_is_refused(tmp_path, entry, words):
    folder = tmp_path / "hw"
    write(folder / "secret" / "p.yaml", PROBLEM)
    write(folder / "copy.txt", PROBLEM)
    write(tmp_path / "copy.txt", "other")
    write(folder / "broken.py", "x = 1\ndef (")
    with (folder / "big.bin").open("wb") as stream:
        stream.truncate(21 * 2**20)
    problems = "[{files: secret/p.yaml, hidden: true}]"
    with pytest.raises(InputError, match=words):
        read_assignment(assignment_file(folder, problems, provided=f"[{entry}]"))


def test_a_changed_file_changes_the_fingerprint(homework):
    before = task_fingerprint(read_assignment(homework).tasks[0], False)
    write(homework.parent / "data" / "n[1].txt", "8")
    assert task_fingerprint(read_assignment(homework).tasks[0], False) != before


def test_check_and_validate(homework, tmp_path):
    work = write(tmp_path / "own" / "a.py", USER)
    assert lpgrade("check", homework, work).exit_code == 0
    done = lpgrade("validate", homework, work)
    assert (done.exit_code, "students get tools.py, data/n[1].txt" in done.output) == (0, True)
    done = lpgrade("validate", homework, tmp_path / "shared" / "tools.py")
    assert (done.exit_code, "gives students the solution" in done.output) == (1, True)


def test_the_kit(homework, tmp_path):
    kit = unpack(homework, tmp_path / "kit")
    assert (kit["tools.py"].decode(), kit["data/n[1].txt"]) == (RIGHT, b"7")
    assert b"provides `tools.py`, `data/n[1].txt`" in kit["handout.md"]
    write(tmp_path / "kit" / "starter.py", USER)
    done = python(tmp_path / "kit", "check.py", "starter.py")
    assert (done.returncode, "hand that in too" in done.stdout) == (0, False)


def test_a_provided_file_may_be_the_starter_but_no_other_file_of_the_kit(tmp_path):
    write(tmp_path / "starter.py", "# Ours.")
    assert student_kit(assignment_file(tmp_path, provided="starter.py"))["starter.py"] == b"# Ours."
    write(tmp_path / "check.py", "")
    with pytest.raises(InputError, match=r'its own "check\.py"'):
        student_kit(assignment_file(tmp_path, provided="check.py"))


def test_the_gradescope_bundle(homework, tmp_path):
    for name, content in autograder(homework, Options()).items():
        if name.startswith("assignment/"):
            (path := tmp_path / "bundle" / name).parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
    copied = read_assignment(tmp_path / "bundle" / "assignment" / "assignment.yaml")
    assert copied.tasks[0].provided == {"tools.py": RIGHT.encode(), "data/n[1].txt": b"7"}


def test_the_schema():
    records = schema("assignment")["$defs"]
    assert all("provided" in records[name]["properties"] for name in ("Assignment", "Task"))
