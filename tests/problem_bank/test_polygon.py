import pytest

from problem_bank.generators import generate
from reference import InputError, convert, solve
from reference.lp import FORMS
from reference.simplex.klee_minty import count_pivots


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("rows", [2, 9])
def test_it_has_its_form_size_and_optimum(form, rows):
    for problem in generate("polygon", rows, form=form, count=3):
        lp = problem.lp
        assert (lp.m, lp.n) == (rows, 2 + rows * (form == "standard"))
        assert convert(lp, form).lp.A == lp.A
        assert solve(lp).x == problem.expected.x


@pytest.mark.parametrize("rule", ["bland", "largest-coefficient", "steepest-edge"])
def test_simplex_needs_a_pivot_for_most_rows(rule):
    assert min(count_pivots(x.lp, rule) for x in generate("polygon", 40, count=3)) >= 28


@pytest.mark.parametrize("size", [(1, 2), (5, 3)])
def test_another_size_is_refused(size):
    with pytest.raises(InputError, match="a polygon has"):
        generate("polygon", *size)
