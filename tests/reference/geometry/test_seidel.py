from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from reference import LP, solve
from reference.geometry.box import BoxPoint
from reference.geometry.seidel import Cut, steps
from reference.steps import record
from tests.support.lps import general_lps


def test_the_symbolic_box():
    records, answer = record(steps(LP(sense="max", c=[0, 1], A=[[2, 1]], b=[8], bounds="free")))
    (cut,) = (step for step in records if isinstance(step, Cut))
    assert cut.before == BoxPoint((0, 0), (1, 1))
    assert cut.after == BoxPoint((4, 0), (Fraction(-1, 2), 1))
    assert (str(cut.after), answer.status) == ("(4 - L/2, L)", "unbounded")


@given(general_lps(8, 3), st.integers(0, 99))
def test_a_proof_needs_at_most_d_plus_one_rows_whatever_the_seed(lp, seed):
    answer = solve(lp, "seidel", seed=seed)
    assert answer.value == solve(lp).value
    assert sum(map(bool, answer.y or ())) <= lp.n + (answer.status == "infeasible")


def test_the_box_is_larger_than_any_number():
    assert solve(LP(sense="max", c=[1], A=[["1e-200"]], b=["1e200"]), "seidel").value == 10**400


def test_thousands_of_rows_in_the_worst_order_cause_few_cuts():
    lp = LP(sense="max", c=[0, 1], A=[[0, 1]] * 3000, b=range(3000, 0, -1))
    records, answer = record(steps(lp))
    assert answer.value == 1
    assert sum(isinstance(step, Cut) for step in records) < 40
