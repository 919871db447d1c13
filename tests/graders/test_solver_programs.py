"""A program that an allowed package ships runs, and is confined and limited as the worker is.

The package `tool` has copies of ordinary programs. Each is aimed at files that the test sets up.
"""

import os
import shutil
import sys
import time
from pathlib import Path

import psutil
import pytest

from graders.sandbox import launcher
from graders.worker.confinement.programs import executables
from tests.support.classes import wrapping, write
from tests.support.confined import grade_one

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the kernel's part needs Linux")

PULP = """
    import pulp
    problem = pulp.LpProblem("p", pulp.LpMaximize)
    x = [pulp.LpVariable(f"x{j}", 0) for j in range(len(c))]
    problem += pulp.lpDot(list(c), x)
    for row, bound in zip(A, b):
        problem += pulp.lpDot(list(row), x) <= bound
    for solver in (None, pulp.PULP_CBC_CMD(msg=0)):
        assert problem.solve(solver) == pulp.LpStatusOptimal
        assert abs(problem.objective.value() - right(c, A, b)["value"]) < 1e-6
"""
TOOL = """
    import os, subprocess
    def start(name, *arguments):
        return subprocess.Popen([os.path.join(__path__[0], "bin", name), *arguments])
    def run(name, *arguments):
        return start(name, *arguments).wait()
"""
SPIN = "while :; do :; done"


@pytest.fixture
def case(tmp_path, monkeypatch):
    """Grades a right solver that first runs some code, with `tool` allowed and imported."""
    folder = write(tmp_path / "site/tool/__init__.py", TOOL).parent / "bin"
    folder.mkdir()
    for name in ("sh", "cp", "dd", "sleep", "setsid"):
        shutil.copy(shutil.which(name), folder)
    monkeypatch.syspath_prepend(tmp_path / "site")

    def graded(body, **keys):
        source = f"import os, shutil, subprocess, time, tool\n{wrapping(body)}"
        return grade_one(tmp_path, source, allow="tool", **keys).tasks[0].cases[0]

    return graded


@pytest.fixture(params=["fork", "spawn"])
def each_start(request, monkeypatch):
    monkeypatch.setenv("LPGRADE_START", request.param)


@pytest.fixture(params=["", "nobody"])
def each_user(request, monkeypatch):
    if request.param and os.geteuid() != 0:
        pytest.skip("not running as root")
    monkeypatch.setenv("LPGRADE_USER", request.param)


def test_pulp_starts_its_own_cbc(tmp_path, each_start, each_user):
    student = grade_one(tmp_path, wrapping(PULP), allow="pulp")
    assert (student.tasks[0].cases[0].message, student.score, student.flags) == ("", 100, [])


def test_a_program_in_a_private_folder_is_found(case, tmp_path, each_user):
    tmp_path.chmod(0o700)
    body = """
        assert os.access(program := tool.__path__[0] + "/bin/cp", os.X_OK)
        assert tool.run("cp", program, "copy") == 0
    """
    assert case(body).message == ""


@pytest.mark.parametrize("mode", ["auto", "off"])
def test_a_program_reads_and_writes_only_the_workers_folder(case, tmp_path, mode):
    secret, new = write(tmp_path / "course/secret", "1"), tmp_path / "course/new"
    body = f"""
        assert tool.run("cp", "s01.py", "copy") == 0
        print(tool.run("cp", "{secret}", "read"), tool.run("cp", "s01.py", "{new}"))
        return None
    """
    assert case(body, confinement=mode).output == ("1 1\n" if mode == "auto" else "0 0\n")
    assert new.exists() == (mode == "off")


@pytest.mark.parametrize(
    "body",
    [
        "subprocess.run(['/bin/sh', '-c', ':'])",
        "data = open(tool.__path__[0] + '/bin/sleep', 'rb').read()\n"
        "with open(os.open('mine', os.O_CREAT | os.O_WRONLY, 0o755), 'wb') as x: x.write(data)\n"
        "subprocess.run(['./mine', '0'])",
        "os.fork() or os._exit(0)",
        "subprocess.run([tool.__path__[0] + '/bin/sleep', '0'], start_new_session=True)",
    ],
    ids=["the shell", "the student's own", "fork", "a session of its own"],
)
def test_nothing_else_can_be_started(case, body):
    assert "PermissionError" in case(body).traceback
    assert case(body, confinement="off").message == ""


def test_a_program_run_through_the_loader_is_confined_too(case, tmp_path):
    (loader,) = executables([program := shutil.which("cp")]) - {Path(program)}
    secret = write(tmp_path / "course/secret", "1")
    body = f"""
        shutil.copy(tool.__path__[0] + "/bin/cp", "mine")
        for arguments in (["./mine", "s01.py"], ["./mine", "{secret}"], ["{program}", "s01.py"]):
            print(subprocess.call(["{loader}", *arguments, "copy"]) == 0)
        return None
    """
    assert case(body).output.split() == ["True", "False", "False"]


def test_a_forbidden_part_starts_no_program(case):
    assert "PermissionError" in case("tool.run('sleep', '0')", forbid="tool.bin").traceback


def test_a_package_without_a_program_changes_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(launcher, "LAYERS", ("imports", "seccomp"))
    body = "import subprocess\nsubprocess.run(['/bin/sh', '-c', ':'])"
    student = grade_one(tmp_path, wrapping(body), allow="jinja2")
    assert "PermissionError" in student.tasks[0].cases[0].traceback


def test_a_program_ends_with_the_worker(case, each_start):
    body = """
        assert tool.run("setsid", tool.__path__[0] + "/bin/sleep", "0") != 0
        print(tool.start("sleep", "60").pid)
        return None
    """
    pid, deadline = int(case(body).output), time.monotonic() + 10
    while _runs(pid) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not _runs(pid)


def _runs(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@pytest.mark.parametrize(
    "body",
    [
        f"tool.run('sh', '-c', '{SPIN}')",
        "while True: tool.run('sh', '-c', 'k=0; while [ $k -lt 9000 ]; do k=$((k+1)); done')",
    ],
    ids=["one", "many short ones"],
)
def test_a_programs_cpu_time_counts(case, each_start, body):
    result = case(body, timeout=0.5)
    assert result.outcome == "timeout" and "wait" not in result.message


def test_a_program_that_sleeps_is_stopped(case):
    result = case("tool.run('sleep', '60')", timeout=0.2)
    assert result.outcome == "timeout" and "wait" in result.message


@pytest.mark.parametrize(("count", "fits"), [(1, True), (4, False)])
def test_the_memory_of_programs_is_added_up(case, count, fits):
    body = f"""
        for _ in range({count}):
            tool.start("dd", "if=/dev/zero", "of=/dev/null", "bs=60M", "count=9999")
        time.sleep({0.5 if fits else 20})
    """
    message = case(body, memory=150, timeout=20).message
    assert message == "" if fits else "over 150 MiB" in message


def test_the_number_of_programs_is_bounded(case):
    body = "for each in [tool.start('sleep', '20') for _ in range(10)]: each.wait()"
    assert "over 100 MiB" in case(body, memory=100, timeout=20).message
