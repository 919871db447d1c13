"""Every writer of files protects the user's own in the same way."""

from pathlib import Path

import pytest

from problem_bank.files import write_new
from reference import InputError
from reports import write_reports
from reports.rendering import write_documents


@pytest.fixture(
    params=[
        *("new.yaml", "key.tex", "key.html"),
        *("results.json", "index.html", "grades.csv", "review/s01.html"),
    ]
)
def writer(request, tmp_path, make_class):
    """A writer that has run once, and one of its files. Another of its files is now missing."""
    out = tmp_path / "out"
    path, other = out / request.param, out / "students" / "s01.html"

    def write():
        if path.stem == "new":
            write_new({other: "a\n", path: "b\n"}, "another --out")
        elif path.stem == "key":
            write_documents({other: b"a", path: b"b"})
        else:
            write_reports(make_class("s01"), out)

    write()
    other.unlink()
    return write, path


def contents(folder):
    return {x: (x.is_symlink(), x.is_file() and x.read_bytes()) for x in folder.rglob("*")}


def edit(path, spare):
    path.write_bytes(b"mine " * 200 + path.read_bytes())


def make_folder(path, spare):
    path.unlink()
    path.mkdir()


def link(path, spare):
    path.rename(spare)
    try:
        path.symlink_to(spare)
    except OSError:
        pytest.skip("this account cannot make links")


def link_to_nothing(path, spare):
    link(path, spare)
    spare.unlink()


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (edit, "did not write|a different file"),
        (make_folder, "this is a folder"),
        (link, "this is a link"),
        (link_to_nothing, "this is a link"),
    ],
)
def test_nothing_is_written_if_one_path_is_the_users(tmp_path, writer, change, reason):
    write, path = writer
    change(path, tmp_path / "spare")
    before = contents(tmp_path)
    with pytest.raises(InputError, match=reason) as caught:
        write()
    assert caught.value.file == path
    assert caught.value.message.endswith("Move it, or choose another --out. Nothing was written.")
    assert contents(tmp_path) == before


def test_an_unreadable_file_is_not_replaced(writer, monkeypatch):
    write, path = writer
    real_open = Path.open

    def locked(self, *arguments, **options):
        if self == path:
            raise PermissionError(13, "Permission denied")
        return real_open(self, *arguments, **options)

    monkeypatch.setattr(Path, "open", locked)
    with pytest.raises(InputError, match=r"cannot read this file.*Nothing was written"):
        write()


def test_our_own_files_do_not_stop_a_second_run(tmp_path, writer):
    write, _ = writer
    write()
    assert (tmp_path / "out/students/s01.html").is_file()


def test_a_file_in_place_of_a_later_folder_stops_the_earlier_files(tmp_path):
    (tmp_path / "keys").touch()
    with pytest.raises(InputError, match="need a folder"):
        write_documents({tmp_path / "sheets/s01.tex": b"a", tmp_path / "keys/s01.tex": b"b"})
    assert not (tmp_path / "sheets").exists()
