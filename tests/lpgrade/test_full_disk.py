"""A full disk, or a temp folder that cannot be used, gets a message and harms no earlier result."""

import errno
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

from tests.support.classes import RIGHT, assignment_file, lpgrade, start_lpgrade, write
from tests.support.kits import unpack

# As sitecustomize.py, this also reaches the processes of a parallel run, however they start.
FAULT = """
import os, pathlib, tempfile
tempfile.tempdir = {temp!r}
def refusing(real):
    def call(path, *arguments, **options):
        if str(path).startswith(tempfile.tempdir):
            raise OSError({number}, os.strerror({number}), str(path))
        return real(path, *arguments, **options)
    return call
{target} = refusing({target})
"""
FAULTS = {
    "missing": ("os.mkdir", errno.ENOENT, "Make it a folder that you can write in"),
    "unwritable": ("os.mkdir", errno.EROFS, "Make it a folder that you can write in"),
    "full when made": ("os.mkdir", errno.ENOSPC, "Free some space"),
    "full when filled": ("pathlib.Path.write_bytes", errno.ENOSPC, "Free some space"),
}


@pytest.fixture
def course(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assignment_file(tmp_path)
    for student in ("s01", "s02"):
        write(tmp_path / "class" / f"{student}.py", RIGHT)
    (tmp_path / "temp").mkdir()
    return tmp_path.resolve()


@pytest.fixture
def graded(course):
    assert lpgrade("grade", "hw.yaml", "class", "--out", "out", "-j1").exit_code == 0
    return course


def reports(out):
    files = (path for path in out.rglob("*") if path.is_file() and ".lpgrade" not in path.parts)
    return {path: path.read_bytes() for path in files}


def fill_disk(monkeypatch, folder, after=0, number=errno.ENOSPC):
    """Only that many more files can be written in the folder. The rest are left empty."""
    real, written = Path.open, []

    def limited(path, mode="r", *arguments, **options):
        stream = real(path, mode, *arguments, **options)
        if "r" not in mode and path.resolve().is_relative_to(folder):
            written.append(path)
            if len(written) > after:
                stream.close()
                raise OSError(number, os.strerror(number))
        return stream

    monkeypatch.setattr(Path, "open", limited)


@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("fault", FAULTS)
def test_grading_without_a_temp_folder(graded, fault, jobs):
    target, number, cure = FAULTS[fault]
    temp, before = graded / "temp", reports(graded / "out")
    code = FAULT.format(temp=str(temp), number=number, target=target)
    site = write(graded / "site" / "sitecustomize.py", code).parent
    path = os.pathsep.join(filter(None, [str(site), os.environ.get("PYTHONPATH")]))
    words = "grade", "hw.yaml", "class", "--out", "out", "--fresh", "-j", jobs
    command = start_lpgrade(*words, env={"PYTHONPATH": path})
    [message] = command.communicate()[1].splitlines()
    assert command.returncode == 2
    assert message.startswith(f"{temp}: cannot use the temp folder: ")
    assert cure in message
    assert "set TMPDIR" in message
    assert reports(graded / "out") == before
    assert list(temp.iterdir()) == []


@pytest.mark.parametrize("fault", ["missing", "full"])
@pytest.mark.parametrize(
    "words",
    [
        "demo -j1",
        "check hw.yaml class/s01.py",
        "validate hw.yaml class/s01.py",
        "init new",
        "bundle student hw.yaml",
    ],
)
def test_other_commands_without_a_temp_folder(course, monkeypatch, words, fault):
    temp = course / ("gone" if fault == "missing" else "temp")
    monkeypatch.setattr(tempfile, "tempdir", str(temp))
    fill_disk(monkeypatch, temp)
    result = lpgrade(*words.split())
    assert result.exit_code == 2
    assert f"{temp}: cannot use the temp folder: " in result.output
    assert "set TMPDIR" in result.output


def test_no_folder_at_all_can_be_the_temp_folder(course, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", None)
    monkeypatch.setattr(tempfile, "_candidate_tempdir_list", lambda: [str(course / "gone")])
    result = lpgrade("check", "hw.yaml", "class/s01.py")
    assert result.exit_code == 2
    assert "gone']. Free some space in one of them, or set TMPDIR" in result.output


# In order: a stored run, the note of places, results.json, grades.csv, index.html and four pages.
@pytest.mark.parametrize("after", [0, 2, 3, 8])
def test_a_full_output_folder_keeps_the_earlier_reports(graded, monkeypatch, after):
    out, words = graded / "out", ["grade", "hw.yaml", "class", "--out", "out", "-j1"]
    before = reports(out)
    (graded / "class" / "s02.py").rename(graded / "class" / "s03.py")
    with monkeypatch.context() as patch:
        fill_disk(patch, out, after)
        result = lpgrade(*words)
    assert result.exit_code == 2
    assert result.output.startswith(f"out{os.sep}")
    assert "no space left on device. Free some space" in result.output
    assert reports(out) == before
    assert lpgrade(*words).exit_code == 0
    assert sorted(page.name for page in (out / "students").iterdir()) == ["s01.html", "s03.html"]


@pytest.mark.parametrize(
    "words",
    ["report out", "export out --feedback pages.zip", "bundle gradescope hw.yaml", "init new"],
)
def test_other_commands_over_a_quota(graded, monkeypatch, words):
    before = reports(graded)
    monkeypatch.setattr(tempfile, "tempdir", str(graded.parent))
    fill_disk(monkeypatch, graded, number=errno.EDQUOT)
    result = lpgrade(*words.split())
    assert (result.exit_code, "Free some space" in result.output) == (2, True)
    assert reports(graded) == before


def test_no_room_for_the_output_folder(course, monkeypatch):
    def mkdir(path, **_):
        raise OSError(errno.ENOSPC, "No space left on device", "out")

    monkeypatch.setattr(Path, "mkdir", mkdir)
    result = lpgrade("grade", "hw.yaml", "class", "--out", "out")
    assert result.exit_code == 2
    assert result.output.startswith("out: No space left on device. Free some space")


def test_the_drafts_of_a_killed_run_are_removed(graded):
    before = reports(graded / "out")
    write(graded / "out" / "students" / ".lpgrade-0123456789abcdef.tmp", "half a page")
    assert lpgrade("report", "out").exit_code == 0
    assert reports(graded / "out") == before


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
@pytest.mark.parametrize(
    "words",
    [
        "-m lpgrade --help",
        "-m lpgrade bank show diet",
        "-m lpgrade grade hw.yaml class -j1",
        "kit/check.py class/s01.py",
    ],
)
def test_full_stdout(course, words):
    if words.startswith("kit"):
        unpack(course / "hw.yaml", course / "kit")
    command = [sys.executable, *words.split()]
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, encoding="utf-8")
        assert subprocess.run(command, stdout=full, stderr=full).returncode == 2
    assert done.returncode == 2
    assert done.stderr.splitlines()[-1].startswith("Cannot write the redirected output: no space")
    assert "Traceback" not in done.stderr
