"""Recognising the parts of a solver that are often wrong, or that a diagnosis is about."""

import ast
from collections.abc import Collection, Iterator

from graders.feedback.lines.coverage import Coverage
from graders.feedback.lines.source import Source, Statement, called

_CHOOSING = {"min", "argmin", "nanargmin", "amin", "argsort", "sorted", "where"}
_PICKING = {"min", "max", "argmin", "argmax", "index"}
_COUNTING = {"count", "count_nonzero"}
_NEARLY_EQUAL = {"isclose", "allclose"}


class Roles:
    def __init__(self, coverage: Coverage, codes: Collection[str]) -> None:
        """`codes` are those of the diagnoses."""
        statements = coverage.source.statements
        self.ratio_tests = _ratio_tests(coverage.source)
        self.after_phase_one = _after_phase_one(coverage)
        self.unit_columns = set(filter(_looks_for_unit_column, statements))
        large = {x for x in statements if any(number >= 50 for number in _numbers(x))}
        by_code = {
            "cycling": self.ratio_tests | set(filter(_picks_one, statements)),
            "degenerate": self.ratio_tests,
            "unbounded": self.ratio_tests,
            "artificial-left": self.after_phase_one,
            "guessed-basis": self.unit_columns,
            "no-epsilon": set(filter(_has_exact_zero, statements)),
            "large-epsilon": {x for x in statements if any(1e-7 < k < 0.5 for k in _numbers(x))},
            "big-m": large,
            "big-number": large,
        }
        self.diagnosed = {x for code in codes for x in by_code.get(code, ())}
        """The statements of the sort that a diagnosis is about."""


def _numbers(statement: Statement) -> Iterator[float]:
    for node, _ in statement.parts:
        if isinstance(node, ast.Constant) and isinstance(node.value, int | float):
            yield node.value


def _picks_one(statement: Statement) -> bool:
    return any(called(node) in _PICKING for node, _ in statement.parts)


def _has_exact_zero(statement: Statement) -> bool:
    """In a comparison, or as a constant of the module."""
    holders = (ast.Compare,) if statement.function else (ast.Compare, ast.Assign)
    compared = (node for node, holder in statement.parts if isinstance(holder, holders))
    return any(isinstance(node, ast.Constant) and node.value == 0 for node in compared)


def _ratio_tests(source: Source) -> set[Statement]:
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


def _looks_for_unit_column(statement: Statement) -> bool:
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


def _after_phase_one(coverage: Coverage) -> set[Statement]:
    """The first statement that a failure runs after each exit for an infeasible LP."""
    statements, found = coverage.source.statements, set()
    for k, statement in enumerate(statements):
        if isinstance(statement.node, ast.Return | ast.Raise):
            statuses = {x.run.case.expected.get("status") for x in coverage.passing_with(statement)}
            if statuses == {"infeasible"} and not coverage.failing_with(statement):
                later = (x for x in statements[k:] if x.function is statement.function)
                found.update([x for x in later if coverage.failing_with(x)][:1])
    return found
