"""An instructor's own kind, without the part that makes its cases."""

import ast
import copy
import symtable
from collections.abc import Collection, Iterator

from graders.kinds.base import Kind

LEFT_OUT = ("cases", "fit", "describe")
_STUB = 'def {}(self, *args):\n    raise NotImplementedError("this is not part of the kit")'
_LOOKS_UP_BY_TEXT = {"getattr", "globals", "vars", "eval"}


def without_case_making(source: str, kind: type[Kind], stored: Collection[str]) -> str:
    """The file without `LEFT_OUT`, and without the definitions and imports that judging never uses.

    `stored` are the file's names that the stored cases refer to. Any other class stays or goes as
    a whole, whatever its methods are called.
    """
    body = [part for node in ast.parse(source).body for part in _statements(node)]
    names = {base.__name__ for base in kind.__mro__ if base.__module__ == kind.__module__}
    classes = [x for x in body if isinstance(x, ast.ClassDef) and x.name in names]
    case_making, methods = [], []
    for each in classes:
        case_making += [x for x in each.body if _defines(x) & set(LEFT_OUT)]
        methods += [(each, x) for x in each.body if _is_helper(x, kind) and x not in case_making]
        apart = [*case_making, *(method for _, method in methods)]
        each.body = [x for x in each.body if x not in apart]
        each.body += ast.parse("\n".join(map(_STUB.format, LEFT_OUT))).body

    # What each statement defines. A method is listed as ".name", as it is used as an attribute.
    defines = {x: _defines(x) for x in body}
    defines |= {x: {f".{name}" for name in _defines(x)} for _, x in methods}
    needed = [x for x in body if x in classes or not defines[x] or defines[x] & set(stored)]
    kept = _reached(needed, defines)
    # Code that neither half names may be used in a way that we cannot see.
    unnamed = defines.keys() - kept - _reached(case_making, defines)
    by_text = any(_uses(x) & _LOOKS_UP_BY_TEXT for x in kept)
    hidden_use = [x for x in unnamed if by_text or getattr(x, "decorator_list", None)]
    kept = _reached([*kept, *hidden_use], defines)

    for each, method in methods:
        if method in kept:
            each.body.append(method)
    return ast.unparse(ast.Module([x for x in body if x in kept], [])) + "\n"


def _statements(node: ast.stmt) -> Iterator[ast.stmt]:
    """One import for each name. The docstring and the `__main__` block are dropped."""
    if isinstance(node, ast.Import | ast.ImportFrom):
        for alias in node.names:
            single = copy.copy(node)
            single.names = [alias]
            yield single
    elif isinstance(node, ast.If) and ast.unparse(node.test) == "__name__ == '__main__'":
        yield from node.orelse
    elif not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)):
        yield node


def _is_helper(node: ast.stmt, kind: type[Kind]) -> bool:
    """Whether it is a method that neither lpgrade nor Python calls."""
    if not isinstance(node, ast.FunctionDef) or node.name.endswith("__"):
        return False
    inherited = (base for base in kind.__mro__ if base.__module__ != kind.__module__)
    return not any(node.name in vars(base) for base in inherited)


def _defines(node: ast.stmt) -> set[str]:
    """Empty for a statement that must always stay, such as a loop or `from x import *`."""
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return {node.name}
    if isinstance(node, ast.Import | ast.ImportFrom):
        if getattr(node, "module", "") == "__future__":
            return set()
        return {x.asname or x.name.partition(".")[0] for x in node.names} - {"*"}
    if isinstance(node, ast.Assign | ast.AnnAssign):
        targets = node.targets if isinstance(node, ast.Assign) else [node.target]
        return {x.id for target in targets for x in ast.walk(target) if isinstance(x, ast.Name)}
    return set()


def _uses(node: ast.stmt) -> set[str]:
    """The top-level names that it reads, and ".name" for each attribute or string."""
    used, scopes = set(), [symtable.symtable(ast.unparse(node), "kind", "exec")]
    for scope in scopes:
        scopes += scope.get_children()
        in_function = isinstance(scope, symtable.Function)
        symbols = (x for x in scope.get_symbols() if x.is_global() or not in_function)
        used |= {x.get_name() for x in symbols if x.is_referenced()}
    for part in ast.walk(node):
        if isinstance(part, ast.Attribute):
            used.add(f".{part.attr}")
        elif isinstance(part, ast.Constant) and isinstance(part.value, str):
            used.add(f".{part.value}")
        elif isinstance(part, ast.AugAssign):
            used.add(ast.unparse(part.target))
    return used


def _reached(start: list[ast.stmt], defines: dict[ast.stmt, set[str]]) -> set[ast.stmt]:
    reached, waiting = set(start), list(start)
    while waiting:
        used = _uses(waiting.pop())
        new = {x for x, names in defines.items() if names & used} - reached
        reached |= new
        waiting += new
    return reached
