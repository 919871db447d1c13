"""Sizes, inflation, the reductions, and the rounding to an exact answer."""

from fractions import Fraction

import pytest
from hypothesis import given, settings

from reference import LP, Answer, find_flaw, solve, solve_steps
from reference.algebra.size import cramer_bound, input_size
from reference.certificate import point_flaw
from reference.ellipsoid.optimize import SearchStart
from reference.ellipsoid.reductions import (
    bisection_steps,
    inflate,
    is_feasible,
    optimize_by_duality,
    tightening_steps,
)
from reference.ellipsoid.search import Iteration
from reference.geometry.corners import move_to_vertex
from reference.rationals import whole
from reference.steps import finish, record
from reports.steps import describe_step
from tests.support.lps import general_lps

SMALL = LP(sense="max", c=[1, 1], A=[[2, 1], [1, 3]], b=[4, 5])


def by_simplex(lp):
    return solve(lp, "simplex").status != "infeasible"


@settings(max_examples=30)
@given(general_lps(3, 3))
def test_sizes_bound_a_vertex_and_inflation_keeps_feasibility(lp):
    answer = solve(lp, "simplex")
    assert is_feasible(lp) == by_simplex(inflate(lp)) == (answer.status != "infeasible")
    if answer.status == "optimal":
        tops, bottom = whole(move_to_vertex(lp, answer.x).x)
        assert max(bottom, *map(abs, tops)) <= min(cramer_bound(lp), 2 ** input_size(lp))


@settings(max_examples=25)
@given(general_lps(3, 3))
def test_a_yes_or_no_oracle_gives_a_point_and_the_optimum(lp):
    key, x = solve(lp, "simplex"), finish(tightening_steps(lp, by_simplex))
    assert x is None if key.status == "infeasible" else point_flaw(lp, x) is None
    assert finish(bisection_steps(lp, by_simplex))[:2] == (key.status, key.value)


@settings(max_examples=15)
@given(general_lps(2, 2))
def test_the_primal_dual_system_gives_a_proven_optimum(lp):
    status, value, x, y = optimize_by_duality(lp)
    assert status == solve(lp, "simplex").status
    if status == "optimal":
        assert find_flaw(lp, Answer(status, x, y, value)) is None


def test_the_reductions_run_on_the_ellipsoid_method_and_can_be_written():
    steps, x = record(tightening_steps(SMALL))
    assert x == (Fraction(7, 5), Fraction(6, 5))
    assert describe_step(steps[-1]) == "-x2 <= 0 cannot be tight: drop it"
    steps, outcome = record(bisection_steps(SMALL))
    assert outcome.value == Fraction(13, 5)
    assert describe_step(steps[0]) == "Can the objective reach 0? Yes."


def test_the_ellipses_are_in_the_plane_of_the_lp_and_hold_the_optimum():
    steps, answer = record(solve_steps(SMALL, "ellipsoid"))
    assert {step.lp.variables for step in steps if isinstance(step, SearchStart)} == {
        SMALL.variables
    }
    first = [step for step in steps if isinstance(step, Iteration)][:21]
    assert all(step.ellipsoid.level(answer.x) < 1 for step in first)
    assert describe_step(first[0]).startswith("E0: centre (0, 0), volume 1.287e+4; feasible")


@pytest.mark.parametrize(
    "lp",
    [
        LP(sense="min", c=[1, 2], A=[[1, 1], [1, 2]], relations=">=", b=["1e40", "1.5e40"]),
        LP(sense="max", c=[1, 1], A=[[1, 1], [-1, -1]], b=[1, -1 - Fraction(1, 10**20)]),
        LP(sense="max", c=[1, 0], A=[[1, k] for k in range(-15, 15)], b=[0] * 30, bounds="free"),
        LP(sense="max", c=[1, "-1"], A=[[1, "-1.000000000001"]], b=[3]),
    ],
    ids=["far away", "narrow miss", "thirty rows meet", "slow ray"],
)
def test_lps_that_are_hard_to_round(lp):
    answer, key = solve(lp, "ellipsoid"), solve(lp, "simplex")
    assert (answer.status, answer.value) == (key.status, key.value)
