"""Signs in the source that something was left out, each with a sentence for the student."""

import ast
from collections.abc import Iterator

from graders.feedback.lines.source import FUNCTIONS, Source, Statement, called


def signs_of_omission(source: Source, names: list[str]) -> dict[Statement, str]:
    """`names` are those that the task's call uses."""
    finders = (_passes(source), _unused_variables(source), _missing_returns(source, names))
    return {statement: words for finder in finders for statement, words in finder}


def _passes(source: Source) -> Iterator[tuple[Statement, str]]:
    for statement in source.statements:
        if isinstance(statement.node, ast.Pass):
            yield statement, "does nothing"


def _unused_variables(source: Source) -> Iterator[tuple[Statement, str]]:
    """A local variable counts as used only by its own function."""
    for statement in source.statements:
        match statement.node:
            case ast.Assign(targets=[ast.Name(id=name)]) if not name.startswith("_"):
                if name not in source.names_read(statement.function):
                    yield statement, f"sets {name}, which is never used"
            case ast.Assign(targets=[ast.Attribute(ast.Name("self"), name)]):
                if name not in source.names_read(None):
                    yield statement, f"sets self.{name}, which is never used"


def unused_parameters(source: Source) -> dict[Statement, str]:
    """By function, a parameter that it never uses."""
    found = {}
    for statement in source.statements:
        if isinstance(statement.node, FUNCTIONS):
            for name in (x.arg for x in statement.node.args.args):
                if name not in {"self", "cls", "_", *source.names_read(statement)}:
                    found[statement] = name
    return found


def _missing_returns(source: Source, names: list[str]) -> Iterator[tuple[Statement, str]]:
    parts = (part for statement in source.statements for part in statement.parts)
    used = {called(node) for node, holder in parts if not isinstance(holder, ast.Expr)}
    last = {statement.function: statement for statement in source.statements}
    for function, statement in last.items():
        if function and isinstance(node := function.node, FUNCTIONS):
            yields = any(isinstance(x, ast.Yield | ast.YieldFrom) for x in ast.walk(node))
            if node.name in {*used, *names} and not (yields or _always_leaves(node.body)):
                yield statement, f"is the last of {node.name}, which can end without a return"


def _always_leaves(block: list[ast.stmt]) -> bool:
    match block[-1]:
        case ast.If(body=body, orelse=orelse):
            return bool(orelse) and _always_leaves(body) and _always_leaves(orelse)
        case ast.While(test=ast.Constant()) | ast.Return() | ast.Raise() | ast.Try() | ast.With():
            return True
    return False
