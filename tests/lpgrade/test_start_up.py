import subprocess
import sys

import pytest

from tests.support.classes import RIGHT, assignment_file, write


def modules_after(code):
    code = f"import sys\n{code}\nprint('\\n', *sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return set(done.stdout.splitlines()[-1].split())


def running(*words):
    return f"from lpgrade.cli import cli\ncli({list(map(str, words))!r}, standalone_mode=False)"


@pytest.mark.parametrize("words", [["--help"], ["grade", "--help"]])
def test_help_imports_no_heavy_library(words):
    modules = modules_after(running(*words))
    assert "lpgrade.commands.grading" in modules
    assert not modules & {"numpy", "scipy", "highspy", "jinja2", "rich", "yaml", "graders"}


@pytest.mark.skipif(
    sys.platform != "linux", reason="only a forked job inherits the counting launcher"
)
@pytest.mark.parametrize("jobs", [1, 2, 3])
def test_each_job_has_one_launcher_and_leaves_nothing(tmp_path, jobs):
    for k in range(3):
        write(tmp_path / "class" / f"s0{k}.py", RIGHT)
    (scratch := tmp_path / "scratch").mkdir()
    words = assignment_file(tmp_path), tmp_path / "class", "--out", tmp_path / "out", f"-j{jobs}"
    modules_after(f"""
import psutil, tempfile
from graders.pipeline import local_jobs as pool
tempfile.tempdir = {str(scratch)!r}
class Counted(pool.Launcher):
    def __init__(self):
        with open({str(tmp_path / "started")!r}, "ab") as log:
            log.write(b"+")
        super().__init__()
pool.Launcher = Counted
{running("grade", *words)}
assert not psutil.Process().children()""")
    assert (tmp_path / "started").read_bytes() == b"+" * jobs
    assert (tmp_path / "out" / "grades.csv").read_text("utf-8").count(",100,100,") == 3
    assert not list(scratch.iterdir())
