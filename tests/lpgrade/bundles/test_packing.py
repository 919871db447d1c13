import zipfile

import pytest

from lpgrade.bundles.packing import package_files, write_zip, zip_bytes
from reference.errors import InputError

FILES = {"run": b"#!/bin/sh\n", "a/b.txt": b"text"}


def test_packages_come_with_their_data_and_nothing_compiled():
    names = set(package_files())
    assert {"problem_bank/bank/lecture/diet.yaml", "reports/templates/base.html"} <= names
    assert not [name for name in names if "__pycache__" in name or "examples/" in name]
    assert {name.split("/")[0] for name in package_files("graders")} == {"graders"}


def test_a_zip_is_reproducible_and_keeps_scripts_executable(tmp_path):
    write_zip(path := tmp_path / "out.zip", FILES)
    assert path.read_bytes() == zip_bytes(dict(reversed(FILES.items())))
    with zipfile.ZipFile(path) as archive:
        modes = {x.filename: x.external_attr >> 16 & 0o777 for x in archive.infolist()}
    assert modes == {"run": 0o755, "a/b.txt": 0o644}


def test_only_an_unedited_bundle_is_replaced(tmp_path):
    write_zip(path := tmp_path / "out.zip", {"old": b""})
    write_zip(path, FILES)
    with zipfile.ZipFile(path, "a") as archive:
        assert "old" not in archive.namelist()
        archive.writestr("mine.txt", "work")
    edited = path.read_bytes()
    with pytest.raises(InputError, match="Nothing was written"):
        write_zip(path, FILES)
    assert path.read_bytes() == edited
