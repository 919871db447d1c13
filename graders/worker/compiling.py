"""A student's file as separate statements, with what is known about each before it runs."""

import __future__

import ast
import dis
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from types import CodeType
from typing import NamedTuple

from .places import student

_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
_SLOW = (ast.Call, ast.While, ast.For, ast.comprehension, ast.Pow, ast.LShift, ast.Await)


class Statement(NamedTuple):
    node: ast.stmt
    code: CodeType
    place: str
    can_run_long: bool


trees: dict[str, ast.Module] = {}
"""`LoadRequest.trees`."""


def tree_of(path: Path, source: bytes) -> ast.Module:
    return trees.get(student.relative(path)) or ast.parse(source.decode("utf-8"), str(path))


class CompiledFile:
    def __init__(self, path: Path, source: bytes) -> None:
        self.source = source
        self._tree = tree_of(path, source)
        is_notebook = student.relative(path) in student.notebooks
        flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT if is_notebook else 0
        self.statements: list[Statement] = []
        for node in self._tree.body:
            code = compile(ast.Module([node], []), path, "exec", flags, dont_inherit=True)
            flags |= code.co_flags & __future__.annotations.compiler_flag
            place = student.name(path, node.lineno)
            self.statements.append(Statement(node, code, place, _can_run_long(node)))

    @cached_property
    def undefined_names(self) -> set[str]:
        """The names that the file uses and binds nowhere, so that a star import must give them."""
        used = {node.id for node in ast.walk(self._tree) if isinstance(node, ast.Name)}
        return used - {name for node in self._tree.body for name in bound_names(node)}

    @cached_property
    def global_names(self) -> set[str]:
        """The module's names that its functions read."""
        return {name for statement in self.statements for name in _globals_read(statement.code)}

    def main_block_matters(self) -> bool:
        """Whether a `__main__` block sets anything that the functions read."""
        tests = (x.node for x in self.statements if isinstance(x.node, ast.If))
        blocks = [node for node in tests if "__main__" in ast.dump(node.test)]
        return any(not self.global_names.isdisjoint(changed_names(node)) for node in blocks)


def _globals_read(code: CodeType) -> Iterator[str]:
    yield from (step.argval for step in dis.get_instructions(code) if step.opname == "LOAD_GLOBAL")
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _globals_read(inner)


def changed_names(node: ast.stmt) -> Iterator[str]:
    """Those that it binds, and those like `options` in `options["rule"] = "bland"`."""
    yield from bound_names(node)
    for part in () if isinstance(node, _DEFINITIONS) else ast.walk(node):
        match part:
            case ast.Attribute(ast.Name(name), _, ast.Store()):
                yield name
            case ast.Subscript(ast.Name(name), _, ast.Store()):
                yield name


def bound_names(node: ast.AST) -> Iterator[str]:
    """The module's names that a top-level statement binds. A star import binds "*"."""
    if isinstance(node, _DEFINITIONS):
        yield node.name
    elif isinstance(node, ast.alias):
        yield node.asname or node.name.partition(".")[0]
    elif isinstance(node, ast.Name):
        if isinstance(node.ctx, ast.Store):
            yield node.id
    elif not isinstance(node, ast.Lambda | ast.comprehension):
        for child in ast.iter_child_nodes(node):
            yield from bound_names(child)


def _can_run_long(node: ast.stmt) -> bool:
    if isinstance(node, (*_DEFINITIONS, ast.Import, ast.ImportFrom)):
        return False
    return any(isinstance(part, _SLOW) for part in ast.walk(node))
