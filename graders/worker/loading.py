"""Importing a student's file."""

import ast
import difflib
import importlib
import sys
from contextlib import suppress
from pathlib import Path
from types import ModuleType

from .statements import StatementRunner

_NEVER_REPLACED = {
    *sys.builtin_module_names,
    "__main__",
    "abc",
    "codecs",
    "io",
    "os",
    "site",
    "stat",
}


def load(path: Path, runner: StatementRunner) -> ModuleType:
    """Run the file as a module, without its `__main__` block. It can import nearby files."""
    taken = path.stem in sys.modules or path.stem in sys.stdlib_module_names
    module = ModuleType(path.stem if path.stem.isidentifier() and not taken else "submission")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    inner = path.parent.relative_to(runner.home)
    sys.path[:0] = [str(runner.home / folder) for folder in (inner, *inner.parents)]
    # For relative imports, the student's folder is a package.
    root = sys.modules["_submission"] = ModuleType("_submission")
    root.__path__ = [str(runner.home)]
    module.__package__ = ".".join([root.__name__, *inner.parts])
    prefer_siblings(path)
    sys.argv = [path.name]
    runner.install()
    runner.run(path, module)
    return module


def prefer_siblings(path: Path) -> None:
    """Let a student's own file, such as random.py, replace a module that we have loaded."""
    for sibling in path.parent.glob("*.py"):
        if sibling != path and sibling.stem not in _NEVER_REPLACED:
            sys.modules.pop(sibling.stem, None)


def import_libraries(path: Path) -> None:
    """Import the libraries that a program uses now, so that no case spends its time on them."""
    own = {entry.stem for entry in path.parent.iterdir()}
    for node in ast.parse(path.read_text("utf-8")).body:
        names = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
        if isinstance(node, ast.ImportFrom) and node.module and not node.level:
            names = [node.module]
        for name in names:
            if name.partition(".")[0] not in own | sys.stdlib_module_names:
                with suppress(Exception):  # The run will report it, with its line.
                    importlib.import_module(name)


def missing(module: ModuleType, names: list[str]) -> str:
    """What to tell a student whose module lacks one of the names; empty if it has them all."""
    for name in names:
        if not hasattr(module, name):
            lines = {
                other: value.__code__.co_firstlineno
                for other, value in vars(module).items()
                if getattr(getattr(value, "__code__", None), "co_filename", "") == module.__file__
            }
            near = difflib.get_close_matches(name, lines, n=3, cutoff=0.3) or list(lines)[:3]
            found = ", ".join(f"{other} (line {lines[other]})" for other in near)
            message = f'does not define "{name}" at the top level.'
            return f"{message} It has {found}." if near else message
    return ""
