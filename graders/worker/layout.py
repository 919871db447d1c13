"""From where a student's file is imported and run, so that it finds what it found at home."""

import os
import re
from pathlib import Path

from .places import student

_QUOTED_PATH = re.compile(r"""["']([\w.][\w./ -]{0,100}[./][\w./ -]{0,100}|\w{1,40})["']""")


def own_folders(path: Path) -> list[Path]:
    """The file's folder, and each one above it up to the top of the submission."""
    inner = path.parent.relative_to(student.home)
    return [student.home / folder for folder in (inner, *inner.parents)]


def working_folder(path: Path) -> Path:
    """The file's own folder, unless the files that it names are found from one above that.

    Editors such as VS Code run a file from the top of the project.
    """
    folders = own_folders(path)
    if len(folders) == 1:
        return folders[0]
    named = set(_QUOTED_PATH.findall(_text(path))[:500])
    is_file = os.path.isfile  # Path.is_file raises on a name that is too long.
    return max(folders, key=lambda folder: sum(is_file(folder / name) for name in named))


def package_root(path: Path) -> Path | None:
    """The folder above the package, if the file is imported through its package's name."""
    for package in reversed(own_folders(path)[:-1]):
        if all(
            part.isidentifier() for part in path.with_suffix("").relative_to(package.parent).parts
        ):
            source = _text(path) + _text(package / "__init__.py")
            # With solver/solver.py, `from solver import x` can mean the package or the file.
            ending = r"\." if (package / f"{package.name}.py").exists() else r"\b"
            if re.search(rf"(?m)^\s*(from|import) +{package.name}{ending}", source):
                return package.parent
    return None


def _text(path: Path) -> str:
    return path.read_text("utf-8", "replace") if path.is_file() else ""
