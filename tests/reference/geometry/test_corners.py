import pytest
from hypothesis import given

from reference import LP, Answer
from reference.algebra.gauss import rank
from reference.certificate import find_flaw, point_flaw
from reference.errors import InputError
from reference.geometry.constraints import bounds_as_rows
from reference.geometry.corners import is_vertex, move_to_vertex, tight_rows
from reference.geometry.fourier_motzkin import feasibility
from tests.support.lps import general_lps

SQUARE = LP(sense="max", c=[1, 1], A=[[1, 0], [0, 1]], b=[1, 1])


@given(general_lps(4, 4))
def test_the_walk_ends_at_a_vertex_that_is_no_worse_or_at_a_ray(lp):
    if (start := feasibility(lp).x) is None:
        return
    x, ray = move_to_vertex(lp, start)
    assert point_flaw(lp, x) is None
    assert lp.sign * lp.objective(x) >= lp.sign * lp.objective(start)
    if ray:
        assert find_flaw(lp, Answer("unbounded", x=x, ray=ray)) is None
    else:
        assert is_vertex(lp, x) == (rank(bounds_as_rows(lp).A) == lp.n)


def test_the_walk_from_the_middle_of_a_square():
    assert move_to_vertex(SQUARE, [0.5, 0.5]) == ((1, 1), None)
    assert tight_rows(SQUARE, [0.5, 1]) == [1]


def test_an_infeasible_point_is_no_vertex_and_no_start():
    assert not is_vertex(SQUARE.replace(b=[1, -1]), [0, 0])
    with pytest.raises(InputError, match="not feasible"):
        move_to_vertex(SQUARE, [2, 0])
