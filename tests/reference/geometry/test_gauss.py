from hypothesis import given
from hypothesis import strategies as st

from reference.algebra.gauss import independent_rows, null_space, rank, solve_equations
from reference.rationals import dot, vector
from tests.support.lps import general_lps


@given(general_lps())
def test_equations_have_a_solution_or_a_proof_that_they_have_none(lp):
    x, y = solve_equations(lp.A, lp.b, lp.n)
    assert (x is None) != (y is None)
    if y is None:
        assert tuple(dot(row, x) for row in lp.A) == lp.b
    else:
        assert not any(dot(column, y) for column in lp.columns)
        assert dot(lp.b, y) == 1


@given(st.lists(st.lists(st.integers(-1, 1), min_size=3, max_size=3), max_size=4))
def test_rank_and_nullity_add_up(A):
    basis = null_space(A, 3)
    assert rank(A) + rank(basis) == rank(A) + len(basis) == 3
    assert not any(dot(vector(row), d) for row in A for d in basis)


def test_independent_rows_are_the_first_that_span():
    assert independent_rows([[0, 0], [1, 2], [2, 4], [0, 1], [5, 5]]) == [1, 3]
