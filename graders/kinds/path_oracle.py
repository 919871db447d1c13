"""The task of separating the cut LP, which has a row for each path, by a shortest path."""

import dataclasses
import random
from collections.abc import Iterator, Sequence
from fractions import Fraction

from msgspec.structs import replace

from graders.kinds.arguments import Array
from graders.kinds.base import Case, Kind
from graders.kinds.judges.path_oracle import Network, PathJudge, PathKey
from graders.kinds.model_statements import arguments_of, as_modelled
from graders.kinds.seeds import random_of
from graders.kinds.settings import Sweep
from problem_bank import Problem
from problem_bank.generators.seeded_random import SeededRandom
from reference.ellipsoid.paths import path_oracle
from reference.rationals import ONE, ZERO, Vector, vector

NEAR_MISS = Fraction(1, 2**16)
"""Far above any safe epsilon. All lengths are binary fractions, so floats add them exactly."""
WEIGHTS = (0, 0, 1, 1, 2, 3, 5, 8, 13)


class PathOracle(PathJudge, Kind[PathKey]):
    """The LP for a minimum cut has a row for each path from `source` to `sink`: the lengths of the
    path's edges add up to at least 1. Write its separation oracle. There may be far too many paths
    to try them all.

    The nodes are 0 to `n` - 1, and `edges` is a list of pairs (u, v). Edge k leads only from u
    to v, and has the length `lengths[k]`, which is 0 or more. Edges may be parallel.

    Return any path that is shorter than 1, as the list of the positions k of its edges. If there is
    none, return `None` or `"inside"`.
    """

    call = "violated_path(n, edges, lengths, source, sink)"
    method = "a shortest-path algorithm, such as Dijkstra's"

    def tiny_problem(self, sweep: Sweep, rng: SeededRandom) -> Problem:
        return super().tiny_problem(replace(sweep, kind=sweep.kind or "max-flow"), rng)

    def cases(self, problem: Problem) -> Iterator[Case[PathKey]]:
        if problem.model != "max-flow":
            return
        problem = as_modelled(problem)
        data = arguments_of(problem)
        network = Network(data["edges"], data["source"], data["sink"])
        for k, lengths in enumerate(dict.fromkeys(self._lengths(network, problem)), 1):
            key = PathKey(network, lengths, _violated(network, lengths))
            given = {"n": data["n"], **network._asdict(), "lengths": lengths}
            arguments = given | {"lengths": Array(lengths, (len(lengths),))}
            expected = {"path": list(key.violated) or "inside"}
            asked = dataclasses.replace(problem, id=f"{problem.id}-lengths{k}")
            yield Case(asked, arguments, expected, key, given)

    def _lengths(self, network: Network, problem: Problem) -> Iterator[Vector]:
        rng, count = random_of(problem.lp), len(network.edges)
        if not _violated(network, (ZERO,) * count):
            yield (ZERO,) * count  # No path reaches the sink.
        elif self.settings.numbers == "int":
            yield from (
                vector(int(rng.random() < k / 5) for _ in range(count)) for k in (1, 2, 3, 4)
            )
        else:
            for shortest in (ONE, ONE - NEAR_MISS):
                yield _with_shortest(network, rng.choices(WEIGHTS, k=count), shortest)
            yield _with_shortest(network, _winding_weights(network, rng), ONE - NEAR_MISS)
            yield tuple(Fraction(weight, 8) for weight in rng.choices(WEIGHTS, k=count))


def _violated(network: Network, lengths: Vector) -> tuple[int, ...]:
    """The edges of a shortest path, if it is shorter than 1."""
    arcs = [(u, v, 0) for u, v in network.edges]
    cut = path_oracle(arcs, network.source, network.sink)(lengths)
    return network.follow([k for k, entry in enumerate(cut.normal) if entry]) if cut else ()


def _with_shortest(network: Network, weights: Sequence[int], shortest: Fraction) -> Vector:
    """Lengths that rank the paths as the weights do, and give the first this length.

    The edges into the sink make up the difference. So a search that tries paths cannot give one up
    before its last edge.
    """
    scale = 2 ** (sum(weights) + 1).bit_length()
    lengths = tuple(Fraction(weight, scale) for weight in weights)
    more = shortest - sum(lengths[k] for k in _violated(network, lengths))
    return tuple(x + more * (v == network.sink) for x, (_, v) in zip(lengths, network.edges))


def _winding_weights(network: Network, rng: random.Random) -> list[int]:
    """Weights that are light on a depth-first tree, so that a shortest path has many edges."""
    count = len(network.edges)
    weights, seen = [rng.randint(count, 2 * count) for _ in range(count)], {network.source}
    order = sorted(
        rng.sample(range(count), count), key=lambda k: network.edges[k][1] != network.sink
    )
    waiting = [k for k in order if network.edges[k][0] == network.source]
    while waiting:
        if (node := network.edges[edge := waiting.pop()][1]) not in seen:
            seen.add(node)
            weights[edge] = rng.randint(0, 1)
            waiting += [k for k in order if network.edges[k][0] == node != network.sink]
    return weights
