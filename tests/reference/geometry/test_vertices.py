from itertools import combinations

import pytest
from hypothesis import given

from reference import LP, solve
from reference.algebra.gauss import solve_equations
from reference.errors import InputError
from reference.geometry.constraints import bounds_as_rows
from reference.geometry.corners import is_vertex
from reference.geometry.vertices import basic_solution, vertices
from tests.support.lps import general_lps

DICTIONARIES = LP(sense="max", c=[1, 1], A=[[-1, 1], [1, 0], [0, 1]], b=[1, 3, 2])


def test_basic_solutions():
    assert basic_solution(DICTIONARIES, [2, 3, 4]) == (0, 0, 1, 3, 2)
    assert basic_solution(DICTIONARIES, [2, 0, 1]) == (3, 2, 2, 0, 0)
    assert basic_solution(DICTIONARIES, [0, 3, 4]) == (-1, 0, 0, 4, 2)


@pytest.mark.parametrize("columns", [[0, 2, 3], [0, 0, 1], [0, 1], [0, 1, 2, 3]])
def test_dependent_or_too_few_columns_are_no_basis(columns):
    assert basic_solution(DICTIONARIES, columns) is None


def test_a_column_that_does_not_exist_is_refused():
    with pytest.raises(InputError, match="0 to 4"):
        basic_solution(DICTIONARIES, [0, 1, 5])


@given(general_lps(3, 3))
def test_enumeration_finds_exactly_the_points_that_pass_the_vertex_test(lp):
    system = bounds_as_rows(lp)
    meetings = {
        solve_equations([system.A[i] for i in rows], [system.b[i] for i in rows]).x
        for rows in combinations(range(system.m), lp.n)
    }
    assert vertices(lp) == sorted(x for x in meetings if x and is_vertex(lp, x))


def test_a_strip_has_an_optimum_but_no_vertex():
    strip = LP(sense="max", c=[1, 1], A=[[1, 1]], b=[3], bounds="free")
    assert vertices(strip) == []
    assert solve(strip, "vertices").value == 3
