"""Signs in the source that something was left out, each with a sentence for the student."""

import ast
from collections.abc import Iterator

from graders.feedback.lines.source import FUNCTIONS, LOOPS, Source, Statement, called

_MAKE_A_NEW_ARRAY = ("append", "concatenate", "delete", "hstack", "insert", "vstack", "where")
_BLANKS = ("None", "False", "True", "0", "0.0", "1", "math.inf", "np.inf", "float('inf')", "set()")


def signs_of_omission(source: Source, names: list[str]) -> dict[Statement, str]:
    """`names` are those that the task's call uses."""
    finders = [_without_effect(source), _unused_variables(source), _never_updated(source)]
    finders += [_early_exits(source), _missing_returns(source, names)]
    return {statement: words for finder in finders for statement, words in finder}


def _without_effect(source: Source) -> Iterator[tuple[Statement, str]]:
    for statement in source.statements:
        match statement.node:
            case ast.Pass():
                yield statement, "does nothing"
            case ast.Expr(ast.Compare() | ast.BinOp() | ast.Attribute() | ast.Subscript()):
                if statement.function:  # In a notebook, such a line shows its value.
                    yield statement, "has no effect"
            case ast.Expr(ast.Call(ast.Attribute(ast.Name("np" | "numpy"), name))):
                if name in _MAKE_A_NEW_ARRAY:
                    yield statement, f"does not keep the array that np.{name} makes"


def _never_updated(source: Source) -> Iterator[tuple[Statement, str]]:
    """Such as `best = inf` before a loop that tests `best`, and never sets it."""
    for statement in source.statements:
        match statement.node:
            case ast.Assign([ast.Name(name)], value) if statement.function and _is_blank(value):
                others = [x for x in source.statements if statement.function in x.parents]
                users = [x for x in others if name in x.variables and x is not statement]
                if users and all(_is_test_in_loop(x) and name not in x.written for x in users):
                    yield statement, f"sets {name}, which a loop tests but never changes"


def _is_blank(value: ast.expr) -> bool:
    return ast.unparse(value).lstrip("-") in _BLANKS


def _is_test_in_loop(statement: Statement) -> bool:
    in_loop = any(isinstance(x.node, LOOPS) for x in (statement, *statement.parents))
    return in_loop and isinstance(statement.node, ast.If | ast.While)


def _early_exits(source: Source) -> Iterator[tuple[Statement, str]]:
    for statement in source.statements:
        loop = statement.parents[-1].node if statement.parents else None
        if isinstance(statement.node, ast.Return | ast.Break) and isinstance(loop, LOOPS):
            goes_on = any(isinstance(node, ast.Continue) for node in ast.walk(loop))
            if statement.node in loop.body and not goes_on:
                yield statement, "ends the loop around it in its first round"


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
