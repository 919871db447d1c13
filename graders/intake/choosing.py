"""Choosing the file to run, of those that a student handed in."""

import ast
import re
from collections.abc import Iterator
from enum import IntEnum
from pathlib import PurePosixPath

from graders.intake.copies import distinct
from graders.intake.python_source import does_nothing, imports, parse
from graders.intake.submission import Submission
from reference.errors import InputError

_MODULE_ATTRIBUTE = re.compile(r"\.module\.(\w+)")
_TEST = re.compile(r"(?i)(^|/)((run_?|unit_?)?tests?([_/\d].*)?|.*_tests?|conftest|setup)\.py$")


class _Binding(IntEnum):
    """How a file provides a name. A higher value makes it more likely to be the main file."""

    NOTHING = 0
    STUB = 1
    IMPORT = 2
    DEFINITION = 3


def _python_files(submission: Submission, preferred: str | None) -> tuple[list[str], list[str]]:
    """Return all the Python files, and those of them that have the preferred name."""
    files = [name for name in submission.files if name.lower().endswith(".py")]
    if not files:
        found = ", ".join([*submission.files, *submission.left_out][:5]) or "nothing"
        raise InputError(f"There is no Python file in the submission. It holds {found}.")
    ending = f"/{preferred}".lower().replace(".ipynb", ".py")
    return files, [name for name in files if preferred and f"/{name}".lower().endswith(ending)]


def top_file(submission: Submission, preferred: str | None, adapter: str = "") -> str:
    """The file to give to an adapter: the preferred one, or the best of those that none imports."""
    files, named = _python_files(submission, preferred)
    if len(files) == 1:
        return files[0]
    files = [name for name in files if not _TEST.search(name)] or files
    # An __init__.py imports the parts of its package, whichever is the main one.
    modules = [x for x in files if not x.endswith("__init__.py") or _has_code(submission, x)]
    imported = _imported_by(submission, modules, modules)
    tops = distinct(submission, named or [x for x in modules if x not in imported] or files)
    wanted = _MODULE_ATTRIBUTE.findall(adapter)

    def rank(file: str) -> int:
        """How much it has of what the adapter calls. If that is unknown, the top is best."""
        if wanted:
            return sum(map(bool, _bindings_of(submission.files[file], wanted).values()))
        return -file.count("/")

    best = max(map(rank, tops))
    # Only the package as a whole may have all that the adapter calls.
    packages = [x for x in files if x.endswith("__init__.py") and wanted and rank(x) > best]
    if packages and not named:
        return min(packages, key=lambda file: (-rank(file), len(file)))
    if len(tops := [file for file in tops if rank(file) == best]) == 1:
        return tops[0]
    cure = f"Name the main one {preferred}." if preferred else "Hand in only what it needs."
    raise InputError(f"The program could be any of {', '.join(tops[:10])}. {cure}")


def _has_code(submission: Submission, file: str) -> bool:
    body = parse(submission.files[file]) or []
    return any(isinstance(node, ast.FunctionDef | ast.ClassDef) for node in body)


def _imported_by(submission: Submission, importers: list[str], files: list[str]) -> list[str]:
    """The `files` that are imported by one of the `importers`, not counting self-imports."""
    users: dict[str, set[str]] = {}
    for importer in importers:
        for module in imports(submission.files[importer]):
            users.setdefault(module, set()).add(importer)
    paths = {name: name[:-3].removesuffix("/__init__").split("/") for name in files}
    return [
        name
        for name, path in paths.items()
        if any(users.get(".".join(path[k:]), set()) - {name} for k in range(len(path)))
    ]


def main_file(submission: Submission, names: list[str], preferred: str | None) -> str:
    """The Python file that defines the names. Raises InputError if that is unclear."""
    files, named = _python_files(submission, preferred)
    if len(files) == 1 and not submission.broken_cells:
        return files[0]
    bindings = {file: _bindings_of(submission.files[file], names) for file in files}
    for name in names:
        if all(bound[name] < _Binding.DEFINITION for bound in bindings.values()):
            for source, reason in submission.broken_cells:
                if _seems_to_define(source, name):
                    raise InputError(f"{reason} That cell defines {name}.")
    ranks = {file: (all(bound.values()), sum(bound.values())) for file, bound in bindings.items()}
    best = [file for file in files if ranks[file] == max(ranks.values())]
    best = [file for file in best if file in named or not _TEST.search(file)] or best
    importers = [
        file for file in files if min(bindings[file].values(), default=0) == _Binding.IMPORT
    ]
    best = distinct(submission, _break_tie(submission, best, named, importers))
    if len(best) == 1:
        return best[0]
    wanted, listed = " and ".join(names), ", ".join(best[:10])
    if not ranks[best[0]][0]:
        raise InputError(f"No file defines {wanted}. These were searched: {listed}.")
    raise InputError(f"More than one file could hold {wanted}: {listed}. Hand in just one of them.")


def _break_tie(
    submission: Submission, best: list[str], named: list[str], importers: list[str]
) -> list[str]:
    """Break a tie: prefer the file that the assignment names, or one that this file imports."""
    if chosen := [file for file in best if file in named]:
        return chosen
    if asked := [file for file in importers if file in named]:
        best = _imported_by(submission, asked, best) or asked
    if len(best) > 1:  # A file that wraps another's function is the one that was meant.
        wrapped = _imported_by(submission, best, best)
        best = [file for file in best if file not in wrapped] or best
    if len(best) == 1 and _needs_package(submission, best[0]):
        # It can only be loaded through a file outside the package that imports it.
        package = PurePosixPath(best[0]).parent
        outside = [x for x in asked or importers if PurePosixPath(x).parent in package.parents]
        return outside or best
    return best


def _needs_package(submission: Submission, file: str) -> bool:
    source, package = submission.files[file], PurePosixPath(file).parent.name
    modules = {part for module in imports(source) for part in module.split(".")[:-1]}
    return bool(package) and (package in modules or bool(re.search(rb"(?m)^\s*from +\.", source)))


def _seems_to_define(source: str, name: str) -> bool:
    return bool(re.search(rf"(?m)^[ \t]*(?:def|class) +{re.escape(name)}\b", source))


def _bindings_of(source: bytes, names: list[str]) -> dict[str, _Binding]:
    if (body := parse(source)) is None:
        # It cannot be run, but it may be the file that the student meant.
        text = source.decode("utf-8", "replace")
        return {
            x: _Binding.DEFINITION if _seems_to_define(text, x) else _Binding.NOTHING for x in names
        }
    found = dict(_bindings(body))
    return {name: found.get(name, _Binding.NOTHING) for name in names}


def _bindings(body: list[ast.stmt]) -> Iterator[tuple[str, _Binding]]:
    for node in body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name, _Binding.STUB if _is_stub(node) else _Binding.DEFINITION
        elif isinstance(node, ast.Assign):
            binding = _Binding.STUB if isinstance(node.value, ast.Constant) else _Binding.DEFINITION
            yield from ((x.id, binding) for x in node.targets if isinstance(x, ast.Name))
        elif isinstance(node, ast.Import | ast.ImportFrom):
            yield from ((alias.asname or alias.name, _Binding.IMPORT) for alias in node.names)
        elif isinstance(node, ast.If | ast.Try | ast.With):
            yield from _bindings([*getattr(node, "orelse", []), *node.body])


def _is_stub(node: ast.stmt) -> bool:
    """Whether it is unfinished: it does nothing, or always raises NotImplementedError."""
    if isinstance(node, ast.ClassDef):
        return not node.bases and all(map(_is_stub, node.body))
    if not isinstance(node, ast.FunctionDef):
        return does_nothing(node)
    last = node.body[-1]
    if isinstance(last, ast.Raise) and "NotImplemented" in ast.dump(last):
        return not any(isinstance(x, ast.Return | ast.Yield) for x in ast.walk(node))
    return all(map(does_nothing, node.body))
