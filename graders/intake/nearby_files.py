"""For a student's own check of a file: what it needs of the files around it."""

import os
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from graders.intake.gathering import (
    SubmissionReader,
    existing_path,
    naming_the_file,
    read_submission,
)
from graders.intake.python_source import imports
from graders.intake.submission import Submission, printable
from graders.platforms.entries import Entry, list_path

_QUOTED = re.compile(r"""["']([\w.][\w./ -]{0,200})["']""")
_MAX_TAKEN = 200


def read_own_files(
    files: Sequence[Path], student: str = "", provided: Collection[str] = ()
) -> Submission:
    """The files, with the modules, packages and data files that they name.

    The student is told to hand those in too, unless the course has `provided` them.
    """
    whole, notes = Submission(student), []
    entries: dict[tuple[str, ...], Entry] = {}
    given = [existing_path(file).resolve() for file in files]
    for path in given:
        if path.is_dir() and not _is_package(path):
            entries |= {entry.parts: entry for entry in list_path(path, follow=False)}
            continue
        needed = _needed_by(path)
        top = Path(os.path.commonpath([_outside_packages(x.parent) for x in needed]))
        for each in needed:
            folder = each.parent.relative_to(top).parts
            listed = list_path(each, follow=each.is_file())
            inside = (each.name,) if each.is_dir() else ()
            moved = [entry.at(*folder, *inside, *entry.parts) for entry in listed]
            entries |= {entry.parts: entry for entry in moved}
            name = printable("/".join([*folder, each.name]))
            if each not in given and each.name != "__init__.py" and name not in provided:
                verb = "imports" if each.suffix in (".py", ".ipynb") else "uses"
                notes.append(f"Your code {verb} {name}, so hand that in too.")
    with naming_the_file(files[0] if files else ""):
        SubmissionReader(whole).read(list(entries.values()))
    whole.notes += dict.fromkeys(notes)
    return whole


def _needed_by(start: Path) -> list[Path]:
    """The file or package itself, and then all that it leads to."""
    needed = [start]
    search = [start.parent, _outside_packages(start.parent)]
    for path in needed:
        if path.is_file() and path.suffix.lower() in (".py", ".ipynb") and len(needed) < _MAX_TAKEN:
            source = b"\n".join(read_submission(path).files.values())
            named = list(_named_paths(source, start.parent))
            search += [x for x in named if x.is_dir() and x not in search]  # As for sys.path.
            found = [*filter(Path.is_file, named), *_modules(source, [path.parent, *search])]
            found += (x / "__init__.py" for x in _packages_around(path.parent))
            needed += (x for x in dict.fromkeys(found) if x not in needed)
    return needed


def _named_paths(source: bytes, folder: Path) -> Iterator[Path]:
    for name in dict.fromkeys(_QUOTED.findall(source.decode("utf-8", "replace"))):
        with suppress(OSError):
            if (folder / name).exists():
                yield (folder / name).resolve()
            elif (folder.parent / name).is_file():  # The code is run from one folder up.
                yield (folder.parent / name).resolve()


def _modules(source: bytes, folders: list[Path]) -> Iterator[Path]:
    for name in sorted(imports(source)):
        if all(part.isidentifier() and len(part) < 200 for part in name.split(".")):
            stem = name.replace(".", "/")
            endings = (".py", "/__init__.py", ".ipynb")
            for folder in dict.fromkeys(folders):
                paths = (folder / f"{stem}{ending}" for ending in endings)
                yield from list(filter(Path.is_file, paths))[:1]


def _is_package(folder: Path) -> bool:
    return (folder / "__init__.py").is_file() and folder.name.isidentifier()


def _packages_around(folder: Path) -> Iterator[Path]:
    while _is_package(folder):
        yield folder
        folder = folder.parent


def _outside_packages(folder: Path) -> Path:
    return [folder, *(package.parent for package in _packages_around(folder))][-1]
