"""Random data for each model, chosen so that its LP has a given size and has an optimum."""

from collections.abc import Callable, Iterable
from functools import cache
from itertools import combinations, pairwise, product
from typing import Any, NamedTuple

from problem_bank.generators.seeded_random import SeededRandom, T
from problem_bank.recipe import MAX_SIZE, Recipe
from reference import LP, Answer, InputError, convert, solve
from reference.errors import suggest
from reference.lp import numbered
from reference.models import MODELS

Data = dict[str, Any]
Points = list[list[int]]


def _diet(rng: SeededRandom, m: int, n: int) -> Data:
    foods, nutrients = numbered("food", n), numbered("nutrient", m)
    contents = {food: dict(zip(nutrients, rng.several(m, 0, 9))) for food in foods}
    for nutrient in nutrients:
        contents[rng.pick(foods)][nutrient] = rng.between(1, 9)
    costs, needs = rng.several(n, 2, 15), rng.several(m, 5, 30)
    return {
        "costs": dict(zip(foods, costs)),
        "contents": contents,
        "needs": dict(zip(nutrients, needs)),
    }


def _time_planning(rng: SeededRandom, m: int, n: int) -> Data:
    activities = numbered("activity", n)
    plan = dict(zip(activities, rng.several(n, 4, 30)))
    demands = []
    for _ in range(m - 1):
        weights = {name: rng.between(1, 4) for name in rng.sample(activities, rng.between(1, 3))}
        met = sum(weight * plan[name] for name, weight in weights.items())
        demands.append([weights, rng.between(met // 2, met)])
    values = dict(zip(activities, rng.several(n, 1, 9)))
    return {"hours": sum(plan.values()), "values": values, "demands": demands}


def _extend_pairs(rng: SeededRandom, pairs: list[T], pool: Iterable[T], count: int) -> list[T]:
    """Add pairs from the pool until there are `count`, and shuffle them."""
    taken = set(pairs)
    others = rng.sample((pair for pair in pool if pair not in taken), count - len(pairs))
    return rng.sample(pairs + others, count)


def _max_flow(rng: SeededRandom, m: int, n: int) -> Data:
    inner = numbered("v", m - n)
    path = ["s", *rng.sample(inner, len(inner)), "t"]
    pool = ((u, v) for u, v in product(["s", *inner], [*inner, "t"]) if u != v)
    arcs = _extend_pairs(rng, list(pairwise(path)), pool, n)
    return {"edges": [[*arc, rng.between(1, 12)] for arc in arcs], "source": "s", "sink": "t"}


def _graph(rng: SeededRandom, nodes: int, edges: int) -> list[list[str]]:
    """A simple graph with every node on an edge."""
    order = rng.sample(range(nodes), nodes)
    ends = [(order[k], order[(k + 1) % nodes]) for k in range(0, nodes, 2)]
    cover = [(min(pair), max(pair)) for pair in ends]
    pairs = _extend_pairs(rng, cover, combinations(range(nodes), 2), edges)
    return [[f"v{u + 1}", f"v{v + 1}"] for u, v in pairs]


def _weighted_nodes(rng: SeededRandom, m: int, n: int) -> Data:
    nodes = list(numbered("v", n))
    weights = dict(zip(nodes, rng.several(n, 1, 9)))
    return {"edges": _graph(rng, n, m), "nodes": nodes, "weights": weights}


def _edge_cover(rng: SeededRandom, m: int, n: int) -> Data:
    edges = [[*edge, rng.between(1, 9)] for edge in _graph(rng, m, n)]
    return {"edges": edges, "nodes": list(numbered("v", m))}


def _matching(rng: SeededRandom, m: int, n: int) -> Data:
    left, right = numbered("l", (m + 1) // 2), numbered("r", m // 2)
    ends = list(zip(left, rng.sample(right, len(right)) * 2))
    pairs = _extend_pairs(rng, ends, product(left, right), n)
    return {"edges": [[*pair, rng.between(1, 9)] for pair in pairs]}


def _set_cover(rng: SeededRandom, m: int, n: int) -> Data:
    universe, names = numbered("e", m), numbered("set", n)
    sets = {name: [rng.pick(universe)] for name in names}
    for element in universe:
        for name in rng.sample(names, rng.between(2, 3)):
            if element not in sets[name]:
                sets[name].append(element)
    return {
        "sets": sets,
        "universe": list(universe),
        "costs": dict(zip(names, rng.several(n, 1, 9))),
    }


def _noisy(rng: SeededRandom, count: int, dimension: int, noise: int) -> tuple[Points, list[int]]:
    """Random points, and the values of a random linear function at them, with noise added."""
    slopes = [rng.pick((-3, -2, -1, 1, 2, 3)) for _ in range(dimension)]
    points = [rng.several(dimension, -9, 9) for _ in range(count)]
    shift = rng.between(-3, 3)
    values = [sum(a * p for a, p in zip(slopes, point)) + shift for point in points]
    return points, [value + rng.between(-noise, noise) for value in values]


def _line_fit(rng: SeededRandom, m: int, n: int) -> Data:
    points, labels = _noisy(rng, m // 2, n - m // 2 - 1, 4)
    return {"points": points, "labels": labels}


def _classes(rng: SeededRandom, count: int, dimension: int, noise: int) -> Data:
    points, values = _noisy(rng, count, dimension, noise)
    middle = sorted(values)[(count - 1) // 2]
    return {"points": points, "labels": [1 if value > middle else -1 for value in values]}


def _is_graph(nodes: int, edges: int) -> bool:
    return nodes <= 2 * edges <= nodes * (nodes - 1)


class ModelSpec(NamedTuple):
    """How to draw a model's data. `usual(size)` gives (m, n), which the other functions take."""

    draw: Callable[[SeededRandom, int, int], Data]
    usual: Callable[[int], tuple[int, int]]
    shape: str = "a row and a column at least"
    possible: Callable[[int, int], bool] = lambda m, n: True
    equations: Callable[[int, int], int] = lambda m, n: 0
    free: Callable[[int, int], int] = lambda m, n: 0


def _edges(nodes: int) -> int:
    return min(3 * nodes // 2, nodes * (nodes - 1) // 2)


_ON_NODES = ModelSpec(
    _weighted_nodes,
    lambda size: (_edges(size), size),
    "a row per edge and a column per node",
    lambda m, n: _is_graph(n, m),
)
MODEL_SPECS = {
    "diet": ModelSpec(_diet, lambda size: (size // 2 + 1, size)),
    "time-planning": ModelSpec(
        _time_planning, lambda size: (size // 2 + 2, size), equations=lambda m, n: 1
    ),
    "max-flow": ModelSpec(
        _max_flow,
        lambda size: (3 * size - 5, 2 * size - 3),
        "a column per edge, and a row per edge and per inner node",
        lambda m, n: 0 <= m - n < n <= (m - n) * (m - n + 1) + 1,
        equations=lambda m, n: m - n,
    ),
    "line-fit": ModelSpec(
        _line_fit,
        lambda size: (2 * size, size + 2),
        "two rows and a column per point, and at least two more columns",
        lambda m, n: m % 2 == 0 and n >= m // 2 + 2,
        free=lambda m, n: n - m // 2,
    ),
    "separable-classifier": ModelSpec(
        lambda rng, m, n: _classes(rng, m, n - 2, 0),
        lambda size: (size, 4),
        "a row per point and at least three columns",
        lambda m, n: n >= 3,
        free=lambda m, n: n - 1,
    ),
    "hinge-classifier": ModelSpec(
        lambda rng, m, n: _classes(rng, m, n - m - 1, 30),
        lambda size: (size, size + 3),
        "a row and a column per point, and at least two more columns",
        lambda m, n: n >= m + 2,
        free=lambda m, n: n - m,
    ),
    "independent-set": _ON_NODES,
    "vertex-cover": _ON_NODES,
    "edge-cover": ModelSpec(
        _edge_cover,
        lambda size: (size, _edges(size)),
        "a row per node and a column per edge",
        _is_graph,
    ),
    "set-cover": ModelSpec(_set_cover, lambda size: (size + 1, size)),
    "bipartite-matching": ModelSpec(
        _matching,
        lambda size: (size, min(3 * size // 2, size * size // 4)),
        "a row per node and a column per edge",
        lambda m, n: m <= 2 * n and n <= m * m // 4,
    ),
}


def model_data(name: str, size: int = 5, seed: int = 0) -> Data:
    """Plain data for `MODELS[name].build`, with `size` foods, activities, points, nodes or sets.

    >>> sorted(model_data("diet", 3))
    ['contents', 'costs', 'needs']
    """
    if (key := name.lower().replace("_", "-")) not in MODEL_SPECS:
        raise InputError(f'unknown model "{name[:80]}". {suggest(key, MODEL_SPECS)}')
    if not 2 <= size <= MAX_SIZE:
        raise InputError(f"the size is {size}. Give a number from 2 to {MAX_SIZE}.")
    return MODEL_SPECS[key].draw(SeededRandom(key, size, seed), *MODEL_SPECS[key].usual(size))


def _converted(spec: ModelSpec, form: str | None, m: int, n: int) -> tuple[int, int]:
    equations, free = spec.equations(m, n), spec.free(m, n)
    if form == "standard":
        return m, n + free + m - equations
    if form == "canonical":
        return m + equations, n + free
    return (m + equations + n - free, n) if form == "inequality" else (m, n)


@cache
def _own_size(name: str, form: str | None, rows: int | None, cols: int | None) -> tuple[int, int]:
    """The size that the model's LP needs in order to have this size after conversion."""
    spec = MODEL_SPECS[name]
    if rows is None and cols is None:
        return spec.usual(6)
    usual = [_converted(spec, form, *spec.usual(size)) for size in range(2, MAX_SIZE)]
    near = min(usual, key=lambda size: abs(size[0] - rows if rows else size[1] - (cols or 0)))
    goal = rows or near[0], cols or near[1]

    def distance(own: tuple[int, int]) -> tuple[int, int]:
        m, n = _converted(spec, form, *own)
        return abs(m - (rows or m)) + abs(n - (cols or n)), abs(m - goal[0]) + abs(n - goal[1])

    sizes = product(range(1, goal[0] + 5), range(1, goal[1] + 5))
    best = min((size for size in sizes if spec.possible(*size)), key=distance)
    if distance(best)[0]:
        m, n = _converted(spec, form, *best)
        raise InputError(
            f"no {name} problem has this size in {form} form: as modelled, it has {spec.shape}. "
            f"The nearest has {m} rows and {n} columns. Ask for that, or leave the size out."
        )
    return best


class ModelInstance(NamedTuple):
    lp: LP
    answer: Answer
    data: Data


def model_lp(recipe: Recipe, rng: SeededRandom) -> ModelInstance:
    name = recipe.kind
    data = MODEL_SPECS[name].draw(rng, *_own_size(name, recipe.form, recipe.rows, recipe.cols))
    lp = MODELS[name].build(**data)
    if recipe.form and recipe.form != "general":
        lp = convert(lp, recipe.form).lp.replace(offset=0)
    return ModelInstance(lp, solve(lp, "simplex" if lp.m * lp.n <= 2500 else "auto"), data)
