"""Which of several statements that all parse is the one that a person would have written."""

import ast
import re

_MOST_ARGUMENTS = {
    **dict.fromkeys(["len", "abs", "float", "list", "tuple", "set", "any", "all", "append"], 1),
    **dict.fromkeys(["sum", "enumerate", "int", "round", "Fraction"], 2),
    "range": 3,
}
_ODD_FIRST_ARGUMENTS: dict[str, tuple[type[ast.expr], ...]] = {
    "len": (ast.Compare, ast.BoolOp, ast.GeneratorExp, ast.BinOp, ast.IfExp),
    "range": (ast.Compare, ast.BoolOp, ast.GeneratorExp),
    "enumerate": (ast.Compare, ast.BoolOp, ast.GeneratorExp),
}
_COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)
_DISPLAYS = (ast.List, ast.Tuple, ast.Set, ast.Dict, *_COMPREHENSIONS)


def extra_cost(tree: ast.Module, known: set[str], rest: str) -> float:
    """To add to an edit's cost. `rest` is the rest of the file, and `known` the names in use."""
    nodes = list(ast.walk(tree))
    names = [node for node in nodes if isinstance(node, ast.Name)]
    bound = {name.id for name in names if isinstance(name.ctx, ast.Store)}
    bound |= {node.arg for node in nodes if isinstance(node, ast.arg)}
    unknown = {name.id for name in names} - bound - known
    parts = [node for node in nodes if isinstance(node, ast.Call | ast.Subscript | ast.Attribute)]
    seen = sum(ast.unparse(part) in rest for part in parts[:20])
    texts = [x.value for x in nodes if isinstance(x, ast.Constant) and isinstance(x.value, str)]
    seen += sum(f'"{text}"' in rest or f"'{text}'" in rest for text in texts[:20])
    return len(unknown) + sum(map(_is_odd, nodes)) - 0.2 * min(seen, 10)


def _is_odd(node: ast.AST) -> bool:
    """Whether it has no effect, or would most likely raise an error."""
    match node:
        case ast.Expr(value):
            return not isinstance(value, ast.Call | ast.Await | ast.Yield | ast.Constant)
        case ast.AnnAssign(value=None) | ast.Tuple([]):
            return True
        case ast.Call(ast.Name(name) | ast.Attribute(attr=name), args) if name in _MOST_ARGUMENTS:
            odd_types = _ODD_FIRST_ARGUMENTS.get(name, ())
            return not 0 < len(args) <= _MOST_ARGUMENTS[name] or isinstance(args[0], odd_types)
        case ast.Call(function):
            return isinstance(function, (ast.Constant, ast.BinOp, *_DISPLAYS))
        case ast.Subscript(value, index):
            odd_index = isinstance(index, (ast.Compare, ast.BoolOp, *_COMPREHENSIONS))
            is_function = isinstance(value, ast.Name) and value.id in ("len", "range", "abs")
            return odd_index or is_function or isinstance(value, ast.Constant)
        case ast.Constant(str(text)):  # Code that a misplaced quote has taken in.
            unbalanced = len(re.findall(r"[(\[{]", text)) != len(re.findall(r"[)\]}]", text))
            return unbalanced or bool(re.search(r"""^[,:] \S|,$|['"][,:]|\w=\w""", text))
    return False
