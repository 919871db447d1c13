import json
import random
from fractions import Fraction
from itertools import combinations

import networkx as nx
import pytest

from reference import models
from reference.duality import dual
from reference.errors import InputError
from reference.geometry.corners import is_vertex
from reference.integer.branching import solve_integer
from reference.integer.rounding import round_cover
from reference.methods import solve

TRIANGLE = [["a", "b"], ["b", "c"], ["a", "c"]]
XOR = {"points": [[0, 0], [1, 1], [0, 1], [1, 0]], "labels": [1, 1, -1, -1]}


def test_diet():
    needs = {"starch": 16, "proteins": 20, "vitamins": 3}
    held = {"rice": [5, 2, 3], "corn": [10, 5, 7], "wheat": [4, 3, 1]}
    data = {
        "costs": {"rice": 9, "corn": 8, "wheat": 7},
        "contents": {food: dict(zip(needs, amounts)) for food, amounts in held.items()},
        "needs": needs,
    }
    answer = solve(models.diet(**data))
    assert (answer.value, answer.y) == (32, (0, Fraction(8, 5), 0))
    assert models.read_diet(answer.x, **data) == {"rice": 0, "corn": 4, "wheat": 0}


@pytest.mark.parametrize(("worth", "P", "E"), [((1, 0), 26, 56), ((2, 1), 19.5, 88.5)])
def test_time_planning(worth, P, E):
    demands = [
        [{"E": 1}, 56],
        [{"P": 1, "E": 1}, 70],
        [{"S": 1}, 60],
        [{"S": 2, "P": -3, "E": 1}, 150],
    ]
    data = {"hours": 168, "values": dict(zip("PES", [*worth, 0])), "demands": demands}
    plan = models.read_plan(solve(models.time_planning(**data)).x, **data)
    assert plan == {"P": P, "E": E, "S": 168 - P - E}


@pytest.mark.parametrize(
    ("name", "best"), [("independent-set", 1), ("vertex-cover", 2), ("edge-cover", 2)]
)
def test_triangle(name, best):
    build, read = models.MODELS[name]
    answer = solve_integer(build(edges=TRIANGLE))
    assert (answer.relaxation.value, answer.value) == (Fraction(3, 2), best)
    assert len(read(answer.x, edges=TRIANGLE)) == best
    with pytest.raises(InputError, match="1/2"):
        read(answer.relaxation.x, edges=TRIANGLE)


def test_edge_cover_and_independent_set_are_dual():
    packing, other = dual(models.edge_cover(edges=TRIANGLE)), models.independent_set(edges=TRIANGLE)
    assert (
        packing.replace(variables=other.variables, row_names=other.row_names, integer=range(3))
        == other
    )


@pytest.mark.parametrize("seed", range(60))
def test_max_flow_equals_min_cut(seed):
    rng = random.Random(seed)
    edges = [[rng.randrange(6), rng.randrange(6), rng.randrange(9)] for _ in range(seed // 2)]
    graph = nx.empty_graph(6, nx.DiGraph)
    for u, v, capacity in edges:
        graph.add_edge(u, v, capacity=capacity + graph.get_edge_data(u, v, {}).get("capacity", 0))
    data = {"edges": edges, "source": 0, "sink": 5}
    lp = models.max_flow(**data)
    answer, expected = solve(lp), nx.maximum_flow_value(graph, 0, 5)
    assert models.read_flow(answer.x, **data).value == answer.value == expected
    for y in answer.y, solve(dual(lp)).x:
        cut = models.read_cut(y, **data)
        assert cut.capacity == expected and 0 in cut.side and 5 not in cut.side


@pytest.mark.parametrize("seed", range(20))
def test_bipartite_matching_vertices_are_integral(seed):
    rng = random.Random(seed)
    edges = [[u, v, rng.randint(1, 9)] for u in range(4) for v in range(4) if rng.random() < 0.7]
    lp = models.bipartite_matching(edges=edges)
    answer = solve(lp)
    assert is_vertex(lp, answer.x) and set(answer.x) <= {0, 1}
    graph = nx.Graph((u, v + 4, {"weight": w}) for u, v, w in edges)
    best = sum(graph.edges[edge]["weight"] for edge in nx.max_weight_matching(graph))
    assert sum(edge.weight for edge in models.read_edges(answer.x, edges=edges)) == best


@pytest.mark.parametrize("seed", range(20))
def test_set_cover_and_its_rounding(seed):
    rng = random.Random(seed)
    sets, costs = [rng.sample(range(7), 3) for _ in range(7)], rng.choices(range(4, 7), k=7)
    lp, universe = models.set_cover(sets=sets, costs=costs), set().union(*sets)
    choices = [picked for size in range(8) for picked in combinations(range(7), size)]
    covers = [picked for picked in choices if {e for j in picked for e in sets[j]} == universe]
    answer = solve_integer(lp)
    assert answer.value == min(sum(costs[j] for j in picked) for picked in covers)
    rounded = round_cover(lp, answer.relaxation.x)
    assert tuple(models.read_sets(rounded.x, sets=sets)) in covers
    assert rounded.value <= rounded.factor * answer.relaxation.value


def test_loops_lone_nodes_and_weights_through_json():
    data = json.loads(
        json.dumps({"edges": [[1, 1], [2, 3]], "nodes": [1, 2, 3, 4], "weights": {3: 5}})
    )
    assert models.read_nodes(solve_integer(models.independent_set(**data)).x, **data) == [3, 4]
    assert models.read_nodes(solve_integer(models.vertex_cover(**data)).x, **data) == [1, 2]
    assert solve(models.edge_cover(edges=data["edges"], nodes=data["nodes"])).status == "infeasible"


def test_line_ignores_an_outlier():
    data = {"points": [0, 1, 2, 3, 4], "labels": [-1, -3, 50, -7, -9]}
    answer = solve(models.line_fit(**data))
    line = models.read_function(answer.x, **data)
    assert (line.a, line.b, answer.value) == ((-2,), -1, 55)


@pytest.mark.parametrize(("name", "flat", "lifted"), [("separable", 0, 1), ("hinge", 4, 0)])
def test_xor_needs_the_feature_map(name, flat, lifted):
    build, read = models.MODELS[f"{name}-classifier"]
    answer = solve(build(**XOR, degree=2))
    assert (solve(build(**XOR)).value, answer.value) == (flat, lifted)
    h = read(answer.x, **XOR, degree=2)
    assert all(label * h(point) >= 1 for point, label in zip(*XOR.values()))


def test_names_are_distinct():
    lp = models.max_flow(edges=[["a b", "t", 1], ["a_b", "t", 1]] * 2, source="s", sink="t")
    assert (len(set(lp.variables)), len(set(lp.row_names))) == (4, 6)


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("max-flow", {"edges": [[0, 1]], "source": 0, "sink": 1}, "capacity"),
        ("max-flow", {"edges": [[0, 1, -1]], "source": 0, "sink": 1}, "0 or more"),
        ("max-flow", {"edges": [], "source": 0, "sink": 0}, "both"),
        ("vertex-cover", {"edges": TRIANGLE, "nodes": ["a"]}, "not in nodes"),
        ("vertex-cover", {"edges": TRIANGLE, "weights": [1]}, "Give 3"),
        ("edge-cover", {"edges": None}, "Give a list"),
        ("set-cover", {"sets": [[[1]]]}, "text or a whole number"),
        ("hinge-classifier", {"points": [1], "labels": [0]}, "1 or -1"),
        ("line-fit", {"points": [[1], [1, 2]], "labels": [0, 0]}, "point 2"),
        ("line-fit", {"points": [None], "labels": [0]}, "point 1"),
        ("line-fit", {"points": [[1] * 30], "labels": [0], "degree": 9}, "features"),
        ("diet", {"costs": {"a": 1}, "contents": {"a": {"irn": 1}}, "needs": {"iron": 1}}, "iron"),
    ],
)
def test_bad_data(name, data, message):
    with pytest.raises(InputError, match=message):
        models.MODELS[name].build(**data)


def test_only_a_feasible_cover_is_rounded():
    with pytest.raises(InputError, match="covering"):
        round_cover(models.independent_set(edges=TRIANGLE), [0, 0, 0])
    with pytest.raises(InputError, match="feasible"):
        round_cover(models.vertex_cover(edges=TRIANGLE), [0, 0, 0])
