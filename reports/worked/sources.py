"""What the `worksheet` command is given: problems or an assignment, and students."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

from graders.course.assignment import Assignment, read_assignment
from problem_bank import Problem, load_bank, read_problem, select
from problem_bank.documents import Document, fold
from problem_bank.files import read_text, tidy
from problem_bank.problem_files import SUFFIXES
from reference.errors import InputError

MOST_STUDENTS = 1000


def read_sources(sources: Sequence[str]) -> Assignment | list[Problem]:
    """One assignment, or else problems in the order named, each once."""
    problems: list[Problem] = []
    for source in sources:
        path = Path(source)
        if (path / "assignment.yaml").is_file():
            path /= "assignment.yaml"
        if _is_assignment(path):
            if len(sources) > 1:
                raise InputError("an assignment makes a worksheet by itself. Name it alone.", path)
            return read_assignment(path)
        if path.is_dir():
            problems += load_bank(path)
        elif path.exists() or _looks_like_path(source, SUFFIXES):
            problems.append(read_problem(path))
        else:
            problems += select(source.replace(",", " ").split())
    return list({(problem.id, problem.lp): problem for problem in problems}.values())


def _is_assignment(path: Path) -> bool:
    if not path.is_file() or path.suffix.lower() not in (".yaml", ".yml", ".json"):
        return False
    data = Document.load(path).data
    return isinstance(data, dict) and "tasks" in map(fold, data)


def _looks_like_path(text: str, suffixes: tuple[str, ...]) -> bool:
    return text.lower().endswith(suffixes) or "/" in text or "\\" in text


def read_students(text: str) -> list[str]:
    """The ids, from a list with commas, a count, or a file with one on each line."""
    if re.fullmatch("[0-9]+", text := text.strip()):
        if len(text) > 4 or text[0] == "0" or int(text) > MOST_STUDENTS:
            cure = f'For one student with this id, write "{text[:20]},".'
            raise InputError(f"--students counts from 1 to {MOST_STUDENTS}. {cure}")
        return [f"s{k:0{max(2, len(text))}}" for k in range(1, int(text) + 1)]
    is_meant_as_file = "," not in text and _looks_like_path(text, (".txt", ".csv", ".xlsx"))
    if is_meant_as_file or os.path.isfile(text):  # noqa: PTH113 (Path raises on a long list)
        names = _roster(Path(text))
    else:
        names = tidy(text).split(",")
    students = list(dict.fromkeys(name.strip() for name in names if name.strip()))
    if not 0 < len(students) <= MOST_STUDENTS:
        raise InputError(f"--students names {len(students)} students. Give 1 to {MOST_STUDENTS}.")
    return students


def _roster(path: Path) -> list[str]:
    """One id a line. A table is refused: a misread id would give a student the wrong problems."""
    names = []
    for number, line in enumerate(tidy(read_text(path)).split("\n"), 1):
        name = line.strip().rstrip(",;")
        if quoted := re.fullmatch('"([^"]*)"', name):
            names.append(quoted[1])
        elif not name.startswith("#"):
            if re.search("[,;\t]", name):
                cure = "Keep one id on each line, in double quotes if it has a comma."
                raise InputError(f"this line has several columns. {cure}", path, number)
            names.append(name)
    return names
