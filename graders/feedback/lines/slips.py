"""The usual slips, as changes to a syntax tree: a comparison, a sign, a bound, an index, and so on.

Made to right code, they test an assignment. Made to wrong code, they may mend it.
"""

import ast
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple, TypeVar

from graders.intake.python_source import does_nothing

Node = TypeVar("Node", bound=ast.AST)
Option = tuple[str, ast.expr | ast.stmt]
"""What sort of change it is, and the node that replaces the old one."""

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
LOAD = ast.Load()
_TINY = 1e-4
"""A float below this is taken for an epsilon, which half or twice its size would do as well."""
_DROPPED = (ast.Assign, ast.AugAssign, ast.Expr, ast.Delete, ast.Break, ast.Continue, ast.Return)


class Change(NamedTuple):
    old: ast.expr | ast.stmt
    sort: str
    new: ast.expr | ast.stmt


def editable(nodes: Iterable[ast.AST]) -> Iterator[ast.expr | ast.stmt]:
    """In the order of the source. Text, prints and the `__main__` block are left out."""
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


def slips(node: ast.expr | ast.stmt) -> Iterator[Change]:
    if isinstance(node, ast.stmt):
        options = _statement_changes(node)
    else:
        makers = (_comparisons, _signs, _names, _constants, _ranges, _indexes, _filters)
        options = (option for make in makers for option in make(node))
    return (Change(node, sort, new) for sort, new in options)


def changed(node: Node, **changes: Any) -> Node:
    """A copy of the node, with other values in some fields."""
    new = type(node).__new__(type(node))
    vars(new).update(vars(node), **changes)
    return new


def plus(node: ast.expr, step: int) -> ast.expr:
    return ast.BinOp(node, ast.Add() if step > 0 else ast.Sub(), ast.Constant(1))


def _statement_changes(node: ast.stmt) -> Iterator[Option]:
    is_guard = isinstance(node, ast.If) and not node.orelse
    if isinstance(node, (*_DROPPED, ast.Raise, ast.For)) or is_guard:
        yield "statement", ast.Pass()
    if isinstance(node, ast.Break | ast.Continue):
        yield "statement", ast.Continue() if isinstance(node, ast.Break) else ast.Break()
    if isinstance(node, ast.AugAssign):
        if other := _OPERATORS.get(type(node.op)):
            yield "statement", changed(node, op=other())
        yield "statement", ast.copy_location(ast.Assign([node.target], node.value), node)


def _comparisons(node: ast.expr) -> Iterator[Option]:
    match node:
        case ast.Compare(ops=ops):
            for k, op in enumerate(ops):
                for other in _COMPARISONS[type(op)]:
                    yield "comparison", changed(node, ops=[*ops[:k], other(), *ops[k + 1 :]])
        case ast.BoolOp(op=op, values=values):
            yield "comparison", changed(node, op=ast.Or() if isinstance(op, ast.And) else ast.And())
            for k in range(len(values)):
                rest = values[:k] + values[k + 1 :]
                yield "comparison", changed(node, values=rest) if rest[1:] else rest[0]
        case ast.UnaryOp(op=ast.Not(), operand=operand):
            yield "comparison", operand
        case ast.IfExp(body=body, orelse=orelse):
            yield from (("comparison", body), ("comparison", orelse))


def _signs(node: ast.expr) -> Iterator[Option]:
    match node:
        case ast.BinOp(op=op) if type(op) in _OPERATORS:
            yield "sign", changed(node, op=_OPERATORS[type(op)]())
            yield "sign", node.left
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            yield "sign", operand
        case ast.Call(func=ast.Name(id="abs") | ast.Attribute(attr="abs"), args=[argument]):
            yield "sign", argument


def _names(node: ast.expr) -> Iterator[Option]:
    match node:
        case ast.Call(func=ast.Name(id=name) as func) if name in _OPPOSITES:
            yield "comparison", changed(node, func=changed(func, id=_OPPOSITES[name]))
        case ast.Call(func=ast.Attribute(attr=name) as func) if name in _OPPOSITES:
            yield "comparison", changed(node, func=changed(func, attr=_OPPOSITES[name]))
        case ast.Name(id="m" | "n" as name, ctx=ast.Load()):
            yield "bound", ast.Name("m" if name == "n" else "n", LOAD)


def _constants(node: ast.expr) -> Iterator[Option]:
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


def _ranges(node: ast.expr) -> Iterator[Option]:
    """A loop that stops one step early or late, or starts one step late."""
    match node:
        case ast.Call(args=arguments) if any(isinstance(x, ast.Starred) for x in arguments):
            return
        case ast.Call(func=ast.Name(id="range"), args=[stop]):
            for arguments in ([plus(stop, -1)], [plus(stop, 1)], [ast.Constant(1), stop]):
                yield "bound", changed(node, args=arguments)
        case ast.Call(func=ast.Name(id="range"), args=[start, stop, *step]):
            for ends in (
                [start, plus(stop, -1)],
                [start, plus(stop, 1)],
                [plus(start, 1), stop],
            ):
                yield "bound", changed(node, args=[*ends, *step])


def _indexes(node: ast.expr) -> Iterator[Option]:
    if not isinstance(node, ast.Subscript):
        return
    if not isinstance(node.slice, ast.Tuple):
        yield from (("index", changed(node, slice=x)) for x in _other_indexes(node.slice))
        return
    parts = node.slice.elts
    for k, part in enumerate(parts):
        for other in _other_indexes(part):
            yield (
                "index",
                changed(node, slice=changed(node.slice, elts=[*parts[:k], other, *parts[k + 1 :]])),
            )
    yield "index", changed(node, slice=changed(node.slice, elts=parts[::-1]))


def _other_indexes(index: ast.expr) -> Iterator[ast.expr]:
    """A constant has edits of its own."""
    if isinstance(index, ast.Name):
        yield from (plus(index, -1), ast.Constant(0))
    elif isinstance(index, ast.Slice):
        for end, value in (("lower", index.lower), ("upper", index.upper)):
            if isinstance(value, ast.Name | ast.Attribute | ast.Call):
                yield from (changed(index, **{end: plus(value, step)}) for step in (1, -1))


def _filters(node: ast.expr) -> Iterator[Option]:
    if isinstance(node, ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp):
        loops = node.generators
        for k, loop in enumerate(loops):
            if loop.ifs:
                unfiltered = [*loops[:k], changed(loop, ifs=[]), *loops[k + 1 :]]
                yield "comparison", changed(node, generators=unfiltered)
