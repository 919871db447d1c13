import random
from fractions import Fraction
from itertools import product

import pytest

from reference import LP
from reference.certificate import point_flaw
from reference.integer.branching import integer_steps, solve_integer
from reference.methods import solve
from reference.steps import TooLarge, record
from reports.steps import describe_step


def integer_lp(c, A, relations, b, sense="max", **rest):
    rest.setdefault("integer", range(len(c)))
    return LP(sense=sense, c=c, A=A, relations=relations, b=b, **rest)


def brute_force(lp):
    values = []
    for point in product(range(-2, 4), repeat=len(lp.integer)):
        fixed = dict(zip(lp.integer, point))
        if all(lp.bounds[j].nearest(v) == v for j, v in fixed.items()):
            bounds = [(fixed[j],) * 2 if j in fixed else old for j, old in enumerate(lp.bounds)]
            values.append(solve(lp.replace(bounds=bounds)).value)
    return max((v for v in values if v is not None), key=lambda v: lp.sign * v, default=None)


@pytest.mark.parametrize("seed", range(80))
def test_agrees_with_brute_force(seed):
    rng = random.Random(seed)
    n, m = rng.randint(1, 3), rng.randint(0, 3)

    def numbers(size):
        return [Fraction(rng.randint(-6, 6), rng.choice([1, 1, 2])) for _ in range(size)]

    lp = integer_lp(
        numbers(n),
        [numbers(n) for _ in range(m)],
        rng.choices(["<=", ">=", "="], [3, 3, 1], k=m),
        numbers(m),
        sense=rng.choice(["max", "min"]),
        offset=Fraction(rng.randint(0, 5), 3),
        bounds=[(rng.choice([0, "-3/2"]), rng.choice([1, "5/2", 3])) for _ in range(n)],
        integer=[j for j in range(n) if rng.random() < 0.8],
    )
    steps, answer = record(integer_steps(lp))
    assert answer.value == brute_force(lp)
    assert answer.status == ("infeasible" if answer.value is None else "optimal")
    assert answer.ratio is None or answer.ratio >= 1
    assert all(map(describe_step, steps))


@pytest.mark.parametrize("bounds", ["free", "nonnegative"])
@pytest.mark.parametrize(
    ("A", "relations", "b", "integer"),
    [
        ([[2, -2, 0]], "=", [1], [0, 1]),
        ([[3, -3, 0], [3, -3, 0]], [">=", "<="], [1, 2], [0, 1]),
        ([[1, -2, 0], [1, 0, -2]], "=", [0, 1], [0, 1, 2]),
        ([[1, -2, 0], [1, 0, -2], [1, 0, -2]], ["=", "<=", ">="], [0, 1, 1], [0, 1, 2]),
        ([[101, -202, 0], [1, 0, -2000]], "=", [0, 1], [0, 1, 2]),
        ([[2, -2, 1], [0, 0, 2]], "=", [1, 1], [0, 1]),
    ],
)
def test_ends_where_plain_branching_does_not(A, relations, b, integer, bounds):
    lp = integer_lp([1, 1, 0], A, relations, b, integer=integer, bounds=bounds)
    steps, answer = record(integer_steps(lp))
    assert (answer.status, answer.relaxation.status) == ("infeasible", "unbounded")
    assert "no integer point" in "\n".join(map(describe_step, steps)).lower()


def test_unbounded_has_integer_points_along_its_ray():
    lp = integer_lp([1, 1], [[3, -7]], "=", [2])
    answer = solve_integer(lp)
    further = tuple(x + d for x, d in zip(answer.x, answer.ray))
    assert (answer.status, answer.ratio, point_flaw(lp, further)) == ("unbounded", None, None)
    assert all(entry.denominator == 1 for entry in answer.x + further)
    assert lp.objective(further) > lp.objective(answer.x)


@pytest.mark.parametrize(
    ("sense", "cost", "relation", "right", "ratio"),
    [
        ("max", 1, "<=", 3, "3/2"),
        ("min", 1, ">=", 3, "4/3"),
        ("max", -1, ">=", 3, "4/3"),
        ("max", 1, "<=", 1, None),
        ("min", 1, "<=", 1, 1),
    ],
)
def test_ratio(sense, cost, relation, right, ratio):
    answer = solve_integer(integer_lp([cost], [[2]], relation, [right], sense))
    assert answer.to_data()["ratio"] == ratio


def test_refuses_past_the_node_limit():
    lp = integer_lp([5, 4], [[6, 4], [1, 2]], "<=", [24, 6])
    assert solve_integer(lp).value == 20
    with pytest.raises(TooLarge, match="2 nodes"):
        solve_integer(lp, max_nodes=2)
