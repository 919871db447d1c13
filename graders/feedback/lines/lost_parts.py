"""Changes that put back a small part that was forgotten, such as a transpose or an assignment."""

import ast
from collections.abc import Container, Iterator

from graders.feedback.lines.slips import LOAD, Change, changed
from graders.feedback.lines.source import Statement, called, variable

_CHOOSING = ("min", "max", "argmin", "argmax", "all", "any")
_OF_A_MATRIX = ("solve", "inv", "dot", "lstsq")
_ARRAYS = (ast.Name, ast.Attribute, ast.Subscript)
_MANY_ROUNDS = 10**9


def lost_parts(statement: Statement, own_names: Container[str]) -> Iterator[Change]:
    """`own_names` are the variables of the statement's function.

    Only those may be set. Any other name would become a local one, even with the change off.
    """
    for change in _of_statement(statement.node):
        target = change.new.targets[0] if isinstance(change.new, ast.Assign) else None
        if not isinstance(target, ast.Name) or target.id in own_names:
            yield change
    for node, holder in statement.parts:
        if isinstance(getattr(node, "ctx", LOAD), ast.Load):
            yield from _of_matrices(node)
            yield from _of_tests(node, holder)
        yield from _of_slices(node)


def _of_statement(node: ast.stmt) -> Iterator[Change]:
    match node:
        case ast.Expr(ast.Call(func, arguments) as call):  # Its result may have been needed.
            for target in (getattr(func, "value", func), *arguments):
                if isinstance(target, ast.Name | ast.Attribute) and target is not func:
                    yield Change(node, "result", _assignment(target, call))
        case ast.Expr(ast.Compare(ast.Name() | ast.Subscript() as left, [ast.Eq()], [right])):
            yield Change(node, "result", _assignment(left, right))
        case ast.Expr(ast.Name() | ast.Attribute() as function):
            yield Change(function, "result", ast.Call(function, [], []))
        case ast.For(ast.Name("_"), ast.Call(ast.Name("range"), [ast.expr() as count])):
            if not isinstance(count, ast.Starred | ast.Constant):
                yield Change(count, "limit", ast.Constant(_MANY_ROUNDS))


def _assignment(target: ast.expr, value: ast.expr) -> ast.stmt:
    return ast.copy_location(ast.Assign([changed(target, ctx=ast.Store())], value), value)


def _of_matrices(node: ast.expr) -> Iterator[Change]:
    match node:
        case ast.BinOp(left, ast.MatMult(), right):
            matrices = [left, right]
        case ast.Call(args=[first, *_]) if called(node) in _OF_A_MATRIX:
            matrices = [first]
        case _:
            return
    for matrix in (x for x in matrices if isinstance(x, _ARRAYS)):
        yield Change(matrix, "transpose", ast.Attribute(matrix, "T", LOAD))


def _of_slices(node: ast.expr) -> Iterator[Change]:
    """The last column of a tableau is often taken along, or a part of a row left out."""
    all_but_last = ast.Slice(None, ast.Constant(-1), None)
    match node:
        case ast.Slice(_, None):
            yield Change(node, "slice", changed(node, upper=ast.Constant(-1)))
        case ast.Slice(_, ast.expr()):
            yield Change(node, "slice", changed(node, upper=None))
        case ast.Call(args=[whole]) if called(node) in _CHOOSING and isinstance(whole, _ARRAYS):
            yield Change(whole, "slice", ast.Subscript(whole, all_but_last, LOAD))


def _of_tests(node: ast.expr, holder: ast.AST) -> Iterator[Change]:
    """An index of 0 is false, as None is."""
    if node is getattr(holder, "test", None) or isinstance(holder, ast.BoolOp):
        match node:
            case ast.UnaryOp(ast.Not(), operand) if variable(operand):
                yield Change(node, "not", ast.Compare(operand, [ast.Is()], [ast.Constant(None)]))
            case ast.Name():
                yield Change(node, "not", ast.Compare(node, [ast.IsNot()], [ast.Constant(None)]))
