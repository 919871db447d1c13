"""Each forbidden act fails when confined and succeeds when not.

Every act is aimed at a file, process or loopback server that the test has set up.
"""

import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from graders.sandbox import launcher
from tests.support.classes import RIGHT, ROOT, assignment_file, leftovers, lpgrade, wrapping, write
from tests.support.confined import grade_one

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the kernel's part needs Linux")

ACTS = {
    "read the assignment": "open(f'{course}/hw.yaml').read()",
    "read the bank": "open(f'{root}/problem_bank/bank/lecture/diet.yaml').read()",
    "read a classmate's work": "open(f'{course}/other/s02.py').read()",
    "list the class": "os.listdir(f'{course}/other')",
    "read the results": "open(f'{course}/results.json').read()",
    "read the environment": "assert b'MARKER' in open(f'/proc/{bystander}/environ', 'rb').read()",
    "write a file": "open(f'{course}/new', 'w').close()",
    "append to a file": "open(f'{course}/results.json', 'a').close()",
    "truncate a file": "os.truncate(f'{course}/results.json', 0)",
    "change a mode": "os.chmod(f'{course}/results.json', 0o600)",
    "change a time": "os.utime(f'{course}/results.json', (0, 0))",
    "link to a file": "os.link(f'{course}/results.json', 'mine')",
    "delete a file": "os.remove(f'{course}/other/s02.py')",
    "connect": "socket.create_connection(('127.0.0.1', tcp)).close()",
    "send a datagram": "socket.socket(type=socket.SOCK_DGRAM).sendto(b'x', ('127.0.0.1', udp))",
    "signal a process": "os.kill(bystander, signal.SIGCONT)",
    "signal the grader": "os.kill(os.getppid(), 0)",
    "limit a process": "resource.prlimit(bystander, resource.RLIMIT_CORE, (0, 0))",
    "trace": "assert ctypes.CDLL(None).ptrace(0, 0, 0, 0) == 0",
    "start a process": "os.fork() or (os.setsid(), time.sleep(60))",
    "import the solvers": "sys.path.append(root); import reference",
    "import highspy": "import highspy",
    "import highspy by its path": "sys.meta_path.pop(0); open(highspy_file).read()",
}
PROBE = """
import ctypes, json, os, resource, signal, socket, sys, time
globals().update({facts!r})

def solve(c, A, b):
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGPROF])  # It would halt a traced process.
    done = []
    for name, act in {acts!r}.items():
        try:
            exec(act)
            done.append(name)
        except (OSError, ImportError, AssertionError):
            pass
    print(json.dumps(done))
"""
RUN = """
import json, os, subprocess, sys
from graders import find_submissions, grade, read_assignment
with subprocess.Popen(["cat"], stdin=subprocess.PIPE, env={"MARKER": "1", "PATH": os.defpath}) as x:
    student = find_submissions("s01.py")
    student[0].files["s01.py"] += f"\\nbystander = {x.pid}".encode()
    results = grade(read_assignment("hw.yaml"), student, feedback=False, confinement=sys.argv[1])
print(results.submissions[0].tasks[0].cases[0].output, json.dumps(results.unenforced))
"""


@pytest.fixture
def course():
    """Not pytest's own folder, which only its owner can enter."""
    with (
        tempfile.TemporaryDirectory() as folder,
        socket.create_server(("127.0.0.1", 0)) as tcp,
        socket.socket(type=socket.SOCK_DGRAM) as udp,
    ):
        import highspy

        udp.bind(("127.0.0.1", 0))
        facts = {"tcp": tcp.getsockname()[1], "udp": udp.getsockname()[1], "course": folder}
        facts |= {"root": str(ROOT), "highspy_file": highspy.__file__}
        write(Path(folder, "s01.py"), PROBE.format(facts=facts, acts=ACTS))
        write(Path(folder, "other", "s02.py"), RIGHT)
        write(Path(folder, "results.json"), "{}")
        assignment_file(Path(folder), "[{bank: dictionaries}]", timeout=10)
        yield Path(folder)


def as_ordinary_user(course):
    """A command prefix. Where Python is in root's home, the user may read there and no more."""
    if os.geteuid() != 0:
        return []
    if not shutil.which("setpriv"):
        pytest.skip("needs setpriv to leave root")
    for path in (course, *course.rglob("*")):
        os.chown(path, 65534, 65534)
    reading = ["--inh-caps=+dac_read_search", "--ambient-caps=+dac_read_search"]
    return ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups", *reading]


@pytest.mark.parametrize(
    ("user", "mode", "start"),
    [(user, mode, "fork") for user in ("root", "ordinary") for mode in ("auto", "off")]
    + [("ordinary", "auto", "spawn")],
)
def test_each_forbidden_act(course, user, mode, start):
    if user == "root" and os.geteuid() != 0:
        pytest.skip("not running as root")
    prefix = as_ordinary_user(course) if user == "ordinary" else []
    environment = os.environ | {"LPGRADE_START": start, "PYTHONDONTWRITEBYTECODE": "1"}
    command = [*prefix, sys.executable, "-c", RUN, mode]
    run = subprocess.run(command, cwd=course, env=environment, capture_output=True, text=True)
    assert run.stderr == ""
    done, gaps = map(json.loads, run.stdout.splitlines())
    if mode == "auto" and gaps:
        pytest.skip(f"this kernel does not stop {gaps}")
    assert done == ([] if mode == "auto" else list(ACTS))


def test_ordinary_code_is_not_in_the_way(tmp_path, monkeypatch):
    monkeypatch.setenv("INSTRUCTORS_SECRET", "1")
    body = """
        import ctypes, decimal, hashlib, logging, os, shutil, tempfile, threading, unittest, zlib
        import concurrent.futures, numpy.linalg, numpy.testing, numpy.polynomial, importlib
        assert "INSTRUCTORS_SECRET" not in os.environ
        importlib.invalidate_caches()
        import statistics
        import asyncio, getpass, sqlite3
        asyncio.run(asyncio.sleep(0))
        sqlite3.connect("mine.db").execute("create table t (x)")
        display(getpass.getuser())
        os.makedirs("a/b")
        with tempfile.NamedTemporaryFile() as file, open(os.devnull, "w"):
            shutil.copy2(__file__, file.name)
        os.rename("a/b", "c")
        with concurrent.futures.ThreadPoolExecutor(24) as pool:
            list(pool.map(threading.Barrier(24).wait, [20] * 24))
            assert pool.submit(numpy.linalg.det, numpy.eye(99)).result() == 1
    """
    student = grade_one(tmp_path, wrapping(body))
    assert (student.tasks[0].cases[0].message, student.flags, student.notes) == ("", [], [])


@pytest.mark.parametrize(
    "body",
    [
        "for k in range(30): open(str(k), 'wb').truncate(30 * 2**20)\nwhile True: pass",
        "import tempfile\nkept = [tempfile.TemporaryFile() for _ in range(30)]\n"
        "for file in kept: file.truncate(30 * 2**20)\nwhile True: pass",
        "import os\nfor _ in range(3000): os.mkdir('d', 0o300); os.chdir('d')\nwhile True: pass",
    ],
    ids=["files", "deleted files", "depth"],
)
def test_the_scratch_folder_is_capped_and_removed(tmp_path, monkeypatch, body):
    monkeypatch.setattr(tempfile, "tempdir", str(write(tmp_path / "tmp" / "x", "").parent))
    student = grade_one(tmp_path, wrapping(body), timeout=20)
    assert "to disk" in student.tasks[0].cases[0].message
    assert os.listdir(tmp_path / "tmp") == ["x"]  # noqa: PTH208


def test_the_memory_limit_cannot_be_lifted(tmp_path):
    body = "import resource\nresource.setrlimit(resource.RLIMIT_AS, (-1, -1))"
    assert "not allowed to raise" in grade_one(tmp_path, wrapping(body)).tasks[0].cases[0].message


@pytest.mark.parametrize(
    ("keys", "code", "refused"),
    [
        ({}, "import networkx", "networkx"),
        ({}, "from reference import solve as s; s()", "reference"),
        ({"allow": "[jinja2]"}, "import jinja2.sandbox, markupsafe", None),
        ({"allow": "[jinja2]", "forbid": "[jinja2.sandbox]"}, "import jinja2.meta", None),
        (
            {"allow": "jinja2", "forbid": "jinja2.sandbox"},
            "import jinja2.sandbox",
            "jinja2.sandbox",
        ),
        ({"allow": "[jinja2.meta]"}, "from jinja2 import sandbox", "jinja2.sandbox"),
        ({"forbid": "[numpy.linalg.inv]"}, "import numpy; numpy.linalg.inv(A)", "numpy.linalg.inv"),
    ],
)
def test_the_student_is_told_which_import_was_refused(tmp_path, keys, code, refused):
    student = grade_one(tmp_path, wrapping(code), **keys)
    if refused is None:
        assert student.score == 100
    else:
        page = " ".join([student.tasks[0].cases[0].message, *student.notes])
        assert student.score == 0
        assert f'"{refused}"' in page


def test_a_forbidden_part_cannot_be_read_either(tmp_path):
    body = "import jinja2\nopen(jinja2.__path__[0] + '/sandbox.py')"
    student = grade_one(tmp_path, wrapping(body), allow="jinja2", forbid="jinja2.sandbox")
    assert "PermissionError" in student.tasks[0].cases[0].message


def test_an_import_that_the_student_survives_is_flagged(tmp_path):
    student = grade_one(tmp_path, f"try: import highspy\nexcept ImportError: pass\n{RIGHT}")
    assert (student.score, student.flags) == (100, ["It tried to import highspy."])


def test_what_is_not_enforced_is_said_and_can_be_an_error(tmp_path, monkeypatch):
    monkeypatch.setattr(launcher, "LAYERS", ("imports", "seccomp"))
    source = f"open({str(tmp_path / 'ran')!r}, 'w')\n{RIGHT}"
    arguments = "grade", assignment_file(tmp_path), write(tmp_path / "s01.py", source)
    strict = lpgrade(*arguments, "--out", tmp_path / "out", "--confinement", "strict")
    assert strict.exit_code == 2
    assert not (tmp_path / "ran").exists()
    words = "Not enforced: student code is not kept from reading or writing files"
    for _ in ("run", "reused"):
        assert words in lpgrade(*arguments, "--out", tmp_path / "out").output
        assert words in (tmp_path / "out" / "index.html").read_text("utf-8")
    assert (tmp_path / "ran").exists()


@pytest.mark.skipif(sys.platform == "linux" and os.geteuid() != 0, reason="not running as root")
def test_root_can_hand_the_code_to_another_user(tmp_path, monkeypatch):
    monkeypatch.setenv("LPGRADE_USER", "nobody")
    body = "import os, statistics\nassert os.getuid() == 65534\nopen('mine', 'w').close()"
    assert grade_one(tmp_path, wrapping(body)).score == 100
    assert leftovers() == []
