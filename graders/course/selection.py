"""From an entry of `problems` to the problems that it names."""

import glob
from pathlib import Path

from graders.course.settings import Source
from problem_bank import Problem, read_problem, select
from reference.errors import InputError


def problems_of(source: Source, folder: Path) -> list[Problem]:
    problems = select(source.bank) if source.bank else []
    for pattern in source.files:
        problems += map(read_problem, _matches(pattern, folder))
    if not problems:
        raise InputError('this entry names no problem. Give it "bank" or "files".')
    return problems


def _matches(pattern: str, folder: Path) -> list[Path]:
    pattern = pattern.replace("\\", "/")
    names = glob.glob(pattern, root_dir=folder, recursive=True)  # noqa: PTH207 (may be absolute)
    paths = sorted({folder / name for name in names or [pattern]}, key=Path.as_posix)
    if files := [path for path in paths if path.is_file()]:
        return files
    raise InputError(f'no file matches "{pattern}". Give the path from the assignment\'s folder.')
