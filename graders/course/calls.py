"""Reading a task's `call`."""

import ast
import builtins

from reference.errors import InputError


def student_names(call: str, arguments: list[str]) -> list[str]:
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
