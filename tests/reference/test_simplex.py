import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reference import LP, Answer, InputError, convert, find_flaw, solve
from reference.lp import FORMS, FREE, NONNEGATIVE
from tests.support.lps import general_lps, highs_opinion


@settings(max_examples=300)
@given(general_lps())
def test_the_certificate_holds_and_highs_agrees(lp):
    answer = solve(lp, "simplex")
    assert find_flaw(lp, answer) is None
    status, value = highs_opinion(lp)
    assert answer.status == status
    if status == "optimal":
        assert float(answer.value) == pytest.approx(value, abs=1e-7)


@given(general_lps(), st.sampled_from(FORMS), st.sampled_from([None, "max", "min"]))
def test_a_proof_in_any_form_maps_back_to_a_proof(lp, form, sense):
    conversion = convert(lp, form, sense)
    assert find_flaw(lp, conversion.back(solve(conversion.lp))) is None


@given(general_lps())
def test_each_form_has_its_shape(lp):
    for form, sense, relation, bound in (
        ("standard", "min", "=", NONNEGATIVE),
        ("canonical", "max", "<=", NONNEGATIVE),
        ("inequality", "min", "<=", FREE),
    ):
        converted = convert(lp, form).lp
        assert converted.sense == sense
        assert set(converted.relations) <= {relation}
        assert set(converted.bounds) == {bound}
    assert convert(lp, "general").lp == lp == LP(**lp.to_data())


def test_crossed_bounds_are_infeasible():
    assert solve(LP(sense="max", c=[1], bounds=[(2, 1)])).status == "infeasible"


BOX = LP(sense="max", c=[1, 1], A=[[1, 0], [0, 1], [1, 1]], b=[1, 1, 3])
EMPTY = LP(sense="max", c=[1], A=[[1], [-1]], b=[1, -2])
OPEN = LP(sense="max", c=[1, 0], A=[[1, -1]], b=[1])


@pytest.mark.parametrize(
    ("lp", "answer", "flaw"),
    [
        (BOX, Answer("optimal", x=[2, 0], y=[1, 1, 0]), "row 1 needs"),
        (BOX, Answer("optimal", x=[1, -1], y=[1, 1, 0]), "outside its bounds"),
        (BOX, Answer("optimal", x=[1, 1], y=[1, 1, 0], value=3), "the value is 3"),
        (BOX, Answer("optimal", x=[1, 1], y=[2, 2, -1]), "wrong sign"),
        (BOX, Answer("optimal", x=[1, 1], y=[2, 0, 0]), "not dual feasible"),
        (BOX, Answer("optimal", x=[1, 1], y=[0, 0, 1]), "proves the limit 3"),
        (BOX, Answer("optimal", x=[1, 1], y=[1, 1]), "3 entries"),
        (EMPTY, Answer("infeasible", y=[0, 0]), "not above"),
        (EMPTY, Answer("infeasible", y=[0, 1]), "no lower limit"),
        (EMPTY, Answer("infeasible", y=[-1, -1]), "wrong sign"),
        (OPEN, Answer("unbounded", x=[0, 0], ray=[0, 1]), "does not improve"),
        (OPEN, Answer("unbounded", x=[0, 0], ray=[1, 0]), "leaves row 1"),
        (OPEN, Answer("unbounded", x=[0, 0], ray=[-1, -1]), "leaves the bounds"),
        (OPEN, Answer("unbounded", x=[2, 0], ray=[1, 1]), "row 1 needs"),
    ],
)
def test_the_exact_check_names_the_flaw(lp, answer, flaw):
    assert flaw in find_flaw(lp, answer)


@pytest.mark.parametrize(
    "change",
    [{"sense": "most"}, {"A": [[1]]}, {"b": [1]}, {"relations": "<"}, {"c": [1, float("nan")]}],
)
def test_a_misshapen_lp_is_refused(change):
    with pytest.raises(InputError):
        BOX.replace(**change)
