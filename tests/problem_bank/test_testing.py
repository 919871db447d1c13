import math
import re
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import Phase, find, given, settings
from hypothesis import strategies as st

from problem_bank import select
from problem_bank.facts import FACTS, holds
from problem_bank.testing import arrays, assert_solves, lps
from reference import LP, InputError, convert, solve
from reference.lp import FORMS
from tests.support.classes import RIGHT, ROOT

QUICK = settings(phases=[Phase.generate])
SHRINKING = settings(phases=[Phase.generate, Phase.shrink])
KINDS = [fact for fact in FACTS if fact != "cycling"]
SQUARE = LP(sense="max", c=[1, 1], A=[[3, 0], [0, 1]], b=[1, 2])
OPTIMUM = {"status": "optimal", "x": [1 / 3, 2.0], "y": [1 / 3, 1.0], "value": 7 / 3}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=15)
@given(st.data())
def test_each_kind_has_its_fact_form_and_size(kind, form, data):
    lp = data.draw(lps(kind, form, max_rows=4, max_cols=3))
    assert holds(kind, lp)
    assert 1 <= lp.m <= 4 and 1 <= lp.n <= 3
    same = convert(lp, form).lp
    assert (same.sense, same.A, same.bounds) == (lp.sense, lp.A, lp.bounds)
    assert same.relations == lp.relations


def test_cycling_and_the_mixture():
    assert holds("cycling", find(lps("cycling"), lambda lp: lp.m > 2, settings=QUICK))
    for status in ("optimal", "infeasible", "unbounded"):
        lp = find(
            lps(None, "inequality", 1, 1),
            lambda lp, s=status: solve(lp).status == s,
            settings=QUICK,
        )
        assert (lp.m, lp.n) == (1, 1)


def test_a_planted_bug_shrinks_to_a_tiny_lp():
    def truncating_fails(lp):
        answer = solve(lp)
        try:
            assert_solves(lp, vars(answer) | {"x": [math.floor(x) for x in answer.x]})
        except AssertionError:
            return True
        return False

    lp = find(lps("feasible", max_rows=6, max_cols=6), truncating_fails, settings=SHRINKING)
    assert lp.m <= 2 and lp.n <= 2
    assert max(np.abs(part).max() for part in arrays(lp)) <= 5


@pytest.mark.parametrize(
    ("arguments", "cure"),
    [
        (["degenrate"], 'mean "degenerate"'),
        ([None, "standrad"], 'mean "standard"'),
        ([None, "general", 0], "from 1 to"),
        (["one-point", "inequality", 1], "Raise max_rows"),
        (["cycling", "canonical", 1, 1], "max_rows=2 and max_cols=4"),
    ],
)
def test_an_impossible_request_says_why(arguments, cure):
    with pytest.raises(InputError, match=cure):
        lps(*arguments)


def test_right_answers_pass_in_any_shape():
    assert_solves(SQUARE, OPTIMUM)
    assert_solves(SQUARE, solve(SQUARE), tolerance=0)
    columns = {name: np.array([OPTIMUM[name]], dtype=np.float32).T for name in "xy"}
    assert_solves(SQUARE, SimpleNamespace(status="Optimal", value=np.float64(7 / 3), **columns))
    assert_solves(SQUARE, OPTIMUM | {"y": None}, certificate=False)
    with pytest.raises(AssertionError, match="not optimal"):
        assert_solves(SQUARE, OPTIMUM, tolerance=0)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"status": "unbounded"}, 'should be "optimal"'),
        ({"status": 0}, "Use one of"),
        ({"x": [1, 2]}, "x is not feasible: row 1 needs 3 x1 <= 1"),
        ({"x": [0, 2]}, "x is not optimal"),
        ({"x": [0]}, "x has 1 entries"),
        ({"x": np.array([np.nan, 2])}, "finite"),
        ({"value": 2}, "value is wrong"),
        ({"y": [-1 / 3, -1]}, "y is no proof"),
        ({"y": None}, 'no "y"'),
    ],
)
def test_a_failure_names_its_condition(change, message):
    with pytest.raises(AssertionError, match=message):
        assert_solves(SQUARE, OPTIMUM | change)


@pytest.mark.parametrize(("name", "part"), [("crossed-limits", "y"), ("open-strip", "ray")])
def test_a_negated_certificate_fails(name, part):
    [problem] = select(name)
    answer = vars(problem.answer)
    assert_solves(problem.lp, answer)
    with pytest.raises(AssertionError, match="no proof"):
        assert_solves(problem.lp, answer | {part: [-entry for entry in answer[part]]})


def test_arrays_keep_their_shape_without_rows():
    assert [part.shape for part in arrays(LP(sense="max", c=[1, 2]))] == [(2,), (0, 2), (0,)]


def test_the_manuals_example_passes_a_right_solver_and_fails_a_wrong_one():
    page = (ROOT / "docs" / "python.md").read_text("utf-8").split("## Testing a solver")[1]
    example = re.findall(r"```python\n(.*?)```", page, re.S)[0]

    def run(solver):
        names = {"__name__": "example"}
        exec(solver + "\n" + example, names)
        QUICK(names["test_solve"])()

    run(RIGHT)
    with pytest.raises(AssertionError, match="The LP is"):
        run("def solve(c, A, b): return {'status': 'unbounded', 'x': 0 * c, 'ray': c}")
