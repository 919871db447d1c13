"""A student's code as lines, each with the statement and the function that it is a part of."""

import ast
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from graders.intake.python_source import does_nothing, parse

MAX_BYTES = 100_000
"""Of all the files together. A file that would go past this is not looked into."""
FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
LOOPS = (ast.For, ast.While)
_NOT_SUSPECT = (ast.Import, ast.ImportFrom, ast.Global, ast.Nonlocal, ast.ClassDef, ast.Try)
Place = tuple[str, int]
"""A file and a line."""


@dataclass(eq=False)
class Statement:
    """A simple statement, or the header of a compound one."""

    file: str
    node: ast.stmt
    parents: "tuple[Statement, ...]"
    """The compound statements around it, outermost first."""
    parts: list[tuple[ast.expr, ast.AST]] = field(default_factory=list)
    """Each of its own expressions at any depth, with the node that holds it."""

    @cached_property
    def numbers(self) -> range:
        ends = (node.end_lineno or 0 for node, _ in self.parts)
        return range(self.node.lineno, max(ends, default=self.node.lineno) + 1)

    @cached_property
    def function(self) -> "Statement | None":
        return next((x for x in reversed(self.parents) if isinstance(x.node, FUNCTIONS)), None)

    @cached_property
    def variables(self) -> list[str]:
        """Such as "i" and "self.basis", in the order of the source."""
        names = (variable(node) for node, _ in self.parts)
        return list(dict.fromkeys(filter(None, names)))

    @cached_property
    def inner_variables(self) -> set[str]:
        """Those of its comprehensions and lambdas, which do not outlast it."""
        holders = [holder for _, holder in self.parts]
        targets = (x.target for x in holders if isinstance(x, ast.comprehension))
        found = {x.id for target in targets for x in ast.walk(target) if isinstance(x, ast.Name)}
        return found | {y.arg for x in holders if isinstance(x, ast.Lambda) for y in x.args.args}

    @cached_property
    def written(self) -> set[str]:
        """The variables that it sets, or sets an entry of."""
        return set(map(variable, self._targets)) - self.inner_variables - {""}

    @cached_property
    def read(self) -> set[str]:
        return {variable(node) for node, _ in self.parts if node not in self._targets} - {""}

    @property
    def updates(self) -> bool:
        """Whether it reads what it sets."""
        return not self.written.isdisjoint(self.read)

    @cached_property
    def _targets(self) -> set[ast.expr]:
        found = set()
        for node, _ in self.parts:
            if isinstance(getattr(node, "ctx", None), ast.Store):
                while isinstance(node, ast.Subscript):
                    node = node.value
                found.add(node)
            elif isinstance(node, ast.Attribute) and node.attr == "append":
                found.add(node.value)
        return found


def variable(node: ast.expr) -> str:
    """The text of a name, or of a name's attribute. Empty for any other expression."""
    if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name):
        return f"{node.value.id}.{node.attr}"
    return node.id if isinstance(node, ast.Name) else ""


def called(node: ast.expr) -> str:
    """The name of the function or method, if this is a call."""
    match node:
        case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)):
            return name
    return ""


class Source:
    def __init__(self, files: Mapping[str, bytes]) -> None:
        self.modules: dict[str, ast.Module] = {}
        self.statements: list[Statement] = []
        room = MAX_BYTES
        for file, text in files.items():
            if file.endswith(".py") and len(text) <= room and (body := parse(text)):
                room -= len(text)
                self.modules[file] = ast.Module(body, [])
                self.statements += _statements(file, body, ())
        self._at: dict[Place, list[Statement]] = {}
        for statement in self.statements:
            for number in statement.numbers:
                self._at.setdefault((statement.file, number), []).append(statement)
        self._read: dict[Statement | None, set[str]] = {}
        self.loops = [x for x in self.statements if isinstance(x.node, LOOPS)]

    def at(self, file: str, line: int) -> list[Statement]:
        return self._at.get((file, line), [])

    def names_read(self, function: Statement | None) -> set[str]:
        """The names and attributes that the function reads, or with None that any code does."""
        if function not in self._read:
            trees: Iterable[ast.AST] = [function.node] if function else self.modules.values()
            self._read[function] = {x for tree in trees for x in _names_read(tree)}
        return self._read[function]

    def on_lines(self, lines: Mapping[str, list[int]]) -> set[Statement]:
        return {x for file, numbers in lines.items() for k in numbers for x in self.at(file, k)}


def feeds(statement: Statement, readers: Sequence[Statement]) -> bool:
    """Whether it sets a variable that one of these other statements uses."""
    return any(
        reader is not statement and (reader.function is statement.function or "." in name)
        for reader in readers
        for name in statement.written.intersection(reader.variables)
    )


def supplies(statement: Statement, user: Statement) -> bool:
    """Whether it sets a variable that the other uses, or returns a value to it."""
    name = getattr(statement.function and statement.function.node, "name", None)
    returns = isinstance(statement.node, ast.Return)
    return feeds(statement, [user]) or (returns and any(called(x) == name for x, _ in user.parts))


def _names_read(tree: ast.AST) -> Iterator[str]:
    for node in ast.walk(tree):
        match node:
            case ast.Name(name, ast.Load()) | ast.Attribute(_, name, ast.Load()):
                yield name
            case ast.Global(names) | ast.Nonlocal(names):  # Other code may read them.
                yield from names


def can_be_at_fault(statement: Statement) -> bool:
    node = statement.node
    is_text = isinstance(node, ast.Expr) and does_nothing(node)
    return not (is_text or isinstance(node, _NOT_SUSPECT))


def blocks(node: ast.AST) -> Iterator[list[ast.stmt]]:
    """The lists of statements directly inside a compound statement."""
    for name in ("body", "orelse", "finalbody"):
        yield getattr(node, name, [])
    for clause in (*getattr(node, "handlers", ()), *getattr(node, "cases", ())):
        yield clause.body


def _statements(
    file: str, body: list[ast.stmt], parents: tuple[Statement, ...]
) -> Iterator[Statement]:
    for node in body:
        yield (statement := Statement(file, node, parents, list(_parts(node))))
        for block in blocks(node):
            yield from _statements(file, block, (*parents, statement))


def _parts(holder: ast.AST) -> Iterator[tuple[ast.expr, ast.AST]]:
    for name, value in ast.iter_fields(holder):
        if name in ("annotation", "returns", "decorator_list", "handlers", "cases"):
            continue
        for node in value if isinstance(value, list) else [value]:
            if isinstance(node, ast.expr):
                yield node, holder
            # Before Python 3.12, the parts of an f-string have no true place in the source.
            if isinstance(node, ast.AST) and not isinstance(node, ast.stmt | ast.JoinedStr):
                yield from _parts(node)
