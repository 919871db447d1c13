"""The one suite that every method must pass."""

from fractions import Fraction

import pytest
from hypothesis import given, settings

from problem_bank import select
from reference import LP, InputError, find_flaw, solve, solve_steps
from reference.methods import METHODS
from reference.steps import Stage, TooLarge, record
from reports.steps import describe_step
from tests.support.lps import general_lps

every_method = pytest.mark.parametrize("method", [name for name in METHODS if name != "auto"])

CORNER_CASES = {
    "no rows": LP(sense="min", c=[1, 0]),
    "no variables": LP(sense="min", c=[], A=[[]], b=[-1]),
    "one variable": LP(sense="max", c=[3], A=[[2], [-1]], b=[1, 0], bounds="free"),
    "zero objective": LP(sense="max", c=[0, 0], A=[[1, 1]], relations=">=", b=[2]),
    "one point": LP(sense="max", c=[1, 1], A=[[3, 0], [1, 7]], relations="=", b=[1, 2]),
    "no vertex": LP(sense="max", c=[1, 1], A=[[1, 1], [-1, -1]], b=[1, 0], bounds="free"),
    "no vertex, unbounded": LP(sense="max", c=[1, 0], A=[[1, 1]], b=[1], bounds="free"),
    "crossed bounds": LP(sense="max", c=[1], A=[[1]], b=[1], bounds=[(2, 1)]),
    "both infeasible": LP(sense="max", c=[2, -1], A=[[1, -1], [-1, 1]], b=[1, -2]),
    "a hair from feasible": LP(sense="max", c=[1], A=[[1], [-1]], b=[1, "-1.000000000000000001"]),
    "huge and tiny": LP(sense="max", c=["1e12", 1], A=[["1e-9", 1], [1, "1e9"]], b=[1, "1e20"]),
}


def assert_right(lp, method):
    answer, key = solve(lp, method), solve(lp, "simplex")
    assert find_flaw(lp, answer) is None
    assert (answer.status, answer.value) == (key.status, key.value)


@every_method
@settings(max_examples=60)
@given(general_lps(4, 4))
def test_random_general_lps(method, lp):
    assert_right(lp, method)


@every_method
def test_corner_cases(method):
    for lp in CORNER_CASES.values():
        assert_right(lp, method)


@every_method
def test_the_values_in_the_notes(method):
    def answer(name):
        return solve(select(name)[0].lp, method)

    diet = answer("diet")
    assert (diet.x, diet.value, diet.y) == ((0, 4, 0), 32, (0, Fraction(8, 5), 0))
    assert (answer("four-rows-min").x, answer("four-rows-min").value) == ((4, 2), 2)
    assert answer("four-rows-max").status == "unbounded"
    assert answer("triangle-independent-set").value == Fraction(3, 2)


@every_method
@pytest.mark.parametrize("name", ["dictionaries", "three-way-conflict", "ray-after-phase-one"])
def test_the_steps_lead_to_the_same_answer_and_can_be_written(method, name):
    lp = select(name)[0].lp
    steps, answer = record(solve_steps(lp, method))
    assert answer == solve(lp, method)
    assert any(not isinstance(step, Stage) for step in steps)
    assert all(isinstance(describe_step(step), str) for step in steps)


@pytest.mark.parametrize("method", ["vertices", "fourier-motzkin", "seidel", "ellipsoid"])
def test_a_method_that_blows_up_refuses_and_names_one_that_fits(method):
    A = [[(7 * i * j + i + j) % 19 - 9 for j in range(40)] for i in range(40)]
    with pytest.raises(TooLarge, match="simplex"):
        solve(LP(sense="max", c=[1] * 40, A=A, b=[5] * 40), method)


def test_an_option_of_another_method_is_refused():
    with pytest.raises(InputError, match='no option "rule"'):
        solve(CORNER_CASES["no rows"], "seidel", rule="bland")
