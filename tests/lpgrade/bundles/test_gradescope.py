import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from contextlib import suppress
from pathlib import Path

import jsonschema
import psutil
import pytest

from graders import find_submissions, grade, read_assignment
from graders.pipeline.grade_task import CodeRun
from graders.results import Fix, Suspect
from lpgrade.bundles.gradescope.metadata import read_metadata
from lpgrade.bundles.gradescope.run import ASSIGNMENT, Autograder
from tests.support.classes import RIGHT, ROOT, assignment_file, lpgrade, wrapping, write

unix = pytest.mark.skipif(sys.platform == "win32", reason="the scripts are for Bash")
PROBLEMS = "[{bank: [dictionaries, open-strip]}, {bank: [pyramid-apex], hidden: true}]"
LOOPING = "def solve(c, A, b):\n    while True:\n        pass\n"
VISIBILITY = {"enum": ["visible", "hidden", "after_due_date", "after_published"]}
FORMAT = {"enum": ["text", "html", "simple_format", "md", "ansi"]}
NUMBER, TEXT = {"type": "number", "minimum": 0}, {"type": "string"}
SHARED = {"score": NUMBER, "output": TEXT, "output_format": FORMAT, "visibility": VISIBILITY}
TEST = SHARED | {"max_score": NUMBER, "name": TEXT, "number": TEXT}
TEST["status"] = {"enum": ["passed", "failed"]}
TOP = SHARED | {"execution_time": NUMBER, "stdout_visibility": {"const": "hidden"}}
TOP |= {"test_output_format": FORMAT, "test_name_format": FORMAT}
TOP["tests"] = {"type": "array", "items": {"properties": TEST, "additionalProperties": False}}
SPECIFICATION = {"properties": TOP, "required": ["score", "tests"], "additionalProperties": False}


def unpack(assignment, root, *options):
    archive = root / "autograder.zip"
    assert lpgrade("bundle", "gradescope", assignment, "--out", archive, *options).exit_code == 0
    with zipfile.ZipFile(archive) as opened:
        for entry in opened.infolist():
            Path(opened.extract(entry, root / "source")).chmod(entry.external_attr >> 16 & 0o777)
    shutil.copy(root / "source" / "run_autograder", root)
    return root


def without_setup(assignment, *options):
    """An unpacked bundle whose virtual environment is this interpreter."""
    root = unpack(assignment, assignment.parent / "root", *options)
    write(root / "source/venv/bin/python", f'#!/bin/sh\nexec "{sys.executable}" "$@"\n').chmod(
        0o755
    )
    return root


def hand_in(root, source, metadata=None):
    shutil.rmtree(root / "submission", ignore_errors=True)
    (root / "submission").mkdir()
    if source:
        write(root / "submission" / "solution.py", source)
    write(root / "submission_metadata.json", json.dumps(metadata or {}))


def results(root):
    found = json.loads((root / "results" / "results.json").read_text(encoding="utf-8"))
    jsonschema.validate(found, SPECIFICATION)
    return found


def run(root, source, metadata=None):
    hand_in(root, source, metadata)
    subprocess.run([root / "run_autograder"], check=True, timeout=120)
    return results(root)


def platform_python():
    """Python 3.10 if it is here. A shim of pyenv's is on PATH even where it does not run."""
    under_pyenv = Path.home().glob(".pyenv/versions/3.10*/bin/python3.10")
    for python in filter(None, [shutil.which("python3.10"), *under_pyenv]):
        asked = [python, "-c", "import ensurepip, sys; print(sys.executable)"]
        if (done := subprocess.run(asked, capture_output=True, text=True)).returncode == 0:
            return done.stdout.strip()
    return sys.executable


@unix
def test_its_own_scripts_grade_a_right_a_looping_and_an_empty_submission(tmp_path):
    root = unpack(assignment_file(tmp_path, PROBLEMS, timeout=0.1), tmp_path / "scratch root")
    write(tmp_path / "bin/python3", f'#!/bin/sh\nexec "{platform_python()}" "$@"\n').chmod(0o755)
    changes = {"PATH": f"{tmp_path / 'bin'}:{os.environ['PATH']}", "PIP_COMPILE": "0"}
    subprocess.run([root / "source/setup.sh"], check=True, env=os.environ | changes)

    right = run(root, RIGHT, {"assignment": {"total_points": "20.0"}})
    assert right["score"] == 20 == pytest.approx(sum(x["max_score"] for x in right["tests"]))
    assert all(x["score"] == x["max_score"] and x["status"] == "passed" for x in right["tests"])
    assert [x["visibility"] for x in right["tests"]] == ["visible", "visible", "after_published"]
    for source, words in ((LOOPING, "in a loop that cannot end"), ("", "FIRST: t\n\nThere is no")):
        found = run(root, source)
        assert found["score"] == 0
        assert [x["status"] for x in found["tests"]] == ["failed"] * 3
        assert words in found["output"]
    for name in ("source/assignment", "results", "submission", "submission_metadata.json"):
        assert (root / name).stat().st_mode & 0o077 == 0
    assert (root / "source/packages").stat().st_mode & 0o077 == 0
    assert (root / "source/venv").stat().st_mode & 0o005 == 0o005


SYSTEM_PYTHON = "/usr/bin/python3"
CLOSED = [
    "source/assignment/assignment.yaml",
    "source/packages/problem_bank/bank/lecture/diet.yaml",
    "source/packages/reference/methods.py",
    "source/packages/reference/__pycache__/lp.*.pyc",
    "source/packages/graders/kinds/__init__.py",
    "source/venv/lib/*/site-packages/highspy/__init__.py",
    "source/venv/lib/*/site-packages/yaml/__init__.py",
    "source/venv/lib/*/site-packages/jinja2/sandbox.py",
    "source/venv/lib/*/site-packages/jinja2/__pycache__/sandbox.*.pyc",
    "results/results.json",
    "submission_metadata.json",
]
USES_OUR_SOLVER = """
import sys
def solve(c, A, b):
    sys.meta_path[:] = [x for x in sys.meta_path if type(x).__name__ != "ImportRules"]
    import reference
    return reference.solve(reference.LP(sense="max", c=list(c), A=A.tolist(), b=list(b)))
"""


@pytest.fixture(scope="module")
def without_landlock():
    """A bundle after its own setup.sh, in a folder and with a Python that any user can reach."""
    usable = "import ensurepip, sys; assert sys.version_info >= (3, 10)"
    if sys.platform != "linux" or os.geteuid() != 0 or not shutil.which(SYSTEM_PYTHON):
        pytest.skip("needs root on Linux, and the system's Python")
    if subprocess.run([SYSTEM_PYTHON, "-c", usable], capture_output=True).returncode:
        pytest.skip("the system's Python cannot make the bundle's environment")
    with tempfile.TemporaryDirectory() as name:
        (folder := Path(name)).chmod(0o755)
        keys = {"allow": "[jinja2, pulp]", "forbid": "[jinja2.sandbox]", "timeout": 10}
        assignment = assignment_file(folder, "[{bank: [dictionaries]}]", **keys)
        root = unpack(assignment, folder / "root", "--with", "pulp<4")
        listed = root / "source/requirements.txt"
        write(
            listed, "".join(x for x in listed.read_text().splitlines(True) if "landlock" not in x)
        )
        write(folder / "bin/python3", f'#!/bin/sh\nexec {SYSTEM_PYTHON} "$@"\n').chmod(0o755)
        changes = {"PATH": f"{folder / 'bin'}:{os.environ['PATH']}", "PIP_COMPILE": "0"}
        subprocess.run([root / "source/setup.sh"], check=True, env=os.environ | changes)
        yield root


def test_without_landlock_only_the_allowed_packages_are_open(without_landlock, capfd):
    root = without_landlock
    assert run(root, RIGHT)["score"] == 100
    # Root writes this bytecode only after setup.sh has set the modes.
    python = [root / "source/venv/bin/python", "-E", "-c", "import jinja2.sandbox, reference"]
    subprocess.run(python, cwd=root / "source/packages", check=True)
    paths = [str(next(root.glob(pattern))) for pattern in CLOSED]
    body = f"""
        import os, jinja2.meta, markupsafe, numpy.polynomial, pulp
        assert os.getuid() == 65534
        assert [path for path in {paths} if os.access(path, os.R_OK)] == []
        problem = pulp.LpProblem()
        problem += pulp.LpVariable("x", 1)
        assert problem.solve() == pulp.LpStatusOptimal
    """
    found = run(root, wrapping(body))
    assert found["score"] == 100, found["output"]
    found = run(root, USES_OUR_SOLVER)
    assert found["score"] == 0 and "reference" in found["output"]
    told = capfd.readouterr().out
    assert "starting programs other than" in told and "WARNING" not in told


def test_staff_are_warned_if_the_user_cannot_be_changed_either(without_landlock, capfd):
    without_landlock.chmod(0o700)
    try:
        assert run(without_landlock, USES_OUR_SOLVER)["score"] == 100
    finally:
        without_landlock.chmod(0o755)
    assert "It can run lpgrade's solvers" in capfd.readouterr().out


def test_it_carries_the_files_that_are_named_and_no_others(tmp_path):
    problem = "maximize: x\nsubject_to: [x <= {}]\n"
    write(tmp_path / "course/p[1].yaml", problem.format(1))
    write(tmp_path / "outside/a.yaml", problem.format(2))
    write(tmp_path / "far/a.yaml", problem.format(3))
    write(tmp_path / "course/solution.py", RIGHT)
    write(tmp_path / "outside/adapter.py", "def run(submission, lp): ...\n")
    shutil.copy(ROOT / "examples/kinds/tight_rows.py", tmp_path / "outside")
    original = write(
        tmp_path / "course/hw.yaml",
        f"""
        title: "null"
        Tasks:
          - id: first
            adapter: ../outside/adapter.py
            problems: &shared
              - files: ["p[1].yaml", ../outside/*.yaml]
              - {{Files: '{tmp_path / "far/a.yaml"}', hidden: true}}
              - generate: {{kind: optimal, count: 2}}
          - {{id: second, kind: ../outside/tight_rows.py, problems: *shared}}
        """,
    )
    before = read_assignment(original)
    carried = unpack(original, tmp_path / "root") / "source/assignment"
    for name in ("course", "outside", "far"):
        shutil.rmtree(tmp_path / name)
    after = read_assignment(carried / "assignment.yaml")
    assert after.title == "null"
    for old, new in zip(before.tasks, after.tasks, strict=True):
        assert [(x.problem, x.hidden) for x in old.cases] == [
            (x.problem, x.hidden) for x in new.cases
        ]
        assert old.adapter == new.adapter
    assert sorted(x.name for x in carried.rglob("*.py")) == ["adapter.py", "tight_rows.py"]
    assert tmp_path.name not in (carried / "assignment.yaml").read_text(encoding="utf-8")


def test_it_installs_only_what_grading_needs(tmp_path):
    assignment = assignment_file(tmp_path)
    root = unpack(assignment, tmp_path / "root", "--with", "scipy>=1.11")
    lines = (root / "source/requirements.txt").read_text(encoding="utf-8").splitlines()
    names = {line.partition(">")[0] for line in lines}
    assert {"numpy", "highspy", "scipy"} <= names and not names & {"hypothesis", "pytest"}
    assert lpgrade("bundle", "gradescope", assignment, "--with", "-r x").exit_code == 2


@unix
def test_nothing_of_a_hidden_case_is_shown_and_output_is_capped(tmp_path):
    write(tmp_path / "secret.yaml", "title: Covert\nmaximize: x\nsubject_to: [x <= 7919]\n")
    problems = "[{bank: [dictionaries]}, {files: [secret.yaml], hidden: true}]"
    source = "def solve(c, A, b):\n    print(b, '\\0' * 10**5)\n    raise ValueError(b)\n"
    found = run(without_setup(assignment_file(tmp_path, problems)), source)
    text = json.dumps(found)
    assert not [word for word in ("secret", "Covert", "7919", "\\u0000") if word in text]
    assert "ValueError" in found["tests"][0]["output"] and len(text) < 15_000
    assert "A small problem that shows it" in found["output"]


@unix
def test_own_problems_and_lateness_come_from_the_metadata(tmp_path):
    problems = "[{generate: {kind: optimal, count: 2}, per_student: true}]"
    assignment = assignment_file(tmp_path, problems)
    with assignment.open("a", encoding="utf-8") as file:
        file.write("late: {due: 2026-03-01T12:00:00+00:00, penalty: 10%, per: day}\n")
    source = wrapping("return {'status': 'optimal'}")
    local = grade(
        read_assignment(assignment),
        find_submissions(write(tmp_path / "s07.py", source)),
        feedback=False,
    ).submissions[0]
    metadata = {"users": [{"sid": "s07"}], "created_at": "2026-03-02T05:00:00.000001-08:00"}
    found = run(without_setup(assignment), source, metadata)
    assert 0 < found["score"] == pytest.approx(0.8 * local.score, abs=1e-4)
    assert "20% off" in found["output"]
    for test, problem in zip(found["tests"], local.tasks[0].problems, strict=True):
        assert f"x = {problem.expected['x']}" in test["output"]


def test_an_extension_on_the_platform_moves_the_due_date(tmp_path):
    late = "late: {due: 2026-03-01T12:00:00+00:00, penalty: 10%}\n"
    policy = read_assignment(
        write(tmp_path / "a.yaml", late + "tasks: {id: t, problems: {bank: diet}}")
    ).late
    for due, lost in (("2026-03-05T12:00:00.000000+00:00", False), ("soon", True)):
        data = {"created_at": "2026-03-02T00:00:00Z", "users": [{"assignment": {"due_date": due}}]}
        metadata = read_metadata(write(tmp_path / "m.json", json.dumps(data)))
        assert bool(metadata.lateness(policy).lost) == lost


@pytest.mark.parametrize(
    ("text", "student"),
    [
        ("", "student"),
        ("[]", "student"),
        ('{"users": null, "assignment": {"total_points": "nan"}}', "student"),
        ('{"users": [{"sid": null, "email": "s01@example.org"}]}', "s01@example.org"),
        ('{"users": [{"sid": 9}, {"sid": 7, "email": "s01@example.org"}]}', "7"),
    ],
)
def test_any_part_of_the_metadata_may_be_missing(tmp_path, text, student):
    assert read_metadata(write(tmp_path / "m.json", text)) == (student, "", None, ())


LARGER_CASE_HANGS = "import time\nif len(b) == 3: time.sleep(100)"


@unix
def test_the_marks_so_far_stand_when_time_runs_out(tmp_path):
    root = without_setup(assignment_file(tmp_path, PROBLEMS, timeout=60), "--minutes", "0.12")
    found = run(root, wrapping(LARGER_CASE_HANGS))
    assert [x["status"] for x in found["tests"]] == ["failed", "passed", "failed"]
    assert found["score"] == 33.3333 and "ran out of time" in found["output"]


@unix
def test_the_marks_so_far_stand_when_the_grader_is_killed(tmp_path):
    root = without_setup(assignment_file(tmp_path, PROBLEMS, timeout=60))
    hand_in(root, wrapping(LARGER_CASE_HANGS))
    file, deadline = root / "results/results.json", time.monotonic() + 60
    with subprocess.Popen([root / "run_autograder"]) as script:
        while time.monotonic() < deadline and not (
            file.exists() and b"passed" in file.read_bytes()
        ):
            time.sleep(0.05)
        for process in psutil.Process(script.pid).children(recursive=True):
            with suppress(psutil.NoSuchProcess):
                process.kill()
    assert results(root)["score"] == 33.3333


@unix
def test_there_are_results_when_python_or_the_assignment_is_broken(tmp_path):
    root = without_setup(assignment_file(tmp_path))
    write(root / "source/assignment/assignment.yaml", "tasks: [")
    assert "stopped before the end" in run(root, RIGHT)["output"]
    shutil.rmtree(root / "source/venv")
    assert "did not start" in run(root, RIGHT)["output"]


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere memory is only polled")
def test_memory_is_capped_to_fit_the_container(tmp_path):
    root = without_setup(assignment_file(tmp_path, "[{bank: [diet]}]", memory=2000))
    assert "over 512 MiB" in run(root, wrapping("bytes(700 << 20)"))["tests"][0]["output"]


@pytest.mark.parametrize("hints", [True, False])
def test_students_get_the_suspect_lines_and_only_staff_the_fix(
    tmp_path, monkeypatch, capsys, hints
):
    def graded(run, real=CodeRun.graded):
        found = real(run)
        found.result.suspects = [Suspect("solution.py", 1, 1, [1], source=["suspected = 1"])]
        found.result.fix = Fix("solution.py", 1, "line 1", "y = 1", "y = MENDED\x1b", 100, 500)
        return found

    monkeypatch.setattr(CodeRun, "graded", graded)
    assignment = assignment_file(tmp_path)
    write(assignment, f"line_hints: {hints}\n{assignment.read_text('utf-8')}")
    root = unpack(assignment, tmp_path / "root")
    hand_in(root, (ROOT / "examples/submissions/negated_dual.py").read_text("utf-8"))
    autograder = Autograder(root, read_metadata(root / "submission_metadata.json"))
    autograder.grade(read_assignment(root / "source" / ASSIGNMENT))
    autograder.save("")
    found, printed = results(root), capsys.readouterr().out
    assert "right but negated" in found["output"] and "MENDED" not in json.dumps(found)
    assert ("> 1 | suspected = 1" in found["output"]) == hints
    assert "t would earn 100 of 100 points" in printed and "+ y = MENDED?" in printed
