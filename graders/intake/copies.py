"""Telling which of a student's files are the same piece of work."""

import ast
from collections import Counter
from collections.abc import Iterator
from pathlib import PurePosixPath

from graders.intake.python_source import does_nothing, imports, parse
from graders.intake.submission import Submission

MAX_COPIES = 3
"""How many near copies are tried beside the file that is chosen."""
NEAR = 0.7
"""The share of the shorter file's function lines that a near copy has too."""


def distinct(submission: Submission, files: list[str]) -> list[str]:
    """Keep one of each set of copies and near copies. A notebook is preferred to a script."""
    if len(files) == 1:
        return files
    exact: dict[tuple[str | bytes, ...], str] = {}
    for file in sorted(files, key=lambda x: (not submission.notebooks.get(x), len(x), x)):
        exact.setdefault(_fingerprint(submission, file), file)
    kept: list[str] = []
    for file in exact.values():
        if len(exact) > MAX_COPIES + 1 or not any(
            _is_near(submission, file, other) for other in kept
        ):
            kept.append(file)
    return sorted(kept)


def near_copies(submission: Submission, main: str) -> list[str]:
    """The files that are nearly, but not quite, the same work as `main`."""
    others = [x for x in submission.files if x.lower().endswith(".py") and x != main][:20]
    if not (near := [file for file in others if _is_near(submission, main, file)]):
        return []
    versions = {_fingerprint(submission, file): file for file in (*near, main)}
    return [file for file in versions.values() if file != main][:MAX_COPIES]


def _is_near(submission: Submission, first: str, second: str) -> bool:
    one, other = (_function_lines(submission.files[file]) for file in (first, second))
    return (one & other).total() >= NEAR * min(one.total(), other.total()) > 0


def _function_lines(source: bytes) -> Counter[str]:
    nodes = [x for x in parse(source) or [] if isinstance(x, ast.FunctionDef | ast.ClassDef)]
    try:
        return Counter(line.strip() for x in nodes for line in ast.unparse(x).splitlines() if line)
    except RecursionError:
        return Counter()


def _fingerprint(submission: Submission, file: str) -> tuple[str | bytes, ...]:
    """A value that is equal for copies: the parsed code, and the files that it imports."""
    source, folder = submission.files[file], PurePosixPath(file).parent
    needed, queue = {file}, [file]
    while queue:
        modules = imports(submission.files[queue.pop()])
        paths = {f"{folder / x.replace('.', '/')}.py" for x in modules}
        queue += (new := paths & submission.files.keys() - needed)
        needed |= new
    siblings = [submission.files[name] for name in sorted(needed - {file})]
    try:
        return (*(list(_code(source)) or [file]), *siblings)
    except RecursionError:
        return (source, *siblings)


def _code(source: bytes) -> Iterator[str | bytes]:
    """Magics are left out, since exports spell them in several ways."""
    if (body := parse(source)) is None:
        yield source
    for node in body or []:
        dump = ast.dump(node)
        is_magic = isinstance(node, ast.Expr) and "Name(id='get_ipython'" in dump
        if not is_magic and not does_nothing(node):
            yield dump
