"""The minimum s-t cut as an LP with a row per path, which Dijkstra's algorithm separates.

Minimise the sum of capacity times length y over the edges, where y >= 0 and every path from the
source to the sink is at least 1 long. The rows are never listed.
"""

from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from heapq import heappop, heappush
from typing import NamedTuple

from reference.ellipsoid.oracles import Cut, Oracle
from reference.ellipsoid.search import minimum_steps
from reference.errors import InputError
from reference.rationals import ONE, ZERO, Number, Vector, vector, whole
from reference.steps import Run, TooLarge, finish

Arc = tuple[Hashable, Hashable, Number]
"""A directed edge: from, to, capacity."""

MAX_EDGES = 30


class MinCut(NamedTuple):
    """The cut's capacity, the nodes on the source's side, and the positions of its edges."""

    value: Fraction
    side: frozenset[Hashable]
    edges: tuple[int, ...]


class Route(NamedTuple):
    length: int
    edges: tuple[int, ...]


def min_cut(edges: Iterable[Arc], source: Hashable, sink: Hashable) -> MinCut:
    """An exact minimum cut, by the ellipsoid method.

    >>> print(min_cut([("s", "a", 3), ("a", "t", 2), ("s", "t", "1/2")], "s", "t").value)
    5/2
    """
    return finish(cut_steps(edges, source, sink))


def cut_steps(edges: Iterable[Arc], source: Hashable, sink: Hashable) -> Run[MinCut]:
    edges = list(edges)
    capacities = _capacities(edges, source, sink)
    # In whole capacities cuts differ by 1 or more. A ball of radius r just above the best 0-1
    # point costs less than 1 extra, so the search ends below the second-best cut.
    r = Fraction(1, 2 * sum(whole(capacities)[0]) + 2)
    y = yield from minimum_steps(path_oracle(edges, source, sink), capacities, len(edges) + 2, r)
    assert y is not None
    # Cutting at a random distance from the source costs at most what y does, on average.
    routes = _dijkstra(edges, whole(y)[0], source)
    nodes = list(routes)
    nearer = nodes[: nodes.index(sink)] if sink in routes else nodes
    sides = [frozenset(nearer[: k + 1]) for k in range(len(nearer))]
    return min((_cut(edges, capacities, side) for side in sides), key=lambda cut: cut.value)


def path_oracle(edges: Sequence[Arc], source: Hashable, sink: Hashable) -> Oracle:
    """An oracle for edge lengths y. It returns a negative edge, or else a path shorter than 1."""
    against = -ONE

    def at_least(chosen: Sequence[int], length: Fraction) -> Cut:
        return Cut(tuple(against if k in chosen else ZERO for k in range(len(edges))), -length)

    def separate(y: Vector) -> Cut | None:
        lengths, one = whole(y)
        if (least := min(lengths, default=0)) < 0:
            return at_least([lengths.index(least)], ZERO)
        route = _dijkstra(edges, lengths, source).get(sink)
        return None if route is None or route.length >= one else at_least(route.edges, ONE)

    return separate


def _dijkstra(edges: Sequence[Arc], lengths: list[int], source: Hashable) -> dict[Hashable, Route]:
    """A shortest route to each node that has one, nearest first."""
    leaving: dict[Hashable, list[int]] = {}
    for k, (tail, _, _) in enumerate(edges):
        leaving.setdefault(tail, []).append(k)
    routes: dict[Hashable, Route] = {}
    waiting = [Route(0, ())]
    while waiting:
        route = heappop(waiting)
        node = edges[route.edges[-1]][1] if route.edges else source
        if node not in routes:
            routes[node] = route
            for k in leaving.get(node, ()):
                heappush(waiting, Route(route.length + lengths[k], (*route.edges, k)))
    return routes


def _cut(edges: Sequence[Arc], capacities: Vector, side: frozenset[Hashable]) -> MinCut:
    crossing = tuple(k for k, (u, v, _) in enumerate(edges) if u in side and v not in side)
    return MinCut(sum((capacities[k] for k in crossing), ZERO), side, crossing)


def _capacities(edges: Sequence[Arc], source: Hashable, sink: Hashable) -> Vector:
    if source == sink:
        raise InputError(f'the source and the sink are both "{source}". Give two nodes.')
    if len(edges) > MAX_EDGES:
        raise TooLarge(
            f"the ellipsoid method cuts graphs of up to {MAX_EDGES} edges, and this one has "
            f'{len(edges)}. Solve its maximum flow with the method "simplex".'
        )
    capacities = vector(capacity for _, _, capacity in edges)
    for (u, v, _), capacity in zip(edges, capacities):
        if capacity < 0:
            raise InputError(
                f'the edge from "{u}" to "{v}" has a capacity below 0. Give 0 or more.'
            )
    return capacities
