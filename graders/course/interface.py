"""How the student's code is reached: a task's `call`, or its `adapter`.

Both are checked here, but they run only in a worker.
"""

import ast
import builtins
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from problem_bank.files import read_text
from reference.errors import InputError

_CURE = "Define run(submission, lp) at the top level."


def student_names(call: str, arguments: list[str]) -> list[str]:
    """The names that the call needs the student's module to define."""
    example = "Write one expression, such as solve(c, A, b)."
    try:
        nodes = list(ast.walk(ast.parse(call, mode="eval")))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        raise InputError(f"the call is not Python. {example}") from None
    calls = [node for node in nodes if isinstance(node, ast.Call)]
    if not calls:
        raise InputError(f"the call calls nothing. {example}")
    names = [node for node in nodes if isinstance(node, ast.Name)]
    given = {*arguments, *vars(builtins)}
    given |= {node.id for node in names if isinstance(node.ctx, ast.Store)}
    given |= {node.arg for node in nodes if isinstance(node, ast.arg)}
    needed = list(dict.fromkeys(node.id for node in names if node.id not in given))
    called = {node.func.id for node in calls if isinstance(node.func, ast.Name)}
    for name in needed:
        if name not in called and (len(name) == 1 or name.lower() in map(str.lower, arguments)):
            raise InputError(f'the call passes "{name}". Pass any of: {", ".join(arguments)}.')
    return needed


def read_adapter(path: Path) -> str:
    if not path.is_file():
        raise InputError(f'there is no file "{path.name}". Give the path from this file\'s folder.')
    source = read_text(path)
    with syntax_errors(path):
        code = compile(source, path, "exec", dont_inherit=True)
        tree = ast.parse(source)
    for node in tree.body:
        if isinstance(node, ast.FunctionDef) and node.name == "run":
            if not _takes_two(node.args):
                raise InputError(f"run has the wrong parameters. {_CURE}", path, node.lineno)
            return source
    if "run" not in code.co_names:  # It may be assigned or imported.
        line = next((x.lineno for x in tree.body if isinstance(x, ast.FunctionDef)), 1)
        raise InputError(f'the adapter has no "run". {_CURE}', path, line)
    return source


@contextmanager
def syntax_errors(path: Path) -> Iterator[None]:
    """Turn a failure to parse one of the instructor's Python files into an InputError."""
    try:
        yield
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        reason, line = getattr(error, "msg", "it cannot be parsed"), getattr(error, "lineno", 1)
        raise InputError(f"this is not Python: {reason}. Correct it.", path, line) from None


def _takes_two(arguments: ast.arguments) -> bool:
    most = len(arguments.posonlyargs + arguments.args)
    return most - len(arguments.defaults) <= 2 and (most >= 2 or arguments.vararg is not None)
