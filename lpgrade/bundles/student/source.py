"""Cutting our source down to the definitions that a student's kit can reach.

A top-level name is followed through the imports. A method is reached if its class is, and any
reached code has an attribute of its name. What stays is copied by line, so it suits every Python.
"""

import ast
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

Import = ast.Import | ast.ImportFrom
Function = ast.FunctionDef
HOLLOW = 'raise NotImplementedError("this is not part of the kit")'
_parse = lru_cache(maxsize=256)(ast.parse)


@dataclass
class Module:
    name: str
    source: str
    kept: set[ast.AST] = field(default_factory=set)
    hollow: set[ast.AST] = field(default_factory=set)

    def __post_init__(self) -> None:
        self.body = _parse(self.source).body
        self.binders: dict[str, list[ast.stmt]] = defaultdict(list)
        self.needed: set[str] = set()
        for node in self.body:
            for name in _bound(node):
                self.binders[name].append(node)

    def functions(self) -> list[str]:
        """The top-level functions and classes that are kept with their bodies."""
        nodes = [x for x in self.body if x in self.kept - self.hollow]
        return [x.name for x in nodes if isinstance(x, Function | ast.ClassDef)]

    def text(self) -> str:
        lines = self.source.split("\n")
        parts = [self._statement(node, lines) for node in self.body if node in self.kept]
        return "".join(f"{part}\n" for part in parts)

    def _statement(self, node: ast.stmt, lines: list[str]) -> str:
        if isinstance(node, Import):
            names = [x for x in node.names if _local(x) in self.needed or x.name == "*"]
            if isinstance(node, ast.Import):
                return ast.unparse(ast.Import(names))
            return ast.unparse(ast.ImportFrom(node.module, names or node.names, node.level))
        margin = " " * node.col_offset
        if isinstance(node, Function) and node in self.hollow:
            return f"\n{margin}def {node.name}(*args, **keys):\n{margin}    {HOLLOW}\n"
        whole = lines[_first_line(node) - 1 : node.end_lineno]
        if isinstance(node, ast.ClassDef) and not (self.kept - self.hollow).issuperset(node.body):
            head = lines[_first_line(node) - 1 : _first_line(node.body[0]) - 1]
            members = [self._statement(x, lines) for x in node.body if x in self.kept]
            whole = head + (members or ["    pass"])
        gap = "\n" * isinstance(node, Function | ast.ClassDef)
        return gap + "\n".join(whole) + gap


@dataclass
class Reach:
    read: Callable[[str], str | None]
    """The source of a module, or None if it is not ours."""
    withheld: Callable[[str, str, str], bool]
    """Whether a function loses its body, given its module, its class if any, and its name."""
    by_method: Callable[[str], bool]
    """Whether a module's classes lose the methods that nothing names."""
    modules: dict[str, Module] = field(default_factory=dict)
    libraries: set[str] = field(default_factory=set)
    _attributes: set[str] = field(default_factory=set)
    _waiting: dict[str, list[tuple[Module, ast.stmt]]] = field(default_factory=dict)

    def need(self, name: str, member: str = "") -> None:
        """Keep a module's `member`, or all of it for "*"."""
        if (module := self._module(name)) is None:
            self.libraries.add(name.partition(".")[0])
        elif member == "*":
            for each in list(module.binders):
                self._name(module, each)
        elif member in module.binders:
            self._name(module, member)
        elif member and self.read(f"{name}.{member}") is not None:
            self.need(f"{name}.{member}", "*")

    def _module(self, name: str) -> Module | None:
        if name not in self.modules and (source := self.read(name)) is not None:
            module = self.modules[name] = Module(name, source)
            self._module(name.rpartition(".")[0] or name)
            for node in module.body:
                if _always(node):
                    self._keep(module, node)
        return self.modules.get(name)

    def _name(self, module: Module, name: str) -> None:
        if name in module.needed or name not in module.binders:
            return
        module.needed.add(name)
        for node in module.binders[name]:
            if isinstance(node, Import):
                module.kept.add(node)
                self._import(node, [x for x in node.names if _local(x) == name])
            else:
                self._keep(module, node)

    def _import(self, node: Import, aliases: list[ast.alias]) -> None:
        for alias in aliases:
            if isinstance(node, ast.Import):
                self.need(alias.name, "*")
            else:
                self.need(node.module or "", alias.name)

    def _keep(self, module: Module, node: ast.stmt, owner: str = "") -> None:
        if node in module.kept:
            return
        module.kept.add(node)
        if isinstance(node, Function) and self.withheld(module.name, owner, node.name):
            module.hollow.add(node)
        elif isinstance(node, ast.ClassDef):
            for part in (*node.decorator_list, *node.bases, *node.keywords):
                self._follow(module, part)
            for member in node.body:
                self._member(module, member, node.name)
        else:
            self._follow(module, node)

    def _member(self, module: Module, node: ast.stmt, owner: str) -> None:
        if (
            isinstance(node, Function)
            and self.by_method(module.name)
            and not (node.name in self._attributes or node.name.startswith("__"))
            and not self.withheld(module.name, owner, node.name)
        ):
            self._waiting.setdefault(node.name, []).append((module, node))
        else:
            self._keep(module, node, owner)

    def _follow(self, module: Module, tree: ast.AST) -> None:
        local = _locals(tree)
        for node in ast.walk(tree):
            if isinstance(node, Import):
                self._import(node, node.names)
            elif isinstance(node, ast.Name) and node.id not in local:
                self._name(module, node.id)
            elif isinstance(node, ast.Attribute):
                self._attribute(node.attr)
            elif isinstance(node, ast.Call) and ast.unparse(node.func) in ("getattr", "hasattr"):
                self._attribute(str(getattr(node.args[1], "value", "")))

    def _attribute(self, name: str) -> None:
        self._attributes.add(name)
        for module, node in self._waiting.pop(name, []):
            self._keep(module, node)


def _locals(tree: ast.AST) -> set[str]:
    """A function's parameters, unless a default or an annotation has the same name."""
    if not isinstance(tree, Function):
        return set()
    outside = {x.id for x in ast.walk(tree.args) if isinstance(x, ast.Name)}
    return {x.arg for x in tree.args.args + tree.args.kwonlyargs} - outside


def _bound(node: ast.stmt) -> Iterator[str]:
    if isinstance(node, Function | ast.ClassDef):
        yield node.name
    elif isinstance(node, Import):
        yield from map(_local, node.names)
    elif isinstance(node, ast.Assign | ast.AnnAssign):
        for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
            yield from (x.id for x in ast.walk(target) if isinstance(x, ast.Name))


def _always(node: ast.stmt) -> bool:
    """Whether a top-level statement may matter though nothing names it."""
    if isinstance(node, ast.ImportFrom):
        return node.module == "__future__" or node.names[0].name == "*"
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return False
    if isinstance(node, ast.If) and ast.unparse(node.test).endswith("TYPE_CHECKING"):
        return False
    return not any(_bound(node))


def _local(alias: ast.alias) -> str:
    return alias.asname or alias.name.partition(".")[0]


def _first_line(node: ast.stmt) -> int:
    return min(x.lineno for x in (node, *getattr(node, "decorator_list", ())))
