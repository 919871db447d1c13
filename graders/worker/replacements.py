"""Noticing when a later statement replaces what an earlier one defined, as a stale cell does."""

import ast
import dis
import sys
from collections.abc import Iterator
from types import FunctionType
from typing import Any

from .compiling import CompiledFile, Statement, bound_names
from .places import student
from .wire import Replacement

_DEFINING = (ast.FunctionDef, ast.ClassDef, ast.ImportFrom, ast.Assign, ast.AnnAssign)


class Definitions:
    """For one run of one file: its functions and classes, and the variables that they read."""

    def __init__(self, file: CompiledFile, names: dict[str, Any]) -> None:
        self._file, self._names = file, names
        self._known: dict[str, tuple[object, str]] = {}
        """By name, the value and the place of the statement that gave it."""

    def replaced_by(self, statement: Statement) -> Iterator[Replacement]:
        """To be called after each statement."""
        names = self._names
        for name, (value, place) in list(self._known.items()):
            if names.get(name) is not value:
                del self._known[name]
                if self._matters(name, value) and not _reads(statement, name):
                    yield Replacement(name, place, statement.place)
        if isinstance(statement.node, _DEFINING):
            for name in filter(names.__contains__, bound_names(statement.node)):
                self._known[name] = names[name], statement.place

    def _matters(self, name: str, old: object) -> bool:
        if _is_own_definition(old):  # After `old_solve = solve`, the new one is a wrapper.
            return all(value is not old for value in self._names.values())
        return name in self._file.global_names


def _reads(statement: Statement, name: str) -> bool:
    """Whether it uses the name's old value, as `solve = timed(solve)` does."""
    steps = dis.get_instructions(statement.code)
    first = next((x for x in steps if x.argval == name and x.opname.endswith("_NAME")), None)
    return first is not None and first.opname == "LOAD_NAME"


def _is_own_definition(value: object) -> bool:
    if isinstance(value, FunctionType):
        return student.is_own(value.__code__.co_filename)
    return isinstance(value, type) and student.has_module(sys.modules.get(value.__module__))
