"""Folders of problems: the bank that ships with lpgrade, or an instructor's own."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from problem_bank.documents import Document, fold, quote
from problem_bank.facts import FACTS, fact_named, holds
from problem_bank.files import FilePath
from problem_bank.problem import Problem
from problem_bank.problem_files import SUFFIXES, read_problem
from reference.errors import InputError, suggest

BANK = Path(__file__).parent / "bank"

_TAGS_LINE = re.compile(rb"^tags: \[(.*)\]", re.MULTILINE)


def load_bank(folder: FilePath | None = None) -> list[Problem]:
    """Every problem in a folder and its sub-folders, in order of id. The default is our bank.

    Example:
        ids = [problem.id for problem in load_bank("my-problems")]
    """
    if folder is None:
        return [_read_ours(path) for path in _index()]
    problems, faults = read_folder(folder)
    if faults:
        raise faults[0]
    return list(problems.values())


def select(words: str | Iterable[str]) -> list[Problem]:
    """The problems of our bank that have any of the words as their id or a tag, in order of id.

    >>> [diet] = select(["diet"])
    >>> print(diet.lp.variables, diet.answer.value)
    ('rice', 'corn', 'wheat') 32
    """
    index = _index()
    names = dict.fromkeys(name for names in index.values() for name in names)
    wanted = resolve([words] if isinstance(words, str) else words, names)
    return [_read_ours(path) for path, names in index.items() if not wanted.isdisjoint(names)]


def resolve(words: Iterable[str], names: Iterable[str]) -> set[str]:
    """The ids and tags that the words mean, ignoring letter case and separators."""
    spellings: dict[str, set[str]] = {}
    for name in (known := list(names)):
        spellings.setdefault(fold(name), set()).add(name)
    wanted = set()
    for word in words:
        if fold(word) not in spellings:
            cure = suggest(word.lower(), known)
            raise InputError(f"the bank has no problem or tag {quote(word)}. {cure}")
        wanted |= spellings[fold(word)]
    return wanted


@cache
def _index() -> dict[Path, tuple[str, ...]]:
    """Each bank file's tags and id, found quickly from its "tags:" line and its file name."""
    index = {}
    for path in sorted(BANK.glob("*/[!.]*.yaml"), key=lambda path: path.stem):
        line = _TAGS_LINE.search(path.read_bytes())
        index[path] = (*(line[1].decode().split(", ") if line else ()), path.stem)
    return index


@cache
def _read_ours(path: Path) -> Problem:
    return read_problem(path)


class Contents(NamedTuple):
    """The problems of a folder in order of id, and what is wrong with its other files."""

    problems: dict[Path, Problem]
    faults: list[InputError]

    def find(self, name: str) -> tuple[Path, Problem] | None:
        """The problem with this id. An exact match wins over one in another letter case."""
        alike = [(path, x) for path, x in self.problems.items() if fold(x.id) == fold(name)]
        return min(alike, key=lambda item: item[1].id != name, default=None)


def read_folder(folder: FilePath) -> Contents:
    """Read every problem file in the folder. A bad file is reported and does not stop the rest."""
    problems, faults, paths = {}, [], dict[str, Path]()
    for path in _problem_files(Path(folder)):
        try:
            problem = read_problem(path)
        except InputError as error:
            faults.append(InputError(error.message, error.file or path, error.line))
            continue
        if (first := paths.setdefault(problem.id, path)) == path:
            problems[path] = problem
        else:
            message = f"the id {quote(problem.id)} is also in {first}. Change one."
            faults.append(InputError(message, path))
    return Contents(dict(sorted(problems.items(), key=lambda item: item[1].id)), faults)


def _problem_files(folder: Path) -> list[Path]:
    if not folder.is_dir():
        raise InputError("there is no such folder. Name a folder of problem files.", folder)
    paths = [
        path
        for path in sorted(folder.rglob("*"))
        if path.name.lower().endswith(SUFFIXES)
        and not any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)
        and not path.is_dir()
    ]
    if not paths:
        raise InputError(f"there are no problems here. Add {', '.join(SUFFIXES)} files.", folder)
    return paths


def matches(problem: Problem, names: set[str], folder: Path) -> bool:
    """Whether the problem has one of these ids or tags. Outside our bank, facts are computed."""
    return problem.id in names or any(
        holds(name, problem.lp, problem.answer)
        if name in FACTS and folder != BANK
        else name in problem.tags
        for name in names
    )


def false_tags(path: Path, problem: Problem) -> Iterator[InputError]:
    """A fault for each tag in the problem's file that names a fact which does not hold."""
    for tag in problem.tags:
        if (fact := fact_named(tag)) and not holds(fact, problem.lp, problem.answer):
            status = problem.answer.status
            truth = "has an optimum" if status == "optimal" else f"is {status}"
            message = f"the tag {quote(tag)} is false of this LP, which {truth}."
            yield InputError(f"{message} Remove it, or correct the LP.", path, _line(path, tag))


def _line(path: Path, tag: str) -> int:
    document = Document.load(path)
    given = next(value for key, value in document.data.items() if fold(key) == "tags")
    for k, entry in enumerate(given if isinstance(given, list) else []):
        if tag in map(str.strip, str(entry).split(",")):
            return document.line("tags", k)
    return document.line("tags")
