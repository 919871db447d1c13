"""Tiny instances of each model for sweeps, with ties, zeros and awkward graphs.

Each number is whole or has a power of two as its denominator, so a float holds it exactly. An
instance need not have an optimum. A seed must keep giving the same problems.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from typing import Any

from problem_bank.generators.models import Data
from problem_bank.generators.seeded_random import SeededRandom
from problem_bank.generators.tiny import tiny_size
from problem_bank.problem import Problem
from reference.lp import numbered
from reference.models import MODELS
from reference.rationals import ONE, plain, vector

Plain = int | str
Choices = tuple[tuple[Plain, ...], ...]
_WEIGHTS: Choices = ((1,), (1, 1, 2), (0, 1, 2, 3), (0, 1, 2, 3), (1, 2, 3, 5, 7), (1, 2, 3, 5, 7))
_MIXED_WEIGHTS: Choices = (
    (1, 3, 5, 5, 100),
    ("1/4", "1/2", 1, "3/2", "5/2"),
    ("1/8", 2, 1500, 4000),
)
_UNITS = vector(("1/8", "1/2", 10, 1000, 1000))


@dataclass(frozen=True)
class Numbers:
    """Draws an instance's numbers. With `scales`, some are fractions and some are large."""

    rng: SeededRandom
    scales: bool

    def weights(self, count: int) -> list[Plain]:
        mixed = self.scales and self.rng.one_in(3)
        choices = self.rng.pick(_MIXED_WEIGHTS if mixed else _WEIGHTS)
        return [self.rng.pick(choices) for _ in range(count)]

    def unit(self) -> Fraction:
        return self.rng.pick(_UNITS) if self.scales and self.rng.one_in(3) else ONE

    def several(self, count: int, low: int, high: int) -> list[Plain]:
        """From `low` to `high` times one unit."""
        return _times(self.unit(), self.rng.several(count, low, high))


def tiny_model(rng: SeededRandom, model: str, rows: int, cols: int, scales: bool = True) -> Problem:
    """`rows` and `cols` limit the model's two sizes, such as nutrients and foods.

    >>> problem = tiny_model(SeededRandom(1), "diet", 2, 3)
    >>> problem.lp.m <= 2, problem.lp.n <= 3
    (True, True)
    """
    data = _DRAWS[model](Numbers(rng, scales), tiny_size(rng, rows), tiny_size(rng, cols))
    return model_problem(model, data)


def model_problem(model: str, data: Data) -> Problem:
    return Problem(model, MODELS[model].build(**data), model=model, data=data)


def rerouting_network(rng: SeededRandom) -> Problem:
    """A network in which the first augmenting path is likely to be undone in part.

    The path s, a, b, t is usually the shortest, and often the widest. A maximum flow must also use
    the detours from s to b and from a to t, which leaves too little room for it. The order of the
    edges is random, so a depth-first search takes that path in some of these networks. Without the
    second detour, only a backward edge shows that a is on the source's side of the cut.
    """
    direct, detour = rng.pick(((1, 1), (2, 2), (3, 2), (3, 2), (5, 3), (1, 3), (2, 5)))
    middle = direct + rng.pick((0, 0, 1, 3))
    edges: list[list[Any]] = [["s", "a", direct], ["a", "b", middle], ["b", "t", direct]]
    detours = [("s", "p", "b"), ("a", "q", "t")]
    for start, name, end in detours[:1] if rng.one_in(5) else detours:
        path = [start, *numbered(name, rng.pick((0, 1, 2, 2, 2))), end]
        edges += [[u, v, detour] for u, v in pairwise(path)]
    nodes = list(dict.fromkeys(end for edge in edges for end in edge[:2]))
    edges += [[*pair, rng.between(1, 3)] for pair in _pairs(rng, nodes, rng.pick((0, 0, 1, 2)))]
    if rng.one_in(4):
        edges.append(["b", "a", rng.between(1, 3)])
    data = {"edges": rng.sample(edges, len(edges)), "source": "s", "sink": "t"}
    return model_problem("max-flow", data)


def _times(unit: Fraction, entries: list[int]) -> list[Plain]:
    return [plain(unit * entry) for entry in entries]


def _diet(numbers: Numbers, m: int, n: int) -> Data:
    foods, nutrients = numbered("food", n), numbered("nutrient", m)
    return {
        "costs": dict(zip(foods, numbers.weights(n))),
        "contents": {food: dict(zip(nutrients, numbers.several(m, 0, 3))) for food in foods},
        "needs": dict(zip(nutrients, numbers.several(m, 0, 6))),
    }


def _time_planning(numbers: Numbers, m: int, n: int) -> Data:
    """Values and weights have both signs, so it can pay to leave hours unused, or to add some."""
    rng, activities, unit = numbers.rng, numbered("activity", n), numbers.unit()
    plan, demands = [rng.between(1, 3), *rng.several(n - 1, 0, 3)], []
    for _ in range(max(m - 1, 1)):
        weights = rng.several(n, -2, 3)
        least = sum(w * hours for w, hours in zip(weights, plan)) - rng.pick((0, 0, 1, 2))
        demands.append([dict(zip(activities, weights)), plain(unit * least)])
    values = numbers.several(n, *rng.pick(((-3, 3), (-4, 0), (0, 4))))
    hours = plain(unit * sum(plan))
    return {"hours": hours, "values": dict(zip(activities, values)), "demands": demands}


def _pairs(rng: SeededRandom, nodes: list[str], count: int) -> list[list[str]]:
    """Edges in either direction, some of them parallel."""
    return [rng.sample(nodes, 2) for _ in range(count)]


def _weighted(numbers: Numbers, pairs: list[list[str]]) -> list[list[object]]:
    return [[*pair, weight] for pair, weight in zip(pairs, numbers.weights(len(pairs)))]


def _max_flow(numbers: Numbers, m: int, n: int) -> Data:
    """Most have a path from s to t. Each has an inner node, and so a balance row."""
    rng, inner = numbers.rng, list(numbered("v", max(m - 1, 1)))
    path = ["s", *rng.sample(inner, rng.between(1, min(n, 3))), "t"]
    pairs = [list(pair) for pair in pairwise(path)]
    if rng.one_in(8):
        del pairs[rng.between(0, len(pairs) - 1)]
    pairs += _pairs(rng, ["s", *inner, "t"], 2 * n - len(pairs))
    return {"edges": _weighted(numbers, rng.sample(pairs, len(pairs))), "source": "s", "sink": "t"}


def _weighted_nodes(numbers: Numbers, m: int, n: int) -> Data:
    nodes = list(numbered("v", n + 1))
    weights = dict(zip(nodes, numbers.weights(len(nodes))))
    return {"edges": _pairs(numbers.rng, nodes, m + 1), "nodes": nodes, "weights": weights}


def _edge_cover(numbers: Numbers, m: int, n: int) -> Data:
    return {"edges": _weighted(numbers, _pairs(numbers.rng, list(numbered("v", m + 1)), n + 1))}


def _matching(numbers: Numbers, m: int, n: int) -> Data:
    rng, on_left = numbers.rng, numbers.rng.between(1, m)
    left, right = numbered("l", on_left), numbered("r", m + 1 - on_left)
    return {"edges": _weighted(numbers, [[rng.pick(left), rng.pick(right)] for _ in range(n + 1)])}


def _set_cover(numbers: Numbers, m: int, n: int) -> Data:
    rng, universe, names = numbers.rng, numbered("e", m), numbered("set", n)
    sizes = [0 if k and rng.one_in(12) else rng.between(1, m // 2 + 1) for k in range(n)]
    sets = {name: rng.sample(universe, size) for name, size in zip(names, rng.sample(sizes, n))}
    return {"sets": sets, "costs": dict(zip(names, numbers.weights(n)))}


def _grid_points(rng: SeededRandom, count: int, dimension: int) -> list[list[int]]:
    """Some repeat, or lie on one line, so that the best functions form an unbounded face."""
    reach = rng.pick((1, 3, 3))
    return [rng.several(dimension, -reach, reach) for _ in range(count)]


def _moved(numbers: Numbers, points: list[list[int]]) -> list[list[Plain]]:
    """In other units and away from the origin, which calls for large or small coefficients."""
    rng, unit = numbers.rng, min(numbers.unit(), Fraction(10))
    shift = rng.pick((0, 0, 0, 3, -4))
    if numbers.scales and rng.one_in(4):
        unit, shift = Fraction(1, 8), rng.pick((-120, 120))
    return [_times(unit, [entry + shift for entry in point]) for point in points]


def _line_fit(numbers: Numbers, m: int, n: int) -> Data:
    points = _grid_points(numbers.rng, m + 1, (n + 1) // 2)
    return {"points": _moved(numbers, points), "labels": numbers.several(m + 1, -4, 4)}


def _any_classes(numbers: Numbers, m: int, n: int) -> Data:
    rng = numbers.rng
    labels = rng.sample([1, -1, *(rng.pick((1, -1)) for _ in range(m - 1))], m + 1)
    return {"points": _moved(numbers, _grid_points(rng, m + 1, (n + 1) // 2)), "labels": labels}


def _separable_classes(numbers: Numbers, m: int, n: int) -> Data:
    rng, dimension = numbers.rng, (n + 1) // 2
    while True:
        points, slopes = _grid_points(rng, m + 1, dimension), rng.several(dimension, -3, 3)
        values = [sum(a * p for a, p in zip(slopes, point)) for point in points]
        if (threshold := rng.pick(values)) < max(values):
            labels = [1 if value > threshold else -1 for value in values]
            return {"points": _moved(numbers, points), "labels": labels}


_DRAWS: dict[str, Callable[[Numbers, int, int], Data]] = {
    "diet": _diet,
    "time-planning": _time_planning,
    "max-flow": _max_flow,
    "line-fit": _line_fit,
    "separable-classifier": _separable_classes,
    "hinge-classifier": _any_classes,
    "independent-set": _weighted_nodes,
    "vertex-cover": _weighted_nodes,
    "edge-cover": _edge_cover,
    "set-cover": _set_cover,
    "bipartite-matching": _matching,
}
