"""Checking the plain data that models take, and naming their variables and rows."""

import re
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from reference.errors import InputError, suggest
from reference.forms import Row
from reference.lp import LP, distinct
from reference.rationals import ONE, Number, Sparse, Vector, exact, show

Label = str | int
Edges = Iterable[Sequence[Any]]
Weights = Mapping[Any, Number] | Sequence[Number] | None


class DataError(InputError):
    """A mistake in a model's data. `keys` lead to it: ("edges", 0) is the first edge."""

    def __init__(self, message: str, *keys: str | int) -> None:
        super().__init__(message)
        self.keys = keys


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


def as_list(value: object, what: str) -> list[Any]:
    if isinstance(value, set | frozenset):
        return sorted(value, key=repr)  # The same LP on every run.
    if isinstance(value, str | bytes | dict) or not isinstance(value, Iterable):
        raise InputError(f"{what} is {value!r:.40}. Give a list.")
    return list(value)


def as_mapping(value: object, what: str) -> dict[Label, Any]:
    if not isinstance(value, Mapping):
        raise InputError(f"{what} is {value!r:.40}. Give a mapping by name.")
    return {as_label(key, what): entry for key, entry in value.items()}


def as_label(value: object, what: str) -> Label:
    if isinstance(value, bool) or not isinstance(value, str | int):
        raise InputError(f"{what} has the name {value!r:.40}. Use text or a whole number.")
    return value


def as_labels(values: object, what: str) -> list[Label]:
    return list(dict.fromkeys(as_label(value, what) for value in as_list(values, what)))


def as_number(value: Any, what: str, *keys: str | int, signed: bool = True) -> Fraction:
    try:
        result = exact(value)
    except InputError as error:
        raise DataError(f"{what}: {error.message}", *keys) from None
    if result < 0 and not signed:
        raise DataError(f"{what} is {show(result)}. Give 0 or more.", *keys)
    return result


def by_position(given: object, names: Sequence[Label], what: str, *keys: str | int) -> Sparse:
    """Turn a mapping from names to numbers into one from the names' positions to numbers."""
    # JSON turns the key 1 into "1".
    place: dict[Label, int] = {str(name): j for j, name in enumerate(names)}
    place |= {name: j for j, name in enumerate(names)}
    entries = {}
    for name, value in as_mapping(given, what).items():
        if name not in place:
            cure = suggest(str(name), map(str, names))
            keys = keys or (what, str(name))
            raise DataError(f'unknown name "{name}" in {what}. {cure}', *keys)
        entries[place[name]] = as_number(value, f'"{name}" in {what}')
    return entries


def weights_of(given: Weights, names: Sequence[Label], what: str) -> Vector:
    """A weight per name, from a list or a mapping. One that is left out is 1."""
    if given is None or isinstance(given, Mapping):
        known = by_position(given or {}, names, what)
        entries: list[Any] = [known.get(j, ONE) for j in range(len(names))]
    elif len(entries := as_list(given, what)) != len(names):
        raise DataError(f"{what} has {len(entries)} entries. Give {len(names)}.", what)
    return tuple(
        as_number(w, f'"{name}" in {what}', what, str(name), signed=False)
        for name, w in zip(names, entries)
    )


def edges_of(edges: Edges, third: str | None = None, *, required: bool = False) -> list[Edge]:
    """Read the edges. If an edge may have a third entry, `third` names it, such as "capacity"."""
    shapes = {} if required else {2: "[u, v]"}
    shapes |= {3: f"[u, v, {third}]"} if third else {}
    result = []
    for k, edge in enumerate(as_list(edges, "edges"), 1):
        if len(parts := as_list(edge, what := f"edge {k}")) not in shapes:
            cure = f"Give {' or '.join(shapes.values())}."
            raise DataError(f"{what} has {len(parts)} entries. {cure}", "edges", k - 1)
        given = parts[2] if len(parts) == 3 else ONE
        weight = as_number(given, f"the {third} of {what}", "edges", k - 1, signed=False)
        result.append(Edge(as_label(parts[0], what), as_label(parts[1], what), weight))
    return result


def nodes_of(edges: list[Edge], nodes: Iterable[Label] | None = None) -> list[Label]:
    """The given nodes, or else the ends of the edges in order of appearance."""
    ends = list(dict.fromkeys(end for edge in edges for end in (edge.tail, edge.head)))
    return ends if nodes is None else check_declared(ends, nodes, "nodes")


def check_declared(used: Iterable[Label], given: Iterable[Label], what: str) -> list[Label]:
    """Check that every name in `used` is in `given`, and return the given names."""
    names = dict.fromkeys(as_labels(given, what))
    if unknown := [name for name in used if name not in names]:
        raise DataError(f"{unknown[0]!r:.40} is not in {what}. Add it, or correct the name.", what)
    return list(names)


def first_entries(entries: Sequence[Number] | None, size: int, what: str = "x") -> Vector:
    """The decision variables, which come first. Any others are ignored."""
    if entries is None or len(given := as_list(entries, what)) < size:
        raise InputError(f"{what} needs at least {size} entries. Give those of an optimal answer.")
    return tuple(as_number(entry, what) for entry in given[:size])


def chosen_positions(x: Sequence[Number] | None, size: int) -> list[int]:
    """The positions at which the integer point x is not 0."""
    point = first_entries(x, size)
    for j, entry in enumerate(point, 1):
        if entry < 0 or entry.denominator != 1:
            raise InputError(f"entry {j} of x is {show(entry)}. Use solve_integer, or round first.")
    return [j for j, entry in enumerate(point) if entry]


def _identifier(name: str) -> str:
    word = re.sub(r"\W", "_", name)
    return word if word[:1].isalpha() else f"x_{word}"
