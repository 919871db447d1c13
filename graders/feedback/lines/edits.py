"""Small edits to Python source: a comparison, a sign, a bound, an index, a dropped statement.

Nothing is run here. An edit keeps every line's number, and its result always compiles.
"""

import ast
import copy
import warnings
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import Any, NamedTuple, TypeVar

from graders.intake.python_source import does_nothing, parse

Node = TypeVar("Node", bound=ast.AST)
Change = tuple[str, ast.expr | ast.stmt]
"""What sort of edit it is, and the node that replaces the old one."""

_COMPARISONS: dict[type[ast.cmpop], tuple[type[ast.cmpop], ...]] = {
    ast.Lt: (ast.LtE, ast.Gt),
    ast.LtE: (ast.Lt, ast.GtE),
    ast.Gt: (ast.GtE, ast.Lt),
    ast.GtE: (ast.Gt, ast.LtE),
    ast.Eq: (ast.NotEq, ast.LtE, ast.GtE),
    ast.NotEq: (ast.Eq, ast.Lt, ast.Gt),
    ast.Is: (ast.IsNot,),
    ast.IsNot: (ast.Is,),
    ast.In: (ast.NotIn,),
    ast.NotIn: (ast.In,),
}
_OPERATORS: dict[type[ast.operator], type[ast.operator]] = {
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.FloorDiv: ast.Mult,
}
_PAIRS = [("min", "max"), ("argmin", "argmax"), ("minimum", "maximum"), ("any", "all")]
_OPPOSITES = dict(_PAIRS + [pair[::-1] for pair in _PAIRS]) | {"floor": "ceil", "ceil": "floor"}
_OTHER_WORDS = {"<=": [">=", "="], ">=": ["<=", "="], "=": ["<=", ">="], "==": ["<=", ">="]}
_OTHER_WORDS |= {"min": ["max"], "max": ["min"]}
_TINY = 1e-4
"""A float below this is taken for an epsilon, which half or twice its size would do as well."""
_DROPPED = (ast.Assign, ast.AugAssign, ast.Expr, ast.Delete, ast.Break, ast.Continue, ast.Return)


class Edit(NamedTuple):
    """The bytes of `file` from `start` to `end` become `new`."""

    file: str
    line: int
    sort: str
    """comparison, sign, bound, index or statement. Only the last replaces a whole statement."""
    old: str
    new: str
    start: int
    end: int

    def applied(self, source: bytes) -> bytes:
        breaks = "\n" * (len(source[self.start : self.end].splitlines()) - 1)
        text = self.new + breaks if self.sort == "statement" else f"({self.new}{breaks})"
        return source[: self.start] + text.encode() + source[self.end :]

    def __str__(self) -> str:
        old, new = (x if len(x) <= 60 else f"{x[:57]}..." for x in (self.old, self.new))
        change = f"leave out `{old}`" if self.new == "pass" else f"`{old}` to `{new}`"
        return f"{self.file}, line {self.line}: {change}"


def small_edits(file: str, source: bytes) -> list[Edit]:
    """In the order of the source. Text, prints and the `__main__` block are left alone.

    >>> for edit in small_edits("s.py", b"def f(x):\\n    return x < y"):
    ...     print(edit)
    s.py, line 2: leave out `return x < y`
    s.py, line 2: `x < y` to `x <= y`
    s.py, line 2: `x < y` to `x > y`
    """
    # Python counts the columns of the first line from after a byte-order mark.
    starts = list(accumulate(map(len, source.splitlines(keepends=True)), initial=0))
    starts[0] = len(source) - len(source.removeprefix(b"\xef\xbb\xbf"))
    found: dict[tuple[int, int, str], Edit] = {}
    for node in _editable(parse(source) or []):
        start = starts[node.lineno - 1] + node.col_offset
        end = starts[(node.end_lineno or 0) - 1] + (node.end_col_offset or 0)
        old = ast.unparse(node).partition("\n")[0]
        for sort, changed in _changes(node):
            edit = Edit(file, node.lineno, sort, old, ast.unparse(changed), start, end)
            if edit.new != old and _compiles(edit.applied(source)):
                found.setdefault((start, end, edit.new), edit)
    return sorted(found.values(), key=lambda edit: edit.start)


def _compiles(source: bytes) -> bool:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            compile(source, "edit", "exec", dont_inherit=True)
    except (SyntaxError, ValueError, RecursionError):
        return False
    return True


def _editable(nodes: Iterable[ast.AST]) -> Iterator[ast.expr | ast.stmt]:
    waiting = list(nodes)[::-1]
    while waiting:
        if _has_no_part_in_answers(node := waiting.pop()):
            continue
        if isinstance(node, ast.expr | ast.stmt):
            yield node
        annotations = [getattr(node, name, None) for name in ("annotation", "returns")]
        waiting += [x for x in ast.iter_child_nodes(node) if x not in annotations][::-1]


def _has_no_part_in_answers(node: ast.AST) -> bool:
    match node:
        case ast.If(test=ast.Compare(left=ast.Name(id="__name__"))):
            return True
        case ast.Expr(value=ast.Call(func=ast.Name(id="print"))) | ast.Assert() | ast.JoinedStr():
            return True
    return isinstance(node, ast.Expr) and does_nothing(node)


def _changes(node: ast.expr | ast.stmt) -> Iterator[Change]:
    if isinstance(node, ast.stmt):
        return _statement_changes(node)
    makers = (_comparisons, _signs, _names, _constants, _ranges, _indexes, _filters)
    return (change for make in makers for change in make(node))


def _with(node: Node, **changes: Any) -> Node:
    changed = copy.copy(node)
    vars(changed).update(changes)
    return changed


def _plus(node: ast.expr, step: int) -> ast.expr:
    return ast.BinOp(node, ast.Add() if step > 0 else ast.Sub(), ast.Constant(1))


def _statement_changes(node: ast.stmt) -> Iterator[Change]:
    is_guard = isinstance(node, ast.If) and not node.orelse
    if isinstance(node, (*_DROPPED, ast.Raise, ast.For)) or is_guard:
        yield "statement", ast.Pass()
    if isinstance(node, ast.Break | ast.Continue):
        yield "statement", ast.Continue() if isinstance(node, ast.Break) else ast.Break()
    if isinstance(node, ast.AugAssign):
        if other := _OPERATORS.get(type(node.op)):
            yield "statement", _with(node, op=other())
        yield "statement", ast.Assign([node.target], node.value, lineno=0)


def _comparisons(node: ast.expr) -> Iterator[Change]:
    match node:
        case ast.Compare(ops=ops):
            for k, op in enumerate(ops):
                for other in _COMPARISONS[type(op)]:
                    yield "comparison", _with(node, ops=[*ops[:k], other(), *ops[k + 1 :]])
        case ast.BoolOp(op=op, values=values):
            yield "comparison", _with(node, op=ast.Or() if isinstance(op, ast.And) else ast.And())
            for k in range(len(values)):
                yield "comparison", _with(node, values=values[:k] + values[k + 1 :])
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            yield "comparison", operand
        case ast.IfExp(body=body, orelse=orelse):
            yield from (("comparison", body), ("comparison", orelse))


def _signs(node: ast.expr) -> Iterator[Change]:
    match node:
        case ast.BinOp(op=op) if type(op) in _OPERATORS:
            yield "sign", _with(node, op=_OPERATORS[type(op)]())
            yield "sign", node.left
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            yield "sign", operand
        case ast.Call(func=ast.Name(id="abs") | ast.Attribute(attr="abs"), args=[argument]):
            yield "sign", argument


def _names(node: ast.expr) -> Iterator[Change]:
    match node:
        case ast.Call(func=ast.Name(id=name) as func) if name in _OPPOSITES:
            yield "comparison", _with(node, func=_with(func, id=_OPPOSITES[name]))
        case ast.Call(func=ast.Attribute(attr=name) as func) if name in _OPPOSITES:
            yield "comparison", _with(node, func=_with(func, attr=_OPPOSITES[name]))
        case ast.Name(id="m" | "n" as name, ctx=ast.Load()):
            yield "bound", ast.Name("m" if name == "n" else "n")


def _constants(node: ast.expr) -> Iterator[Change]:
    match node:
        case ast.Constant(value=bool(truth)):
            yield "comparison", ast.Constant(not truth)
        case ast.Constant(value=int(number)):
            yield from (("bound", ast.Constant(number + step)) for step in (1, -1))
        case ast.Constant(value=float(number)):
            others = (0.0, 0.01) if 0 < number < _TINY else (number / 2, 2 * number or 1.0)
            yield from (("bound", ast.Constant(other)) for other in others)
        case ast.Constant(value=str(word)):
            yield from (("comparison", ast.Constant(other)) for other in _OTHER_WORDS.get(word, []))


def _ranges(node: ast.expr) -> Iterator[Change]:
    """A loop that stops one step early or late, or starts one step late."""
    match node:
        case ast.Call(func=ast.Name(id="range"), args=[stop]):
            for arguments in ([_plus(stop, -1)], [_plus(stop, 1)], [ast.Constant(1), stop]):
                yield "bound", _with(node, args=arguments)
        case ast.Call(func=ast.Name(id="range"), args=[start, stop, *step]):
            for ends in (
                [start, _plus(stop, -1)],
                [start, _plus(stop, 1)],
                [_plus(start, 1), stop],
            ):
                yield "bound", _with(node, args=[*ends, *step])


def _indexes(node: ast.expr) -> Iterator[Change]:
    if not isinstance(node, ast.Subscript):
        return
    if not isinstance(node.slice, ast.Tuple):
        yield from (("index", _with(node, slice=x)) for x in _other_indexes(node.slice))
        return
    parts = node.slice.elts
    for k, part in enumerate(parts):
        for other in _other_indexes(part):
            yield "index", _with(node, slice=ast.Tuple([*parts[:k], other, *parts[k + 1 :]]))
    yield "index", _with(node, slice=ast.Tuple(parts[::-1]))


def _other_indexes(index: ast.expr) -> Iterator[ast.expr]:
    """A constant has edits of its own."""
    if isinstance(index, ast.Name):
        yield from (_plus(index, -1), ast.Constant(0))
    elif isinstance(index, ast.Slice):
        for end, value in (("lower", index.lower), ("upper", index.upper)):
            if isinstance(value, ast.Name | ast.Attribute | ast.Call):
                yield from (_with(index, **{end: _plus(value, step)}) for step in (1, -1))


def _filters(node: ast.expr) -> Iterator[Change]:
    if isinstance(node, ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp):
        loops = node.generators
        for k, loop in enumerate(loops):
            if loop.ifs:
                unfiltered = [*loops[:k], _with(loop, ifs=[]), *loops[k + 1 :]]
                yield "comparison", _with(node, generators=unfiltered)
