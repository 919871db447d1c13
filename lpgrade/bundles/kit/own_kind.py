"""An instructor's own kind, without the part that makes its cases."""

import ast
import copy
import symtable
from collections.abc import Collection, Iterator

from graders.kinds.base import Kind

LEFT_OUT = ("cases", "fit", "describe", "__init__")
"""A kit never calls these. It loads the kind with its attributes already set."""
_STUB = 'def {}(self, *args):\n    raise NotImplementedError("this is not part of the kit")'
_LOOKS_UP_BY_TEXT = {"getattr", "globals", "vars", "eval"}


def without_case_making(
    source: str, kind: type[Kind], stored: Collection[str]
) -> tuple[str, set[str]]:
    """The file without what only `LEFT_OUT` uses, and the kind's attributes that only those use.

    `stored` are the names and ".methods" that the stored cases refer to. A class other than the
    kind stays or goes as a whole, whatever its methods are called.
    """
    body = [part for node in ast.parse(source).body for part in _statements(node)]
    names = {base.__name__ for base in kind.__mro__ if base.__module__ == kind.__module__}
    classes = [x for x in body if isinstance(x, ast.ClassDef) and x.name in names]
    case_making, methods = [], dict[ast.stmt, ast.ClassDef]()
    for each in classes:
        case_making += [x for x in each.body if _defines(x) & set(LEFT_OUT)]
        methods |= {x: each for x in each.body if x not in case_making and _is_helper(x, kind)}
        each.body = [x for x in each.body if x not in case_making and x not in methods]
        each.body += ast.parse("\n".join(map(_STUB.format, LEFT_OUT))).body

    defines = {x: _defines(x) for x in body}
    defines |= {x: {f".{name}" for name in _defines(x)} for x in methods}
    needed = [x for x in defines if x in classes or not defines[x] or defines[x] & set(stored)]
    kept, for_cases = _reached(needed, defines), _reached(case_making, defines)
    # Code that neither half names may still have an effect, or be found by its name as text.
    by_text = any(_uses(x) & _LOOKS_UP_BY_TEXT for x in kept)
    unnamed = (x for x in defines.keys() - kept - for_cases if by_text or _has_effect(x))
    kept = _reached([*kept, *unnamed], defines)

    unused = {name for x in for_cases for name in _uses(x) if name.startswith(".")}
    unused -= {".settings", ".form", ".tolerance", *(name for x in kept for name in _uses(x))}
    for method, each in methods.items():
        if method in kept:
            each.body.append(method)
    text = ast.unparse(ast.Module([x for x in body if x in kept], [])) + "\n"
    return text, {name[1:] for name in unused}


def _statements(node: ast.stmt) -> Iterator[ast.stmt]:
    """The statement, split so that each part defines one name. A `__main__` block is dropped."""
    match node:
        case ast.Import() | ast.ImportFrom():
            for alias in node.names:
                single = copy.copy(node)
                single.names = [alias]
                yield single
        case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)):
            if len(targets) != len(values) or _uses(node) & _defines(node):
                yield node  # It cannot be split, as in `a, b = b, a`.
                return
            for target, value in zip(targets, values):
                yield ast.copy_location(ast.Assign([target], value), node)
        case ast.If(test) if ast.unparse(test) == "__name__ == '__main__'":
            yield from node.orelse
        case ast.Expr(ast.Constant()):  # A docstring.
            pass
        case _:
            yield node


def _is_helper(node: ast.stmt, kind: type[Kind]) -> bool:
    """Whether it is a method that neither lpgrade nor Python calls."""
    if not isinstance(node, ast.FunctionDef) or node.name.endswith("__"):
        return False
    inherited = (base for base in kind.__mro__ if base.__module__ != kind.__module__)
    return not any(node.name in vars(base) for base in inherited)


def _has_effect(node: ast.stmt) -> bool:
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return bool(node.decorator_list)
    if isinstance(node, ast.Assign | ast.AnnAssign):
        return any(isinstance(x, ast.Attribute | ast.Subscript) for x in _changed(node))
    return not isinstance(node, ast.Import | ast.ImportFrom)


def _defines(node: ast.stmt) -> set[str]:
    """The top-level names that it sets or changes. If there are none, it always stays."""
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return {node.name}
    if isinstance(node, ast.Import | ast.ImportFrom):
        if getattr(node, "module", "") == "__future__":
            return set()
        return {x.asname or x.name.partition(".")[0] for x in node.names} - {"*"}
    inner = [x for x in ast.iter_child_nodes(node) if isinstance(x, ast.stmt)]
    names = {ast.unparse(x).replace("[", ".").partition(".")[0] for x in _changed(node)}
    return names.union(*map(_defines, inner))


def _changed(node: ast.stmt) -> list[ast.expr]:
    """Such as `TABLE[k]` in `TABLE[k] = 1`, or `TABLE.append` in `TABLE.append(1)`."""
    match node:
        case ast.Expr(ast.Call(ast.Attribute() as method)):
            return [method]
        case ast.Assign() | ast.AnnAssign() | ast.AugAssign():
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            parts = (x for target in targets for x in ast.walk(target) if isinstance(x, ast.expr))
            stored = (x for x in parts if isinstance(getattr(x, "ctx", None), ast.Store))
            return [x for x in stored if isinstance(x, ast.Name | ast.Attribute | ast.Subscript)]
    return []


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
