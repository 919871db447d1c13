"""Choosing nodes, edges or sets. Every column is integer; `solve` gives the relaxation.

No optimum needs the bound x <= 1, so it is left out. `dual` then gives the textbook duals.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from reference.forms import Row
from reference.lp import LP, NONNEGATIVE, Bound
from reference.models import data
from reference.models.data import Edge, Edges, Label, Weights
from reference.rationals import ONE, ZERO, Number, Sparse

Labels = Iterable[Label] | None
Sets = Mapping[str, Iterable[Label]] | Iterable[Iterable[Label]]


def independent_set(*, edges: Edges, nodes: Labels = None, weights: Weights = None) -> LP:
    """The heaviest nodes with no edge between them.

    >>> print(independent_set(edges=[["a", "b"], ["b", "c"]]))
    max x_a + x_b + x_c
      x_a + x_b <= 1
      x_b + x_c <= 1
      x_a, x_b, x_c >= 0
    """
    lp = _on_nodes("max", "<=", edges, nodes, weights)
    # A node on no edge is in no row, so only a bound can hold it.
    return lp.replace(bounds=[NONNEGATIVE if rows else Bound(ZERO, ONE) for rows in lp.columns])


def vertex_cover(*, edges: Edges, nodes: Labels = None, weights: Weights = None) -> LP:
    """The lightest nodes that touch every edge. Its dual is a fractional matching."""
    return _on_nodes("min", ">=", edges, nodes, weights)


def edge_cover(*, edges: Edges, nodes: Labels = None) -> LP:
    """The lightest edges that touch every node. Its dual is a fractional independent set."""
    links = data.edges_of(edges, "weight")
    touching = _holders(data.nodes_of(links, nodes), [(link.tail, link.head) for link in links])
    return _on_edges("min", links, [Row(f"node_{v}", row, ">=", ONE) for v, row in touching])


def bipartite_matching(*, edges: Edges) -> LP:
    """The heaviest edges `[left, right]` that share no node. The two sides may use the same names.

    Every vertex of the relaxation is whole. Its dual is a fractional vertex cover.
    """
    links, rows = data.edges_of(edges, "weight"), []
    for side, ends in ("left", [e.tail for e in links]), ("right", [e.head for e in links]):
        touching = _holders(ends, [[end] for end in ends])
        rows += [Row(f"{side}_{v}", row, "<=", ONE) for v, row in touching]
    return _on_edges("max", links, rows)


def set_cover(*, sets: Sets, universe: Labels = None, costs: Weights = None) -> LP:
    """The cheapest sets that hold every element. Its dual puts a price on each element."""
    family = _family(sets)
    elements = [element for members in family.values() for element in members]
    if universe is not None:
        elements = data.check_declared(elements, universe, "universe")
    rows = [Row(f"element_{e}", row, ">=", ONE) for e, row in _holders(elements, family.values())]
    c = data.weights_of(costs, list(family), "costs")
    return data.assemble("min", c, (f"x_{name}" for name in family), rows, integer=range(len(c)))


def read_nodes(
    x: Sequence[Number], *, edges: Edges, nodes: Labels = None, **_: object
) -> list[Label]:
    """The nodes of an independent set or a vertex cover."""
    names = data.nodes_of(data.edges_of(edges), nodes)
    return [names[j] for j in data.chosen_positions(x, len(names))]


def read_edges(x: Sequence[Number], *, edges: Edges, **_: object) -> list[Edge]:
    """The edges of an edge cover or a matching."""
    links = data.edges_of(edges, "weight")
    return [links[j] for j in data.chosen_positions(x, len(links))]


def read_sets(x: Sequence[Number], *, sets: Sets, **_: object) -> list[Label]:
    """The names of the sets in a cover, or their positions if they came as a list."""
    names = list(_family(sets))
    return [names[j] for j in data.chosen_positions(x, len(names))]


def _on_nodes(sense: str, relation: str, edges: Edges, nodes: Labels, weights: Weights) -> LP:
    links = data.edges_of(edges)
    column = {node: j for j, node in enumerate(data.nodes_of(links, nodes))}
    rows = []
    for link in links:
        ends = Counter([column[link.tail], column[link.head]])  # A loop gives 2 x.
        entries = {j: Fraction(times) for j, times in ends.items()}
        rows.append(Row(f"edge_{link.name}", entries, relation, ONE))
    c = data.weights_of(weights, list(column), "weights")
    return data.assemble(sense, c, (f"x_{node}" for node in column), rows, integer=range(len(c)))


def _on_edges(sense: str, links: list[Edge], rows: list[Row]) -> LP:
    names = [f"x_{link.name}" for link in links]
    c = [link.weight for link in links]
    return data.assemble(sense, c, names, rows, integer=range(len(c)))


def _holders(
    elements: list[Label], groups: Iterable[Iterable[Label]]
) -> list[tuple[Label, Sparse]]:
    """Each element, with a row that has 1 for every group that holds it."""
    rows: dict[Label, dict[int, Fraction]] = {element: {} for element in elements}
    for j, group in enumerate(groups):
        for element in group:
            rows[element][j] = ONE
    return list(rows.items())


def _family(sets: Sets) -> dict[Label, list[Label]]:
    named = sets if isinstance(sets, Mapping) else dict(enumerate(data.as_list(sets, "sets")))
    family = data.as_mapping(named, "sets")
    return {key: data.as_labels(held, f"set {key}") for key, held in family.items()}
