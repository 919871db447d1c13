"""Checking the plain data that models take, and naming their variables and rows."""

import re
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from reference.errors import InputError, suggest
from reference.forms import Row
from reference.lp import LP, distinct
from reference.rationals import ONE, Number, Vector, exact, show

Label = str | int
Edges = Iterable[Sequence[Any]]
Weights = Mapping[Any, Number] | Sequence[Number] | None


class Edge(NamedTuple):
    tail: Label
    head: Label
    weight: Fraction

    @property
    def name(self) -> str:
        return f"{self.tail}_{self.head}"


def assemble(
    sense: str, c: Sequence[Number], names: Iterable[str], rows: list[Row], **rest: Any
) -> LP:
    """The LP, with names that are distinct and that a problem file can hold."""
    return LP(
        sense=sense,
        c=c,
        A=[row.entries for row in rows],
        relations=[row.relation for row in rows],
        b=[row.right for row in rows],
        variables=distinct(map(_identifier, names)),
        row_names=distinct(_identifier(row.name) for row in rows),
        **rest,
    )


def listed(value: Any, what: str) -> list[Any]:
    if isinstance(value, set | frozenset):
        return sorted(value, key=repr)  # The same LP on every run.
    if isinstance(value, str | bytes | dict) or not isinstance(value, Iterable):
        raise InputError(f"{what} is {value!r:.40}. Give a list.")
    return list(value)


def mapping(value: Any, what: str) -> dict[Label, Any]:
    if not isinstance(value, Mapping):
        raise InputError(f"{what} is {value!r:.40}. Give a mapping by name.")
    return {label(key, what): entry for key, entry in value.items()}


def label(value: Any, what: str) -> Label:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError(f"{what} has the name {value!r:.40}. Use text or a whole number.")
    return value


def labels(values: Any, what: str) -> list[Label]:
    return list(dict.fromkeys(label(value, what) for value in listed(values, what)))


def number(value: Any, what: str, *, signed: bool = True) -> Fraction:
    try:
        result = exact(value)
    except InputError as error:
        raise InputError(f"{what}: {error.message}") from None
    if result < 0 and not signed:
        raise InputError(f"{what} is {show(result)}. Give 0 or more.")
    return result


def by_position(given: Any, names: Sequence[Label], what: str) -> dict[int, Fraction]:
    """A mapping from some of the names to numbers, by each name's position."""
    # JSON turns the key 1 into "1".
    place: dict[Label, int] = {str(name): j for j, name in enumerate(names)}
    place |= {name: j for j, name in enumerate(names)}
    entries = {}
    for name, value in mapping(given, what).items():
        if name not in place:
            raise InputError(
                f'unknown name "{name}" in {what}. {suggest(str(name), map(str, names))}'
            )
        entries[place[name]] = number(value, f'"{name}" in {what}')
    return entries


def weights_of(given: Weights, names: Sequence[Label], what: str) -> Vector:
    """A weight per name, from a list or a mapping. One that is left out is 1."""
    if given is None or isinstance(given, Mapping):
        known = by_position(given or {}, names, what)
        entries: list[Any] = [known.get(j, ONE) for j in range(len(names))]
    elif len(entries := listed(given, what)) != len(names):
        raise InputError(f"{what} has {len(entries)} entries. Give {len(names)}.")
    return tuple(number(w, f'"{name}" in {what}', signed=False) for name, w in zip(names, entries))


def edges_of(edges: Edges, third: str | None = None, *, required: bool = False) -> list[Edge]:
    """The edges. `third` is the meaning of a third entry, where there may be one."""
    shapes = {} if required else {2: "[u, v]"}
    shapes |= {3: f"[u, v, {third}]"} if third else {}
    result = []
    for k, edge in enumerate(listed(edges, "edges"), 1):
        if len(parts := listed(edge, what := f"edge {k}")) not in shapes:
            raise InputError(
                f"{what} has {len(parts)} entries. Give {' or '.join(shapes.values())}."
            )
        weight = number(parts[2], f"the {third} of {what}", signed=False) if parts[2:] else ONE
        result.append(Edge(label(parts[0], what), label(parts[1], what), weight))
    return result


def nodes_of(edges: list[Edge], nodes: Iterable[Label] | None = None) -> list[Label]:
    """The given nodes, or else the ends of the edges in order of appearance."""
    ends = list(dict.fromkeys(end for edge in edges for end in (edge.tail, edge.head)))
    return ends if nodes is None else declared(ends, nodes, "nodes")


def declared(used: Iterable[Label], given: Iterable[Label], what: str) -> list[Label]:
    """The given names, once it is clear that they include those in use."""
    names = dict.fromkeys(labels(given, what))
    if unknown := [name for name in used if name not in names]:
        raise InputError(f"{unknown[0]!r:.40} is not in {what}. Add it, or correct the name.")
    return list(names)


def leading(entries: Sequence[Number] | None, size: int, what: str = "x") -> Vector:
    """The decision variables, which come first. Any others are ignored."""
    if entries is None or len(given := listed(entries, what)) < size:
        raise InputError(f"{what} needs at least {size} entries. Give those of an optimal answer.")
    return tuple(number(entry, what) for entry in given[:size])


def chosen(x: Sequence[Number] | None, size: int) -> list[int]:
    """The positions that an integer point takes."""
    point = leading(x, size)
    for j, entry in enumerate(point, 1):
        if entry < 0 or entry.denominator != 1:
            raise InputError(f"entry {j} of x is {show(entry)}. Use solve_integer, or round first.")
    return [j for j, entry in enumerate(point) if entry]


def _identifier(name: str) -> str:
    word = re.sub(r"\W", "_", name)
    return word if word[:1].isalpha() else f"x_{word}"
