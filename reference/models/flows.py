"""Maximum flow, and the minimum cut that its dual holds."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from reference.forms import Row
from reference.lp import LP
from reference.models import data
from reference.models.data import DataError, Edge, Edges, Label
from reference.rationals import ONE, ZERO, Number, Vector, dot


class Flow(NamedTuple):
    """The amount on each edge, and the net amount that leaves the source."""

    amounts: Vector
    value: Fraction


class FlowCut(NamedTuple):
    """The source's side, the positions of the edges that leave it, and their total capacity."""

    side: list[Label]
    edges: list[int]
    capacity: Fraction


def max_flow(*, edges: Edges, source: Label, sink: Label) -> LP:
    """A variable per directed edge `[u, v, capacity]`. The rows are capacities, then balances.

    >>> print(max_flow(edges=[["s", "a", 3], ["a", "t", 2]], source="s", sink="t"))
    max f_s_a
      f_s_a <= 3
      f_a_t <= 2
      f_s_a - f_a_t = 0
      f_s_a, f_a_t >= 0
    """
    arcs, inner = _network(edges, source, sink)
    inflow: dict[Label, dict[int, Fraction]] = {node: {} for node in (source, sink, *inner)}
    for j, arc in enumerate(arcs):
        if arc.tail != arc.head:
            inflow[arc.head][j], inflow[arc.tail][j] = ONE, -ONE
    rows = [Row(f"capacity_{arc.name}", {j: ONE}, "<=", arc.weight) for j, arc in enumerate(arcs)]
    rows += [Row(f"balance_{node}", inflow[node], "=", ZERO) for node in inner]
    return data.assemble("max", _outflow(arcs, source), (f"f_{arc.name}" for arc in arcs), rows)


def read_flow(x: Sequence[Number], *, edges: Edges, source: Label, sink: Label) -> Flow:
    arcs, _ = _network(edges, source, sink)
    amounts = data.first_entries(x, len(arcs))
    return Flow(amounts, dot(_outflow(arcs, source), amounts))


def read_cut(y: Sequence[Number], *, edges: Edges, source: Label, sink: Label) -> FlowCut:
    """A minimum cut, from any optimal y of `max_flow`, whole or not.

    The price of a balance row is its node's level, with the source at 1 and the sink at 0. By
    complementary slackness, an edge that goes down is full and one that goes up is empty.
    """
    arcs, inner = _network(edges, source, sink)
    levels = data.first_entries(y, len(arcs) + len(inner), "y")[len(arcs) :]
    side = dict.fromkeys([source, *(node for node, level in zip(inner, levels) if level >= 1)])
    crossing = [j for j, arc in enumerate(arcs) if arc.tail in side and arc.head not in side]
    return FlowCut(list(side), crossing, sum((arcs[j].weight for j in crossing), ZERO))


def _network(edges: Edges, source: Label, sink: Label) -> tuple[list[Edge], list[Label]]:
    """The edges, and the nodes at which flow is conserved."""
    if data.as_label(source, "source") == data.as_label(sink, "sink"):
        message = f'"{source}" is both the source and the sink. Give two different nodes.'
        raise DataError(message, "source")
    arcs = data.edges_of(edges, "capacity", required=True)
    return arcs, [node for node in data.nodes_of(arcs) if node not in (source, sink)]


def _outflow(arcs: list[Edge], source: Label) -> Vector:
    """The net flow out of the source. Flow that comes back is subtracted."""
    return tuple(Fraction((arc.tail == source) - (arc.head == source)) for arc in arcs)
