"""Reading a student's Python without running it."""

import ast
import re
import warnings
from contextlib import suppress

_IMPORT = re.compile(r"(?m)^[ \t]*(?:from +([\w.]+) +)?import +([^#;\n]*)")
_RUN_MAGIC = re.compile(r"""magic\(['"]run['", ]+(?:-\w +)*(?:\./)?([\w/]+)""")


def imports(source: bytes) -> set[str]:
    """The modules that a file imports or runs by %run. It may have a syntax error."""
    text = source.decode("utf-8", "replace")
    found = {script.replace("/", ".") for script in _RUN_MAGIC.findall(text)}
    for package, names in _IMPORT.findall(text):
        prefix = package.strip(".")
        found |= {prefix} | {f"{prefix}.{x}".strip(".") for x in re.findall(r"[\w.]+", names)}
    return found


def parse(source: bytes) -> list[ast.stmt] | None:
    """The top-level statements, or None if it is not Python."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return _tree(source).body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def _tree(source: bytes) -> ast.Module:
    """Python 3.11 can raise SystemError if two threads parse at once, as in a Dask worker."""
    for _ in range(10):
        with suppress(SystemError):
            return ast.parse(source)
    return ast.parse(source)


def does_nothing(node: ast.stmt) -> bool:
    if isinstance(node, ast.Return):
        return node.value is None or getattr(node.value, "value", 0) is None
    constant = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return constant or isinstance(node, ast.Pass)
