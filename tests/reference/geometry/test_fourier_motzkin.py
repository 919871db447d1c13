from fractions import Fraction
from random import Random

import pytest
from hypothesis import given

from reference import LP, solve
from reference.certificate import point_flaw
from reference.errors import InputError
from reference.geometry import farkas
from reference.geometry.constraints import bounds_as_rows
from reference.geometry.fourier_motzkin import eliminate, feasibility, project
from reference.lp import SIGN
from reference.rationals import dot
from tests.support.lps import general_lps

FIVE_ROWS = LP(
    sense="min",
    c=[0, 0, 0],
    A=[[1, -5, 2], [3, -2, -6], [-2, 5, -4], [-3, 6, -3], [0, -10, 1]],
    relations=">=",
    b=[7, -12, -10, -9, -15],
    bounds="free",
    variables="xyz",
)


def test_the_five_row_example():
    shadow = eliminate(FIVE_ROWS, "x").lp
    assert (shadow.m, shadow.variables) == (5, ("y", "z"))
    assert point_flaw(FIVE_ROWS, feasibility(FIVE_ROWS).x) is None
    assert point_flaw(FIVE_ROWS, (0, Fraction(-7, 5), 0)) is None
    assert point_flaw(shadow, (Fraction(-7, 5), 0)) is None


@pytest.mark.parametrize("variable", ["w", 3, -1])
def test_an_unknown_variable_is_refused(variable):
    with pytest.raises(InputError):
        eliminate(FIVE_ROWS, variable)


def assert_exact(lp, kept, projection):
    """Its rows follow from the LP's, and it reaches no further than the LP in any tried way."""
    system, (shadow, multipliers) = bounds_as_rows(lp), projection
    for k, weights in enumerate(multipliers):
        y = [weights.get(i, 0) for i in range(system.m)]
        row = {kept[j]: entry for j, entry in shadow.rows[k].items()}
        assert [dot(column, y) for column in system.columns] == [row.get(j, 0) for j in range(lp.n)]
        assert dot(system.b, y) == shadow.b[k]
        for i in weights:
            sign = SIGN[system.relations[i]]
            assert sign == 0 or (sign * y[i] > 0 and shadow.relations[k] == "<=")
    random = Random(0)
    for _ in range(4):
        c = {j: random.randint(-3, 3) for j in kept}
        whole = solve(lp.replace(c=[c.get(j, 0) for j in range(lp.n)], offset=0))
        part = solve(shadow.replace(c=c.values()))
        assert (part.status, part.value) == (whole.status, whole.value)


@given(general_lps(4, 4))
def test_projection_is_exact(lp):
    assert_exact(lp, range(1, lp.n), eliminate(lp, 0))
    kept = range(lp.n // 2)[::-1]
    assert_exact(lp, kept, project(lp, kept))


@pytest.mark.parametrize("seed", range(15))
def test_pruning_is_sound_where_many_rows_are_parallel(seed):
    random = Random(seed)
    A = [[random.randint(-1, 1) for _ in range(5)] for _ in range(8)]
    b = [random.randint(0, 2) for _ in A]
    lp = LP(sense="max", c=[0] * 5, A=A, b=b, bounds=[(-2, 2)] * 5)
    assert_exact(lp, [0, 1], project(lp, [0, 1]))


@given(general_lps(3, 3))
def test_exactly_one_alternative_of_farkas_one(lp):
    feasible = solve(lp.replace(relations="=", bounds="nonnegative")).status != "infeasible"
    for decide in (farkas.farkas_one, farkas.farkas_one_from_two):
        x, y = decide(lp.A, lp.b, lp.n)
        assert (x is not None, y is None) == (feasible, feasible)
        if feasible:
            assert min(x) >= 0
            assert tuple(dot(row, x) for row in lp.A) == lp.b
        else:
            assert min(dot(column, y) for column in lp.columns) >= 0 > dot(lp.b, y)


@given(general_lps(4, 3))
def test_exactly_one_alternative_of_farkas_two(lp):
    feasible = solve(lp.replace(relations="<=", bounds="free")).status != "infeasible"
    for decide in (farkas.farkas_two, farkas.farkas_two_from_one):
        x, y = decide(lp.A, lp.b, lp.n)
        assert (x is not None, y is None) == (feasible, feasible)
        if feasible:
            assert all(dot(row, x) <= b for row, b in zip(lp.A, lp.b))
        else:
            assert min(y) >= 0 > dot(lp.b, y)
            assert not any(dot(column, y) for column in lp.columns)
