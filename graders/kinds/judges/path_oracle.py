"""Judging the separation oracle of the cut LP, which has a row for each path."""

from fractions import Fraction
from typing import ClassVar, NamedTuple

from graders.kinds.base import Case, Finding, Judge
from graders.kinds.judges.oracle import INSIDE
from graders.kinds.judges.positions import read_positions
from problem_bank.returned import Returned, display
from reference.rationals import ZERO, Vector, show


class Network(NamedTuple):
    edges: list[tuple[int, int]]
    source: int
    sink: int

    def follow(self, chosen: list[int]) -> tuple[int, ...]:
        """The chosen edges in order from the source, until the sink or until none goes on."""
        node, left, path = self.source, list(dict.fromkeys(chosen)), []
        while node != self.sink and (leaving := [k for k in left if self.edges[k][0] == node]):
            path.append(leaving[0])
            left.remove(leaving[0])
            node = self.edges[leaving[0]][1]
        return tuple(path)

    def nodes(self, path: tuple[int, ...]) -> list[int]:
        return [self.source, *(self.edges[k][1] for k in path)]


class PathKey(NamedTuple):
    network: Network
    lengths: Vector
    violated: tuple[int, ...]
    """The edges of a shortest path, or none if no path is shorter than 1."""

    def length(self, path: tuple[int, ...]) -> Fraction:
        return sum((self.lengths[k] for k in path), ZERO)

    def words(self, path: tuple[int, ...]) -> str:
        nodes = " -> ".join(map(str, self.network.nodes(path)))
        return f"the path {nodes}, by the edges {list(path)}, has length {show(self.length(path))}"


class PathJudge(Judge[PathKey]):
    credit: ClassVar = {"path": 100}
    fields = ("path", "status")
    returns = ("path",)

    def judge(self, case: Case[PathKey], answer: Returned) -> dict[str, Finding]:
        key = case.key
        if not answer.says("path", INSIDE):
            chosen = read_positions(answer, "path", len(key.lengths), "positions in `edges`")
            flaw = _path_flaw(key, chosen)
        elif key.violated:
            flaw = (
                f"You say that every path is at least 1 long, but {key.words(key.violated)}. "
                "Compare that with the distance that your code finds."
            )
        else:
            flaw = ""
        return {"path": Finding(not flaw, flaw)}


def _path_flaw(key: PathKey, chosen: list[int]) -> str:
    """The edges may come in any order, since a row of the LP is only a set of edges."""
    network = key.network
    nodes = network.nodes(path := network.follow(chosen))
    said = f"Your edges {display(chosen)} are not a path from {network.source} to {network.sink}"
    if nodes[-1] != network.sink:
        return (
            f"{said}: they lead to node {nodes[-1]}, and none of the rest leaves it. "
            "Edges are directed. Give their positions in `edges`, not nodes."
        )
    if len(path) < len(chosen) or len(set(nodes)) < len(nodes):
        return f"{said}: they hold a cycle or a spare edge. Look at how you trace the path back."
    if key.length(path) < 1:
        return ""
    if key.violated:
        hint = f"But {key.words(key.violated)}."
        if network.nodes(key.violated) == nodes:
            hint += " Look at which edge you record for each node."
    else:
        hint = "No path is shorter than 1, so return None."
    return f"Your row is not violated: {key.words(path)}, which is not below 1. {hint}"
