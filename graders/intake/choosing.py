"""Choosing the file to run, of those that a student handed in."""

import ast
import re
import warnings
from collections.abc import Iterator
from enum import IntEnum
from pathlib import PurePosixPath

from graders.intake.submission import Submission
from reference.errors import InputError

_IMPORT = re.compile(r"(?m)^[ \t]*(?:from +([\w.]+) +)?import +([^#;\n]*)")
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


def top_file(submission: Submission, preferred: str | None) -> str:
    """The file to give to an adapter: the preferred one, or the only one that none imports."""
    files, named = _python_files(submission, preferred)
    files = [name for name in files if not _TEST.search(name)] or files
    imported = _imported_by(submission, files, files)
    tops = named or [x for x in files if x not in imported and not x.endswith("__init__.py")]
    tops = _distinct(submission, tops or files)
    if len(tops) == 1:
        return tops[0]
    cure = f"Name the main one {preferred}." if preferred else "Hand in only what it needs."
    raise InputError(f"The program could be any of {', '.join(tops[:10])}. {cure}")


def imports(source: bytes) -> set[str]:
    """The modules that a file imports. This works even if the file has a syntax error."""
    found = set()
    for package, names in _IMPORT.findall(source.decode("utf-8", "replace")):
        prefix = package.strip(".")
        found |= {prefix} | {f"{prefix}.{x}".strip(".") for x in re.findall(r"[\w.]+", names)}
    return found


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
    importers = [
        file for file in files if min(bindings[file].values(), default=0) == _Binding.IMPORT
    ]
    best = _distinct(submission, _break_tie(submission, best, named, importers))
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


def _distinct(submission: Submission, files: list[str]) -> list[str]:
    """Keep one of each set of copies. A notebook is preferred to the script made from it."""
    if len(files) == 1:
        return files
    kept: dict[tuple[str | bytes, ...], str] = {}
    for file in sorted(files, key=lambda x: (b"get_ipython()" in submission.files[x], len(x), x)):
        kept.setdefault(_fingerprint(submission, file), file)
    return sorted(kept.values())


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
    if (body := _parse(source)) is None:
        yield source
    for node in body or []:
        dump = ast.dump(node)
        if "Name(id='get_ipython'" in dump and isinstance(node, ast.Expr | ast.Assign):
            yield from _timed_code(node.value)
        elif not _does_nothing(node):
            yield dump


def _timed_code(call: ast.expr) -> Iterator[str | bytes]:
    """In a script exported from a notebook, the code under %time or %%time is a string."""
    given = [x.value for x in getattr(call, "args", []) if isinstance(x, ast.Constant)]
    if given and given[0] in ("time", "capture", "prun"):
        yield from _code(str(given[-1]).encode("utf-8", "replace"))


def _parse(source: bytes) -> list[ast.stmt] | None:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.parse(source).body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def _seems_to_define(source: str, name: str) -> bool:
    return bool(re.search(rf"(?m)^[ \t]*(?:def|class) +{re.escape(name)}\b", source))


def _bindings_of(source: bytes, names: list[str]) -> dict[str, _Binding]:
    if (body := _parse(source)) is None:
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


def _does_nothing(node: ast.stmt) -> bool:
    if isinstance(node, ast.Return):
        return node.value is None or getattr(node.value, "value", 0) is None
    constant = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return constant or isinstance(node, ast.Pass)


def _is_stub(node: ast.stmt) -> bool:
    """Whether it is unfinished: it does nothing, or always raises NotImplementedError."""
    if isinstance(node, ast.ClassDef):
        return not node.bases and all(map(_is_stub, node.body))
    if not isinstance(node, ast.FunctionDef):
        return _does_nothing(node)
    last = node.body[-1]
    if isinstance(last, ast.Raise) and "NotImplemented" in ast.dump(last):
        return not any(isinstance(x, ast.Return | ast.Yield) for x in ast.walk(node))
    return all(map(_does_nothing, node.body))
