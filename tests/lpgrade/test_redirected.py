"""Redirected output is UTF-8, whatever the system's code page."""

import io
import os
import subprocess
import sys

import pytest

from lpgrade.terminal import say, standard_streams
from tests.support.classes import assignment_file, start_lpgrade, wrapping, write
from tests.support.kits import unpack

# Windows needs no help to choose its code page.
CODE_PAGE = {"PYTHONUTF8": "0"} | (
    {} if sys.platform == "win32" else {"PYTHONIOENCODING": "cp1252"}
)
WORDS = "é ≤ 线"
RAISING = wrapping(f"raise ValueError({WORDS!r})")


def test_stdout(tmp_path):
    words = "check", assignment_file(tmp_path), write(tmp_path / "s01.py", RAISING)
    assert WORDS in start_lpgrade(*words, env=CODE_PAGE).communicate()[0]


def test_stderr():
    assert WORDS in start_lpgrade("solve", f"{WORDS}.yaml", env=CODE_PAGE).communicate()[1]


def test_the_kit(tmp_path):
    unpack(assignment_file(tmp_path), kit := tmp_path / "kit")
    write(kit / "mine.py", RAISING)
    for name, stream in ("mine.py", "stdout"), (f"{WORDS}.py", "stderr"):
        command = [sys.executable, "check.py", name]
        done = subprocess.run(command, cwd=kit, env=os.environ | CODE_PAGE, capture_output=True)
        assert WORDS.encode() in getattr(done, stream)


@pytest.mark.parametrize(
    ("terminal", "written"), [(True, b"\xe9 \\u2264 \\udc80"), (False, "é ≤ \\udc80".encode())]
)
def test_only_a_terminal_keeps_its_encoding(monkeypatch, terminal, written):
    class Device(io.BytesIO):
        def isatty(self):
            return terminal

    for name in ("stdout", "stderr"):
        monkeypatch.setattr(sys, name, io.TextIOWrapper(Device(), encoding="cp1252"))
    with standard_streams():
        say("é ≤ \udc80")
    assert sys.stdout.buffer.getvalue().strip() == written
