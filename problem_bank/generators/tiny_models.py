"""Tiny instances of each model for sweeps, with ties, zeros and awkward graphs.

An instance need not have an optimum. A seed must keep giving the same problems.
"""

from collections.abc import Callable

from problem_bank.generators.models import Data
from problem_bank.generators.seeded_random import SeededRandom
from problem_bank.generators.tiny import tiny_size
from problem_bank.problem import Problem
from reference.lp import numbered
from reference.models import MODELS

_WEIGHTS = ((1,), (1, 1, 2), (0, 1, 2, 3), (1, 2, 3, 5, 7), (1, 3, 5, 5, 100))


def tiny_model(rng: SeededRandom, model: str, rows: int, cols: int) -> Problem:
    """`rows` and `cols` are the most of the model's two sizes, such as nutrients and foods."""
    data = _DRAWS[model](rng, tiny_size(rng, rows), tiny_size(rng, cols))
    return Problem(model, MODELS[model].build(**data), model=model, data=data)


def _weights(rng: SeededRandom, count: int) -> list[int]:
    choices = rng.pick(_WEIGHTS)
    return [rng.pick(choices) for _ in range(count)]


def _diet(rng: SeededRandom, m: int, n: int) -> Data:
    foods, nutrients = numbered("food", n), numbered("nutrient", m)
    return {
        "costs": dict(zip(foods, _weights(rng, n))),
        "contents": {food: dict(zip(nutrients, rng.several(m, 0, 3))) for food in foods},
        "needs": dict(zip(nutrients, rng.several(m, 0, 6))),
    }


def _time_planning(rng: SeededRandom, m: int, n: int) -> Data:
    activities = numbered("activity", n)
    demands = [[dict(zip(activities, rng.several(n, -1, 3))), rng.between(-2, 6)] for _ in range(m)]
    values = dict(zip(activities, rng.several(n, -3, 3)))
    return {"hours": rng.between(1, 8), "values": values, "demands": demands[1:]}


def _pairs(rng: SeededRandom, nodes: list[str], count: int) -> list[list[str]]:
    """Edges in either direction, some of them parallel."""
    return [rng.sample(nodes, 2) for _ in range(count)]


def _weighted(rng: SeededRandom, pairs: list[list[str]]) -> list[list[object]]:
    return [[*pair, weight] for pair, weight in zip(pairs, _weights(rng, len(pairs)))]


def _max_flow(rng: SeededRandom, m: int, n: int) -> Data:
    pairs = _pairs(rng, ["s", *numbered("v", m - 1), "t"], 2 * n)
    return {"edges": _weighted(rng, pairs), "source": "s", "sink": "t"}


def _weighted_nodes(rng: SeededRandom, m: int, n: int) -> Data:
    nodes = list(numbered("v", n + 1))
    weights = dict(zip(nodes, _weights(rng, len(nodes))))
    return {"edges": _pairs(rng, nodes, m + 1), "nodes": nodes, "weights": weights}


def _edge_cover(rng: SeededRandom, m: int, n: int) -> Data:
    return {"edges": _weighted(rng, _pairs(rng, list(numbered("v", m + 1)), n + 1))}


def _matching(rng: SeededRandom, m: int, n: int) -> Data:
    left, right = numbered("l", m // 2 + 1), numbered("r", (m + 1) // 2)
    return {"edges": _weighted(rng, [[rng.pick(left), rng.pick(right)] for _ in range(n + 1)])}


def _set_cover(rng: SeededRandom, m: int, n: int) -> Data:
    universe, names = numbered("e", m), numbered("set", n)
    sets = {name: sorted(rng.sample(universe, rng.between(1, m // 2 + 1))) for name in names}
    return {"sets": sets, "costs": dict(zip(names, _weights(rng, n)))}


def _points(rng: SeededRandom, m: int, n: int) -> list[list[int]]:
    return [rng.several((n + 1) // 2, -3, 3) for _ in range(m + 1)]


def _line_fit(rng: SeededRandom, m: int, n: int) -> Data:
    return {"points": _points(rng, m, n), "labels": rng.several(m + 1, -4, 4)}


def _classes(rng: SeededRandom, m: int, n: int) -> Data:
    return {"points": _points(rng, m, n), "labels": [rng.pick((1, -1)) for _ in range(m + 1)]}


_DRAWS: dict[str, Callable[[SeededRandom, int, int], Data]] = {
    "diet": _diet,
    "time-planning": _time_planning,
    "max-flow": _max_flow,
    "line-fit": _line_fit,
    "separable-classifier": _classes,
    "hinge-classifier": _classes,
    "independent-set": _weighted_nodes,
    "vertex-cover": _weighted_nodes,
    "edge-cover": _edge_cover,
    "set-cover": _set_cover,
    "bipartite-matching": _matching,
}
