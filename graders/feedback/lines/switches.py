"""One syntax tree that holds many changes, so that it is compiled once for all of them.

With change 7, `a < b` becomes `a <= b if EDIT == 7 else a < b`. Each loop also counts its rounds.
"""

import ast
from collections.abc import Sequence
from typing import Any

from graders.feedback.lines.slips import LOAD, Change, changed
from graders.feedback.lines.source import Source
from graders.worker.wire import EDIT, LOOP_ROUND, LOOP_START

_EQUAL: list[ast.cmpop] = [ast.Eq()]
_PLACE = ("lineno", "col_offset", "end_lineno", "end_col_offset")
_NO_CHILDREN = (ast.Name, ast.Constant)


def trees_with(source: Source, changes: Sequence[Change]) -> dict[str, ast.Module]:
    """A change's number is its index. A loop's is its index in `source.loops`, plus 1."""
    builder = _Builder(source, changes)
    return {file: builder.copy(module) for file, module in source.modules.items()}


class _Builder:
    def __init__(self, source: Source, changes: Sequence[Change]) -> None:
        self._loops: dict[ast.AST, int] = {x.node: k for k, x in enumerate(source.loops, 1)}
        self._options: dict[ast.AST, list[tuple[int, ast.AST]]] = {}
        for number, (old, _, new) in enumerate(changes):
            if not isinstance(getattr(old, "ctx", LOAD), ast.Load):
                # What is assigned to cannot be a choice, but its index can.
                assert isinstance(old, ast.Subscript) and isinstance(new, ast.Subscript)
                old, new = old.slice, new.slice
            self._options.setdefault(old, []).append((number, new))

    def copy(self, node: Any) -> Any:
        """The options share the old nodes, so these are never changed."""
        if isinstance(node, _NO_CHILDREN) or not node._fields:
            return node
        fields = {}
        for name, value in ast.iter_fields(node):
            if isinstance(value, list):
                fields[name] = [new for entry in value for new in self._replacements(entry)]
            elif isinstance(value, ast.AST):
                [fields[name]] = self._replacements(value)
        return changed(node, **fields)

    def _replacements(self, node: Any) -> list[Any]:
        if not isinstance(node, ast.AST):
            return [node]
        found = [self.copy(node)]
        if loop := self._loops.get(node):
            found[0].body.insert(0, _call(LOOP_ROUND, loop, node))
            found.insert(0, _call(LOOP_START, loop, node))
        if options := self._options.get(node):
            place = _place(node)
            edit = ast.Name(EDIT, LOAD, **place)
            for number, new in options:
                test = ast.Compare(edit, _EQUAL, [ast.Constant(number, **place)], **place)
                option = _placed(new, place)
                if isinstance(node, ast.stmt):
                    found = [ast.If(test, [option], found, **place)]
                else:
                    found = [ast.IfExp(test, option, found[0], **place)]
        return found


def _call(function: str, loop: int, node: ast.AST) -> ast.stmt:
    call = ast.Call(ast.Name(function, LOAD), [ast.Constant(loop)], [])
    statement: ast.stmt = _placed(ast.Expr(call), _place(node))
    return statement


def _place(node: Any) -> dict[str, Any]:
    """Where the node starts, so that running what we add counts for that line alone."""
    return dict(zip(_PLACE, (node.lineno, node.col_offset) * 2))


def _placed(new: Any, place: dict[str, Any]) -> Any:
    """Give a place to a change's new nodes, which the compiler needs."""
    if isinstance(new, ast.expr | ast.stmt | ast.keyword) and not hasattr(new, "lineno"):
        vars(new).update(place)
    for child in ast.iter_child_nodes(new):
        _placed(child, place)
    return new
