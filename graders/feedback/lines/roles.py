"""Recognising the two parts of a simplex method where students' code is most often wrong."""

import ast

from graders.feedback.lines.source import Source, Statement, called

_CHOOSING = {"min", "argmin", "nanargmin", "amin", "argsort", "sorted", "where"}
_COUNTING = {"count", "count_nonzero"}
_NEARLY_EQUAL = {"isclose", "allclose"}


def ratio_tests(source: Source) -> set[Statement]:
    """The divisions whose results are compared, with what compares them and what guards them."""
    found: set[Statement] = set()
    for statement in filter(_makes_a_quotient, source.statements):
        later = (x for x in source.statements if x.node.lineno > statement.node.lineno)
        readers = [
            x
            for x in later
            if x.function is statement.function and statement.written.intersection(x.variables)
        ]
        if choosers := [x for x in (statement, *readers[:3]) if _chooses(x)]:
            guards = [x for x in statement.parents[-1:] if isinstance(x.node, ast.If)]
            found.update([statement, *choosers, *guards])
    return found


def _makes_a_quotient(statement: Statement) -> bool:
    """Not one that scales a row of the tableau, which it both reads and writes."""
    divides = any(
        isinstance(getattr(node, "op", None), ast.Div) or called(node) == "divide"
        for node, _ in statement.parts
    )
    return divides and not (isinstance(statement.node, ast.Assign) and statement.updates)


def _chooses(statement: Statement) -> bool:
    return any(isinstance(x, ast.Compare) or called(x) in _CHOOSING for x, _ in statement.parts)


def looks_for_unit_column(statement: Statement) -> bool:
    for node, _ in statement.parts:
        match node:
            case ast.Compare(ops=[ast.Eq() | ast.NotEq()], comparators=[ast.Constant(1)]):
                return True
            case ast.Call(args=[_, ast.Constant(1), *_]) if called(node) in _NEARLY_EQUAL:
                return True
            case ast.Call(args=[ast.BinOp(op=ast.Sub(), right=ast.Constant(1))]):
                if called(node) == "abs":
                    return True
            case ast.Call() if called(node) in _COUNTING:
                return True
    return False
