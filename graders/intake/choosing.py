"""Choosing the file to run, of those that a student handed in."""

import ast
import re
import warnings

from graders.intake.submission import Submission
from reference.errors import InputError


def _python_files(submission: Submission, preferred: str | None) -> tuple[list[str], list[str]]:
    """All of them, and those with the preferred name."""
    files = [name for name in submission.files if name.lower().endswith(".py")]
    if not files:
        found = ", ".join(list(submission.files)[:5]) or "nothing"
        raise InputError(f"There is no Python file in the submission. It holds {found}.")
    return files, [name for name in files if f"/{name}".endswith(f"/{preferred}")]


def top_file(submission: Submission, preferred: str | None) -> str:
    """For an adapter: the preferred file, or else the only one that no other imports."""
    files, named = _python_files(submission, preferred)
    imports = {name: _imports(submission.files[name]) for name in files}
    tops = named or [
        name
        for name in files
        if (module := "." + name[:-3].replace("/", ".")).rpartition(".")[2] != "__init__"
        and not any(module.endswith(f".{x}") for k in files if k != name for x in imports[k])
    ]
    if len(tops or files) == 1:
        return (tops or files)[0]
    cure = f"Name the main one {preferred}." if preferred else "Hand in only what it needs."
    raise InputError(f"The program could be any of {', '.join((tops or files)[:10])}. {cure}")


def _imports(source: bytes) -> set[str]:
    """Read line by line, so that a file with a syntax error elsewhere still counts."""
    found = set()
    for package, names in _IMPORT.findall(source.decode("utf-8", "replace")):
        prefix = package.strip(".")
        found |= {prefix} | {f"{prefix}.{x}".strip(".") for x in re.findall(r"[\w.]+", names)}
    return found


def main_file(submission: Submission, names: list[str], preferred: str | None) -> str:
    """The one Python file that defines the names. Where that is unclear, it does not guess."""
    candidates, named = _python_files(submission, preferred)
    if len(named or candidates) == 1:
        return (named or candidates)[0]
    ranks = {name: _rank(submission.files[name], names) for name in named or candidates}
    best = [name for name, rank in ranks.items() if rank == max(ranks.values())]
    if len(best) == 1:
        return best[0]
    wanted, files = " and ".join(names), ", ".join(best[:10])
    if not ranks[best[0]]:
        raise InputError(f"No file defines {wanted}. These were searched: {files}.")
    raise InputError(f"More than one file could hold {wanted}: {files}. Hand in just one of them.")


def _rank(source: bytes, names: list[str]) -> int:
    """2 for a file that defines the names, 1 for one that imports them, and otherwise 0."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            body = ast.parse(source).body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        # It cannot be run, but it may be the file that the student meant.
        spellings = [(f"def {name}(".encode(), f"class {name}".encode()) for name in names]
        return 2 * all(function in source or kind in source for function, kind in spellings)
    defined, imported = set(), set()
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            defined.add(node.name)
        elif isinstance(node, ast.Assign):
            defined |= {target.id for target in node.targets if isinstance(target, ast.Name)}
        elif isinstance(node, ast.Import | ast.ImportFrom):
            imported |= {alias.asname or alias.name for alias in node.names}
    return 2 if defined >= set(names) else int(defined | imported >= set(names))
