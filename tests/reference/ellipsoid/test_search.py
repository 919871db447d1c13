"""The update and the search against an oracle."""

from fractions import Fraction
from math import exp, log, pi, sqrt

import networkx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reference import LP, InputError
from reference.ellipsoid.oracles import Cut, row_oracle
from reference.ellipsoid.paths import min_cut
from reference.ellipsoid.search import feasibility_steps, sampled_steps, step_bound
from reference.ellipsoid.update import ball, ellipsoid, squared_volume_ratio, update, volume_ratio
from reference.rationals import dot, vector
from reference.steps import TooLarge, finish, record

HAIR = Fraction(1, 10**25)


def det(rows):
    minors = ([(*row[:j], *row[j + 1 :]) for row in rows[1:]] for j in range(len(rows)))
    return sum((-1) ** j * rows[0][j] * det(x) for j, x in enumerate(minors)) if rows else 1


def test_the_volume_ratios_in_the_notes():
    assert squared_volume_ratio(3) == Fraction(27, 32) ** 2
    assert squared_volume_ratio(4) == Fraction(256**2, 75**2 * 15)
    assert squared_volume_ratio(5) == Fraction(3125, 3456) ** 2
    assert (volume_ratio(1), round(volume_ratio(2), 3)) == (0.5, 0.770)
    assert volume_ratio(3, "0.24") > volume_ratio(3) < volume_ratio(3, "0.26")


def test_the_update_is_the_formula_in_the_notes():
    new = update(ellipsoid([1, 2], [[4, 1], [1, 3]]), [1, 1])  # b = (5, 4) / 3
    assert new.centre == pytest.approx([4 / 9, 14 / 9])
    assert sum(new.matrix, ()) == pytest.approx([232 / 81, -52 / 81, -52 / 81, 196 / 81])


@settings(max_examples=25)
@given(st.integers(1, 4), st.data())
def test_each_new_ellipsoid_contains_the_half_and_shrinks_by_the_bound(n, data):
    directions = st.lists(st.integers(-5, 5), min_size=n, max_size=n).filter(any).map(vector)
    old = ball([1] * n, 3)
    for normal in data.draw(st.lists(directions, min_size=1, max_size=4)):
        new = update(old, normal)
        pole = [-dot(row, normal) for row in old.matrix]
        for d in [pole, *data.draw(st.lists(directions, min_size=3, max_size=3))]:
            length = Fraction(sqrt(old.level([a + e for a, e in zip(old.centre, d)])))
            length *= 1 if dot(normal, d) <= 0 else -1
            rim = [a + e / length for a, e in zip(old.centre, d)]
            assert new.level(rim) <= max(1, old.level(rim)) + 1e-12
        ratio = sqrt(det(new.matrix) / det(old.matrix))
        assert ratio == pytest.approx(volume_ratio(n))
        assert ratio < exp(-1 / (2 * (n + 1)))
        old = new


def test_the_interval_in_the_notes():
    lp = LP(sense="min", c=[0], A=[[1]] * 4, relations=[">=", ">=", "<=", "<="], b=[0, 1, 2, 3])
    steps, x = record(feasibility_steps(row_oracle(lp), 1, 8, "1/2"))
    assert [step.ellipsoid.centre for step in steps[:-1]] == [(0,), (4,), (2,)]
    assert x == (2,)


def test_a_disc_too_small_for_doubles_is_found_within_the_bound():
    middle = vector(["1/3", "-5/7"])

    def oracle(x):
        away = tuple(p - q for p, q in zip(x, middle))
        return None if dot(away, away) <= HAIR**2 else Cut(away, dot(away, x))

    steps, x = record(feasibility_steps(oracle, 2, 10, HAIR))
    assert oracle(x) is None
    assert steps[-1].calls <= step_bound(2, 10, HAIR)
    last = steps[-2]
    assert last.ellipsoid.level(middle) < 1
    assert last.log_volume == pytest.approx(log(pi * sqrt(det(last.ellipsoid.matrix))))
    shown, same = record(sampled_steps(feasibility_steps(oracle, 2, 10, HAIR)))
    assert (same, shown[-2:]) == (x, steps[-2:])
    assert len(shown) < 40 < len(steps)


def test_an_empty_region_gives_none():
    lp = LP(sense="min", c=[0, 0], A=[[1, 1]], b=[-1])
    assert finish(feasibility_steps(row_oracle(lp), 2, 100, HAIR)) is None


NODES = st.integers(0, 4)


@settings(max_examples=20)
@given(st.lists(st.tuples(NODES, NODES, st.fractions(0, 9, max_denominator=3)), max_size=5))
def test_the_cut_by_ellipsoid_and_dijkstra_is_the_max_flow(extra):
    edges = [(0, 1, 4), (2, 4, 5), *extra]
    graph = networkx.DiGraph()
    for u, v, capacity in edges:
        graph.add_edge(u, v, capacity=capacity + graph.get_edge_data(u, v, {}).get("capacity", 0))
    cut = min_cut(edges, 0, 4)
    assert cut.value == networkx.maximum_flow_value(graph, 0, 4)
    assert cut.value == sum(c for u, v, c in edges if u in cut.side and v not in cut.side)
    assert 0 in cut.side and 4 not in cut.side


def test_a_graph_without_edges_has_the_empty_cut():
    assert min_cut([], "s", "t") == (0, {"s"}, ())


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: update(ball([0, 0], 1), [0, 0]), InputError, "not all 0"),
        (lambda: ellipsoid([0, 0], [[1, 2], [2, 1]]), InputError, "positive definite"),
        (lambda: step_bound(2, 1, 0), InputError, "0 < r <= R"),
        (lambda: min_cut([(0, 1, -1)], 0, 1), InputError, "below 0"),
        (lambda: min_cut([(0, 1, 1)], 0, 0), InputError, "two nodes"),
        (lambda: min_cut([(0, 1, 1)] * 31, 0, 1), TooLarge, "simplex"),
        (lambda: next(feasibility_steps(None, 50, "1e99", 1)), TooLarge, "simplex"),
    ],
)
def test_unusable_input_is_refused(call, error, words):
    with pytest.raises(error, match=words):
        call()
