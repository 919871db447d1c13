import errno
import time

import pytest

from graders.pipeline import stored_runs
from graders.pipeline.grade_task import GradedTask
from graders.pipeline.stored_runs import Store
from graders.results import TaskResult
from lpgrade.output_folder import folder_lock
from reports import read_results
from tests.support.classes import lpgrade, scores, start_lpgrade, wrapping, write

HOMEWORK = """
    tasks:
      - {id: one, points: 10, timeout: 30, problems: [{bank: [dictionaries]}]}
      - {id: two, points: 20, problems: [{generate: {kind: feasible, count: 1}, hidden: true}]}
"""


@pytest.fixture
def course(tmp_path):
    write(tmp_path / "hw.yaml", HOMEWORK)
    for name, body in (("s01", "pass"), ("s02", "return None"), ("s03", "pass")):
        write(tmp_path / f"class/{name}.py", wrapping(body))
    return tmp_path


def arguments(course, out="out"):
    files = course / "hw.yaml", course / "class"
    return "grade", *files, "--out", course / out, "-j1", "--no-feedback"


def grade(course, *more):
    return lpgrade(*arguments(course), *more).output


def test_with_one_submission_changed_one_is_run(course):
    assert "3 run, 0 reused" in grade(course)
    first = read_results(course / "out")
    assert "0 run, 3 reused.\nNeed a human (1): s02\nNo mark moved." in grade(course)
    assert read_results(course / "out") == first
    write(course / "class/s02.py", wrapping("pass"))
    assert "1 run, 2 reused.\nMarks that moved (1):\n  s02: 0 / 30 -> 30 / 30\n" in grade(course)
    assert "3 run, 0 reused" in grade(course, "--fresh")


def test_only_the_changed_task_is_run(course):
    log = course / "log"
    write(course / "class/s01.py", wrapping(f"with open({str(log)!r}, 'a') as f: f.write('x')"))
    grade(course, "--confinement=off")  # So that the student's code can count its own runs.
    write(course / "hw.yaml", HOMEWORK.replace("20", "25"))
    grade(course, "--confinement=off")
    assert log.read_text(encoding="utf-8") == "xxx"
    assert scores(course / "out") == {"s01": 35, "s02": 0, "s03": 35}


def test_all_that_a_run_depends_on_counts(course, monkeypatch):
    for name in ("s02", "s03"):
        (course / f"class/{name}.py").unlink()
    grade(course)
    write(course / "hw.yaml", HOMEWORK + "    seed: 5\n")
    assert "1 run" in grade(course)
    assert "1 run" in grade(course, "--feedback")
    monkeypatch.setattr(stored_runs, "environment", lambda: "another")
    assert "1 run" in grade(course, "--feedback")
    write(course / "hw.yaml", HOMEWORK + "    seed: 5\n    late: {due: 2027-03-01, penalty: 5%}\n")
    assert "0 run" in grade(course, "--feedback")


def test_our_code_and_installed_packages_are_in_the_fingerprint(tmp_path, monkeypatch):
    monkeypatch.setattr(stored_runs, "_ROOT", tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    seen = set()
    for name in ("graders/a.py", "reference/deep/b.py", "numpy-9.0.dist-info/METADATA"):
        write(tmp_path / name, "x")
        seen.add(stored_runs.environment.__wrapped__())
    assert len(seen) == 3


def test_after_a_kill_the_rerun_equals_an_unbroken_run(course):
    gate = write(course / "gate", "")
    body = f"import os, time\nwhile os.path.exists({str(gate)!r}): time.sleep(0.02)"
    store = Store(course / "out")
    write(course / "class/s03.py", wrapping(body))
    with start_lpgrade(*arguments(course)) as process:
        while not store.load("s02") and process.poll() is None:
            time.sleep(0.02)
        process.kill()
        process.wait()
        gate.unlink()
    assert not (course / "out/results.json").exists()
    assert "1 run, 2 reused" in grade(course)
    lpgrade(*arguments(course, "unbroken"))
    assert read_results(course / "out") == read_results(course / "unbroken")


def test_a_second_run_waits_for_the_first(course):
    with folder_lock(course / "out", pytest.fail):
        process = start_lpgrade(*arguments(course))
        assert "Waiting for another" in process.stderr.readline()
        assert not (course / "out/.lpgrade/runs").exists()
    assert "3 run" in process.communicate()[0]


@pytest.mark.parametrize(
    "damage", [lambda x: x[:-9], lambda x: b"", lambda x: x.replace(b"7.0", b"9.0")]
)
def test_a_damaged_entry_counts_as_absent(tmp_path, damage):
    store, runs = (
        Store(tmp_path),
        {"k": GradedTask(TaskResult("t", 7.0, 9, None, []), ["\udc80"], [], [])},
    )
    store.save("../s01", runs)
    assert store.load("../s01") == runs
    (file,) = (tmp_path / ".lpgrade/runs").iterdir()
    file.write_bytes(damage(file.read_bytes()))
    assert store.load("../s01") == {}


@pytest.mark.parametrize("code", [errno.ENOSYS, errno.ENOLCK])
def test_a_file_system_without_locks_is_used_without_one(course, monkeypatch, code):
    def refuse(*_):
        raise OSError(code, "no locks here")

    monkeypatch.setattr(pytest.importorskip("fcntl"), "flock", refuse)
    assert "3 run" in grade(course)
