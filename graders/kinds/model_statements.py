"""What a student is told of each model, and its data as arrays and numbered nodes."""

from collections.abc import Callable
from typing import Any, NamedTuple

from graders.kinds.arguments import Array
from graders.kinds.base import with_lp
from problem_bank import Problem
from reference import LP
from reference.models import MODELS, features
from reference.models.data import Label, edges_of, nodes_of
from reference.rationals import Vector, vector

Data = dict[str, Any]


def as_modelled(problem: Problem) -> Problem:
    """The problem with its model's own LP, in which the decision variables come first."""
    return with_lp(problem, MODELS[problem.model].build(**problem.data))


def arguments_of(problem: Problem) -> Data:
    """The problem must come from `as_modelled`."""
    return STATEMENTS[problem.model].arguments(problem.lp, problem.data)


def given_of(problem: Problem, arguments: Data) -> Data:
    """The model and its data, and then the arguments, to show beside the LP."""
    if not problem.model:
        return {}
    shown = {name: x.entries if isinstance(x, Array) else x for name, x in arguments.items()}
    return {"model": problem.model, "data": problem.data} | shown


def _array(entries: Vector) -> Array:
    return Array(entries, (len(entries),))


def _diet(lp: LP, data: Data) -> Data:
    contents = [[row[j] for row in lp.A] for j in range(lp.n)]
    return {"costs": _array(lp.c), "contents": Array(contents, (lp.n, lp.m)), "needs": _array(lp.b)}


def _time_planning(lp: LP, data: Data) -> Data:
    demands = Array(lp.A[1:], (lp.m - 1, lp.n))
    return {"hours": lp.b[0], "values": _array(lp.c), "demands": demands, "least": _array(lp.b[1:])}


def _numbered(ends: list[tuple[Label, Label]], nodes: list[Label]) -> Data:
    number = {node: k for k, node in enumerate(nodes)}
    edges = [(number[u], number[v]) for u, v in ends]
    return {"n": len(nodes), "nodes": [str(node) for node in nodes], "edges": edges}


def _network(lp: LP, data: Data) -> Data:
    arcs = edges_of(data["edges"], "capacity")
    nodes = list(dict.fromkeys([*nodes_of(arcs), data["source"], data["sink"]]))
    return _numbered([arc[:2] for arc in arcs], nodes) | {
        "capacities": _array(lp.b[: lp.n]),
        "source": nodes.index(data["source"]),
        "sink": nodes.index(data["sink"]),
    }


def _graph(lp: LP, data: Data) -> Data:
    links = edges_of(data["edges"], "weight")
    nodes = nodes_of(links, data.get("nodes"))
    return _numbered([link[:2] for link in links], nodes) | {"weights": _array(lp.c)}


def _two_sides(lp: LP, data: Data) -> Data:
    ends: list[tuple[Label, Label]]
    ends = [(f"left {e.tail}", f"right {e.head}") for e in edges_of(data["edges"], "weight")]
    nodes = list(dict.fromkeys(pair[side] for side in (0, 1) for pair in ends))
    return _numbered(ends, nodes) | {"weights": _array(lp.c)}


def _family(lp: LP, data: Data) -> Data:
    return {"n": lp.m, "sets": [sorted(column) for column in lp.columns], "costs": _array(lp.c)}


def _sample(lp: LP, data: Data) -> Data:
    points = [features(point, data.get("degree", 1)) for point in data["points"]]
    shape = len(points), len(points[0])
    return {"points": Array(points, shape), "labels": _array(vector(data["labels"]))}


class Statement(NamedTuple):
    parameters: str
    arguments: Callable[[LP, Data], Data]
    task: str
    decision: str


_GRAPH = "The nodes are 0 to `n` - 1, and `edges` is a list of pairs (u, v). "
_REPEATS = "An edge may be listed twice. "
_ANY_GRAPH = f"{_GRAPH}An edge may be listed twice, and a node may be on no edge. "
NETWORK = (
    f"{_GRAPH}Edge k leads from u to v and carries from 0 to `capacities[k]`, which need not be "
    "whole. Edges may be parallel or opposite, and may enter `source` or leave `sink`. At every "
    "other node, as much flows in as out. A flow's value is what leaves the source less what "
    "enters it."
)
_SAMPLE = (
    "Each row of `points` is a point p, and `labels` has its label. Let h(p) = a.p + b, where b "
    "and the entries of a may have either sign. "
)
_FUNCTION = "the entries of a and then b"
_RELAXED = (
    " Give the plain relaxation, in which each choice is a share from 0 to 1. Add no rows "
    "that only whole choices meet."
)
_NODES, _EDGES = "the share of each node", "the share of each edge"

STATEMENTS = {
    "diet": Statement(
        "costs, contents, needs",
        _diet,
        "A unit of food j costs `costs[j]` and holds `contents[j][i]` of nutrient i. Find the "
        "cheapest amounts, whole or not, that give at least `needs[i]` of each nutrient.",
        "the amount of each food",
    ),
    "time-planning": Statement(
        "hours, values, demands, least",
        _time_planning,
        "Share exactly `hours` among activities, for the most value. An hour of activity j is "
        "worth `values[j]`. For each i, the hours weighted by row i of `demands` must add up to at "
        "least `least[i]`. Values and weights may be negative.",
        "the hours of each activity",
    ),
    "max-flow": Statement(
        "n, edges, capacities, source, sink",
        _network,
        f"{NETWORK} Find a flow of the largest value.",
        "the flow on each edge",
    ),
    "line-fit": Statement(
        "points, labels",
        _sample,
        f"{_SAMPLE}Find the h with the least total of |h(p) - label|.",
        _FUNCTION,
    ),
    "separable-classifier": Statement(
        "points, labels",
        _sample,
        f"{_SAMPLE}Find an h that is above 0 at each point of label 1 and below 0 at each point of "
        "label -1. There is one, and any will do, so the objective may be 0.",
        _FUNCTION,
    ),
    "hinge-classifier": Statement(
        "points, labels",
        _sample,
        f"{_SAMPLE}Labels are 1 or -1. Find the h with the least total of max(0, 1 - label h(p)).",
        _FUNCTION,
    ),
    "independent-set": Statement(
        "n, edges, weights",
        _graph,
        f"{_ANY_GRAPH}Node v has the weight `weights[v]`. Choose nodes of the most weight, with at "
        f"most one end of each edge.{_RELAXED}",
        _NODES,
    ),
    "vertex-cover": Statement(
        "n, edges, weights",
        _graph,
        f"{_ANY_GRAPH}Node v has the weight `weights[v]`. Choose nodes of the least weight, with "
        f"at least one end of each edge.{_RELAXED}",
        _NODES,
    ),
    "edge-cover": Statement(
        "n, edges, weights",
        _graph,
        f"{_GRAPH}{_REPEATS}Edge k has the weight `weights[k]`. Choose edges of the least weight, "
        f"with at least one at each node.{_RELAXED}",
        _EDGES,
    ),
    "set-cover": Statement(
        "n, sets, costs",
        _family,
        "The elements are 0 to `n` - 1. Set j is the list `sets[j]` and costs `costs[j]`. Choose "
        f"the cheapest sets that hold every element.{_RELAXED}",
        "the share of each set",
    ),
    "bipartite-matching": Statement(
        "n, edges, weights",
        _two_sides,
        f"{_GRAPH}Each u is on the left, and each v on the right. {_REPEATS}Edge k has the weight "
        f"`weights[k]`. Choose edges of the most weight, with at most one at each node.{_RELAXED}",
        _EDGES,
    ),
}
