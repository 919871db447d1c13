"""No student is given a folder that holds anything of another's."""

import shutil
import stat
import sys
import tempfile
from contextlib import closing
from pathlib import Path

import pytest

from graders import find_submissions, grade, read_assignment
from graders.sandbox.scratch import Scratch
from tests.support.classes import assignment_file, grade_source, outcomes, wrapping, write


@pytest.fixture
def temp(tmp_path, monkeypatch):
    (folder := tmp_path / "temp").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


def names_in(folder):
    return sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*"))


def refuse(monkeypatch, method, when=lambda path: True):
    """As Windows does for a file or folder that is in use."""
    real = getattr(Path, method)

    def refusing(path, *arguments):
        if when(path):
            raise PermissionError(13, "in use")
        return real(path, *arguments)

    monkeypatch.setattr(Path, method, refusing)


def test_a_folder_that_cannot_be_renamed_is_emptied_where_it_is(temp, monkeypatch):
    scratch = Scratch()
    scratch.fill({"a/b/first.py": b"1"})
    refuse(monkeypatch, "rename")
    scratch.fill({"second.py": b"2"})
    assert list(temp.iterdir()) == [scratch.root]
    assert names_in(scratch.root) == ["work", "work/second.py"]


@pytest.mark.parametrize("method", ["unlink", "rmdir"])
def test_a_folder_that_cannot_be_emptied_is_replaced_and_removed_later(temp, monkeypatch, method):
    scratch = Scratch()
    scratch.fill({"first.py": b"1"})
    first = scratch.root
    with monkeypatch.context() as patch:
        refuse(patch, "rename")
        refuse(patch, method)
        scratch.fill({"second.py": b"2"})
    assert scratch.root != first
    assert names_in(scratch.root) == ["work", "work/second.py"]
    scratch.remove()
    assert names_in(temp) == []


def test_a_file_that_is_open_is_not_handed_on(temp):
    scratch = Scratch()
    scratch.fill({"first.py": b"1", "other.py": b"1"})
    with closing((scratch.home / "first.py").open("rb")):
        scratch.fill({"second.py": b"2"})
        assert names_in(scratch.root) == ["work", "work/second.py"]
        assert not list(temp.rglob("other.py"))
    scratch.remove()
    assert names_in(temp) == []


def test_a_deleted_root_is_replaced(temp):
    scratch = Scratch()
    shutil.rmtree(first := scratch.root)
    scratch.fill({"a.py": b""})
    assert scratch.root != first
    assert names_in(scratch.root) == ["work", "work/a.py"]


def test_a_read_only_file_is_deleted(temp):
    scratch = Scratch()
    scratch.fill({"a.py": b""})
    (scratch.home / "a.py").chmod(stat.S_IREAD)
    scratch.remove()
    assert names_in(temp) == []


def test_what_a_link_leads_to_is_kept(temp, tmp_path):
    kept, scratch = write(tmp_path / "other" / "kept.txt", ""), Scratch()
    scratch.fill({})
    try:
        if sys.platform == "win32":
            import _winapi

            _winapi.CreateJunction(str(kept.parent), str(scratch.home / "link"))
        else:
            (scratch.home / "link").symlink_to(kept.parent)
    except OSError:
        pytest.skip("links cannot be made here")
    scratch.remove()
    assert kept.exists()
    assert names_in(temp) == []


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_the_next_student_works_in_the_new_folder(temp, tmp_path, monkeypatch, start):
    monkeypatch.setenv("LPGRADE_START", start)
    body = """
        import os
        assert os.listdir() == ["s02.py"] and os.listdir("..") == ["work"]
        open("../notes", "w").close()
        os.remove("../notes")
    """
    write(tmp_path / "class" / "s01.py", wrapping("pass"))
    write(tmp_path / "class" / "s02.py", wrapping(body))
    refuse(monkeypatch, "unlink", lambda path: path.name == "s01.py")
    homework = read_assignment(assignment_file(tmp_path))
    results = grade(homework, find_submissions(tmp_path / "class"), jobs=1, feedback=False)
    assert [student.score for student in results.submissions] == [100, 100]
    assert [path.name for path in temp.rglob("*") if path.is_file()] == ["s01.py"]


def test_home_and_the_temp_folder_are_the_scratch_folder(tmp_path):
    body = """
        import ntpath, os, pathlib, tempfile
        places = [pathlib.Path.home(), tempfile.gettempdir(), ntpath.expanduser("~")]
        places += [os.environ["TEMP"], os.environ["TMP"]]
        assert all(os.path.samefile(place, "..") for place in places), places
    """
    task = grade_source(tmp_path, wrapping(body))
    assert outcomes(task) == ["passed"] * 3, task.cases[0].message
