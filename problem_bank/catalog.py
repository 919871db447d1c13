"""Folders of problems: the bank that ships with lpgrade, or an instructor's own."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

from problem_bank.documents import fold, quote
from problem_bank.files import FilePath
from problem_bank.problem import Problem
from problem_bank.problem_files import read_problem
from reference.errors import InputError, suggest

BANK = Path(__file__).parent / "bank"
SUFFIXES = (".yaml", ".yml", ".json")


def load_bank(folder: FilePath | None = None) -> list[Problem]:
    """Every problem in a folder and its sub-folders, in order of id. The default is our bank."""
    return list(_our_bank()) if folder is None else _load(Path(folder))


def select(words: str | Iterable[str]) -> list[Problem]:
    """The problems of our bank that have any of the words as their id or a tag, in order of id."""
    bank, wanted = _our_bank(), set()
    known = {fold(name): name for problem in bank for name in (*problem.tags, problem.id)}
    for word in [words] if isinstance(words, str) else words:
        if fold(word) not in known:
            tags = sorted({tag for problem in bank for tag in problem.tags})
            cure = suggest(word.lower(), [*tags, *(problem.id for problem in bank)])
            raise InputError(f"the bank has no problem or tag {quote(word)}. {cure}")
        wanted.add(fold(word))
    return [problem for problem in bank if wanted & set(map(fold, (problem.id, *problem.tags)))]


@cache
def _our_bank() -> tuple[Problem, ...]:
    return tuple(_load(BANK))


def _load(folder: Path) -> list[Problem]:
    if not folder.is_dir():
        raise InputError("there is no such folder. Name a folder of problem files.", folder)
    problems, paths = [], dict[str, Path]()
    for path in sorted(folder.rglob("*")):
        hidden = any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)
        if hidden or path.suffix.lower() not in SUFFIXES or path.is_dir():
            continue
        problem = read_problem(path)
        if (first := paths.setdefault(problem.id, path)) != path:
            raise InputError(f"the id {quote(problem.id)} is also in {first}. Change one.", path)
        problems.append(problem)
    if not problems:
        raise InputError(f"there are no problems here. Add {', '.join(SUFFIXES)} files.", folder)
    return sorted(problems, key=lambda problem: problem.id)
