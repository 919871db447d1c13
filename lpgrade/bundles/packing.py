"""Our own packages as files to carry, and zips that come out the same every time."""

import ast
import hashlib
import io
import re
import sys
import zipfile
from collections.abc import Mapping
from importlib import metadata
from importlib.metadata import packages_distributions
from importlib.util import find_spec
from pathlib import Path

from graders.course.assignment import Assignment
from problem_bank.files import check_replaceable, read_text, write_atomic

PACKAGES = ("reference", "problem_bank", "graders", "reports", "lpgrade")
# Leaves out compiled files, and what editors drop in a checkout.
_SUFFIXES = (".py", ".typed", ".yaml", ".html", ".css", ".js", ".tex", ".sh")
_STAMP = b"lpgrade bundle "
_STAMP_SIZE = len(_STAMP) + 64


def package_files(*packages: str) -> dict[str, bytes]:
    """The files of these packages (by default all), by paths such as "graders/results.py".

    The examples, which a wheel keeps inside `lpgrade`, are left out: they hold model solutions.
    """
    files = {}
    for package in packages or PACKAGES:
        spec = find_spec(package)
        assert spec and spec.origin
        folder = Path(spec.origin).parent
        for path in folder.rglob("*"):
            name = path.relative_to(folder.parent).as_posix()
            stray = "/." in name or name.startswith("lpgrade/examples/")
            if path.suffix in _SUFFIXES and path.is_file() and not stray:
                files[name] = path.read_bytes().replace(b"\r\n", b"\n")
    return dict(sorted(files.items()))


def zip_bytes(files: Mapping[str, bytes]) -> bytes:
    """A zip whose comment is a digest of the rest. Files that start with #! are executable."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in sorted(files.items()):
            entry = zipfile.ZipInfo(name, (2000, 1, 1, 0, 0, 0))
            entry.create_system = 3  # Unix, whose modes these are.
            entry.external_attr = (0o100755 if content.startswith(b"#!") else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
        archive.comment = bytes(_STAMP_SIZE)
    return _stamped(buffer.getvalue())


def write_zip(path: Path, files: Mapping[str, bytes]) -> None:
    """Write the zip whole or not at all, replacing nothing but an unedited bundle."""
    check_replaceable([path], lambda old: (content := old.read_bytes()) == _stamped(content))
    write_atomic(path, zip_bytes(files))


def _stamped(content: bytes) -> bytes:
    body = content[:-_STAMP_SIZE]
    return body + _STAMP + hashlib.sha256(body).hexdigest().encode("ascii")


def allowed_distributions(assignment: Assignment) -> list[str]:
    """What to install so that students have the packages that the assignment allows."""
    tops = {name.partition(".")[0] for task in assignment.tasks for name in task.settings.allow}
    tops -= sys.stdlib_module_names
    owners = packages_distributions() if tops else {}
    return sorted({x for top in tops - {*PACKAGES} for x in owners.get(top, [top])})


def requirements() -> list[str]:
    """lpgrade's own. In a checkout they come from pyproject.toml: an install may be out of date."""
    project = Path(__file__).parents[2] / "pyproject.toml"
    text = read_text(project) if project.is_file() else ""
    if listed := re.search(r'(?ms)^name = "lpgrade"$.*?^dependencies = (\[.*?^\])', text):
        return list(ast.literal_eval(listed[1]))
    return [line for line in metadata.requires("lpgrade") or [] if "extra ==" not in line]
