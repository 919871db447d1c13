"""Grading on a Dask cluster, all of it on loopback."""

import json
import os
import shutil
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest

from graders import find_submissions, grade, read_assignment
from graders.pipeline import dask_client as dispatch
from graders.pipeline.dask_worker import Build
from tests.support.classes import (
    RIGHT,
    ROOT,
    THREE,
    assignment_file,
    lpgrade,
    start_lpgrade,
    wrapping,
    write,
)

pytest.importorskip("distributed")
LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


def until(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return found


class Cluster:
    def __init__(self, folder):
        self.folder, self.processes = folder, []
        self.file = folder / "scheduler.json"
        self.start("scheduler", "--port", "0")
        self.address = until(self.read_address)

    def read_address(self):
        with suppress(OSError, ValueError):
            return json.loads(self.file.read_text("utf-8"))["address"]

    def start(self, *words, **environment):
        command = [sys.executable, "-m", "dask", *words, "--scheduler-file", self.file, *LOOPBACK]
        environment = os.environ | {"TMPDIR": str(self.folder)} | environment
        self.processes.append(
            psutil.Popen(command, cwd=self.folder, env=environment, stderr=subprocess.DEVNULL)
        )
        return self.processes[-1]

    def workers(self):
        from distributed import Client

        with Client(self.address, set_as_default=False) as client:
            return [psutil.Process(pid) for pid in client.run(os.getpid).values()]

    def close(self):
        for process in self.processes:
            with suppress(psutil.Error):
                for each in [process, *process.children(recursive=True)]:
                    with suppress(psutil.Error):
                        each.kill()
            process.wait()


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    cluster = Cluster(tmp_path_factory.mktemp("cluster"))
    yield cluster
    cluster.close()


@pytest.fixture
def course(tmp_path):
    write(tmp_path / "class" / "s01.py", RIGHT)
    return ["grade", assignment_file(tmp_path), tmp_path / "class", "--out", tmp_path / "out"]


def refusal(course, address):
    result = lpgrade(*course, "--scheduler", address)
    assert result.exit_code == 2
    return result.output


@pytest.mark.parametrize("address", ["", "127.0.0.1", "tcp://127.0.0.1:port", ":1", "tcp://[:1"])
def test_a_bad_address(course, address):
    assert "Write tcp://HOST:PORT" in refusal(course, address)


def test_an_unreachable_address(course, monkeypatch):
    monkeypatch.setattr(dispatch, "CONNECT_SECONDS", 0.2)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{closed.getsockname()[1]}"
        assert f'no Dask scheduler answers at "{address}"' in refusal(course, address)


def test_without_dask(course, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "lpgrade[dask]" in refusal(course, "127.0.0.1:1")


def test_a_cluster_from_no_worker_to_a_killed_one(cluster, course, tmp_path, monkeypatch):
    """One story, because starting Dask's processes is most of the time."""
    with monkeypatch.context() as patch:
        patch.setattr(dispatch, "FIRST_WORKER_SECONDS", 0)
        assert "has no workers" in refusal(course, cluster.address)
    cluster.start("worker", "--nthreads", "2")
    doomed = cluster.start("worker", "--nthreads", "1", "--no-nanny")
    assignment, students = a_class_whose_files_are_gone(tmp_path / "gone")
    expected = grade(assignment, students, jobs=1)
    until(lambda: len(cluster.workers()) == 2)
    victim = next(x for x in cluster.workers() if doomed in (x, x.parent()))
    seen = []

    def kill_midway(result):
        seen.append(result.id)
        if len(seen) == 1:
            until(victim.children)
            victim.kill()

    results = grade(assignment, students, scheduler=cluster.address, progress=kill_midway)
    assert sorted(seen) == [student.id for student in students]
    assert marks(results) == marks(expected)
    assert [x.id for x in results.submissions if x.score < x.max_score] == ["s01"]
    (survivor,) = cluster.workers()
    until(lambda: not survivor.children())

    with monkeypatch.context() as patch:
        patch.setattr(dispatch, "this_build", lambda: Build("lpgrade 0.0.1", "0"))
        assert "but this is lpgrade 0.0.1" in refusal(course, cluster.address)
    if sys.platform != "win32":
        interrupt_a_run(tmp_path, course, cluster.address, survivor)


def a_class_whose_files_are_gone(folder):
    tight = "\ndef tight(A, b, x):\n    return [i for i in range(len(b)) if A[i] @ x >= b[i]]\n"
    wrong = (ROOT / "examples" / "submissions" / "negated_dual.py").read_text("utf-8")
    for number in range(9):
        write(folder / "class" / f"s{number:02}.py", (wrong if number == 1 else RIGHT) + tight)
    shutil.copy(ROOT / "examples" / "kinds" / "tight_rows.py", folder)
    adapter = "def run(submission, lp):\n    return submission.module.solve(lp.c, lp.A, lp.b)\n"
    write(folder / "adapter.py", adapter)
    path = write(
        folder / "hw.yaml",
        f"""
        tasks:
          - {{id: plain, problems: [{{bank: {THREE}}}]}}
          - {{id: adapted, adapter: adapter.py, problems: [{{bank: dictionaries}}]}}
          - {{id: own, kind: tight_rows.py, problems: [{{bank: dictionaries}}]}}
        """,
    )
    found = read_assignment(path), find_submissions(folder / "class")
    shutil.rmtree(folder)
    return found


def marks(results):
    return [
        (student.id, task.score, task.counterexample, task.diagnoses, case.outcome, case.message)
        for student in results.submissions
        for task in student.tasks
        for case in task.cases
    ]


def interrupt_a_run(folder, course, address, worker):
    write(folder / "class" / "s01.py", wrapping("import time; time.sleep(1000)"))
    assignment_file(folder, timeout=60)
    process = start_lpgrade(*course, "--scheduler", address)
    try:
        until(lambda: any(x.children() for x in worker.children()) or process.poll())
        process.send_signal(signal.SIGINT)
        assert (process.communicate(timeout=30)[1], process.returncode) == ("Stopped.\n", 130)
    finally:
        process.kill()
    until(lambda: not worker.children())
