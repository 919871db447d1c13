"""The changes that may mend a statement: the usual slips, and the changes that undo a slip."""

import ast
from collections import defaultdict
from collections.abc import Iterator

from graders.feedback.lines.lost_parts import lost_parts
from graders.feedback.lines.slips import LOAD, Change, changed, plus, slips
from graders.feedback.lines.source import FUNCTIONS, LOOPS, Source, Statement, called, variable

EPSILON = 1e-9
_MOST_OTHER_NAMES = 3
_ORDERS = (ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq, ast.NotEq)
_VALUES = (ast.Name, ast.Attribute, ast.Subscript, ast.Call, ast.BinOp)
_OTHER_OPERATORS: dict[type[ast.operator], type[ast.operator]] = {
    ast.Add: ast.Mult,
    ast.Mult: ast.Add,
    ast.FloorDiv: ast.Div,
}
_OTHER_FUNCTIONS = {"zeros": "ones", "ones": "zeros", "int": "float", "append": "extend"}
_CONVERSIONS = ("int", "round", "sorted", "reversed")
_ARRAY_MAKERS = ("array", "asarray", "zeros_like", "full", "empty_like")


class Repairs:
    def __init__(self, source: Source) -> None:
        self._indexes: set[str] = set()
        self._indexed: set[str] = set()
        self._sizes: set[str] = set()
        self._lookups: set[str] = set()
        """The tables whose entries are used as indexes."""
        self._mentions: dict[Statement | None, dict[str, list[int]]] = defaultdict(dict)
        """By function and variable, the lines that have it."""
        self._own_names: dict[Statement | None, set[str]] = defaultdict(set)
        self._known_nearest: dict[tuple[str, Statement], list[str]] = {}
        self._variables = {name for x in source.statements for name in x.written}
        for statement in source.statements:
            self._read(statement)

    def _read(self, statement: Statement) -> None:
        node = statement.node
        if isinstance(node, FUNCTIONS):
            names = [x.arg for x in node.args.args if x.arg != "self"]
            self._variables.update(names)
            self._own_names[statement].update(names)
            self._mentions[statement] = {name: [node.lineno] for name in names}
        for name in statement.variables:
            self._mentions[statement.function].setdefault(name, []).append(node.lineno)
        for part, _ in statement.parts:
            if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store):
                self._own_names[statement.function] |= {part.id} - statement.inner_variables
            if isinstance(part, ast.Subscript):
                self._indexed.add(variable(part.value))
                if isinstance(inner := part.slice, ast.Subscript):
                    self._lookups.add(variable(inner.value))
            for index in _index_parts(part):
                self._indexes.update(map(variable, _terms(index)))
                if called(part) == "range":
                    self._sizes.update(filter(None, map(variable, _terms(index))))

    def of(self, statement: Statement) -> Iterator[Change]:
        yield from slips(statement.node)
        yield from _statement_repairs(statement)
        yield from lost_parts(statement, self._own_names[statement.function])
        in_index = {x for part, _ in statement.parts for y in _index_parts(part) for x in _terms(y)}
        for node, holder in statement.parts:
            yield from slips(node)
            if isinstance(getattr(node, "ctx", LOAD), ast.Load) and not _is_owner(node, holder):
                yield from _own_repairs(node)
                yield from _test_repairs(node, holder)
                yield from self._other_names(node, statement, node in in_index)
                if node not in in_index:
                    yield from self._value_repairs(node, holder)
            for index in (x for x in _index_parts(node) if isinstance(x, _VALUES)):
                yield from self._index_repairs(index, node, statement)

    def _role(self, name: str) -> str:
        return "index" if name in self._indexes else "table" if name in self._indexed else "other"

    def _nearest(self, role: str, statement: Statement) -> list[str]:
        """The variables of the statement's function, from those that were mentioned last."""
        if (role, statement) in self._known_nearest:
            return self._known_nearest[role, statement]
        line, mentions = statement.node.lineno, self._mentions[statement.function]
        last = {
            name: max(k for k in lines if k <= line)
            for name, lines in mentions.items()
            if lines[0] <= line and name in self._variables and self._role(name) == role
        }
        return self._known_nearest.setdefault(
            (role, statement), sorted(last, key=lambda x: -last[x])
        )

    def _other_names(
        self, node: ast.expr, statement: Statement, in_index: bool
    ) -> Iterator[Change]:
        if (name := variable(node)) in self._variables:
            others = [x for x in self._nearest(self._role(name), statement) if x != name]
            yield from (Change(node, "name", _named(x)) for x in others[:_MOST_OTHER_NAMES])
        elif in_index and isinstance(node, ast.Constant) and type(node.value) is int:
            others = self._nearest("index", statement)
            yield from (Change(node, "name", _named(x)) for x in others[:_MOST_OTHER_NAMES])

    def _index_repairs(
        self, index: ast.expr, holder: ast.expr, statement: Statement
    ) -> Iterator[Change]:
        """A lost term, as in `n + m`, or a lost step, as in `c[basis[i]]`."""
        yield Change(index, "offset", plus(index, 1))
        if (name := variable(index)) in self._sizes:
            sizes = (x for x in self._nearest("index", statement) if x in self._sizes)
            for other in [x for x in sizes if x != name][:2]:
                yield Change(index, "term", ast.BinOp(index, ast.Add(), _named(other)))
        elif name and isinstance(holder, ast.Subscript):
            for table in [x for x in self._nearest("table", statement) if x in self._lookups][:1]:
                yield Change(index, "term", ast.Subscript(_named(table), index, LOAD))

    def _value_repairs(self, node: ast.expr, holder: ast.AST) -> Iterator[Change]:
        """A lost sign, size or copy. In a product, one sign does for all the factors."""
        is_whole = not isinstance(holder, ast.BinOp | ast.UnaryOp | ast.Subscript | ast.Expr)
        is_first = isinstance(holder, ast.BinOp) and node is holder.left
        is_first = is_first and isinstance(getattr(holder, "op", None), ast.Add | ast.Sub)
        is_nonzero = isinstance(node, ast.Constant) and type(node.value) in (int, float)
        is_nonzero = is_nonzero and getattr(node, "value", None) != 0
        is_tested = node is getattr(holder, "test", None) or node is getattr(holder, "iter", None)
        if is_tested or not (is_whole or is_first):
            return
        if isinstance(node, _VALUES) or is_nonzero:
            yield Change(node, "negation", ast.UnaryOp(ast.USub(), node))
        if isinstance(node, _VALUES) and isinstance(holder, ast.Compare | ast.Call):
            yield Change(node, "abs", _call("abs", node))
        if isinstance(holder, ast.Assign) and isinstance(
            node, ast.Name | ast.Attribute | ast.Subscript
        ):
            yield Change(node, "copy", ast.Call(ast.Attribute(node, "copy", LOAD), [], []))


def _statement_repairs(statement: Statement) -> Iterator[Change]:
    node = statement.node
    match node:
        case ast.Assign(targets=[ast.Name() | ast.Subscript() | ast.Attribute() as target]):
            if not statement.function and isinstance(node.value, ast.Constant):
                yield Change(node.value, "epsilon", ast.Constant(EPSILON))
            for op in (ast.Add, ast.Sub):
                yield Change(node, "assignment", ast.AugAssign(target, op(), node.value))
        case ast.Pass():
            scope = statement.parents[-1::-1]
            inner = next((x.node for x in scope if isinstance(x.node, LOOPS + FUNCTIONS)), None)
            if isinstance(inner, LOOPS) and not inner.orelse:
                yield from (Change(node, "statement", x) for x in (ast.Break(), ast.Continue()))


def _test_repairs(node: ast.expr, holder: ast.AST) -> Iterator[Change]:
    is_tested = node is getattr(holder, "test", None) or isinstance(holder, ast.BoolOp)
    if is_tested and not isinstance(node, ast.Compare | ast.UnaryOp | ast.Constant):
        yield Change(node, "not", ast.UnaryOp(ast.Not(), node))


def _own_repairs(node: ast.expr) -> Iterator[Change]:
    match node:
        case ast.Compare(left=left, ops=[op], comparators=[right]) if isinstance(op, _ORDERS):
            done = {type(getattr(x.new, "ops", [op])[0]) for x in slips(node)} | {type(op)}
            for other in (x for x in _ORDERS if x not in done):
                yield Change(node, "order", changed(node, ops=[other()]))
            yield from _with_epsilon(node, left, op, right)
        case ast.BinOp(left=left, op=op, right=right):
            if isinstance(op, ast.Sub | ast.Div | ast.MatMult):
                yield Change(node, "swap", changed(node, left=right, right=left))
            if operator := _OTHER_OPERATORS.get(type(op)):
                yield Change(node, "operator", changed(node, op=operator()))
        case ast.Subscript(value=ast.Subscript() as inner):
            swapped = changed(node, value=changed(inner, slice=node.slice), slice=inner.slice)
            yield Change(node, "swap", swapped)
        case ast.Constant(value=float(number)) if number == 0 or 1e-7 < number < 1:
            yield Change(node, "epsilon", ast.Constant(EPSILON))
        case ast.Constant(value=float(number) | int(number)) if 50 <= number < 10**9:
            yield Change(node, "limit", ast.Constant(type(number)(10**9)))
        case ast.Attribute(attr="T"):
            yield Change(node, "swap", node.value)
        case ast.Call():
            yield from _call_repairs(node)


def _with_epsilon(
    node: ast.Compare, left: ast.expr, op: ast.cmpop, right: ast.expr
) -> Iterator[Change]:
    is_zero = isinstance(right, ast.Constant) and right.value == 0
    if isinstance(op, ast.Eq | ast.NotEq):
        gap = _call("abs", left if is_zero else ast.BinOp(left, ast.Sub(), right))
        order = ast.Lt() if isinstance(op, ast.Eq) else ast.Gt()
        yield Change(node, "epsilon", ast.Compare(gap, [order], [ast.Constant(EPSILON)]))
    else:
        sign = 1 if isinstance(op, ast.Gt | ast.LtE) else -1
        shifted = ast.BinOp(right, ast.Add() if sign > 0 else ast.Sub(), ast.Constant(EPSILON))
        yield Change(right, "epsilon", ast.Constant(sign * EPSILON) if is_zero else shifted)


def _call_repairs(node: ast.Call) -> Iterator[Change]:
    func, args = node.func, node.args
    name = called(node)
    if any(isinstance(x, ast.Starred) for x in args):
        return
    if other := _OTHER_FUNCTIONS.get(name):
        field = "attr" if isinstance(func, ast.Attribute) else "id"
        yield Change(node, "function", changed(node, func=changed(func, **{field: other})))
    if name in _CONVERSIONS and args:
        yield Change(node, "function", args[0])
    if name in _ARRAY_MAKERS or name == "astype" or any(x.arg == "dtype" for x in node.keywords):
        rest, floats = [x for x in node.keywords if x.arg != "dtype"], _named("float")
        if name == "astype":
            yield Change(node, "function", changed(node, args=[floats]))
        else:
            keywords = [*rest, ast.keyword("dtype", floats)]
            yield Change(node, "function", changed(node, keywords=keywords))
    for k in range(len(args) - 1):
        swapped = [*args[:k], args[k + 1], args[k], *args[k + 2 :]]
        yield Change(node, "swap", changed(node, args=swapped))


def _is_owner(node: ast.expr, holder: ast.AST) -> bool:
    """Whether it is a function that is called, or the name before an attribute."""
    if isinstance(holder, ast.Attribute):
        return isinstance(node, ast.Name)
    return isinstance(holder, ast.Call) and node is holder.func


def _index_parts(node: ast.expr) -> list[ast.expr]:
    """The indexes of a subscript, the ends of a slice, or the arguments of `range`."""
    match node:
        case ast.Subscript(slice=ast.Tuple(elts=parts)) | ast.Call(ast.Name("range"), parts):
            return parts
        case ast.Subscript(slice=part):
            return [part]
        case ast.Slice(lower=lower, upper=upper):
            return [end for end in (lower, upper) if end]
    return []


def _terms(node: ast.expr) -> list[ast.expr]:
    if isinstance(node, ast.BinOp):
        return [node, *_terms(node.left), *_terms(node.right)]
    return [node]


def _named(name: str) -> ast.expr:
    owner, _, attribute = name.partition(".")
    node = ast.Name(owner, LOAD)
    return ast.Attribute(node, attribute, LOAD) if attribute else node


def _call(name: str, argument: ast.expr) -> ast.expr:
    return ast.Call(_named(name), [argument], [])
