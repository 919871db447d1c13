"""An allowed package works in full, however it was installed, and opens nothing else."""

import json
import os
import shutil
import sys
from pathlib import Path

import numpy as np
import pytest

from tests.support.classes import wrapping, write
from tests.support.confined import grade_one

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the kernel's part needs Linux")


@pytest.fixture
def site(tmp_path, monkeypatch):
    (folder := tmp_path / "site-packages").mkdir()
    monkeypatch.syspath_prepend(folder)
    return folder


def install(site, name, files, needs=(), editable=False):
    info = f"{name}-1.0.dist-info"
    lines = [f"Name: {name}", "Version: 1.0", *(f"Requires-Dist: {x}" for x in needs)]
    files = files | {f"{info}/METADATA": "\n".join(lines)}
    files[f"{info}/direct_url.json"] = json.dumps({"dir_info": {"editable": editable}})
    for path, text in (files | {f"{info}/RECORD": ",,\n".join(files) + ",,\n"}).items():
        write(site / path, text)


def message(folder, body, **keys):
    student = grade_one(folder, wrapping(body), **keys)
    assert student.score == 100 or student.tasks[0].cases[0].message
    return student.tasks[0].cases[0].message


def link_tree(source, target):
    """As uv's --link-mode symlink: real folders, and a link for each file."""
    skipped = shutil.ignore_patterns("__pycache__")
    shutil.copytree(source, target, copy_function=os.symlink, ignore=skipped)


def test_a_numpy_whose_files_are_links(tmp_path, site):
    for folder in Path(np.__file__).parents[1].glob("numpy*"):
        link_tree(folder, site / folder.name)
    body = "import numpy.polynomial, numpy.fft, os\nassert os.path.islink(numpy.fft.__file__)"
    assert message(tmp_path, body) == ""


@pytest.mark.parametrize("place", ["site-packages", "cache"])
@pytest.mark.parametrize("closed", ["tool/solver.py", "tool/deep/__init__.py", "other.py"])
def test_links_open_only_the_allowed_files(tmp_path, site, place, closed):
    cache = tmp_path / "cache"
    for name in ("tool/__init__.py", "tool/part.py", "tool/data/a.txt", closed):
        write(cache / name, "")
    link_tree(cache / "tool", site / "tool")
    (site / "other.py").symlink_to(cache / "other.py")
    (site / "tool/above").symlink_to(site)
    body = f"""
        import pathlib, tool.part
        data = pathlib.Path(tool.__file__).resolve().parent / "data"
        assert [x.read_text() for x in data.iterdir()] == [""]
        open({str(tmp_path / place / closed)!r})
    """
    found = message(tmp_path, body, allow="tool", forbid="[tool.solver, tool.deep]")
    assert "PermissionError" in found and closed in found


def test_a_folder_that_is_a_link(tmp_path, site):
    write(site / "tool/__init__.py", "")
    (site / "tool/part").symlink_to(write(tmp_path / "cache/part/__init__.py", "").parent)
    assert message(tmp_path, "import tool.part", allow="tool") == ""


def test_metadata_namespace_packages_and_editable_installs(tmp_path, site, monkeypatch):
    install(site, "tool", {}, ["space-part>=1", "Course.Notes", "lpgrade"], editable=True)
    install(site, "space_part", {"space/part/__init__.py": ""})
    install(site, "course_notes", {}, editable=True)
    for name in ("tool/__init__.py", "course_notes/__init__.py", "answers.txt"):
        write(tmp_path / "checkout" / name, "")
    monkeypatch.syspath_prepend(tmp_path / "checkout")
    body = f"""
        import importlib.metadata
        importlib.invalidate_caches()
        import tool, space.part
        assert importlib.metadata.version("space-part") == "1.0"
        open({str(tmp_path / "checkout/answers.txt")!r})
    """
    assert "answers.txt" in message(tmp_path, body, allow="tool")
    assert message(tmp_path, "import course_notes", allow="tool") == ""
    assert "not allowed" in message(tmp_path, "import highspy", allow="tool")


def test_pandas_with_its_time_zones(tmp_path):
    body = "import pandas\nprint(pandas.DataFrame(A), pandas.Timestamp(0, tz='Europe/Paris'))"
    assert message(tmp_path, body, allow="pandas", timeout=10) == ""
