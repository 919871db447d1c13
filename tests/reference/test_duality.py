from hypothesis import given

from reference import LP, Answer, dual, find_flaw, solve
from reference.duality import STATUS_PAIRS, with_sign_bounds_only
from tests.support.lps import general_lps


@given(general_lps())
def test_the_dual_of_the_dual_is_the_lp(lp):
    again, signed = dual(dual(lp)), with_sign_bounds_only(lp)
    assert again.replace(variables=signed.variables, row_names=signed.row_names) == signed


@given(general_lps())
def test_strong_duality_and_the_status_pairs(lp):
    primal, other = solve(lp), solve(dual(lp))
    assert (primal.status, other.status) in STATUS_PAIRS
    assert primal.value == other.value
    if primal.status == "optimal":
        assert find_flaw(lp, Answer("optimal", x=primal.x, y=other.x[: lp.m])) is None


@given(general_lps())
def test_weak_duality(lp):
    first, second = (solve(each.replace(c=[0] * each.n)).x for each in (lp, dual(lp)))
    if first is not None and second is not None:
        assert lp.sign * lp.objective(first) <= lp.sign * dual(lp).objective(second)


def test_both_can_be_infeasible():
    lp = LP(sense="max", c=[2, -1], A=[[1, -1], [-1, 1]], b=[1, -2])
    assert solve(lp).status == solve(dual(lp)).status == "infeasible"
