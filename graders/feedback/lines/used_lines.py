"""The lines of a program that a task's call cannot reach, as far as its names tell."""

import ast
from collections.abc import Iterable, Mapping

from graders.intake.python_source import parse

_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_LOOKS_UP_BY_TEXT = {"getattr", "globals", "vars", "eval", "exec"}


def unused_lines(files: Mapping[str, bytes], names: Iterable[str]) -> set[tuple[str, int]]:
    """The file and line of each top-level function or class that nothing in use mentions."""
    definitions, used = [], set(names)
    for file, source in files.items():
        for node in (parse(source) or []) if file.endswith(".py") else []:
            if isinstance(node, _DEFINITIONS) and not node.decorator_list:
                definitions.append((file, node))
            else:
                used |= _mentioned(node)
    while reached := [node for _, node in definitions if node.name in used]:
        definitions = [(file, node) for file, node in definitions if node not in reached]
        used.update(*map(_mentioned, reached))
    if used & _LOOKS_UP_BY_TEXT:
        return set()
    spans = ((file, node.lineno, node.end_lineno or 0) for file, node in definitions)
    return {(file, line) for file, first, last in spans for line in range(first, last + 1)}


def _mentioned(statement: ast.stmt) -> set[str]:
    names = set()
    for node in ast.walk(statement):
        match node:
            case ast.Name(id=name) | ast.Attribute(attr=name) | ast.alias(name=name):
                names.add(name)
    return names
