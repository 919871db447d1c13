"""No valid answer fails and no forged one passes."""

from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graders.marking.written import verify
from problem_bank import Problem, load_bank
from reference import LP, Answer, convert, find_flaw, solve
from reference.answer import PROOF
from reference.lp import FORMS
from tests.support.lps import ENTRIES, general_lps

ROUNDINGS = [float, lambda x: round(float(x), 9), lambda x: float(f"{float(x):.9g}")]


def faults(lp, answer, *tolerance):
    return verify(Problem("p", lp), answer, *tolerance)


def mapped(answer, change, names=("x", "y", "ray")):
    vectors = {name: getattr(answer, name) for name in names}
    return replace(answer, **{k: [change(x) for x in v] for k, v in vectors.items() if v})


def another(lp):
    """An answer by another route, which is often another vertex, dual, Farkas vector or ray."""
    flipped = lp.replace(
        c=lp.c[::-1],
        A=[row[::-1] for row in lp.A[::-1]],
        b=lp.b[::-1],
        relations=lp.relations[::-1],
        bounds=lp.bounds[::-1],
    )
    conversion = convert(flipped, "inequality")
    answer = conversion.back(solve(conversion.lp))
    return replace(answer, **{k: getattr(answer, k)[::-1] for k in PROOF[answer.status]})


@given(general_lps(), st.sampled_from(ROUNDINGS))
def test_another_valid_answer_passes_exactly_and_rounded(lp, rounding):
    assert faults(lp, another(lp), 0) == []
    assert faults(lp, mapped(another(lp), rounding)) == []


@pytest.mark.parametrize("form", FORMS)
def test_the_bank_passes_rounded_to_nine_digits(form):
    for problem in load_bank():
        handed = Problem(problem.id, convert(problem.lp, form).lp)
        answer = another(handed.lp)
        for rounding in ROUNDINGS:
            assert verify(handed, mapped(answer, rounding)) == [], problem.id


@given(general_lps(), st.sampled_from([1e-30, 1e-9, 0.3, 7e12]))
def test_a_direction_is_judged_the_same_at_any_scale(lp, scale):
    answer = another(lp)
    names = {"infeasible": ["y"], "unbounded": ["ray"], "optimal": []}[answer.status]
    assert faults(lp, mapped(answer, lambda x: float(x) * scale, names)) == []
    if names:
        assert faults(lp, mapped(answer, lambda x: -float(x) * scale, names))
        assert faults(lp, mapped(answer, lambda x: 0, names))


@settings(max_examples=300)
@given(general_lps(3, 3), st.data(), st.sampled_from([0, Fraction(1, 10**6)]))
def test_a_changed_answer_passes_just_when_the_exact_check_does(lp, data, tolerance):
    answer = solve(lp)
    name = data.draw(st.sampled_from(PROOF[answer.status]))
    scale = 1 if name == "x" or answer.status == "optimal" else Fraction(1, 10**12)
    changed = mapped(answer, lambda x: (x + data.draw(ENTRIES)) * scale, [name])
    assert bool(faults(lp, changed, tolerance)) == bool(find_flaw(lp, changed))


# In each, the last two rows or columns cancel.
EMPTY = LP(sense="max", c=[1, 1], A=[[1, 0], [-1, 0], [1, -1], [-1, 1]], b=[1, -2, 0, 0])
NEARLY = EMPTY.replace(b=[1, "-1.000000001", 0, 0])
FAR = EMPTY.replace(b=[1, -(10**9), 0, 0])
OPEN = LP(sense="max", c=[1, 0, 0, 0], A=[[1, -1, 1, -1]], b=[1])
CLOSED = LP(
    sense="max", c=[1, 1, 0, 0], A=[[1, 1, 0, 0], [0, 0, 1, -1], [0, 0, -1, 1]], b=[1, 0, 0]
)


@pytest.mark.parametrize("huge", [0, 10**7, 10**12, 10**40])
def test_a_huge_part_that_cancels_hides_nothing(huge):
    for lp in (EMPTY, NEARLY, FAR):
        assert faults(lp, Answer("infeasible", y=[1, 1, huge, huge])) == []
        assert faults(lp, Answer("infeasible", y=[0, 1, huge, huge]))
        assert faults(lp, Answer("infeasible", y=[-1, 0, huge, huge]))
    start = [0, 0, 0, 0]
    assert faults(OPEN, Answer("unbounded", x=start, ray=[1, 1, huge, huge])) == []
    assert faults(OPEN, Answer("unbounded", x=start, ray=[1, 0, huge, huge]))
    assert faults(OPEN, Answer("unbounded", x=[2, 0, huge, huge], ray=[1, 1, 0, 0]))
    assert faults(CLOSED, Answer("optimal", x=[1, 0, huge, huge], y=[1, huge, huge])) == []
    assert faults(CLOSED, Answer("optimal", x=[1, 0, huge + 1, huge], y=[1, 0, 0]))
    assert faults(CLOSED, Answer("optimal", x=[1, 0, 0, 0], y=[1, huge + 1, huge]))


def test_a_huge_row_elsewhere_gives_no_room():
    lp = LP(sense="max", c=[1, 0, 0], A=[[1, 0, 0], [0, 1, -(10**6)], [1, 1, 1]], b=[1, 0, 10**9])
    assert faults(lp, Answer("optimal", x=[1, 0, 0], y=[1, 0, 0])) == []
    assert faults(lp, Answer("optimal", x=[1, 0.5, 0], y=[1, 0, 0]))
    assert faults(lp, Answer("optimal", x=[1.001, 0, 0], y=[1, 0, 0]))
    assert faults(lp, Answer("optimal", x=[1, 0, 0], y=[1.001, 0, 0]))


def test_tiny_data_gives_no_room():
    lp = LP(sense="max", c=["1e-9"], A=[[1]], b=["1e-9"])
    assert faults(lp, Answer("optimal", x=[1e-9], y=[1e-9])) == []
    assert len(faults(lp, Answer("optimal", x=[0], y=[0]))) == 2


def test_no_tolerance_admits_a_false_status():
    claim = Answer("optimal", x=[1, 1], y=[2, 0, 0, 1])
    assert "is infeasible" in faults(NEARLY, claim, Fraction(1, 10))[0]


def test_the_message_gives_the_row_and_its_numbers():
    lp = LP(sense="max", c=[1, 1], A=[[1, 0], [1, 1]], b=[5, 1])
    assert faults(lp, Answer("optimal", x=[1, 1], y=[0, 1], value=1)) == [
        "x is not feasible: row 2 needs x1 + x2 <= 1, but x = (1, 1) gives 2. "
        "Your value is right, so look at how you read off x."
    ]


@pytest.mark.parametrize("far", [10**6, 10**9])
def test_a_far_off_proven_vertex_gives_no_room(far):
    lp = LP(sense="max", c=[1, -1], A=[[1, -1]], b=[1], bounds=[(-far, far)] * 2)
    assert faults(lp, Answer("optimal", x=[1, 0], y=[1], value=1)) == []
    assert faults(lp, Answer("optimal", x=[1, 0], y=[1], value=2))
    assert faults(lp, Answer("optimal", x=[0, 0], y=[1]))
    assert faults(lp, Answer("optimal", x=[500, 0], y=[1]))


def test_a_small_price_on_a_very_loose_row_is_no_noise():
    lp = LP(sense="max", c=[1, 0], A=[[1, 0], [0, 1]], b=[1, 10**12])
    assert faults(lp, Answer("optimal", x=[1, 0], y=[1, 1e-17])) == []
    assert faults(lp, Answer("optimal", x=[1, 0], y=[1, 9e-7]))


def test_a_far_off_optimum_may_be_rounded_to_nine_digits():
    lp = LP(sense="max", c=[1, -3], A=[[1, -3], [0, 7]], b=[1, 30000])
    assert faults(lp, Answer("optimal", x=[12858.1429, 4285.71429], y=[1, 0])) == []
    assert faults(lp, Answer("optimal", x=[12858.15, 4285.71429], y=[1, 0]))
