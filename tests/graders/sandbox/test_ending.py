"""However grading ends, no process and no student's code is left."""

import ctypes
import subprocess
import sys
import time
from contextlib import ExitStack
from multiprocessing.process import BaseProcess

import psutil
import pytest

from graders import find_submissions, grade, read_assignment
from graders.sandbox import job_object
from tests.support.classes import RIGHT, assignment_file, start_lpgrade, wrapping, write

windows_only = pytest.mark.skipif(sys.platform != "win32", reason="only Windows has Job Objects")


@pytest.fixture
def temp(tmp_path, monkeypatch):
    (folder := tmp_path / "temp").mkdir()
    monkeypatch.setenv("TMPDIR", str(folder))
    monkeypatch.setattr("tempfile.tempdir", None)
    return folder


def wait_until(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.1)
    return condition()


def is_running(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def with_a_child(notes, then):
    """A solver that starts a process, writes the ids of both as the name of a file, and goes on."""
    return wrapping(f"""
        import os, subprocess, sys, time
        child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(200)"])
        open(os.path.join({str(notes)!r}, f"{{os.getpid()}} {{child.pid}}"), "w").close()
        {then}
    """)


def noted(notes):
    return [int(pid) for note in notes.iterdir() for pid in note.name.split()]


@pytest.mark.parametrize("start", ["fork", "spawn"])
@pytest.mark.parametrize("interrupted", [False, True])
def test_a_parallel_run_leaves_no_files(tmp_path, temp, monkeypatch, start, interrupted):
    monkeypatch.setenv("LPGRADE_START", start)
    monkeypatch.setattr(BaseProcess, "terminate", BaseProcess.kill)  # As it is on Windows.
    write(tmp_path / "class" / "s01.py", RIGHT)
    write(tmp_path / "class" / "s02.py", wrapping(f"k = 0\nwhile {interrupted}: k += 1"))
    homework, graded = read_assignment(assignment_file(tmp_path, timeout=100)), []

    def progress(student):
        graded.append(student.score)
        if interrupted:
            assert wait_until(lambda: list(temp.rglob("s02.py")))
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) if interrupted else ExitStack():
        grade(homework, find_submissions(tmp_path / "class"), jobs=2, progress=progress)
    assert graded == [100] * (1 if interrupted else 2)
    assert list(temp.iterdir()) == []


def test_what_a_worker_started_ends_with_it(tmp_path, temp):
    (notes := tmp_path / "notes").mkdir()
    student = write(tmp_path / "s01.py", with_a_child(notes, "os._exit(3)"))
    homework = read_assignment(assignment_file(tmp_path, "[{bank: diet}]", timeout=30))
    results = grade(homework, find_submissions(student), confinement="off", feedback=False)
    assert "status 3" in results.submissions[0].tasks[0].cases[0].message
    assert noted(notes)
    assert wait_until(lambda: not any(map(is_running, noted(notes))), 10)
    assert list(temp.iterdir()) == []


@pytest.mark.parametrize("jobs", [1, 2])
def test_workers_end_when_the_grader_is_killed(tmp_path, temp, jobs):
    (notes := tmp_path / "notes").mkdir()
    for student in ("s01", "s02"):
        write(tmp_path / "class" / f"{student}.py", with_a_child(notes, "time.sleep(200)"))
    words = "grade", assignment_file(tmp_path, timeout=100), "class", "--confinement=off"
    with start_lpgrade(*words, "-j", jobs, cwd=tmp_path) as command:
        started = wait_until(lambda: len(noted(notes)) == 2 * jobs)
        command.kill()
        errors = command.communicate(timeout=60)[1]
    assert started, errors
    assert "Traceback" not in errors
    assert wait_until(lambda: not any(map(is_running, noted(notes))), 20)
    if jobs > 1:  # With one job, the process that was killed is the one that would clean up.
        assert wait_until(lambda: not list(temp.iterdir()), 20)


@pytest.mark.skipif(sys.maxsize < 2**32, reason="these are the sizes on 64-bit systems")
def test_the_records_have_the_layout_of_windows():
    limits, accounting = job_object._Limits, job_object._Accounting
    assert (ctypes.sizeof(limits), limits.job_memory.offset) == (144, 120)
    assert (ctypes.sizeof(accounting), accounting.running.offset) == (48, 40)


def run_in_job(code, memory):
    command = [sys.executable, "-c", code]
    with subprocess.Popen(command, creationflags=job_object.CREATION_FLAGS) as process:
        job = job_object.JobObject(process, memory)
        try:
            return process.wait(60)
        finally:
            job.end()


@windows_only
def test_a_job_limits_memory():
    code = "try: bytearray(400 << 20)\nexcept MemoryError: raise SystemExit(7)"
    assert run_in_job(code, 800 << 20) == 0
    status = run_in_job(code, 200 << 20)
    if status == 0 and hasattr(ctypes.WinDLL("ntdll"), "wine_get_version"):
        pytest.skip("Wine accepts the limit, but does not enforce it")
    assert status == 7
